package session

import (
	"math"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/internal/advisor"
	"quorumage/internal/scenario"
	"quorumage/internal/sim"
	"quorumage/internal/study"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/replay"
	"quorumage/wasm/internal/task"
)

// quickNodes is the largest n at which a job's first part is short enough to
// compute between two frames, so that a drag never shows an empty picture.
const quickNodes = 200

// checkCopies is about a quarter of a second of simulation.
const checkCopies = 12_000_000

var unknown = core.Estimate{Value: math.NaN()}

// results is what is known about a scenario so far. Asking it for something
// orders the jobs that will complete it.
type results struct {
	scenario.Scenario
	jobs task.Order

	summaryMemo *core.Summary
	curveMemo   *chart.Series
	adviceMemo  *core.Comparison
}

func (s *Session) results(state scenario.Scenario) *results {
	return &results{Scenario: state, jobs: task.Order{Board: &s.board}}
}

func (r *results) exact() bool { return study.IsExact(r.Store) }

// run is the node-level simulation. Where it only checks an exact answer, a
// short one will do.
func (r *results) run() (*core.Run, error) {
	if r.exact() {
		return r.jobs.Run(r.Store, max(checkCopies/(r.N+20), 2*sim.MinWrites))
	}
	return r.jobs.Run(r.Store, 0)
}

func (r *results) startQuickly() {
	if r.N <= quickNodes {
		r.jobs.Start()
	}
}

func (r *results) summary() core.Summary {
	if r.summaryMemo == nil {
		sum := study.ExactSummary(r.Store)
		if !r.exact() {
			if run, err := r.run(); err == nil {
				r.startQuickly()
				sum = run.Summary()
			}
		}
		r.summaryMemo = &sum
	}
	return *r.summaryMemo
}

// heldAge is the mean age that a read set holds, which is what the sawtooth
// shows: that of a read that takes no time.
func (r *results) heldAge() core.Estimate {
	instant := &results{Scenario: r.Scenario, jobs: r.jobs}
	instant.Request, instant.Response = delay.Constant{}, delay.Constant{}
	if instant.Store.Link() == r.Store.Link() {
		return r.summary().Age
	}
	age := instant.summary().Age
	r.jobs = instant.jobs
	return age
}

// percentile is NaN until it is known.
func (r *results) percentile(level float64) core.Estimate {
	law, err := r.jobs.AgeLaw(r.Store)
	if err != nil {
		return unknown
	}
	return law.Quantile(level)
}

// measured is the chosen measure at the current w.
func (r *results) measured() core.Estimate {
	if own, err := r.curve(); err == nil {
		if here := chart.AgeAt(own.MeasureCurve, r.W); !math.IsNaN(here.Value) && !here.Simulated {
			return here
		}
	}
	if level, ok := r.Measure.Level(); ok {
		return r.percentile(level)
	}
	if r.Measure == core.Peak {
		return r.summary().PeakAge
	}
	return r.summary().Age
}

func (r *results) curve() (chart.Series, error) {
	if r.curveMemo == nil {
		j, err := r.jobs.Curve(r.Store, r.Measure)
		if err != nil {
			return chart.Series{}, err
		}
		r.curveMemo = &chart.Series{MeasureCurve: j.Curve()}
	}
	return *r.curveMemo, nil
}

// advice is nil until every choice has a first estimate.
func (r *results) advice() (*core.Comparison, error) {
	if r.adviceMemo == nil {
		j, err := r.jobs.Grid(r.Store, r.Needs.Minimize)
		if err != nil {
			return nil, err
		}
		if g := j.Grid(); g.Ready() {
			advice := advisor.Advise(r.Store, r.Needs, g, r.Unit)
			r.adviceMemo = &advice
		}
	}
	return r.adviceMemo, nil
}

// replay is the animated run of the current model.
func (s *Session) replay() *replay.Replay {
	if s.run == nil || s.run.Store.Link() != s.state.Store.Link() {
		s.run = replay.New(s.state.Store)
	}
	return s.run
}
