package table

import (
	"strings"

	"quorumage/core/internal/latency/notation"
)

// Separators that are not one plain character.
const (
	whole  byte = 0   // a line is one cell
	spaces byte = ' ' // any run of spaces and tabs

	maxColumns = 500
)

// split cuts line into trimmed, unquoted cells, reusing the memory of cells.
// It stops soon after maxColumns.
//
// encoding/csv does not serve here: one quote that is never closed makes it refuse
// a file, or take all the rest for one cell, and on plain rows it takes twice as long.
func split(line string, separator byte, cells []string) []string {
	cells = cells[:0]
	switch separator {
	case whole:
		return append(cells, unquote(trimSeparators(line)))
	case spaces:
		return splitAtSpaces(line, cells)
	case '|':
		line = withoutBorder(line)
	}
	for len(cells) <= maxColumns {
		end := 0
		for end < len(line) && line[end] == ' ' {
			end++
		}
		end = skipQuoted(line, end)
		for end < len(line) && line[end] != separator {
			end++
		}
		cells = append(cells, unquote(line[:end]))
		if end == len(line) {
			break
		}
		line = line[end+1:]
	}
	return cells
}

// trimSeparators drops the empty cells that follow a line's last value.
func trimSeparators(line string) string {
	for line != "" {
		if b := line[len(line)-1]; b != ',' && b != ';' && b != ' ' && b != '\t' {
			break
		}
		line = line[:len(line)-1]
	}
	return line
}

// splitAtSpaces keeps a unit with what it follows: "2 ms", "Latency (ms)".
func splitAtSpaces(line string, cells []string) []string {
	previous := 0
	for start := 0; start < len(line) && len(cells) <= maxColumns; start++ {
		if line[start] == ' ' || line[start] == '\t' {
			continue
		}
		end := skipQuoted(line, start)
		for end < len(line) && line[end] != ' ' && line[end] != '\t' {
			end++
		}
		if len(cells) > 0 && !notation.IsDigit(line[start]) && belongsTo(line[start:end], cells[len(cells)-1]) {
			cells, start = cells[:len(cells)-1], previous
		}
		cells = append(cells, unquote(line[start:end]))
		previous, start = start, end
	}
	return cells
}

func belongsTo(word, previous string) bool {
	if previous == "" || previous[0] == '(' {
		return false
	}
	if word[0] == '(' || word[0] == '[' {
		return notation.UnitOf(strings.Trim(word, "()[]")) != notation.NoUnit
	}
	// "min" is more often the label of the next number than a unit, and "S" the state of a process.
	unit := notation.UnitOf(strings.TrimRight(word, ",;"))
	return notation.IsDigit(previous[len(previous)-1]) && (word == "%" || unit != notation.NoUnit && word != "min" && word != "Min" && word != "S")
}

// skipQuoted is the place after the quoted text that opens at start, or start
// if none does.
func skipQuoted(line string, start int) int {
	end := start
	for end < len(line) && line[end] == '"' {
		size := strings.IndexByte(line[end+1:], '"')
		if size < 0 {
			break
		}
		end += size + 2
	}
	return end
}

// unquote also undoes the ways in which spreadsheets keep a number as text.
func unquote(cell string) string {
	if cell != "" && notation.IsDigit(cell[0]) && notation.IsDigit(cell[len(cell)-1]) {
		return cell
	}
	return strings.Trim(strings.TrimLeft(cell, "= \t\""), " \t\"'")
}

// filled is the number of cells up to the last that is not empty.
//
//go:noinline
func filled(cells []string) int {
	n := len(cells)
	for n > 0 && cells[n-1] == "" {
		n--
	}
	return n
}

// separatorOf is that of a line of a program's report, which is aligned with
// spaces unless it went through a spreadsheet.
func separatorOf(line string) byte {
	line = strings.TrimLeft(trimSeparators(line), " \t")
	for _, separator := range []byte{'\t', ';', '|', ','} {
		if strings.IndexByte(line, separator) < 0 {
			continue
		}
		cells := split(line, separator, nil)
		if filled(cells) > 1 && (separator != ',' || (!strings.Contains(cells[0], " ") || line[0] == '"' || !strings.Contains(line, ", ") && !strings.Contains(line, "  ") && len(cells) > 2) && !cutsNumbers(cells)) {
			return separator
		}
	}
	return spaces
}

// cutsNumbers reports whether cells come from splitting "0,5 1,5" at commas.
func cutsNumbers(cells []string) bool {
	for _, cell := range cells {
		if cell != "" && notation.IsDigit(cell[0]) && strings.Contains(cell, " ") {
			if parts := split(cell, spaces, nil); len(parts) > 1 && parts[1] != "" && notation.IsDigit(parts[1][0]) {
				return true
			}
		}
	}
	return false
}

// withoutBorder drops the outer bars of a drawn table. psql draws none, so a bar
// at just one end of a row stands beside an empty cell.
func withoutBorder(line string) string {
	line = strings.TrimSpace(line)
	inner, opens := strings.CutPrefix(line, "|")
	if opens && (strings.HasSuffix(inner, "|") || !strings.Contains(inner, "|")) {
		return strings.TrimSuffix(inner, "|")
	}
	return line
}
