// Package replay plays a node-level run on a clock, and keeps what the system
// diagram and the sawtooth show of it.
package replay

import (
	"math"
	"slices"

	"quorumage/core"
	"quorumage/internal/exact"
	"quorumage/internal/sim"
)

const (
	liveWrites   = 8       // writes whose copies the diagram follows
	windowWrites = 300     // most writes across the sawtooth
	leadTeeth    = 40      // played before the first picture, so that its average has an error
	leadDraws    = 400_000 // copies drawn to fill the first picture
	frameDraws   = 40_000  // copies drawn for one frame, at any speed
)

// Write is what the sawtooth keeps of one write.
type Write struct {
	Index         int
	Issue, Commit float64
	Missed        bool // the read set never holds this version
}

// Delivery is a newer version reaching the read set.
type Delivery struct {
	Index     int
	Issue, At float64
	Average   float64 // the age averaged up to At; NaN at the first delivery
}

// Replay is a run up to the time Now.
type Replay struct {
	Store    core.Store
	Now      float64
	Interval float64 // a typical time from one write to the next
	Hit      float64 // roughly, the share of writes that reach the read set
	Span     float64 // how much of the past the sawtooth shows

	Live       []core.Write // the latest writes; the last is under way or waiting
	Writes     []Write      // back to before Now-Span
	Deliveries []Delivery   // back to before Now-Span

	trace   *sim.Trace
	next    core.Write // the first write not yet issued
	pending []Delivery // still on their way, in order of time and of version
	average batches
}

// New starts m's run and plays enough of it to fill the sawtooth. It stops
// inside a write, with copies in flight.
func New(m core.Store) *Replay {
	r := &Replay{Store: m, Interval: typicalInterval(m), trace: sim.NewTrace(m)}
	hit := 1 - exact.Miss(m.N, m.W, m.R)
	if m.Finish { // stragglers make up for most misses
		hit = max(hit, m.Write.CDF(r.Interval), r.Interval/m.Write.Quantile(0.5)/2)
	}
	r.Hit = min(hit, 1)
	r.Span = min(6+4/r.Hit, windowWrites) * r.Interval
	r.next = r.trace.Next()
	for lead := min(int(min(leadTeeth/r.Hit, 4*windowWrites)), max(2, leadDraws/m.N)); lead > 0; lead-- {
		r.issue()
	}
	last := r.Current()
	r.moveTo(last.Issue + 0.8*(last.Commit-last.Issue))
	return r
}

// typicalInterval exists even where the mean interval does not.
func typicalInterval(m core.Store) float64 {
	level := (float64(m.W) - 0.3) / (float64(m.N) + 0.4) // near the median of the w-th of n
	for _, level := range []float64{level, 0.9, 1 - 1e-9} {
		if interval := m.Write.Quantile(level) + m.Ack.Quantile(max(0.5, level)) + m.Wait; interval > 0 {
			return interval
		}
	}
	return 1
}

// Current is the latest write issued.
func (r *Replay) Current() core.Write { return r.Live[len(r.Live)-1] }

// Advance moves the clock by a number of typical intervals, or as far as one
// frame's work allows.
func (r *Replay) Advance(intervals float64) {
	until := r.Now + intervals*r.Interval
	for budget := max(1, frameDraws/max(r.Store.N, 20)); r.next.Issue < until; budget-- {
		if budget == 0 {
			until = r.next.Issue
			break
		}
		r.issue()
	}
	r.moveTo(until)
}

// Step moves the clock to the next commit.
func (r *Replay) Step() {
	if r.Now >= r.Current().Commit {
		r.issue()
	}
	r.moveTo(r.Current().Commit)
}

// Average is the age at the read set, averaged over all whole teeth so far.
func (r *Replay) Average() core.Estimate { return r.average.estimate() }

func (r *Replay) issue() {
	w := r.next
	r.next = r.trace.Next()
	r.moveTo(w.Issue)
	if len(r.Live) == liveWrites {
		r.Live = slices.Delete(r.Live, 0, 1)
	}
	r.Live = append(r.Live, w)
	missed := math.IsInf(w.Delivery, 1)
	r.Writes = append(r.Writes, Write{w.Index, w.Issue, w.Commit, missed})
	if missed {
		return
	}
	for len(r.pending) > 0 && r.pending[len(r.pending)-1].At >= w.Delivery { // overtaken
		if i := r.pending[len(r.pending)-1].Index - r.Writes[0].Index; i >= 0 {
			r.Writes[i].Missed = true
		}
		r.pending = r.pending[:len(r.pending)-1]
	}
	r.pending = append(r.pending, Delivery{Index: w.Index, Issue: w.Issue, At: w.Delivery})
}

func (r *Replay) moveTo(now float64) {
	r.Now = now
	for len(r.pending) > 0 && r.pending[0].At <= now {
		d := r.pending[0]
		r.pending = r.pending[1:]
		if len(r.Deliveries) > 0 {
			r.average.add(tooth(r.Deliveries[len(r.Deliveries)-1], d.At))
		}
		d.Average = r.average.total.area / r.average.total.time
		r.Deliveries = append(r.Deliveries, d)
	}
	// Twice the span is kept, because a held axis may show more than Span.
	start := now - 2*r.Span
	for len(r.Writes) > 4*windowWrites || len(r.Writes) > 1 && r.Writes[1].Issue < start {
		r.Writes = r.Writes[1:]
	}
	for len(r.Deliveries) > 4*windowWrites || len(r.Deliveries) > 1 && r.Deliveries[1].At < start {
		r.Deliveries = r.Deliveries[1:]
	}
}
