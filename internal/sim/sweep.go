package sim

import (
	"quorumage/core/delay"
	"quorumage/internal/random"
	"quorumage/internal/scenario"
)

// sweep simulates the paper's system under every write quorum at once. One
// sorted draw holds every quorum's commit. In place of a few readers it follows
// the average sawtooth of all read sets, which takes only counting: each copy,
// in the order of landing, is the first to reach a known share of them.
type sweep struct {
	model   scenario.Store
	quorums []int
	draws   draws
	gaps    []float64 // exponential delays only: the mean time between landings
	shift   float64
	reaches []float64 // per landing: the share of read sets that it is first to reach
	lanes   []lane    // per landing: the quorum that it completes
}

// lane follows the average sawtooth under one write quorum.
type lane struct {
	hit              float64 // the share of read sets that a write reaches
	age              float64 // when the current write is issued
	area, time, peak float64
}

func newSweep(m scenario.Store, quorums []int) *sweep {
	largest := quorums[len(quorums)-1]
	s := &sweep{model: m, quorums: quorums, reaches: make([]float64, largest), lanes: make([]lane, largest)}
	unreached, hit := 1.0, 0.0
	for i := range s.lanes {
		s.reaches[i] = unreached * min(1, float64(m.R)/float64(m.N-i))
		unreached -= s.reaches[i]
		if unreached < 1e-100 {
			unreached = 0 // keeps slow subnormal numbers out of the loop
		}
		hit += s.reaches[i]
		s.lanes[i].hit = hit
	}
	law, exponential := m.Write.(delay.Exponential)
	if !exponential {
		s.draws = newDraws(m.Write, m.N)
		return s
	}
	// The gaps between exponential landings are independent, so no sort is needed.
	s.draws, s.shift = newDraws(delay.Exponential{Rate: 1}, largest), law.Shift
	for i := range largest {
		s.gaps = append(s.gaps, 1/(law.Rate*float64(m.N-i)))
	}
	return s
}

func (s *sweep) restart(part uint64) {
	s.draws.restart(random.New(s.model.Seed, streamSweep, part))
}

// landings draws a write and returns its landing times in order.
func (s *sweep) landings() []float64 {
	times := s.draws.next()
	if s.gaps == nil {
		arrange(times, 0, len(s.lanes)-1)
		return times[:len(s.lanes)]
	}
	at := s.shift
	for i, gap := range s.gaps {
		at += gap * times[i]
		times[i] = at
	}
	return times
}

// warmUp starts each sawtooth where writes like a few drawn ones would leave it
// if they had gone on for ever. All that follows is linear in that age, so a
// start that is right on average leaves no bias, however rarely writes hit.
func (s *sweep) warmUp(writes int) {
	for i := range s.lanes {
		s.lanes[i] = lane{hit: s.lanes[i].hit}
	}
	for range writes {
		for i, commit := range s.landings() {
			s.lanes[i].age += commit + s.model.Wait
		}
	}
	for i := range s.lanes {
		s.lanes[i].age /= float64(writes) * s.lanes[i].hit
	}
}

func (s *sweep) replicate(writes int, tallies []tally) {
	s.warmUp(1 + writes/sweepWarmUpShare)
	lanes, reaches, wait := s.lanes, s.reaches[:len(s.lanes)], s.model.Wait
	for range writes {
		delivery := 0.0 // summed over the read sets reached so far
		for i, commit := range s.landings()[:len(lanes)] {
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
	for k, w := range s.quorums {
		l := lanes[w-1]
		tallies[k].sums = sums{
			sumArea: l.area, sumTime: l.time,
			sumPeakAge: l.peak, sumPeaks: l.hit * float64(writes),
			sumWriteLatency: l.time - wait*float64(writes), sumWrites: float64(writes),
		}
	}
}
