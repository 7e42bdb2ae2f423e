package session

import (
	"math"
	"time"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/task"
)

// The session's own worker answers the controls and Stop, so it computes a work's first
// part only if that fits between two frames. A drag then never shows an empty picture.
const (
	quickEffort = 40 * time.Millisecond
	quickNodes  = 200 // beyond it, the parts of exact works take longer than their effort says
)

// checkCopies is about a quarter of a second of simulation.
const checkCopies = 12_000_000

var unknown = core.Estimate{Value: math.NaN()}

func known(e core.Estimate) bool { return !math.IsNaN(e.Value) }

// results is what is known about a scenario so far. Asking it for something
// orders the jobs that will complete it.
type results struct {
	core.Scenario
	jobs  task.Order
	left  memory
	begun bool // startQuickly has computed something

	summaryMemo *core.Summary
	summaryErr  error
	curveMemo   *chart.Series
	adviceMemo  *core.Comparison
	adviceWork  *task.Entry
	lastInView  *core.Candidate // the session's
}

func (s *Session) results(state core.Scenario) *results {
	return &results{Scenario: state, left: s.left, lastInView: s.lastInView, jobs: task.Order{Board: &s.board}}
}

// run is the node-level simulation. Where it only checks an exact answer, a
// short one will do.
func (r *results) run() (*core.Run, error) {
	if core.IsExact(r.Store) {
		return task.Ask(&r.jobs, core.AskRun(r.Store, max(checkCopies/(r.N+20), 200)))
	}
	return task.Ask(&r.jobs, core.AskRun(r.Store, 0))
}

func (r *results) trials() (*core.Trials, error) {
	return task.Ask(&r.jobs, core.AskVisibility(r.Store, 0))
}

// startQuickly begins the work last asked for.
func (r *results) startQuickly() {
	last := r.jobs.Last()
	quick := r.N <= quickNodes && last.Effort(0) <= quickEffort
	if quick && last.Added() == 0 && !last.Done() {
		last.Begin()
		r.begun = true
	}
}

// summary holds no numbers if summaryErr says why there are none.
func (r *results) summary() core.Summary {
	if r.summaryMemo == nil {
		q := core.AskSummary(r.Store)
		sum, err := task.Ask(&r.jobs, q)
		if err == nil && r.jobs.Last().Added() == 0 {
			r.startQuickly()
			sum, err = task.Ask(&r.jobs, q)
		}
		if r.summaryMemo, r.summaryErr = &sum, err; err != nil {
			nan := math.NaN()
			sum = core.Summary{Age: unknown, PeakAge: unknown, Miss: unknown, WriteLatency: unknown, ReadLatency: unknown, Delivery: nan, ApproxAge: nan}
		}
	}
	return *r.summaryMemo
}

func (r *results) uneven() bool {
	return len(r.Regions) > 1 || len(r.Slow)+len(r.Lagging) > 0 || r.ViaReplica || r.LAN > 0
}

// offCurve reports whether the writes wait for something that no w stands for.
func (r *results) offCurve() bool {
	return r.WLevel == core.LevelNone || r.WLevel.ByRegion() && len(r.Regions) > 1
}

// heldAge is the mean age that a read set holds, which is what the sawtooth
// shows: that of a read that takes no time. Where replicas differ, one read set
// does not stand for all, and it is unknown.
func (r *results) heldAge() core.Estimate {
	if r.uneven() {
		return unknown
	}
	instant := &results{Scenario: r.Scenario, jobs: r.jobs}
	instant.Request, instant.Response = delay.Constant{}, delay.Constant{}
	instant.Repair, instant.Reread = false, false
	if core.LinkOf(instant.Store) == core.LinkOf(r.Store) {
		return r.summary().Age
	}
	age := instant.summary().Age
	r.jobs = instant.jobs
	return age
}

// percentile is NaN until it is known.
func (r *results) percentile(level float64) core.Estimate {
	law, err := task.Ask(&r.jobs, core.AskAgeLaw(r.Store))
	if err != nil {
		return unknown
	}
	return law.Quantile(level)
}

// measured is the chosen measure at the current w.
func (r *results) measured() core.Estimate {
	if own, err := r.curve(); err == nil {
		if here := chart.AgeAt(own.MeasureCurve, r.W); !math.IsNaN(here.Value) && !here.Simulated && !r.offCurve() {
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
		curve, err := task.Ask(&r.jobs, core.AskCurve(r.Store, r.Measure))
		if err != nil {
			return chart.Series{}, err
		}
		r.curveMemo = &chart.Series{MeasureCurve: curve}
	}
	return *r.curveMemo, nil
}

// advice is nil until every choice has a first estimate.
func (r *results) advice() (*core.Comparison, error) {
	if r.adviceMemo == nil {
		advice, err := task.Ask(&r.jobs, core.AskChoices(r.Store, r.Needs, r.Unit))
		if err != nil {
			return nil, err
		}
		r.adviceWork = r.jobs.Last()
		if !advice.Ready {
			return nil, nil
		}
		r.adviceMemo = &advice
	}
	return r.adviceMemo, nil
}
