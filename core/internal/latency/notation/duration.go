package notation

import "strings"

// ParseDuration reads a span of time as PostgreSQL, Python and .NET print one
// ("00:00:00.002871", "1 day 00:00:01", "@ 1 min 2.5 secs"), or as Java does ("PT0.002871S").
func ParseDuration(cell string) (n Number, ok bool) {
	if iso, isISO := strings.CutPrefix(cell, "PT"); isISO {
		n, ok = ParseNumber(strings.ToLower(iso))
		return Number{Value: n.Value, Unit: n.Unit}, ok && n.Unit >= Second
	}
	if isWorded(cell) {
		return parseWorded(cell)
	}
	sign := 1.0
	if unsigned, isNegative := strings.CutPrefix(cell, "-"); isNegative {
		cell, sign = unsigned, -1
	}
	hoursText, rest, _ := strings.Cut(cell, ":")
	minutesText, secondsText, _ := strings.Cut(rest, ":")
	if len(minutesText) != 2 || len(secondsText) < 2 || len(secondsText) > 2 && secondsText[2] != '.' && secondsText[2] != ',' {
		return n, false
	}
	seconds := 0.0
	for _, field := range [...]string{hoursText, minutesText, secondsText} {
		part, ok := parseDecimal(field)
		if !ok || part.Unit != NoUnit || !IsDigit(field[0]) {
			return n, false
		}
		seconds = 60*seconds + part.Value
	}
	return Number{Value: sign * seconds, Unit: Second, Clock: true}, true
}

// isShortDuration holds for the start of a span under an hour. A longer one
// cannot be told from a time of day.
func isShortDuration(cell string) bool {
	cell = strings.TrimPrefix(cell, "-")
	for _, start := range [...]string{"00:", "0:", "PT"} {
		if strings.HasPrefix(cell, start) {
			return true
		}
	}
	return isWorded(cell)
}

// isWorded holds for the start of PostgreSQL's verbose style, of what its Java
// driver prints ("0 years 0 mons …"), or of a span with days.
func isWorded(cell string) bool {
	const daysEnd = len("999 day")
	return strings.HasPrefix(cell, "@ ") || strings.HasPrefix(cell, "0 years ") ||
		len(cell) > daysEnd && IsDigit(cell[0]) && strings.Contains(cell[:daysEnd], " day")
}

// parseWorded adds up pairs of a number and a unit, and a clock that ends them.
func parseWorded(cell string) (Number, bool) {
	const day = 86400
	total := Number{Unit: Second}
	words := strings.Fields(strings.TrimPrefix(cell, "@ "))
	for ; len(words) >= 2; words = words[2:] {
		part, ok := parseDecimal(words[0])
		name := strings.TrimRight(words[1], "s,")
		switch {
		case !ok || part.Unit != NoUnit:
			return total, false
		case name == "day":
			total.Value += day * part.Value
		case UnitOf(name) != NoUnit:
			total.Value += Units[UnitOf(name)].Ms / 1000 * part.Value
		case part.Value != 0: // years and months have no one length
			return total, false
		}
	}
	if len(words) == 1 {
		clock, ok := ParseDuration(words[0])
		total.Value += clock.Value
		return total, ok
	}
	return total, true
}
