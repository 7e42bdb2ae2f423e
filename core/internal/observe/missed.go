package observe

import (
	"math"

	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

// stretch is the clocks from one to another at which a read misses a write, with the
// chance that it does.
type stretch struct{ from, to, chance float64 }

// watchMissed lays a read over each measured write of a ring, and finds how long after
// the commit it still returns an older version. Unlike in watchVisibility, the write is
// one of a stream: a log may hold it up, and a newer write serves as well.
func (b *bench) watchMissed(h *store.History, measured int) {
	spans := b.asks.Spans
	for k := range measured {
		held := h.Held[k*b.plan.watched:][:b.plan.watched]
		answers := b.asks.Read(b.read(k))
		firstCommit := math.Inf(1)
		for _, commits := range h.Commit {
			firstCommit = min(firstCommit, commits[k])
		}
		b.asks.NextRead()
		at, seen := 0, math.Inf(1) // on the read's clock
		for q, span := range spans {
			if q > 0 && span.From != spans[q-1].From || at > span.To {
				at, seen = span.From, math.Inf(1)
			}
			for ; at < span.To; at++ {
				a := &answers[at]
				seen = min(seen+a.Shift, held[a.Node]+a.Lag)
			}
			lead := answers[at-1].Lead
			if !isLater(seen, firstCommit+lead) {
				continue
			}
			used := answers[span.From:span.To]
			stretches := b.missedUntil(h, k, used, seen, firstCommit+lead)
			for i, commits := range h.Commit {
				pair, due := (h.First+i)*len(spans)+q, commits[k]+lead
				if clock := due + b.cluster.After; isLater(seen, clock) && !b.secondRoundFinds(h, k, used, clock) {
					b.tally.missed[pair]++
				}
				b.countUnseen(pair, stretches, due)
			}
		}
	}
}

// isLater keeps the rounding of a sum from making the copy that made a commit seem late.
func isLater(clock, due float64) bool { return clock > due*(1+stats.Rounding) }

// countUnseen adds one write to a pair of quorums, so that the weight above a time is
// that of the stretches which hold it. due is the clock of a read that starts at the commit.
func (b *bench) countUnseen(pair int, stretches []stretch, due float64) {
	for _, s := range stretches {
		if isLater(s.to, due) {
			b.unseen[pair].Add(s.to-due, s.chance)
		}
		if isLater(s.from, due) {
			b.unseen[pair].Add(s.from-due, -s.chance)
		}
	}
}

// Missed is the share of writes that a read does not see, if it starts the store's
// After from their commit. Its error allows for one more.
func (c Cell) Missed() stats.Result {
	r := c.ratio(func(t *tally, _ *sawtooth) (float64, float64) { return t.missed[c.index()], t.writes })
	return r.Blurred(1 / float64(c.survey.Writes()))
}

// FewMissed reports whether Missed rests on too few writes for its error to be
// trusted, and on how many.
func (c Cell) FewMissed() (count float64, few bool) {
	for i := range c.survey.batches {
		count += c.survey.batches[i].missed[c.index()]
	}
	return count, count < fewestCounted
}

// Unseen is the distribution whose chance above a time is the share of writes that a
// read misses so long after their commit.
func (c Cell) Unseen() stats.Distribution {
	return c.distribution(c.survey.bins.late, 1, func(t *tally) *stats.Tail { return &t.unseen[c.index()] })
}
