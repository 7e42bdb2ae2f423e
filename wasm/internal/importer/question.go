package importer

import (
	"slices"

	"quorumage/core"
)

// Question asks for the value of an option.
type Question struct {
	Option, Text string
	Choices      []Answer
	Table        []Column // the first rows, if the choices are columns of a table
}

// Answer is a value for an option, with the numbers that it is about.
type Answer struct {
	Value, Label string
	Marks        []Mark
}

// Column is a column as it was understood. If it is Offered, its Name is the value of an Answer.
type Column struct {
	Name    string
	Cells   []string
	Offered bool
}

// asked is the result of a file that raises q.
func asked(q *core.LatencyQuestion) Result {
	e := excerptOf(core.LatencyReport{Lines: q.Lines})
	question := &Question{Option: q.Option, Text: q.Text}
	for _, c := range q.Choices {
		answer := Answer{Value: c.Value, Label: c.Label, Marks: e.marks(core.MeasuredLatency{Marks: c.Marks})}
		if q.Option == "column" && len(c.Marks) > 0 {
			first, line := c.Marks[0], e.texts[c.Marks[0].Line]
			if first.Start < first.End && first.End <= len(line) {
				answer.Label += " (" + line[first.Start:first.End] + ", …)"
			}
		}
		question.Choices = append(question.Choices, answer)
	}
	for _, column := range q.Table {
		offered := slices.ContainsFunc(question.Choices, func(a Answer) bool { return a.Value == column.Name })
		question.Table = append(question.Table, Column{Name: column.Name, Cells: column.Cells, Offered: offered})
	}
	if len(question.Table) > 0 {
		question.Text += " Press their column."
	}
	return Result{Question: question, Lines: e.lines}
}
