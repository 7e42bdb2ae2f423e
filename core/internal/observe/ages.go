package observe

import (
	"math"

	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

// tooth is the reads, alike but for their starts, that return one write. Its
// times are those of the reads' clocks, from that write's issue.
type tooth struct {
	write      int
	begin, end float64
	weight     float64 // end - begin, unless one read stands for more
	lead, rest float64 // from a read's start to its clock, and from there to its end
}

// watchAges lays a read over each measured write of a ring, and over as many
// other nodes as are watched.
func (b *bench) watchAges(h *store.History, measured int) {
	watched, spans, never := b.plan.watched, b.asks.Spans, math.Inf(1)
	views := b.tally.views[b.view(h.First, 0):][:len(spans)]
	stride, rotate := spans[0].To, b.cluster.Alike() && len(spans) > 1
	fleeting := b.cluster.Write.CDF(0) > 0 // a version may be replaced the instant it comes into view
	var t tooth                            // filled field by field: copying a whole one stalled the loop
	for k, gap := range h.Gap[:measured] {
		held, next := h.Held[k*watched:][:watched], h.Held[(k+1)*watched:][:watched]
		answers := b.asks.Read(b.read(k))
		for slot := range b.plan.slots {
			moved := slot * stride
			if rotate {
				moved = k % watched
			}
			b.asks.NextRead()
			// The clock at which a read first finds this write, and the next; and
			// from which all its nodes have this one.
			at, begin, after, agreed := 0, never, never, -never
			for q, span := range spans {
				if q > 0 && span.From != spans[q-1].From || at > span.To {
					at, begin, after, agreed = span.From, never, never, -never
				}
				for ; at < span.To; at++ {
					a := &answers[at]
					node := store.Moved(a.Node, moved, watched)
					own, later := held[node]+a.Lag, next[node]+a.Lag
					if begin += a.Shift; own < begin {
						begin = own
					}
					if after += a.Shift; later < after {
						after = later
					}
					if agreed += a.Shift; own > agreed {
						agreed = own
					}
				}
				// The area under a sawtooth is a triangle for each gap between writes,
				// and a strip for as long as the next write is out of view.
				last, view := &answers[at-1], &views[q]
				view.time += gap
				if after == never {
					view.area += gap * (h.Lap + last.Rest)
					b.addLost(h, q, gap, last)
					continue
				}
				view.area += gap * (gap/2 + after + last.Rest)
				end := gap + after
				empty := end-begin <= stats.Rounding*end
				if !empty || fleeting && b.delivers(h, k, answers[span.From:span.To], moved, end) {
					view.peak, view.peaks = view.peak+end+last.Rest, view.peaks+1
				}
				if empty {
					continue
				}
				t.write, t.begin, t.end, t.weight, t.lead, t.rest = k, begin, end, end-begin, last.Lead, last.Rest
				if b.readsFollowWrites {
					b.addFollowing(h, q, &t, agreed, answers[span.From:span.To], moved)
				} else {
					b.addTooth(h, q, &t)
				}
			}
		}
		if b.counted != nil {
			b.countMiss(k, answers)
		}
	}
	for q := 0; b.cluster.Log && b.commits != nil && q < len(h.Commit); q++ {
		for _, commit := range h.Commit[q][:measured] {
			b.commits[h.First+q].Add(commit, 1)
		}
	}
}

// delivers reports whether a copy of write k itself is found by a clock.
func (b *bench) delivers(h *store.History, k int, answers []store.Answer, moved int, clock float64) bool {
	land, found := b.block.Alone(h.First, k, b.lands), math.Inf(1)
	for _, a := range answers {
		found = min(found+a.Shift, land[store.Moved(a.Node, moved, len(land))]+a.Lag)
	}
	return found <= clock
}

func (b *bench) addTooth(h *store.History, q int, t *tooth) {
	view := b.view(h.First, q)
	b.tally.views[view].teeth += t.weight
	switch {
	case b.ages == nil:
	case t.begin == t.end:
		b.ages[view].Add(t.begin+t.rest, t.weight)
	default:
		b.ages[view].AddRamp(t.begin+t.rest, t.weight)
	}
	// A read is stale once a newer write is committed before its start.
	newer := h.Gap[t.write] + t.lead
	for i, due := range h.Due {
		if time := t.after(newer + due[t.write+1]); time > 0 {
			stale := &b.tally.stale[(h.First+i)*len(b.reads)+q]
			stale.time, stale.count = stale.time+time, stale.count+1
			if b.tally.behind != nil {
				b.countBehind(h, t)
			}
		}
	}
}

// after is the weight of the tooth's reads whose clocks are past a time.
func (t *tooth) after(time float64) float64 {
	switch {
	case t.end-time <= stats.Rounding*time:
		return 0
	case time <= t.begin:
		return t.weight
	}
	return t.end - time
}

// addLost counts reads whose nodes take no write of the whole ring.
func (b *bench) addLost(h *store.History, q int, gap float64, last *store.Answer) {
	view := b.view(h.First, q)
	b.tally.views[view].lost += gap
	b.tally.views[view].teeth += gap
	if b.ages != nil && gap > 0 {
		b.ages[view].Add(math.Inf(1), gap)
	}
	b.timeRead(view, last.Lead+last.Rest, gap)
	stale := &b.tally.stale[h.First*len(b.reads)+q]
	stale.time, stale.count = stale.time+gap, stale.count+1
	for i := range b.tally.behind {
		b.tally.behind[i] += gap
	}
}

func (b *bench) countMiss(k int, answers []store.Answer) {
	b.block.Acked(k, b.acked, b.counted)
	for _, a := range answers {
		if b.counted[a.Node] {
			return
		}
	}
	b.tally.misses++
}
