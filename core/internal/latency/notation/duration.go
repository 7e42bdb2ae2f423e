package notation

import "strings"

// ParseDuration reads a span of time as PostgreSQL, Python and .NET print one
// ("00:00:00.002871", "0 days 00:00:01"), or as Java does ("PT0.002871S").
func ParseDuration(cell string) (n Number, ok bool) {
	if iso, isISO := strings.CutPrefix(cell, "PT"); isISO {
		n, ok = ParseNumber(strings.ToLower(iso))
		return Number{Value: n.Value, Unit: n.Unit}, ok && n.Unit >= Second
	}
	sign := 1.0
	if unsigned, isNegative := strings.CutPrefix(cell, "-"); isNegative {
		cell, sign = unsigned, -1
	}
	hoursText, rest, _ := strings.Cut(strings.TrimPrefix(cell, "0 days "), ":")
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
	for _, start := range [...]string{"00:", "0:", "0 days ", "PT"} {
		if strings.HasPrefix(cell, start) {
			return true
		}
	}
	return false
}
