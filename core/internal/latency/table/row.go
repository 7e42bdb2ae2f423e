package table

import (
	"slices"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
)

// cell is a value under its name.
type cell struct{ name, text string }

// cellsOf gives each cell of a row its name, or is nil if they do not line up.
// Text beyond either end of the header gets none.
func (h *header) cellsOf(line string) []cell {
	if h == nil {
		return nil
	}
	inOrder := h.cellsInOrder(line)
	// A gap in the row and two names that touch can make the numbers of both agree by chance.
	byPlace := h.cellsByPlace(line)
	if inOrder == nil || namesOtherLevels(byPlace, inOrder) {
		return byPlace
	}
	return inOrder
}

func (h *header) cellsInOrder(line string) []cell {
	separator := separatorOf(line)
	if h.separator != spaces && strings.IndexByte(line, h.separator) >= 0 {
		separator = h.separator
	}
	rows := cutsOf(line, separator)
	for _, loose := range []bool{false, true} {
		for _, names := range h.cuts {
			for _, row := range rows[:min(len(rows), 2)] {
				if cells := h.pair(names, row, loose, separator != spaces); cells != nil {
					return cells
				}
			}
		}
	}
	return nil
}

// namesOtherLevels reports whether two readings of a row put different numbers under a percentile.
func namesOtherLevels(a, b []cell) bool {
	for _, c := range a {
		i := slices.IndexFunc(b, func(other cell) bool { return other.name == c.name })
		if i >= 0 && !slices.Contains(b, c) && notation.IsNumber(c.text) && notation.ParseLabel(c.name).Statistic == notation.Percentile {
			return true
		}
	}
	return false
}

// pair names the cells of row in order, or is nil if they do not fit the names.
// If loose, words may stand beyond the header, and the row may stop short.
func (h *header) pair(names, row []string, loose, delimited bool) (cells []cell) {
	for loose && len(row) > len(names) && !notation.IsValue(row[len(row)-1]) && notation.IsLetter(row[len(row)-1][0]) {
		cells, row = append(cells, cell{"", row[len(row)-1]}), row[:len(row)-1]
	}
	for loose && len(row) > len(names) && h.levelColumn < 0 && !notation.IsNumber(row[0]) {
		cells, row = append(cells, cell{"", row[0]}), row[1:]
	}
	hasExtras, short := len(cells) > 0, len(names)-len(row)
	if len(row) < 2 || short < 0 {
		return nil
	}
	// Without delimiters, only a last column that is often empty may be missing.
	mayBeShort := delimited || short == 1 && (strings.Contains(names[len(row)], "1/(") || names[len(row)] == "result")
	if short > 0 && (!loose || !mayBeShort) {
		return nil
	}
	for i, content := range row {
		switch {
		case !fitsStatistic(content, loose, delimited) && notation.ParseLabel(names[i]).Statistic != notation.NoStatistic:
			return nil
		case !delimited && holdsTwoNumbers(content):
			return nil
		case (hasExtras || !delimited && i > 0) && notation.IsNumber(content) && notation.Among(strings.ToLower(names[i]), " op operation type name label test command stat metric "):
			return nil
		}
		cells = append(cells, cell{names[i], content})
	}
	for _, name := range names[len(row):] {
		cells = append(cells, cell{name, ""})
	}
	return cells
}

// fitsStatistic reports whether content can stand under a name such as "p99".
func fitsStatistic(content string, loose, delimited bool) bool {
	switch {
	case isStated(content), strings.HasSuffix(content, "%"):
		return true
	case delimited:
		return !notation.IsLetter(content[0]) || len(content) <= 3
	}
	return loose && looksStated(content)
}

// isStated holds for what a report prints as a value, or for the lack of one.
func isStated(content string) bool {
	_, ok := notation.ParseScaled(content)
	return ok || notation.IsMissing(content)
}

// looksStated also holds for a value that cannot be read, such as ">1000" or "12x".
func looksStated(content string) bool {
	digits := strings.TrimLeft(content, "<>~")
	return digits != "" && notation.IsDigit(digits[0]) && !notation.IsClock(digits) && !strings.ContainsAny(digits, " %/")
}

// holdsTwoNumbers holds for cells of an aligned row that stand only one space apart.
func holdsTwoNumbers(content string) bool {
	first, rest, found := strings.Cut(content, " ")
	if notation.IsNumber(content) {
		return found && notation.IsDigit(rest[0])
	}
	return notation.IsNumber(first) && strings.ContainsAny(rest, "0123456789")
}

// mismatch says how a row fails to fit h, and what to do.
func (h *header) mismatch(line string) string {
	cells, names := len(split(line, h.separator, nil)), len(h.cuts[len(h.cuts)-1])
	counts := "it has " + sentence.Counted(cells, "cell") + " under " + sentence.Counted(names, "name") + ". "
	switch {
	case h.separator == ',' && cells > names:
		return counts + "If numbers hold commas, put them in quotes or separate the columns with semicolons"
	case h.separator == spaces && !strings.Contains(strings.TrimSpace(line)+strings.TrimSpace(h.line), "  "):
		return counts + "If the table had more spacing, paste it with that"
	}
	return counts + "Give each column one name, and each row a value or “-” under it"
}

// cellsByPlace serves rows with gaps, if every number ends where a name does,
// or starts where one does. The cells left of the header get no name.
func (h *header) cellsByPlace(line string) []cell {
	if !h.isSure() || h.separator != spaces || !strings.Contains(line, "  ") {
		return nil
	}
	if cells := h.place(line, h.cuts[0]); cells != nil {
		return cells
	}
	return h.place(line, h.cuts[len(h.cuts)-1])
}

// place is cellsByPlace for one way to cut the header.
func (h *header) place(line string, names []string) (cells []cell) {
	indent := len(h.line) - len(strings.TrimLeft(h.line, " "))
	named := make([]bool, len(names))
	end := 0
	for _, content := range split(line, spaces, nil) {
		start := end + strings.Index(line[end:], content)
		end = start + len(content)
		name, at := "", 0
		for i, candidate := range names {
			offset := strings.Index(h.line[at:], candidate)
			if offset < 0 {
				return nil
			}
			at += offset
			if at == start || at+len(candidate) == end {
				name, named[i] = candidate, true
			}
			at += len(candidate)
		}
		if name == "" && notation.IsNumber(content) && end >= indent {
			return nil
		}
		cells = append(cells, cell{name, content})
	}
	if !slices.Contains(named, true) {
		return nil
	}
	for i, name := range names {
		if !named[i] {
			cells = append(cells, cell{name, ""})
		}
	}
	return cells
}
