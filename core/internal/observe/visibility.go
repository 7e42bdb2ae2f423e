package observe

import (
	"math"
)

// watchVisibility takes each write on its own, with one read, and counts how
// long after the commit that read must start to see it.
func (b *bench) watchVisibility(measured int) {
	spans, never := b.asks.Spans, math.Inf(1)
	for k := range measured {
		answers := b.asks.Read(b.read(k))
		for write := range b.writes {
			commit, land := b.block.Commit(write, k), b.block.Alone(write, k, b.lands)
			at, seen := 0, never // on the read's clock
			for q, span := range spans {
				if q > 0 && span.From != spans[q-1].From || at > span.To {
					at, seen = span.From, never
				}
				for ; at < span.To; at++ {
					a := &answers[at]
					if seen += a.Shift; land[a.Node]+a.Lag < seen {
						seen = land[a.Node] + a.Lag
					}
				}
				lead := answers[at-1].Lead
				if due := commit + lead; isLater(seen, due) {
					late, weight := seen-due, 1.0
					if b.importance.on {
						late, weight = b.lookLater(k, answers, due)
					}
					b.late[write*len(spans)+q].Add(late, weight)
				} else if span.From == spans[len(spans)-1].From && b.cluster.Alike() {
					break // the reads that are left use these nodes and more
				}
			}
		}
	}
}
