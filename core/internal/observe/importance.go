package observe

import (
	"math"

	"quorumage/core/internal/random"
	"quorumage/core/internal/store"
)

// importance sampling spends more draws on the latest landings. A read that misses a
// write at its commit has only nodes whose copies had no part in that commit, so those
// can be drawn again, and from further out in the tail, with a weight to match.
type importance struct {
	source  *random.Source
	stratum int
	on      bool // for the time to visibility
}

// strata cut the chance that a late read is later still. Each gets as many draws.
var strata = [...]float64{1, 1.0 / 8, 1.0 / 64, 1.0 / 512, 0}

const streamImportance = 0x74696c74

func (t *importance) restart(seed, name uint64) {
	t.source = random.New(seed, streamImportance, name)
	t.stratum = t.source.IntN(len(strata) - 1)
}

// pays reports whether enough reads are late for importance sampling. The strata's
// weights differ 500-fold, and even out only over some hundreds of reads: on a handful
// they would be most of the error, and the batches would not show it. It goes by trials
// of its own, which are the same for every worker.
func (b *bench) pays() bool {
	const fewestLate, pilotShare = 400, 50 // the pilot is a 50th of the run, at most
	trials := min(b.plan.writes/pilotShare, int(partWork/b.plan.writeCost))
	b.block.Restart(pilotStream)
	b.asks.Restart(pilotStream)
	late := 0.0
	for ; trials > 0 && late < fewestLate/pilotShare; trials -= b.plan.ring {
		b.block.Draw()
		b.asks.Draw()
		b.watchVisibility(min(trials, b.plan.ring))
		late += b.late[0].Drain().Total
	}
	return late >= fewestLate/pilotShare
}

// lookLater draws again how late a read is that misses write k at the clock due.
func (b *bench) lookLater(k int, answers []store.Answer, due float64) (late, weight float64) {
	t := &b.importance
	t.stratum = (t.stratum + 1) % (len(strata) - 1)
	width := strata[t.stratum] - strata[t.stratum+1]
	// Each copy has a uniform share, and the stratum is that of the greatest.
	greatest, holder := strata[t.stratum+1]+width*t.source.Float64(), 0
	if len(answers) > 1 {
		greatest = math.Pow(greatest, 1/float64(len(answers)))
		holder = t.source.IntN(len(answers))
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
