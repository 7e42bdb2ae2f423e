package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"unicode"

	"quorumage/core"
	"quorumage/core/format"
)

// tableReport is for a person at a terminal. Rows are written as they come, so the
// columns have fixed widths. What is said of a row stands below it.
type tableReport struct {
	out   io.Writer
	cells []tableCell
	below []figure // too many for the width of a terminal
	begun bool
}

type tableCell struct {
	heading string
	width   int
	text    func(*row) string
}

func newTableReport(o options, out io.Writer) *tableReport {
	const countWidth, figureWidth = 6, 17
	r := &tableReport{out: out}
	add := func(c column, width int) {
		r.cells = append(r.cells, tableCell{c.name, max(width, len(c.name)), func(row *row) string { return plainCell(c.value(row)) }})
	}
	addFigure := func(f figure) {
		r.cells = append(r.cells, tableCell{f.name, figureWidth, func(row *row) string { return f.of(row).Text(cmp.Or(f.unit, row.scenario.Unit)) }})
	}
	for _, c := range settingColumns(o.axes) {
		add(c, countWidth)
	}
	addFigure(ageFigure)
	add(methodColumn, len("simulated"))
	add(bestWColumn, countWidth)
	addFigure(bestFigure)
	if o.more {
		r.below = furtherFigures
	}
	return r
}

func plainCell(value any) string {
	x, isNumber := value.(float64)
	switch {
	case !isNumber:
		return fmt.Sprint(value)
	case math.IsNaN(x):
		return "–"
	}
	return format.Exact(x)
}

func (r *tableReport) write(row *row) error {
	var lines []string
	if !r.begun {
		r.begun = true
		lines = append(lines, r.line(func(c tableCell) string { return c.heading }))
	}
	lines = append(lines, r.line(func(c tableCell) string { return c.text(row) }))
	for _, remark := range r.remarks(row) {
		lines = append(lines, "        "+remark)
	}
	for i := range lines {
		lines[i] = printable(lines[i])
	}
	_, err := fmt.Fprintln(r.out, strings.Join(lines, "\n"))
	return err
}

func (r *tableReport) line(text func(tableCell) string) string {
	var cells []string
	for _, c := range r.cells {
		cells = append(cells, fmt.Sprintf("%*s", c.width, text(c)))
	}
	return strings.Join(cells, "  ")
}

func (r *tableReport) remarks(row *row) (remarks []string) {
	if measure := row.scenario.Measure; measure != "" && measure != core.Mean {
		remarks = append(remarks, "The ages are the "+string(measure)+".")
	}
	for _, f := range r.below {
		if e := f.of(row); !math.IsNaN(e.Value) {
			remarks = append(remarks, fmt.Sprintf("%-10s %s", f.name, e.Text(cmp.Or(f.unit, row.scenario.Unit))))
		}
	}
	remarks = slices.Concat(remarks, row.cautions, row.notices)
	if row.problem != nil {
		remarks = append(remarks, "Problem: "+row.problemText(), "in "+row.link)
	}
	return remarks
}

// printable keeps a bad line's control characters from reaching the terminal.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsControl(c) {
			return ' '
		}
		return c
	}, text)
}

func (*tableReport) flush() error { return nil }
