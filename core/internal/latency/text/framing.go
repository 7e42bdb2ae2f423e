package text

import (
	"strings"

	"quorumage/core/internal/latency/notation"
)

// titleSize is the least that the title of \watch takes, with its date.
const titleSize = 30

// isFraming holds for what psql, mysql and cqlsh print around a result: the title of
// \watch, "-[ RECORD 1 ]---" and "(2 rows)". Their numbers are no data.
func isFraming(line string) bool {
	end := len(line)
	for end > 0 && line[end-1] == ' ' {
		end--
	}
	switch line[end-1] {
	case ')':
		return isWatchTitle(line) || isRowCount(line)
	case '-', ']', '+':
		return strings.Contains(line, "-[ RECORD ")
	}
	return end > titleSize && line[end-5] == ' ' && strings.HasPrefix(strings.TrimLeft(line, " "), "Watch every ") // before PostgreSQL 9.6
}

// isWatchTitle holds for the line above each result of \watch, in the commoner languages.
func isWatchTitle(line string) bool {
	pause := line[max(0, strings.LastIndex(line, " (")):]
	return notation.HasAny(pause, " (every ", " (alle ", " (chaque ", " (cada ", " (ogni ", " (обновление: ")
}

// isRowCount holds for the line below a result: "(2 rows)" in any language, or "2 rows in set (0.00 sec)".
func isRowCount(line string) bool {
	line = strings.TrimSpace(line)
	inner, opens := strings.CutPrefix(line, "(")
	if !opens {
		return notation.HasAny(line, " row in set (", " rows in set (")
	}
	count, noun, _ := strings.Cut(strings.TrimSuffix(inner, ")"), " ")
	return notation.IsNumber(count) && noun != "" && !strings.ContainsAny(noun, " 0123456789") && notation.UnitOf(noun) == notation.NoUnit
}

// DropTimings reads the lines without those of psql's \timing, which time a query and not what it returns.
func (s *Source) DropTimings() {
	s.timed = true
	s.SetText(s.Text)
}

func isTiming(line string) bool { return strings.HasPrefix(strings.TrimLeft(line, " "), "Time: ") }
