package sim

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mathext"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/internal/scenario"
)

// The limits on one simulation.
const (
	MinWrites = 100
	MaxWrites = 100_000_000
	MaxCopies = 1_000_000_000 // n for each write, warm-up included
)

// Work is counted in units of about a nanosecond of a browser's time. It is
// worked out from the model and never timed, so that a link always gives the
// same run.
const (
	runBudget        = 1.5e9
	comparisonBudget = 3e9
	sweepBudget      = 0.8e9
	partBudget       = 25e6

	writeCost  = 120 // the overhead of a write
	selectCost = 14  // per node
	sortCost   = 6   // per node and level
	copyCost   = 10  // per copy that a reader looks at
	stepCost   = 8   // per reader and quorum
	toothCost  = 45  // to put a tooth in the histogram
	laneCost   = 8   // per quorum of a sweep
)

const (
	minReplications  = 8
	minCrowd         = 100 // readers that are allowed however dear the warm-up is
	crowdBudget      = 2e8 // readers times the copies that one of them waits for
	sweepWarmUpShare = 4   // a sweep measures this many writes for each of warm-up
)

// plan is the size and shape of a simulation. It affects how large the error
// is, and never what is estimated.
type plan struct {
	writes       int
	warmUp       float64 // writes in all, roughly
	replications int
	perPart      int // replications
	batches      int
	readers      int
	stretch      int // writes for which readers keep their delays
}

// planNodeLevel fits a node-level simulation into the budget, or plans the given
// number of writes if that is not 0.
func planNodeLevel(m scenario.Store, quorums []int, percentiles bool, budget float64, writes int) plan {
	n, r, count := float64(m.N), float64(m.R), float64(len(quorums))
	depth := typicalDepth(m, quorums[0])

	// More readers help most when each is seldom reached.
	readers := min(n/r, 8*depth)
	switch {
	case readsVary(m):
		readers = max(2, min(2*n/r, 4*depth))
	case count > 1:
		readers = min(n/r, max(4, depth/4))
	}
	// The warm-up lasts until the last reader is reached, so many of them cost too.
	readers = min(readers, max(minCrowd, crowdBudget/(depth*n)))
	p := plan{readers: int(readers), stretch: MaxWrites, batches: 64}
	readers = float64(p.readers)

	perWarmUp := writeCost + n*(delay.DrawCost(m.Write)+delay.DrawCost(m.Ack)+selectCost) + readers*(r*copyCost+stepCost)
	perWrite := perWarmUp
	if count > 1 {
		p.batches = 32
		perWrite += (n+min(n, readers*r)/2)*math.Log2(n)*sortCost + readers*count*stepCost
	}
	if percentiles {
		perWrite += readers * count * toothCost / typicalDepth(m, quorums[len(quorums)/2])
	}
	warmUp := depth * (1 + math.Log(readers))
	perStretch := warmUp*perWarmUp + readers*(writeCost+float64(nodesAsked(m))*(delay.DrawCost(m.Request)+delay.DrawCost(m.Response)+selectCost))

	perMeasured := perWrite
	if readsVary(m) {
		p.stretch = max(4, int(perStretch/perWrite))
		perMeasured += perStretch / float64(p.stretch)
	}
	if writes != 0 {
		budget = float64(writes) * perMeasured
	}
	// Each replication pays for a warm-up, so dear warm-ups mean few of them.
	affordable := max(budget, runBudget) / (2 * perStretch)
	p.replications = int(max(minReplications, min(affordable, max(float64(p.batches), budget/partBudget))))
	replications := float64(p.replications)

	p.writes = writes
	if writes == 0 {
		spare := budget
		if !readsVary(m) {
			spare -= replications * perStretch
		}
		p.writes = int(max(spare/perMeasured, replications*max(4, min(depth, perStretch/perWrite/4))))
	}
	if budget < partBudget {
		p.replications = min(p.replications, p.batches/2) // their bookkeeping would outweigh the writes
	}
	p.replications = min(p.replications, p.writes/3)
	stretches := max(float64(p.replications), float64(p.writes/p.stretch))
	p.warmUp = stretches * warmUp
	p.divide(float64(p.writes)*perWrite + stretches*perStretch)
	return p
}

func planSweep(m scenario.Store, writes int) plan {
	n := float64(m.N)
	perNode := delay.DrawCost(m.Write) + laneCost
	if _, exponential := m.Write.(delay.Exponential); !exponential {
		perNode += math.Log2(n) * sortCost
	}
	perWrite := (writeCost + n*perNode) * (1 + 1.0/sweepWarmUpShare)
	if writes == 0 {
		writes = max(4*MinWrites, int(sweepBudget/perWrite))
	}
	p := plan{writes: writes, warmUp: float64(writes) / sweepWarmUpShare, batches: 64, stretch: MaxWrites}
	p.replications = max(1, min(p.batches, writes/8))
	p.divide(float64(writes) * perWrite)
	return p
}

// divide groups replications into parts, given the work of them all.
func (p *plan) divide(work float64) {
	p.perPart = int(min(max(1, partBudget/work*float64(p.replications)), float64(p.replications)))
}

func (p plan) checkSize(n int) error {
	allowed := float64(MaxCopies / n)
	switch {
	case float64(p.writes)+p.warmUp <= allowed:
		return nil
	case p.warmUp > allowed/2 && p.warmUp > 2*float64(p.writes):
		return fmt.Errorf("so few writes reach a read set that the warm-up alone would draw about %s copies, and a simulation may draw %s: raise w or r, or lower n",
			format.Short(p.warmUp*float64(n), 2), format.Count(MaxCopies))
	}
	most := format.Round(0.95*allowed*float64(p.writes)/(float64(p.writes)+p.warmUp), 2)
	return fmt.Errorf("%s writes to %s nodes, with their warm-up, are past the limit of %s copies in a simulation: ask for at most %s writes",
		format.Count(p.writes), format.Count(n), format.Count(MaxCopies), format.Count(int(most)))
}

// checkClock refuses a run in which time would hardly pass, because nearly all
// writes commit the instant they are issued.
func (p plan) checkClock(m scenario.Store, w int) error {
	const fewest = 20 // writes that take time
	instant := m.Write.CDF(0) * m.Ack.CDF(0)
	if m.Wait > 0 || instant == 0 {
		return nil
	}
	if timed := mathext.RegIncBeta(float64(m.N-w+1), float64(w), max(0, 1-instant)); timed*float64(p.writes) < fewest {
		return fmt.Errorf("%s of the copies take no time, so at w = %d almost no write does and a simulated clock would stand still: give wait or ack a delay above 0",
			format.Percent(instant), w)
	}
	return nil
}
