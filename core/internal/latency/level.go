package latency

import (
	"slices"
	"strings"

	"quorumage/core/format"
)

// levelDigits undoes the rounding error in 99.9/100.
const levelDigits = 13

// parseLevel reads the label of a percentile: "p99", "p999", "p(95)", "99.9%",
// "99th", "999thpercentile", "median", "min" or "max".
func parseLevel(word string) (level float64, ok bool) {
	word = strings.ToLower(word)
	switch word {
	case "min", "minimum", "fastest":
		return 0, true
	case "median", "med":
		return 0.5, true
	case "max", "maximum", "slowest":
		return 1, true
	}
	digits := word
	for _, prefix := range []string{"percentile", "pct", "tp", "p"} {
		digits = strings.TrimPrefix(digits, prefix)
	}
	for _, suffix := range []string{"percentile", "pct", "%ile", "%", "th", "st", "nd", "rd"} {
		digits = strings.TrimSuffix(digits, suffix)
	}
	if digits == word {
		return 0, false
	}
	return percentLevel(strings.Trim(digits, "()"))
}

// percentLevel reads a level in percent, where "999" is 99.9.
func percentLevel(digits string) (level float64, ok bool) {
	if len(digits) > 2 && strings.HasPrefix(digits, "99") && isDigit(digits[2]) {
		digits = "99." + digits[2:]
	}
	n, ok := parseNumber(digits)
	if !ok || n.unit != noUnit || !isDigit(digits[0]) || n.value > 100 {
		return 0, false
	}
	return format.Round(n.value/100, levelDigits), true
}

// statistic is what a label says that its number is.
type statistic uint8

const (
	noStatistic statistic = iota
	percentile
	mean
	spread // or a sum
)

// label is a name that may hold a statistic, such as "write_p99_ms" or
// "95thPercentileLatency(us)".
type label struct {
	statistic
	level   float64
	subject string // the other words
	unit    timeUnit
}

func parseLabel(name string) (l label) {
	if name == "" || len(name) > 200 || isNumber(name) {
		return l
	}
	all := pieces(name)
	var rest []string
	for i, piece := range all {
		lower := strings.ToLower(piece)
		level, isLevel := parseLevel(piece)
		if !isLevel && isDigit(piece[0]) && isBareLevel(all, i) {
			level, isLevel = percentLevel(piece)
		}
		switch {
		case isLevel && l.statistic == noStatistic:
			l.statistic, l.level = percentile, level
		case among(lower, meanWords):
			l.statistic = mean
		case among(lower, spreadWords):
			l.statistic = spread
		case !among(lower, levelWords):
			rest = append(rest, piece)
		}
	}
	if l.unit = unitIn(name); l.unit == noUnit && len(rest) > 0 && unitOf(rest[len(rest)-1]) <= millisecond {
		l.unit = unitOf(rest[len(rest)-1]) // after a bare level, as in "latency_99_ms"
	}
	l.subject = strings.Join(slices.DeleteFunc(rest, func(piece string) bool { return l.unit != noUnit && unitOf(piece) == l.unit }), " ")
	return l
}

// isBareLevel reports whether the number at i is a level: beside a word such as
// "percentile", or a usual one that ends the name of a time.
func isBareLevel(all []string, i int) bool {
	beside := strings.Join(all[max(0, i-1):min(len(all), i+2)], " ")
	name := strings.Join(all[:i], " ")
	return hasWord(beside, levelWords) || among(all[i], " 50 75 90 95 98 99 999 99.9 100 ") && i > 0 && (i == len(all)-1 || i == len(all)-2 && unitOf(all[i+1]) != noUnit) &&
		hasWord(name, latencyWords+timeWords) && !hasWord(name, " le lt gt over under above below bucket count ") && !hasWord(all[i-1], " node host run ")
}

var levelSpellings = strings.NewReplacer("p(", "p", "P(", "p", " %", "%", "99_9", "99.9", "99_5", "99.5")

// pieces cuts a name into words as they are written, keeping levels whole.
func pieces(name string) (all []string) {
	name = levelSpellings.Replace(name)
	start := 0
	for i := 0; i <= len(name); i++ {
		inner := i > 0 && i < len(name)
		cut := i == len(name) || strings.IndexByte(" \t_-:()[]*`\"", name[i]) >= 0 ||
			name[i] == '.' && (!inner || !isDigit(name[i-1]) || i+1 == len(name) || !isDigit(name[i+1]))
		hump := inner && name[i]-'A' < 26 && (name[i-1]-'a' < 26 || isDigit(name[i-1]) && i+1 < len(name) && name[i+1]-'a' < 26)
		if (cut || hump) && i > start {
			all = append(all, name[start:i])
		}
		if cut {
			start = i + 1
		} else if hump {
			start = i
		}
	}
	return all
}
