// Package replay plays a node-level run on a clock, and keeps what the animated
// charts show of it.
package replay

import (
	"math"
	"slices"

	"quorumage/core"
)

const (
	liveWrites   = 8          // writes whose copies the diagram follows
	windowWrites = 300        // most writes across the sawtooth
	leadTeeth    = 40         // played before the first picture, so that its average has an error
	leadDraws    = 400_000    // copies drawn to fill the first picture
	paceDraws    = 4_000      // copies drawn to judge the pace
	frameDraws   = 40_000     // copies drawn for one frame, at any speed
	seekDraws    = 20_000_000 // copies drawn to catch up with another replay: about a second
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

	squares float64 // the sum of the squared intervals between all writes up to this one
}

// Replay is a run up to the time Now.
type Replay struct {
	Store    core.Store
	Replicas []core.Replica
	ReadSet  []int // indexes into Replicas
	Now      float64
	Interval float64 // a typical time from one write to the next
	Hit      float64 // roughly, the share of writes that reach the read set
	Span     float64 // how much of the past the sawtooth shows

	Live       []core.Write // the latest writes; the last is under way or waiting
	Writes     []Write      // back to before Now-Span
	Deliveries []Delivery   // back to before Now-Span
	Tally      Tally        // of the whole run so far
	History    []Tally      // after ever more writes, evenly spaced on a logarithmic axis

	path    *core.Path
	next    core.Write // the first write not yet issued
	pending []Delivery // still on their way, in order of time and of version
	average core.Average
	area    float64 // under the whole teeth so far
	start   float64 // of the first tooth
	squares float64 // the sum of the squared intervals between all writes so far

	versions [][]Delivery // for each replica of a small store, the version that it holds and those on their way
}

// New starts the run of s and plays enough of it to fill the sawtooth. It stops
// inside a write, with copies in flight.
func New(s core.Store) (*Replay, error) {
	r, err := unplayed(s)
	if err != nil {
		return nil, err
	}
	lead := min(int(min(leadTeeth/r.Hit, 4*windowWrites)), mostLead(s))
	r.playInto(lead - 1)
	return r, nil
}

// NewAt is New, but stops inside the write of an index, unless that is too far on to be quick.
func NewAt(s core.Store, index int) (*Replay, error) {
	if index >= mostLead(s) {
		return New(s)
	}
	r, err := unplayed(s)
	if err != nil {
		return nil, err
	}
	r.playInto(index)
	return r, nil
}

func mostLead(s core.Store) int { return max(2, leadDraws/max(s.N, 20)) }

func unplayed(s core.Store) (*Replay, error) {
	path, err := core.NewPath(s)
	if err != nil {
		return nil, err
	}
	r := &Replay{Store: s, Replicas: path.Replicas, ReadSet: path.ReadSet, path: path, next: path.Next()}
	r.Interval, r.Hit = pace(s)
	r.Span = min(6+4/r.Hit, windowWrites) * r.Interval
	if s.N <= mostNumbered {
		r.versions = make([][]Delivery, len(r.Replicas))
	}
	return r, nil
}

// playInto stops late in the write of an index.
func (r *Replay) playInto(index int) {
	r.issueThrough(index)
	issue := r.Current().Issue
	r.moveTo(issue + 0.8*(r.turnEnd()-issue))
}

func (r *Replay) issueThrough(index int) {
	for r.next.Index <= index {
		r.issue()
	}
}

// turnEnd is when the current write commits, or the next one takes its place.
func (r *Replay) turnEnd() float64 { return min(r.Current().Commit, r.next.Issue) }

// Progress is how far the current write has come, from 0 at its issue to 1.
func (r *Replay) Progress() float64 {
	if r.Now >= r.turnEnd() {
		return 1
	}
	issue := r.Current().Issue
	return (r.Now - issue) / (r.turnEnd() - issue)
}

// pace reads off the first writes a typical interval, which exists even where
// the mean does not, and the share of writes that reach a read set.
func pace(s core.Store) (interval, hit float64) {
	path, _ := core.NewPath(s)
	var gaps, delays []float64
	var copies, prompt float64
	w := path.Next()
	for range max(1, min(48, paceDraws/s.N)) {
		next := path.Next()
		if next.Issue > w.Issue {
			gaps = append(gaps, next.Issue-w.Issue)
		}
		for node, land := range w.Land {
			if replica := path.Replicas[node]; replica == path.Replicas[path.ReadSet[0]] {
				if copies++; !w.Cancelled[node] && land <= next.Issue {
					prompt++
				}
			}
		}
		delays, w = append(delays, w.Delivery-w.Issue), next
	}
	interval, hit = 1, 1-math.Pow(1-prompt/copies, float64(len(path.ReadSet)))
	if len(gaps) > 0 {
		interval = slices.Sorted(slices.Values(gaps))[len(gaps)/2]
	}
	if s.Finish { // stragglers make up for most misses
		hit = max(hit, interval/slices.Sorted(slices.Values(delays))[len(delays)/2]/2)
	}
	return interval, min(max(hit, 1e-6), 1)
}

// Current is the latest write issued.
func (r *Replay) Current() core.Write { return r.Live[len(r.Live)-1] }

// Advance moves the clock by a number of typical intervals, or as far as one
// frame's work allows.
func (r *Replay) Advance(intervals float64) {
	r.playTo(r.Now+intervals*r.Interval, frameDraws)
}

// Seek moves the clock to where another replay of the same store was, unless
// that takes too long.
func (r *Replay) Seek(now float64) {
	if now < r.Now {
		r.restart()
	}
	r.playTo(now, seekDraws)
}

// restart goes back to the first write's issue. A run is a function of its seed,
// so playing it again takes the place of keeping its past.
func (r *Replay) restart() {
	fresh, _ := unplayed(r.Store) // which has worked for this store before
	*r = *fresh
	r.issue()
}

func (r *Replay) playTo(until float64, draws int) {
	for budget := max(1, draws/max(r.Store.N, 20)); r.next.Issue < until; budget-- {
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
	next := math.Inf(1)
	for _, w := range r.Live {
		if w.Commit > r.Now {
			next = min(next, w.Commit)
		}
	}
	for budget := max(1, frameDraws/r.Store.N); r.next.Issue < next; budget-- {
		if budget == 0 {
			next = r.next.Issue
			break
		}
		r.issue()
		next = min(next, r.Current().Commit)
	}
	r.moveTo(next)
}

// StepBack moves the clock to the last commit before it, if there is one. It reports
// false, and stays, if the run has gone on for too long to be played again.
func (r *Replay) StepBack() bool {
	var last Write
	for _, w := range r.Writes {
		if w.Commit < r.Now && w.Commit >= last.Commit {
			last = w
		}
	}
	if last.Index > seekDraws/max(r.Store.N, 20) {
		return false
	}
	if last.Commit > 0 {
		r.restart()
		r.issueThrough(last.Index)
		r.playTo(last.Commit, seekDraws)
	}
	return true
}

// Average is the age at the read set, averaged over all whole teeth so far.
func (r *Replay) Average() core.Estimate { return r.average.Estimate() }

func (r *Replay) issue() {
	w := r.next
	r.next = r.path.Next()
	r.moveTo(w.Issue)
	r.count(w)
	r.send(w)
	if len(r.Live) == liveWrites {
		r.Live = slices.Delete(r.Live, 0, 1)
	}
	r.Live = append(r.Live, w)
	missed := math.IsInf(w.Delivery, 1)
	r.Writes = append(r.Writes, Write{w.Index, w.Issue, w.Commit, missed})
	if missed {
		return
	}
	arrival := Delivery{Index: w.Index, Issue: w.Issue, At: w.Delivery, squares: r.squares}
	for len(r.pending) > 0 && overtaken(r.pending[len(r.pending)-1], arrival) {
		if i := r.pending[len(r.pending)-1].Index - r.Writes[0].Index; i >= 0 {
			r.Writes[i].Missed = true
		}
		r.pending = r.pending[:len(r.pending)-1]
	}
	r.pending = append(r.pending, arrival)
}

func (r *Replay) moveTo(now float64) {
	r.Now = now
	for len(r.pending) > 0 && r.pending[0].At <= now {
		d := r.pending[0]
		r.pending = r.pending[1:]
		if r.Deliveries == nil {
			r.start = d.At
		} else {
			from := r.Deliveries[len(r.Deliveries)-1]
			time := d.At - from.At
			area := time * (from.At - from.Issue + time/2)
			r.average.Add(area, time)
			r.area += area
			r.Tally.addPolygon(Polygon{From: from, To: d})
		}
		d.Average = r.area / (d.At - r.start)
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
