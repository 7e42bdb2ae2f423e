package latency

import (
	"strings"

	"quorumage/core/format"
)

// levelDigits undoes the rounding error in 99.9/100.
const levelDigits = 13

// parseLevel reads the label of a percentile: "p99", "p999", "p(95)", "99.9%",
// "99th", "median", "min" or "max".
func parseLevel(label string) (level float64, ok bool) {
	if len(label) > 24 {
		return 0, false
	}
	label = strings.Trim(strings.ToLower(label), " :=.*")
	switch label {
	case "min", "minimum", "fastest":
		return 0, true
	case "median", "med":
		return 0.5, true
	case "max", "maximum", "slowest":
		return 1, true
	}
	digits := strings.TrimSuffix(label, " percentile")
	prefixed := strings.HasPrefix(strings.TrimPrefix(digits, "t"), "p")
	if prefixed {
		digits = strings.Trim(digits, "tp()")
	}
	for _, suffix := range []string{"%", "%ile", "th", "st", "nd", "rd"} {
		digits = strings.TrimSuffix(digits, suffix)
	}
	if prefixed && len(digits) > 2 && strings.HasPrefix(digits, "99") && isDigit(digits[2]) {
		digits = "99." + digits[2:]
	}
	if digits == label {
		return 0, false
	}
	return percentLevel(strings.Replace(digits, "_", ".", 1), 100)
}

// percentLevel reads a bare level that is a part of full, which is 1 or 100.
func percentLevel(cell string, full float64) (level float64, ok bool) {
	n, ok := parseNumber(strings.TrimSpace(cell))
	if !ok || n.unit != noUnit || n.value < 0 || n.value > full {
		return 0, false
	}
	return format.Round(n.value/full, levelDigits), true
}

// label is a name that holds a percentile, such as "write_p99_ms".
type label struct {
	level   float64
	subject string // the other words
	unit    timeUnit
}

func parseLabel(name string) (l label, ok bool) {
	if l.level, ok = parseLevel(name); ok || name == "" || isDigit(name[0]) && isNumber(name) {
		return l, ok
	}
	for _, word := range strings.Fields(strings.ReplaceAll(name, "_", " ")) {
		if level, isLevel := parseLevel(word); isLevel && !ok {
			l.level, ok = level, true
		} else if unit := unitOf(strings.Trim(word, "()[]")); unit != noUnit {
			l.unit = unit
		} else {
			l.subject += " " + word
		}
	}
	return l, ok
}

// apply gives cell the label's unit, unless it has its own.
func (l label) apply(cell string) string {
	if n, ok := parseNumber(cell); ok && n.unit == noUnit {
		return cell + units[l.unit].key
	}
	return cell
}
