package importer

import (
	"unicode/utf16"

	"quorumage/core"
)

// Line is a line of the file. Reason, if any, says why it was skipped.
type Line struct {
	Number       int
	Text, Reason string
}

// Mark is a number in a Line, from Start to End as JavaScript counts characters.
type Mark struct{ Line, Start, End int }

// excerpt is the lines that the page shows, by number too.
type excerpt struct {
	lines []Line
	texts map[int]string
}

func excerptOf(report core.LatencyReport) excerpt {
	e := excerpt{texts: map[int]string{}}
	for _, line := range report.Lines {
		e.lines, e.texts[line.Number] = append(e.lines, Line(line)), line.Text
	}
	return e
}

func (e excerpt) marks(series core.MeasuredLatency) (marks []Mark) {
	for _, m := range series.Marks {
		if text, shown := e.texts[m.Line]; shown {
			place := func(bytes int) int { return len(utf16.Encode([]rune(text[:min(bytes, len(text))]))) }
			marks = append(marks, Mark{m.Line, place(m.Start), place(m.End)})
		}
	}
	return marks
}
