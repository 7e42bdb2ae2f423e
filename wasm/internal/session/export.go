package session

import (
	"fmt"
	"slices"
	"strings"

	"quorumage/core/format"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/module"
	"quorumage/wasm/internal/task"
	"quorumage/wasm/internal/words"
)

const mostTableRows = 250

// table is a chart's data, written for reading.
func (s *Session) table(id string) (words.Table, error) {
	if module.First {
		return words.Table{}, module.NeedWhole()
	}
	shown := s.chart(id, s.results(s.state), true)
	table := readable(shown.Title(), shown.Table())
	table.Note = strings.TrimSpace(table.Note + " " + strings.Join(chart.WarningsOf(shown), " "))
	return table, nil
}

// Files are a chart's exports.
type Files struct {
	SVG, Paper string // with its title and caption, and in the style for a paper
	Pgfplots   string // "" if the chart has no lines to plot
	CSV, Link  string
}

// export waits for a chart's jobs, so that the file is what its link gives.
func (s *Session) export(id, address string) func(*task.Order) (any, error) {
	if module.First {
		return func(*task.Order) (any, error) { return nil, module.NeedWhole() }
	}
	state := s.state
	first := s.chart(id, s.results(state), true)
	return func(jobs *task.Order) (any, error) {
		r, shown := s.results(state), first
		switch c := first.(type) { // the animated run stays the one that was on screen
		case chart.System, *chart.Race, chart.Overlap:
		case chart.Proof:
			shown = r.withLimits(c)
		case chart.Sawtooth:
			c.Mean = r.heldAge()
			shown = c
		default:
			shown = s.chart(id, r, true)
		}
		if *jobs = r.jobs; !jobs.Done() {
			return nil, nil
		}
		saved := state
		saved.Chart, saved.Embed, saved.Present = id, false, false
		if r.detailed() != s.results(saved).detailed() {
			saved.Details = "1"
		}
		link := address + "#" + saved.Link()
		drawn := saved
		if _, underChoice := shown.(chart.Cluster); underChoice {
			drawn.Store = r.storeInView()
		}
		caption := words.CaptionOf(drawn, r.preset(), examples(r.Store))
		caption.Warnings = append(caption.Warnings, chart.WarningsOf(shown)...)
		// A plain apostrophe spares the CSV the byte order mark, which not every reader expects.
		warning := strings.ReplaceAll(strings.Join(caption.Warnings, " "), "’", "'")
		return Files{
			SVG:      chart.Figure(shown, r.detailed(), caption, link).SVG(),
			Paper:    chart.ForPaper(shown, r.detailed(), caption.Warnings, link).SVG(),
			Pgfplots: chart.Pgfplots(shown, r.detailed(), slices.Concat(caption.Subject, caption.Warnings), link),
			CSV:      shown.Table().CSV(warning, link),
			Link:     link,
		}, nil
	}
}

// cancelExport rejects any export that is waiting. Its jobs stop, unless the page wants them too.
func (s *Session) cancelExport() {
	s.calls = slices.DeleteFunc(s.calls, func(c call) bool {
		if c.name == "export" {
			s.reply.Answers = append(s.reply.Answers, Answer{ID: c.id, Error: "the export was cancelled"})
		}
		return c.name == "export"
	})
}

// readable rounds a table, and thins one that is too long to read.
func readable(title string, t chart.Table) words.Table {
	out := words.Table{Title: title}
	for _, name := range t.Columns {
		out.Columns = append(out.Columns, strings.ReplaceAll(name, "_", " "))
	}
	stride := max(1, (len(t.Rows)+mostTableRows-1)/mostTableRows)
	if stride > 1 {
		out.Note = fmt.Sprintf("One row in %d is shown, and every marked one. The CSV export has all %s.", stride, format.Count(len(t.Rows)))
	}
	for i, cells := range t.Rows {
		if i%stride != 0 && !slices.Contains(t.Marked, i) {
			continue
		}
		var row []string
		for _, cell := range cells {
			row = append(row, chart.CellText(cell, func(x float64) string { return format.Short(x, 5) }))
		}
		out.Rows = append(out.Rows, row)
	}
	return out
}
