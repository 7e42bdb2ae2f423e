package observe

import "quorumage/core/internal/stats"

// tally is what some replications measured. Every result is a ratio of two of its sums.
type tally struct {
	writes float64
	views  []sawtooth
	stale  []spells  // by write quorum, then read quorum
	behind []float64 // time spent more than k versions behind
	missed []float64 // writes, by write quorum, then read quorum
	misses float64   // reads that use none of the nodes that made a commit
	rare   struct{ stale, time float64 }

	ages, commits, answers, late, unseen []stats.Tail
}

// sawtooth sums the age that one read quorum sees of one history.
type sawtooth struct {
	area, time  float64
	teeth       float64 // the time that whole teeth cover, which is time but for noise
	peak, peaks float64
	lost        float64 // the time of reads whose nodes took no write of the ring
}

// spells are the stretches during which a read would be stale.
type spells struct{ time, count float64 }

func (s *sawtooth) merge(o sawtooth) {
	*s = sawtooth{s.area + o.area, s.time + o.time, s.teeth + o.teeth, s.peak + o.peak, s.peaks + o.peaks, s.lost + o.lost}
}

func (t *tally) merge(other tally) {
	t.writes, t.misses = t.writes+other.writes, t.misses+other.misses
	t.rare.stale, t.rare.time = t.rare.stale+other.rare.stale, t.rare.time+other.rare.time
	for i, view := range other.views {
		t.views[i].merge(view)
	}
	for i, s := range other.stale {
		t.stale[i] = spells{t.stale[i].time + s.time, t.stale[i].count + s.count}
	}
	for i, count := range other.missed {
		t.missed[i] += count
	}
	for k, time := range other.behind {
		t.behind[k] += time
	}
	for _, pair := range [][2][]stats.Tail{{t.ages, other.ages}, {t.commits, other.commits}, {t.answers, other.answers}, {t.late, other.late}, {t.unseen, other.unseen}} {
		for i := range pair[1] {
			pair[0][i].Merge(pair[1][i])
		}
	}
}

func drain(histograms []stats.Histogram) []stats.Tail {
	tails := make([]stats.Tail, len(histograms))
	for i := range histograms {
		tails[i] = histograms[i].Drain()
	}
	return tails
}
