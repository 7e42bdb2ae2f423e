package latency

import (
	"slices"
	"strings"
	"unsafe"
)

const (
	excerptLines = 60  // shown from the top, whether they were read or not
	maxMarks     = 60  // of one series
	lineWidth    = 400 // bytes shown of a line
	shownSkips   = 20
)

// mark adds the place of cell in the current line to marks.
func (c *cursor) mark(marks *[]Mark, cell string) {
	if len(*marks) >= maxMarks {
		return
	}
	// Most cells are slices of their line, which tells equal numbers apart.
	start := int(uintptr(unsafe.Pointer(unsafe.StringData(cell))) - uintptr(unsafe.Pointer(unsafe.StringData(c.line))))
	if start < 0 || start > len(c.line)-len(cell) {
		start = strings.Index(c.line[:min(len(c.line), lineWidth)], cell)
	}
	if start < 0 || start+len(cell) > lineWidth {
		start, cell = 0, ""
	}
	*marks = append(*marks, Mark{Line: c.number, Start: start, End: start + len(cell)})
}

// excerpt is the first lines, the marked ones and those just above them.
func (r *reader) excerpt(marks []Mark) (lines []Line) {
	const most = 500
	wanted, last := map[int]bool{}, 0
	for _, m := range marks {
		wanted[m.Line-2], wanted[m.Line-1], wanted[m.Line], last = true, true, true, max(last, m.Line)
	}
	for c := r.cursor(); c.next() && len(lines) < most && (len(lines) < excerptLines || c.number <= last); {
		if len(lines) < excerptLines || wanted[c.number] {
			line := Line{Number: c.number, Text: shorten(c.line, lineWidth)}
			if i := slices.IndexFunc(r.skips.first, func(skip Line) bool { return skip.Number == c.number }); i >= 0 {
				line.Reason = r.skips.first[i].Reason
			}
			lines = append(lines, line)
		}
	}
	return lines
}

// skipLog counts the lines that gave no latency and keeps the first ones.
type skipLog struct {
	count  int
	strays int // those with numbers that nothing explains
	first  []Line
}

func (l *skipLog) add(c *cursor, reason string) {
	if l.count++; len(l.first) < shownSkips {
		l.first = append(l.first, Line{Number: c.number, Text: clip(c.line, 120), Reason: reason})
	}
}

// stray adds a line that counts against the reading if it holds a number.
func (l *skipLog) stray(c *cursor, reason string) {
	if l.add(c, reason); strings.ContainsAny(c.line, "0123456789") && !isRemark(c.line) && c.line[0] != '#' {
		l.strays++
	}
}

// merge takes in the skips of other, keeping the order of the lines.
func (l *skipLog) merge(other skipLog) {
	l.count, l.strays = l.count+other.count, l.strays+other.strays
	l.first = slices.Concat(l.first, other.first)
	slices.SortStableFunc(l.first, func(a, b Line) int { return a.Number - b.Number })
	l.first = l.first[:min(len(l.first), shownSkips)]
}

// shorten is a copy of the start of text, which does not keep the file alive.
func shorten(text string, size int) string {
	if len(text) > size {
		text = text[:size] + "…"
	}
	return strings.Clone(strings.ToValidUTF8(text, ""))
}

func clip(text string, size int) string { return shorten(strings.TrimSpace(text), size) }
