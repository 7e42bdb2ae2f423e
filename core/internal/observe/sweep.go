package observe

import (
	"math"
	"time"

	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
	"quorumage/core/model"
)

const (
	shortestSweep    = 32 // writes: the fewest that give an error
	mostSweeps       = 12
	sweepBudget      = Second / 8 // of the longest
	sweepWarmUpShare = 4          // a sweep measures this many writes for each of warm-up
)

// Sweep simulates the paper's system, with a pause, under every write quorum at
// once. It is the one path beside [Survey], and is kept because it reaches the
// same error over a whole curve many times sooner.
//
// One sorted draw holds every quorum's commit. In place of some read sets it
// follows the average sawtooth of all, which takes only counting: each copy, in
// the order of landing, is the first to reach a known share of them.
type Sweep struct {
	store   model.Store
	quorums []int // increasing
	writes  *store.Sorted
	reaches []float64 // per landing: the share of read sets that it is first to reach
	lanes   []lane    // per landing: the quorum that it completes
}

// lane follows the average sawtooth under one write quorum.
type lane struct {
	hit              float64 // the share of read sets that a write reaches
	age              float64 // when the current write is issued
	area, time, peak float64
}

// NewSweep uses N, R, Write, Wait and Seed of s.
func NewSweep(s model.Store, quorums []int) (*Sweep, error) {
	return &Sweep{store: s, quorums: quorums}, checkClock(s, quorums[0], shortestSweep)
}

// Lengths is the number of runs worth making, each twice as long as the last.
func (s *Sweep) Lengths() int {
	return int(min(max(1+math.Log2(float64(sweepBudget)/sweepCost(s.store)/shortestSweep), 1), mostSweeps))
}

// Writes is the number that one of those runs measures.
func (s *Sweep) Writes(length int) int { return shortestSweep << length }

// Effort is about how long that run takes in a browser.
func (s *Sweep) Effort(length int) time.Duration {
	return time.Duration(float64(s.Writes(length)) * sweepCost(s.store))
}

// Age is a simulated age and its standard error.
type Age struct{ Value, Error float64 }

// Run makes one of those runs, and gives each quorum's mean or peak age.
func (s *Sweep) Run(length int, peak bool) []Age {
	if s.writes == nil {
		s.prepare()
	}
	s.writes.Restart(uint64(length))
	writes := s.Writes(length)
	batches := make([][]lane, min(64, writes/8))
	for i := range batches {
		s.replicate(writes / len(batches))
		for _, w := range s.quorums {
			batches[i] = append(batches[i], s.lanes[w-1])
		}
	}
	ages := make([]Age, len(s.quorums))
	for k := range ages {
		age := stats.Ratio(len(batches), func(i int) (float64, float64) {
			if l := &batches[i][k]; peak {
				return l.peak, l.hit * float64(writes/len(batches))
			}
			return batches[i][k].area, batches[i][k].time
		}).Estimate()
		ages[k] = Age{age.Value, age.Error}
	}
	return ages
}

func (s *Sweep) prepare() {
	largest := s.quorums[len(s.quorums)-1]
	s.writes, s.reaches, s.lanes = store.NewSorted(s.store, largest), make([]float64, largest), make([]lane, largest)
	unreached, hit := 1.0, 0.0
	for i := range s.lanes {
		s.reaches[i] = unreached * min(1, float64(s.store.R)/float64(s.store.N-i))
		unreached -= s.reaches[i]
		if unreached < 1e-100 {
			unreached = 0 // keeps slow subnormal numbers out of the loop
		}
		hit += s.reaches[i]
		s.lanes[i].hit = hit
	}
}

// warmUp starts each sawtooth where writes like a few drawn ones would leave it
// if they had gone on for ever. All that follows is linear in that age, so a
// start that is right on average leaves no bias, however rarely writes hit.
func (s *Sweep) warmUp(writes int) {
	for i := range s.lanes {
		s.lanes[i] = lane{hit: s.lanes[i].hit}
	}
	for range writes {
		for i, commit := range s.writes.Next() {
			s.lanes[i].age += commit + s.store.Wait
		}
	}
	for i := range s.lanes {
		s.lanes[i].age /= float64(writes) * s.lanes[i].hit
	}
}

func (s *Sweep) replicate(writes int) {
	s.warmUp(1 + writes/sweepWarmUpShare)
	lanes, reaches, wait := s.lanes, s.reaches[:len(s.lanes)], s.store.Wait
	for range writes {
		delivery := 0.0 // summed over the read sets reached so far
		for i, commit := range s.writes.Next()[:len(lanes)] {
			delivery += reaches[i] * commit
			l, interval := &lanes[i], commit+wait
			// A read set sheds its old age when the write reaches it.
			age := l.age
			kept := age - l.hit*age
			l.area += age*delivery + (kept+interval/2)*interval
			l.time += interval
			l.peak += l.hit*age + delivery
			l.age = kept + interval
		}
	}
}
