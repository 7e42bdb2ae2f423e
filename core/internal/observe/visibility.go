package observe

import (
	"math"

	"quorumage/core/internal/random"
	"quorumage/core/internal/store"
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
				// Comparing on the clock keeps an ack of the commit from seeming late by rounding.
				lead := answers[at-1].Lead
				if due := commit + lead; seen > due*(1+1e-12) {
					late, weight := seen-due, 1.0
					if b.plan.tilted {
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

// tilt spends more draws on the latest landings. A read that misses the write at
// its commit has only nodes whose copies had no part in that commit, so those
// can be drawn again, and from further out in the tail, with a weight to match.
type tilt struct {
	source  *random.Source
	stratum int
}

// strata cut the chance that a late read is later still. Each gets as many draws.
var strata = [...]float64{1, 1.0 / 8, 1.0 / 64, 1.0 / 512, 0}

const streamTilt = 0x74696c74 // "tilt"

func (t *tilt) restart(seed, name uint64) {
	t.source = random.New(seed, streamTilt, name)
	t.stratum = t.source.IntN(len(strata) - 1)
}

// lookLater draws again how late a read is that misses write k at the clock due.
func (b *bench) lookLater(k int, answers []store.Answer, due float64) (late, weight float64) {
	t := &b.tilt
	t.stratum = (t.stratum + 1) % (len(strata) - 1)
	width := strata[t.stratum] - strata[t.stratum+1]
	// Each copy has a uniform share, and the stratum is that of the greatest.
	greatest, holder := strata[t.stratum+1]+width*t.source.Float64(), 0
	if len(answers) > 1 {
		greatest, holder = math.Pow(greatest, 1/float64(len(answers))), t.source.IntN(len(answers))
	}
	late = math.Inf(1)
	for i := len(answers) - 1; i >= 0; i-- {
		share, sampled := greatest, due-answers[i].Lag
		if i != holder {
			share *= t.source.Float64()
		}
		if after := b.block.Later(k, answers[i].Node, sampled, share) - sampled; after < late {
			late = after
		}
		due -= answers[i].Shift
	}
	return late, width * float64(len(strata)-1)
}
