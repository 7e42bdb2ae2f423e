package session

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"quorumage/core/format"
	"quorumage/internal/scenario"
	"quorumage/wasm/internal/api"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/task"
)

const (
	mostCalls     = 256 // waiting at once
	mostTableRows = 250
)

// call is a request that waits for its jobs.
type call struct {
	id     int
	jobs   *task.Order
	result func() any
}

func (s *Session) call(e Event) {
	c := call{id: e.ID, jobs: &task.Order{Board: &s.board}}
	var err error
	switch name := e.Call.Name; {
	case len(s.calls) >= mostCalls:
		err = fmt.Errorf("%d calls are waiting already, which is the limit: await some of them first", mostCalls)
	case name == "set":
		c.result, err = s.set(e.Call.Link)
	case s.problem != "" && slices.Contains([]string{"get", "table", "export"}, name):
		err = errors.New(s.problem)
	case name == "get":
		// With options, the link is that of the state as they would change it.
		var state scenario.Scenario
		state, _, err = s.state.Apply(e.Call.Options...)
		c.result = func() any { return state.Link() }
	case name == "snippet":
		var made snippet
		made, err = s.snippet(e.Call.Options)
		c.result = func() any { return made }
	case name == "table":
		shown := s.chart(e.Panel, s.results(s.state), true)
		c.result = func() any { return readable(shown.Title(), shown.Table()) }
	case name == "export":
		c.jobs, c.result = s.export(e.Panel, e.Link)
	default:
		c.result, err = api.Answer(e.Call, c.jobs)
	}
	switch {
	case err != nil:
		s.reply.Answers = append(s.reply.Answers, Answer{ID: e.ID, Error: err.Error()})
	case c.jobs.Done():
		s.reply.Answers = append(s.reply.Answers, Answer{ID: e.ID, Result: c.result()})
	default:
		s.calls = append(s.calls, c)
	}
}

// set leaves an embed an embed, with its panels and controls, unless the link
// speaks of that itself.
func (s *Session) set(link string) (func() any, error) {
	state, notices, err := s.parse(link)
	if err != nil {
		return nil, err
	}
	if s.state.Embed && !strings.Contains(strings.ToLower(link), "embed") {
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
	return func() any { return state.Link() }, nil
}

// export waits for a chart's jobs, so that the file is what its link gives.
func (s *Session) export(id, address string) (*task.Order, func() any) {
	state := s.state
	r := s.results(state)
	shown := s.chart(id, r, true)
	return &r.jobs, func() any {
		switch c := shown.(type) {
		case chart.System:
		case chart.Sawtooth:
			c.Mean = s.results(state).heldAge()
			shown = c
		default:
			shown = s.chart(id, s.results(state), true)
		}
		state.Chart, state.Embed = id, false
		if r.detailed() != s.results(state).detailed() {
			state.Details = "1"
		}
		link := address + "#" + state.Link()
		return struct{ SVG, CSV, Link string }{chart.Figure(shown, r.detailed(), caption(state), link).SVG(), shown.Table().CSV(link), link}
	}
}

func caption(state scenario.Scenario) string {
	text := strings.NewReplacer("&", ", ", "=", " = ", "lambda", "λ").Replace(state.Store.Link())
	if state.Label != "" {
		return state.Label + ": " + text
	}
	return text
}

func (s *Session) finishCalls() {
	s.calls = slices.DeleteFunc(s.calls, func(c call) bool {
		done := c.jobs.Done()
		if done {
			s.reply.Answers = append(s.reply.Answers, Answer{ID: c.id, Result: c.result()})
		}
		return done
	})
}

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
