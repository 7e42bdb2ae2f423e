package session

import (
	"errors"
	"fmt"
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/api"
	"quorumage/wasm/internal/fault"
	"quorumage/wasm/internal/task"
)

const mostCalls = 256 // waiting at once

// call is a request that waits for its jobs. Its answer is worked out afresh
// each time they are done, since what they found may call for more.
type call struct {
	id     int
	name   string
	jobs   *task.Order
	answer func(jobs *task.Order) (any, error)
}

func (s *Session) call(e Event) {
	var result any
	var err error
	c := call{id: e.ID, name: e.Call.Name, jobs: &task.Order{}, answer: func(*task.Order) (any, error) { return result, err }}
	switch name := e.Call.Name; {
	case name == "cancelExport":
		s.cancelExport()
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
		result, err = s.table(e.Panel)
	case name == "export":
		c.answer = s.export(e.Panel, e.Link)
	case name == "checkGuess":
		err = s.checkGuess(option(e.Call.Options, "guess"))
	case name == "mark":
		c.answer = s.mark(option(e.Call.Options, "guess"))
	case slices.Contains(authoringCalls, name):
		c.answer = func(jobs *task.Order) (any, error) { return s.author(e, jobs) }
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
	var result any
	var err error
	if failure := fault.Try(func() { result, err = c.answer(c.jobs) }); failure != nil {
		err = failure
	}
	if failures := c.jobs.Failures(); len(failures) > 0 { // an answer would lack a part of itself
		err = failures[0]
	}
	switch {
	case err != nil:
		s.reply.Answers = append(s.reply.Answers, Answer{ID: c.id, Error: err.Error()})
	case c.jobs.Done():
		s.reply.Answers = append(s.reply.Answers, Answer{ID: c.id, Result: result})
	default:
		return false
	}
	return true
}

func (s *Session) finishCalls() { s.calls = slices.DeleteFunc(s.calls, s.finish) }

func (s *Session) cancelCalls(why string) {
	for _, c := range s.calls {
		s.reply.Answers = append(s.reply.Answers, Answer{ID: c.id, Error: why})
	}
	s.calls = nil
}
