package core

import (
	"fmt"
	"strings"

	"quorumage/core/internal/advisor"
	"quorumage/core/internal/job"
	"quorumage/core/internal/link"
)

// Work is a question's computation, cut into numbered parts. Any copy of it can
// run a part, in any process of the same build. Parts are taken in order, so the
// answer does not depend on who ran them. A Work is not safe for concurrent use.
type Work struct {
	job   job.Job
	state any // what the parts fill in
	added int
	early map[int][]byte // parts that overtook an earlier one
}

// Resume makes another copy of the work of the question with the given Name. The
// store's laws must be ones that a link can hold.
func Resume(name string) (*Work, error) {
	kind, rest, _ := strings.Cut(name, "|")
	argument, text, _ := strings.Cut(rest, "|")
	s, err := Parse(text)
	if err != nil {
		return nil, err
	}
	return task{kind, argument, s.Store, s.Needs}.start()
}

// Parts is the number of parts, which may be 0.
func (w *Work) Parts() int { return w.job.Parts }

// Added is the first part that is not yet in.
func (w *Work) Added() int { return w.added }

// Done reports whether every part is in.
func (w *Work) Done() bool { return w.added == w.job.Parts }

// Run computes a part, from 0 to Parts()-1. Each takes some tens of milliseconds.
func (w *Work) Run(part int) []byte { return w.job.Run(part) }

// Add takes in what Run gave, in any order. It passes over a part that is in already.
func (w *Work) Add(part int, data []byte) error {
	if part < w.added || part >= w.job.Parts {
		return nil
	}
	w.early[part] = data
	for data, ok := w.early[w.added]; ok; data, ok = w.early[w.added] {
		delete(w.early, w.added)
		if err := w.job.Add(w.added, data); err != nil {
			return err
		}
		w.added++
	}
	return nil
}

// task is all that a Work depends on.
type task struct {
	kind, argument string
	store          Store
	needs          Needs // of a comparison
}

func (t task) name() string {
	s := link.Default()
	if s.Store = t.store; t.needs != (advisor.Needs{}) {
		s.Needs = t.needs
	}
	return t.kind + "|" + t.argument + "|" + s.Link()
}

// starters make each kind of work: its job, and the state that the job fills in.
var starters = map[string]func(task) (job.Job, any, error){
	"summary":     startSummary,
	"run":         startRun,
	"tail":        startTail,
	"percentiles": startPercentiles,
	"curve":       startCurve,
	"sweep":       startSweep,
	"visibility":  startTrials,
	"choices":     startGrid,
}

func (t task) start() (*Work, error) {
	starter, ok := starters[t.kind]
	if !ok {
		return nil, fmt.Errorf("there is no work of the kind %q", t.kind)
	}
	j, state, err := starter(t)
	if err != nil {
		return nil, err
	}
	return &Work{job: j, state: state, early: map[int][]byte{}}, nil
}
