package latency

import (
	"slices"
	"strings"
)

// timeUnit indexes units. The zero value is no unit.
type timeUnit uint8

var units = []struct {
	key, label string
	ms         float64
	spellings  string
}{
	{},
	{"ns", "nanoseconds", 1e-6, " ns nsec nsecs nanos nanosecond nanoseconds "},
	{"us", "microseconds", 1e-3, " us µs usec usecs µsec micros microsecond microseconds "},
	{"ms", "milliseconds", 1, " ms msec msecs millis millisecond milliseconds millisekunden millisecondes мс "},
	{"s", "seconds", 1e3, " s sec secs second seconds sekunden secondes "},
	{"min", "minutes", 6e4, " m min minute minutes "},
	{"h", "hours", 36e5, " h hour hours "},
}

const (
	noUnit timeUnit = iota
	nanosecond
	microsecond
	millisecond
	second
	minute
	hour
)

// unitOf is the unit that word spells, in any letter case.
func unitOf(word string) timeUnit {
	const longest = 13
	if word == "ms" {
		return millisecond
	}
	if word == "" || len(word) > longest || word == "M" || strings.Contains(word, " ") {
		return noUnit
	}
	word = " " + strings.ToLower(word) + " "
	for unit := nanosecond; unit <= hour; unit++ {
		if strings.Contains(units[unit].spellings, word) {
			return unit
		}
	}
	return noUnit
}

// words cuts a name into lower-case words and numbers, at punctuation and at
// the humps of camelCase.
func words(name string) []string {
	var spaced strings.Builder
	var previous rune
	for _, char := range name[:min(len(name), 400)] {
		if char >= 'A' && char <= 'Z' && previous >= 'a' && previous <= 'z' {
			spaced.WriteByte(' ')
		}
		previous = char
		// A question mark stays, because "?s" is a lost micro sign, not seconds.
		if char < 0x80 && char != '?' && !isDigit(byte(char)) && !isLetter(byte(char)) {
			char = ' '
		}
		spaced.WriteRune(char)
	}
	return strings.Fields(strings.ToLower(spaced.String()))
}

// hasWord reports whether name holds one of the words in list, which has a
// space on each side of each.
func hasWord(name, list string) bool {
	return slices.ContainsFunc(words(name), func(word string) bool {
		return strings.Contains(list, " "+word+" ")
	})
}

// unitIn finds the unit in a name or title, such as "latency_ms" or
// "Times (µs)". It passes over rates ("req/s"), durations ("a 30 s run") and
// short words that are units only at the end ("us-east").
func unitIn(name string) timeUnit {
	all := words(name)
	lower := strings.ToLower(name)
	for i := len(all) - 1; i >= 0; i-- {
		word := all[i]
		unit := unitOf(word)
		if unit == noUnit || unit > second {
			continue
		}
		bracketed := hasAny(lower, "("+word+")", "["+word+"]")
		before := ""
		if i > 0 {
			before = all[i-1]
		}
		switch {
		case word == "us" && strings.Contains(lower, "us-"):
		case bracketed, before == "in", before == "unit":
			return unit
		case before == "per", before != "" && isDigit(before[0]):
		case word == "s" && hasAny(lower, "'s"):
		case unit == second && strings.Contains(lower, "/"+word) && !hasWord(name, latencyWords+timeWords):
		case (word == "s" || word == "us" || word == "ns" || word == "second") && i < len(all)-1:
		default:
			return unit
		}
	}
	return noUnit
}

// givenUnit is the unit for numbers that the file gives none. what names them.
func (r *reader) givenUnit(what string) (timeUnit, error) {
	if r.Unit != "" {
		return unitOf(r.Unit), nil
	}
	question := &Question{Option: "unit", Text: "The file names no unit for " + what + ". Which is it?"}
	for _, unit := range units[nanosecond:minute] {
		question.Choices = append(question.Choices, Choice{unit.key, unit.label})
	}
	return noUnit, question
}

// bareUnit is the unit of the count numbers of a series that have none: the one
// in the text above them, or else the one given.
func (r *reader) bareUnit(name string, count int, title timeUnit) (timeUnit, error) {
	switch {
	case count == 0:
		return noUnit, nil
	case title == noUnit:
		return r.givenUnit(quote(name))
	}
	r.note("The unit, " + units[title].label + ", is taken from the text above the numbers.")
	return title, nil
}
