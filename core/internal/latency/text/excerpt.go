package text

import (
	"slices"
	"strings"
	"unsafe"

	"quorumage/core/internal/latency/sentence"
	"quorumage/core/model"
)

// How much of a file is shown.
const (
	excerptLines = 60  // shown from the top, whether they were read or not
	MaxMarks     = 60  // of one series
	lineWidth    = 400 // bytes shown of a line
	shownSkips   = 20
)

// Mark adds the place of cell in the current line to marks.
func (c *Cursor) Mark(marks *[]model.Mark, cell string) {
	if len(*marks) >= MaxMarks {
		return
	}
	// Most cells are slices of their line, which tells equal numbers apart.
	start := int(uintptr(unsafe.Pointer(unsafe.StringData(cell))) - uintptr(unsafe.Pointer(unsafe.StringData(c.Line))))
	if start < 0 || start > len(c.Line)-len(cell) {
		start = strings.Index(c.Line[:min(len(c.Line), lineWidth)], cell)
	}
	if start < 0 || start+len(cell) > lineWidth {
		start, cell = 0, ""
	}
	*marks = append(*marks, model.Mark{Line: c.Number, Start: start, End: start + len(cell)})
}

// Excerpt is the first lines, the marked ones and those just above them.
func (s *Source) Excerpt(marks []model.Mark) (lines []model.Line) {
	const most = 500
	wanted, last := map[int]bool{}, 0
	for _, m := range marks {
		wanted[m.Line-2], wanted[m.Line-1], wanted[m.Line], last = true, true, true, max(last, m.Line)
	}
	for c := s.Cursor(); c.Next() && len(lines) < most && (len(lines) < excerptLines || c.Number <= last); {
		if len(lines) < excerptLines || wanted[c.Number] {
			line := model.Line{Number: c.Number, Text: sentence.Shorten(c.Line, lineWidth)}
			if i := slices.IndexFunc(s.Skips.First, func(skip model.Line) bool { return skip.Number == c.Number }); i >= 0 {
				line.Reason = s.Skips.First[i].Reason
			}
			lines = append(lines, line)
		}
	}
	return lines
}

// SkipLog counts the lines that gave no latency and keeps the first ones.
type SkipLog struct {
	Count  int
	Strays int // those with numbers that nothing explains
	First  []model.Line
}

// Add records the current line as skipped.
func (l *SkipLog) Add(c *Cursor, reason string) {
	l.Count++
	if len(l.First) < shownSkips {
		l.First = append(l.First, model.Line{Number: c.Number, Text: sentence.Clip(c.Line, 120), Reason: reason})
	}
}

// Stray adds a line that counts against the reading if it holds a number.
func (l *SkipLog) Stray(c *Cursor, reason string) {
	l.Add(c, reason)
	if strings.ContainsAny(c.Line, "0123456789") && !IsRemark(c.Line) && c.Line[0] != '#' {
		l.Strays++
	}
}

// Merge takes in the skips of other, keeping the order of the lines.
func (l *SkipLog) Merge(other SkipLog) {
	l.Count, l.Strays = l.Count+other.Count, l.Strays+other.Strays
	l.First = slices.Concat(l.First, other.First)
	slices.SortStableFunc(l.First, func(a, b model.Line) int { return a.Number - b.Number })
	l.First = l.First[:min(len(l.First), shownSkips)]
}
