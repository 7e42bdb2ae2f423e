package session

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/api"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/task"
)

const (
	mostCalls     = 256 // waiting at once
	mostTableRows = 250
)

// call is a request that waits for its jobs. Its answer is worked out afresh
// each time they are done, since what they found may call for more.
type call struct {
	id     int
	jobs   *task.Order
	answer func(jobs *task.Order) (any, error)
}

func (s *Session) call(e Event) {
	var result any
	var err error
	c := call{id: e.ID, jobs: &task.Order{}, answer: func(*task.Order) (any, error) { return result, err }}
	switch name := e.Call.Name; {
	case len(s.calls) >= mostCalls:
		err = fmt.Errorf("%d calls are waiting already, which is the limit: await some of them first", mostCalls)
	case name == "set":
		result, err = s.set(e.Call.Link)
	case s.problem != "" && slices.Contains([]string{"get", "table", "export"}, name):
		err = errors.New(s.problem)
	case name == "get":
		// With options, the link is that of the state as they would change it.
		var state core.Scenario
		state, err = s.state.Apply(e.Call.Options...)
		result = state.Link()
	case name == "snippet":
		result, err = s.snippet(e.Call.Options)
	case name == "table":
		shown := s.chart(e.Panel, s.results(s.state), true)
		result = readable(shown.Title(), shown.Table())
	case name == "export":
		c.answer = s.export(e.Panel, e.Link)
	default:
		c.answer = func(jobs *task.Order) (any, error) { return api.Answer(e.Call, jobs) }
	}
	if !s.finish(c) {
		s.calls = append(s.calls, c)
	}
}

// finish answers a call, unless it has jobs to wait for.
func (s *Session) finish(c call) bool {
	if !c.jobs.Done() {
		return false
	}
	*c.jobs = task.Order{Board: &s.board}
	switch result, err := c.answer(c.jobs); {
	case err != nil:
		s.reply.Answers = append(s.reply.Answers, Answer{ID: c.id, Error: err.Error()})
	case c.jobs.Done():
		s.reply.Answers = append(s.reply.Answers, Answer{ID: c.id, Result: result})
	default:
		return false
	}
	return true
}

// set leaves an embed an embed, with its panels and controls, unless the link
// speaks of that itself.
func (s *Session) set(link string) (string, error) {
	state, notices, err := s.parse(link)
	if err != nil {
		return "", err
	}
	if _, given := core.Given(link, "embed"); s.state.Embed && !given {
		state.Embed = true
		if state.Theme == "auto" {
			state.Theme = s.state.Theme
		}
		if state.Details == "auto" {
			state.Details = s.state.Details
		}
		if state.View == s.state.View && state.Panels == nil && state.Controls == nil {
			state.Panels, state.Controls = s.state.Panels, s.state.Controls
		}
	}
	s.gesture = nil
	s.show(state, notices)
	return state.Link(), nil
}

// export waits for a chart's jobs, so that the file is what its link gives.
func (s *Session) export(id, address string) func(*task.Order) (any, error) {
	state := s.state
	first := s.chart(id, s.results(state), true)
	return func(jobs *task.Order) (any, error) {
		r, shown := s.results(state), first
		switch c := first.(type) { // the animated run stays the one that was on screen
		case chart.System:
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
		saved.Chart, saved.Embed = id, false
		if r.detailed() != s.results(saved).detailed() {
			saved.Details = "1"
		}
		link := address + "#" + saved.Link()
		return struct{ SVG, CSV, Link string }{chart.Figure(shown, r.detailed(), caption(saved), link).SVG(), shown.Table().CSV(link), link}, nil
	}
}

func caption(state core.Scenario) string {
	text := strings.NewReplacer("&", ", ", "=", " = ", "lambda", "λ").Replace(core.LinkOf(state.Store))
	if state.Label != "" {
		return state.Label + ": " + text
	}
	return text
}

func (s *Session) finishCalls() { s.calls = slices.DeleteFunc(s.calls, s.finish) }

func (s *Session) cancelCalls(why string) {
	for _, c := range s.calls {
		s.reply.Answers = append(s.reply.Answers, Answer{ID: c.id, Error: why})
	}
	s.calls = nil
}

// readable rounds a table, and thins one that is too long to read.
func readable(title string, t chart.Table) Table {
	out := Table{Title: title}
	for _, name := range t.Columns {
		out.Columns = append(out.Columns, strings.ReplaceAll(name, "_", " "))
	}
	stride := max(1, (len(t.Rows)+mostTableRows-1)/mostTableRows)
	if stride > 1 {
		out.Note = fmt.Sprintf("One row in %d is shown. The CSV export has all %s.", stride, format.Count(len(t.Rows)))
	}
	for i := 0; i < len(t.Rows); i += stride {
		var row []string
		for _, cell := range t.Rows[i] {
			row = append(row, chart.CellText(cell, func(x float64) string { return format.Short(x, 5) }))
		}
		out.Rows = append(out.Rows, row)
	}
	return out
}
