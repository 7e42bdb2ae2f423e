package latency

import (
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
	{"us", "microseconds", 1e-3, " us µs usec usecs µsec µsecs micros microsecond microseconds "},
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
	if word == "" || isDigit(word[0]) || len(word) > longest || word == "M" || strings.Contains(word, " ") {
		return noUnit
	}
	word = " " + strings.ToLower(strings.TrimSuffix(word, ".")) + " "
	for unit := nanosecond; unit <= hour; unit++ {
		if strings.Contains(units[unit].spellings, word) {
			return unit
		}
	}
	return noUnit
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
		case before == "per", before != "" && isDigit(before[0]) && !isLetter(before[len(before)-1]):
		case word == "s" && hasAny(lower, "'s"):
		case unit == second && strings.Contains(lower, "/"+word) && !hasWord(name, latencyWords+timeWords):
		case (word == "s" || word == "us" || word == "ns" || word == "second") && i < len(all)-1:
		default:
			return unit
		}
	}
	return noUnit
}

// titleUnit is the unit that a title gives the numbers below it: none if it is
// about something else, such as "Timeout (s)" or "Test duration in seconds".
func titleUnit(title string) timeUnit {
	all := words(title)
	for i, word := range all {
		if among(word, otherTimes+rateWords+"gc cpu ") || i > 0 && among(all[i-1], " test run total benchmark wall elapsed ") && among(word, " time duration length ") {
			return noUnit
		}
	}
	if distinctive(title) != "" && len(all) > 1 && !hasWord(title, latencyWords+timeWords+levelWords+"unit units values ") && roleIn(title) == "" &&
		(len(all) > 3 || !hasAny(title, "(", "[", "_")) {
		return noUnit
	}
	return unitIn(title)
}

// bareUnit is the unit of the numbers of d that have none: the one in the text
// above them, or the tool's, or else the one given.
func (r *reader) bareUnit(d *draft, title timeUnit) (timeUnit, error) {
	switch {
	case title != noUnit:
		d.note("The unit, " + units[title].label + ", is taken from the text above the numbers.")
		return title, nil
	case d.tool.unit != noUnit:
		d.note("The text names no unit, but " + d.tool.name + " gives " + units[d.tool.unit].label + ".")
		return d.tool.unit, nil
	case r.Unit != "":
		return unitOf(r.Unit), nil
	}
	question := &Question{Option: "unit", Text: "The file names no unit for " + quote(d.Name) + ". Which is it?"}
	for _, unit := range units[nanosecond:minute] {
		question.Choices = append(question.Choices, Choice{Value: unit.key, Label: unit.label, Marks: d.Marks})
	}
	return noUnit, question
}
