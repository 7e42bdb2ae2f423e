package text

import (
	"strings"

	"quorumage/core/internal/latency/notation"
)

// JoinQuoted extends the current line over the line breaks in a quoted cell.
func (c *Cursor) JoinQuoted(separator byte) {
	const reach = 2000
	open := strings.LastIndexByte(c.Line, '"')
	if open < 0 || strings.Count(c.Line, `"`)%2 == 0 || !strings.Contains(string(separator)+c.Line, string(separator)+`"`) {
		return
	}
	ahead, size := c.Rest[:min(len(c.Rest), reach)], 0
	for _, line := range strings.SplitAfter(ahead, "\n") {
		size += len(line)
		if strings.Count(line, `"`)%2 == 1 {
			more := strings.TrimSuffix(ahead[:size], "\n")
			c.Number += 1 + strings.Count(more, "\n")
			c.Line, c.Rest = c.Line+" "+strings.ReplaceAll(more, "\n", " "), c.Rest[size:]
			return
		}
	}
}

// cutItem cuts the title, or the next number with its unit, from a list.
func cutItem(list, separator string) (item, rest string) {
	if !notation.IsDigit(list[0]) {
		if end := strings.IndexByte(list[:min(len(list), lineWidth)], '\n'); end >= 0 {
			return list[:end], list[end+1:]
		}
	}
	item, rest, _ = strings.Cut(list, separator)
	if unit, after, _ := strings.Cut(rest, " "); separator == " " && notation.UnitOf(unit) != notation.NoUnit {
		return list[:len(item)+1+len(unit)], after
	}
	return item, rest
}

// Cursor goes through the lines that are not blank, nor the frame of a result.
type Cursor struct {
	Line   string
	Number int
	Rest   string
	owner  *Source
	tells  bool // its owner of its progress
}

// Cursor stands before the first line.
//
//go:noinline
func (s *Source) Cursor() *Cursor { return &Cursor{Rest: s.Text, owner: s} }

// Lines is a cursor that reports progress.
//
//go:noinline
func (s *Source) Lines() *Cursor { return &Cursor{Rest: s.Text, owner: s, tells: true} }

// Next moves to the next line, and reports whether there is one.
func (c *Cursor) Next() bool {
	for c.Rest != "" {
		before := len(c.Rest)
		if c.owner.Separator == "" {
			c.Line, c.Rest, _ = strings.Cut(c.Rest, "\n")
		} else {
			c.Line, c.Rest = cutItem(c.Rest, c.owner.Separator)
		}
		c.Number++
		if c.tells && before>>tick != len(c.Rest)>>tick {
			c.owner.stillWorking(LinesShare * (1 - float64(len(c.Rest))/float64(len(c.owner.Text))))
		}
		// Most lines of a large file are short and numeric, and need none of the tests below.
		if size := len(c.Line); size > 0 && size < titleSize && c.Line[0]-'0' < 10 && c.Line[size-1]-'0' < 10 {
			return true
		}
		for c.owner.quoted && strings.HasPrefix(strings.TrimLeft(c.Line, " "), ">") {
			c.Line = strings.TrimPrefix(strings.TrimLeft(c.Line, " ")[1:], " ")
		}
		if !IsBlank(c.Line) && !isFraming(c.Line) && (!c.owner.timed || !isTiming(c.Line)) {
			return true
		}
	}
	return false
}

// IsBlank holds for empty lines, a spreadsheet's empty rows and drawn rules.
func IsBlank(line string) bool {
	marks := 0
	for i := range len(line) {
		switch line[i] {
		case ' ', '\t', ',', ';', '|', '"':
		case '-', '=', '+', ':', '`':
			marks++
		default:
			return false
		}
	}
	return marks == 0 || marks >= 3
}

// IsRemark holds for comments and for commands typed at a shell prompt.
func IsRemark(line string) bool {
	line = strings.TrimLeft(line, ` "`)
	first, _, _ := strings.Cut(line, " ")
	return strings.HasPrefix(line, "//") || strings.Contains(line, `\watch`) || isClientPrompt(first, line) || first == "#" || first == "%" || first == ">" || first == "PS" ||
		strings.HasSuffix(first, "$") || strings.Contains(first, "@") && notation.HasAny(line, "$ ", "# ", " % ") ||
		len(first) > 3 && first[1:3] == `:\` && strings.Contains(line, ">")
}

// isClientPrompt holds for "postgres=#", "127.0.0.1:6379>" and "rs0 [direct: primary] test>".
func isClientPrompt(firstWord, line string) bool {
	if len(firstWord) < 3 || !notation.IsLetter(firstWord[0]) && !notation.IsDigit(firstWord[0]) && firstWord[0] != '^' {
		return false
	}
	endsAsPrompt := strings.HasSuffix(firstWord, "=#") || strings.HasSuffix(firstWord, ">") && !strings.HasSuffix(firstWord, "->")
	return endsAsPrompt || notation.HasAny(line, "[primary] ", "[direct: ") && strings.Contains(line, ">")
}
