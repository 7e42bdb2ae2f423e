package task

import (
	"slices"
	"strconv"

	"quorumage/core"
	"quorumage/internal/grid"
	"quorumage/internal/study"
)

// Order hands out jobs from a board, and notes which ones were asked for. A job
// is returned as far as it has come.
type Order struct {
	Board   *Board
	Entries []*Entry
}

// Done reports whether everything asked for is complete.
func (o *Order) Done() bool {
	return !slices.ContainsFunc(o.Entries, func(e *Entry) bool { return !e.Done() })
}

// Start computes, on the spot, the first part of the job last asked for.
func (o *Order) Start() { o.Entries[len(o.Entries)-1].RunUntil(1) }

func (o *Order) ask(n, identity Name) *Entry {
	e := o.Board.entry(n, identity)
	o.Entries = append(slices.DeleteFunc(o.Entries, func(other *Entry) bool { return other == e }), e)
	return e
}

func typed[J any](e *Entry) (j J, err error) {
	if e.err != nil {
		return j, e.err
	}
	j, _ = e.job.(J)
	return j, nil
}

// Run is the node-level simulation; 0 writes leaves the length to it.
func (o *Order) Run(m core.Store, writes int) (*core.Run, error) {
	n := name("run", strconv.Itoa(writes), m)
	return typed[*core.Run](o.ask(n, n))
}

// Curve is the best available curve over w. m.W only says where to begin.
func (o *Order) Curve(m core.Store, measure core.Measure) (*study.CurveJob, error) {
	n := name("curve", string(measure), m)
	m.W = 1
	return typed[*study.CurveJob](o.ask(n, name("curve", string(measure), m)))
}

// Sweep is the simulation of every w at once.
func (o *Order) Sweep(m core.Store, measure core.Measure) (*study.CurveJob, error) {
	m.W = 1
	n := name("sweep", string(measure), m)
	return typed[*study.CurveJob](o.ask(n, n))
}

// Visibility is the trials of one write in isolation; 0 leaves their number to it.
func (o *Order) Visibility(m core.Store, trials int) (*core.Trials, error) {
	n := name("visibility", strconv.Itoa(trials), m)
	return typed[*core.Trials](o.ask(n, n))
}

// Grid is the comparison of every (w, r).
func (o *Order) Grid(m core.Store, goal core.Goal) (*grid.Job, error) {
	m.W, m.R = 1, 1
	n := name("grid", string(goal), m)
	return typed[*grid.Job](o.ask(n, n))
}

// AgeLaw is a distribution of the age, exact or simulated.
type AgeLaw interface {
	Quantile(level float64) core.Estimate
	Survival(x float64) core.Estimate
}

// AgeLaw is exact where it can be.
func (o *Order) AgeLaw(m core.Store) (AgeLaw, error) {
	if !study.IsExact(m) {
		return o.Run(m, 0)
	}
	m.Seed = 1
	n := name("tail", "", m)
	tail, err := typed[*study.TailJob](o.ask(n, n))
	return exactLaw{tail}, err
}

type exactLaw struct{ tail *study.TailJob }

func (l exactLaw) Quantile(level float64) core.Estimate {
	return core.Estimate{Value: l.tail.Quantile(level)}
}
func (l exactLaw) Survival(x float64) core.Estimate { return core.Estimate{Value: l.tail.Survival(x)} }
