package roundtrips

import (
	"slices"
	"strings"
)

// line is a line of the text that is neither empty nor a rule.
type line struct {
	number int // from 1
	text   string
	cells  []string // at least one
}

func splitLines(text string) (lines []line) {
	text = strings.NewReplacer("\u00a0", " ", "\ufeff", "", "\r\n", "\n", "\r", "\n", "**", "", "`", "").Replace(text)
	for i, text := range strings.Split(text, "\n") {
		if strings.TrimSpace(strings.Trim(text, " \t|:-+=")) != "" {
			lines = append(lines, line{number: i + 1, text: text})
		}
	}
	split := splitterFor(lines)
	for i := range lines {
		lines[i].cells = split(lines[i].text)
	}
	return lines
}

// splitterFor finds what parts the cells. A title may hold a comma, so one line with
// a comma does not make a table of them.
func splitterFor(lines []line) func(string) []string {
	const leastTable = 3 // a line of names and two rows
	usual := func(holds func(text string) bool) bool {
		count := 0
		for _, l := range lines {
			if holds(l.text) {
				count++
			}
		}
		return count >= leastTable || 2*count >= len(lines)
	}
	for _, separator := range "\t|;," {
		if usual(func(text string) bool { return strings.ContainsRune(text, separator) }) {
			return func(text string) []string { return splitAt(text, separator) }
		}
	}
	if usual(func(text string) bool { return len(splitAtGaps(text)) > 2 }) && !slices.ContainsFunc(lines, crowded) {
		return splitAtGaps
	}
	return splitAtSpaces
}

// crowded holds for a line in which a single space follows a number, and so parts two cells.
func crowded(l line) bool {
	return slices.ContainsFunc(splitAtGaps(l.text)[1:], func(cell string) bool {
		words := splitAtSpaces(cell)
		return len(words) > 1 && !isName(words[0])
	})
}

func splitAt(text string, separator rune) (cells []string) {
	text = strings.Trim(text, " ")
	if separator == '|' {
		text = strings.TrimSuffix(strings.TrimPrefix(text, "|"), "|")
	}
	// A separator between quotes is part of a name, as in "Portland, Oregon".
	quoted, start := false, 0
	for i, c := range text + string(separator) {
		switch {
		case c == '"' && strings.Count(text, `"`)%2 == 0:
			quoted = !quoted
		case c == separator && !quoted:
			cells = append(cells, strings.Trim(text[start:i], ` "`))
			start = i + 1
		}
	}
	return cells
}

// splitAtSpaces parts a line at each run of spaces, but keeps a unit with its number.
func splitAtSpaces(text string) (cells []string) {
	for _, word := range strings.Fields(text) {
		if last := len(cells) - 1; last >= 0 && unitCalled(word) != nil && isNumber(cells[last]+word) {
			cells[last] += " " + word
		} else {
			cells = append(cells, word)
		}
	}
	return cells
}

// splitAtGaps parts a line only at two spaces or more, so that a name may hold one.
func splitAtGaps(text string) (cells []string) {
	for cell := range strings.SplitSeq(text, "  ") {
		cells = append(cells, strings.TrimSpace(cell))
	}
	return slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })
}
