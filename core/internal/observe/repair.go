package observe

import (
	"math"
	"slices"

	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

// This file is all that a survey knows of read repair. To the rest, it only means
// that a read's latency follows from the writes before it, and that a read may see a
// write at one moment and miss it at a later one.

// readsFollowWrites reports whether a read's latency depends on the versions that it
// finds. It is then counted tooth by tooth, for each history of writes.
func readsFollowWrites(c *store.Cluster, used int) bool { return c.Repairs(used) }

// spanRounds lengthens a ring until both rounds of a read lie within half a lap. A second
// round a whole lap later would meet the very draws that made the first one's answers differ.
func (s *Survey) spanRounds(look *pilot) {
	if !s.readsFollowWrites {
		return
	}
	c := s.cluster
	network := slices.Max(append([]float64{c.LAN}, c.RTT...))
	slowest := c.Request.Quantile(0.9) + c.Response.Quantile(0.9)
	if len(c.Slow) > 0 {
		slowest *= max(1, c.SlowFactor())
	}
	if writes := 2 * (network + slowest) / look.gap; writes > look.ring {
		look.ring, look.needed, look.sure = writes, writes, false
	}
}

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

// secondRoundFinds reports whether a read whose first round misses write k, at a clock,
// goes on to a second round that finds it.
func (b *bench) secondRoundFinds(h *store.History, k int, answers []store.Answer, clock float64) bool {
	if !b.cluster.Repairs(len(answers)) || isLater(b.asks.SecondRound(b.read(k), answers, h, k), clock) {
		return false
	}
	justAfter := math.Nextafter(clock*(1+stats.Rounding), math.Inf(1)) // a copy that shows at the clock counts
	_, until, found := h.Agreement(answers, k, justAfter)
	return !found || until < justAfter
}

// missedUntil lists the clocks past floor at which a read misses write k, given that its
// first round does until seen. The list is valid until the next call.
//
// A second round is sampled later, so it finds the write from an earlier clock. Between
// the two, the read misses only while its answers agree on an older version.
func (b *bench) missedUntil(h *store.History, k int, answers []store.Answer, seen, floor float64) []stretch {
	const mostVersions = 32 // that are followed back one by one
	b.stretches = append(b.stretches[:0], stretch{0, seen, 1})
	if !b.cluster.Repairs(len(answers)) || math.IsInf(seen, 1) {
		return b.stretches
	}
	floor = max(floor, min(seen, b.asks.SecondRound(b.read(k), answers, h, k)))
	b.stretches[0].to = floor
	clock, agreed := seen, 0.0
	for versions := 0; clock > floor; versions++ {
		if versions == mostVersions {
			// So many writes land in one round trip that the rest is like what was followed.
			return append(b.stretches, stretch{floor, clock, agreed / (seen - clock)})
		}
		from, to, found := h.Agreement(answers, k, clock)
		if !found {
			break
		}
		clock = max(from, floor)
		if to-clock > stats.Rounding*to {
			b.stretches = append(b.stretches, stretch{clock, to, 1})
			agreed += to - clock
		}
	}
	return b.stretches
}
