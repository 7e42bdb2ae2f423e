package observe

import (
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

// This file is all that a survey knows of read repair. To the rest, it only means
// that a read's latency follows from the writes before it.

// readsFollowWrites reports whether a read's latency depends on the versions that it
// finds. It is then counted tooth by tooth, for each history of writes.
func readsFollowWrites(c *store.Cluster, used int) bool { return c.Repairs(used) }

// followingCost is what addFollowing adds to the cost of a tooth, on average over
// the read quorums.
func (s *Survey) followingCost() float64 {
	if !s.readsFollowWrites {
		return 0
	}
	return 60 + 25*float64(s.used)
}

// addFollowing adds a tooth whose reads find answers that differ, until their clocks
// reach agreed. One of those, drawn at random, is repaired and stands for them all.
func (b *bench) addFollowing(h *store.History, q int, t *tooth, agreed float64, answers []store.Answer, moved int) {
	view := b.view(h.First, q)
	agreed = min(agreed, t.end)
	if differing := agreed - t.begin; differing > stats.Rounding*t.end {
		clock := t.begin + differing*b.importance.source.Float64()
		write, newer, longer := b.asks.Repair(b.read(t.write), answers, moved, h, t.write, clock+t.rest)
		repaired := tooth{write: write, begin: clock - newer, end: clock - newer, weight: differing, lead: t.lead, rest: t.rest + longer}
		b.tally.views[view].area += differing * (longer - newer)
		b.addTooth(h, q, &repaired)
		b.timeRead(view, repaired.lead+repaired.rest, repaired.weight)
		t.begin, t.weight = agreed, t.end-agreed
	}
	if t.weight > 0 {
		b.addTooth(h, q, t)
		b.timeRead(view, t.lead+t.rest, t.weight)
	}
}

// timeRead counts the latency of some reads of a view, where watchLatencies cannot.
func (b *bench) timeRead(view int, latency, weight float64) {
	if b.readsFollowWrites && b.answers != nil {
		b.answers[view].Add(latency, weight)
	}
}
