package observe

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mathext"

	"quorumage/core/format"
	"quorumage/core/internal/setting"
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
	"quorumage/core/model"
)

// MaxCopies is the most that one survey may draw: n for each write, warm-up included.
const MaxCopies = 1_000_000_000

const (
	mostTimes   = 1 << 20 // kept of one ring
	cachedTimes = 1 << 13 // as many as stay in the processor's cache
	fewestRings = 8

	// A run whose reads are this many writes old, and that has only a few rings, has too
	// few independent stretches for its error to be more than rough.
	longMemory = 100
	// Importance sampling of late reads needs this many trials to pay.
	fewestWeighed = 10_000
	// Beyond this many pairs of quorums, bins are coarse and batches few, to save memory.
	manyPairs = 400
)

// plan is the size and shape of a survey. It affects how large the error is, and
// never what is estimated.
type plan struct {
	writes       int // measured
	replications int
	perPart      int // replications
	batches      int

	ring       int  // writes
	watched    int  // nodes
	slots      int  // read sets laid over each write
	weighsLate bool // visibility may be found by importance sampling
	rare       bool // and stale reads are

	shortest  int     // writes: the least that a ring may hold
	writeCost float64 // of one write
	partCost  float64

	ringsCut bool // they are shorter than the store remembers
	fewRings bool
}

func (p plan) parts() int { return (p.replications + p.perPart - 1) / p.perPart }

// ringCost is that of the least piece of work that the survey can be cut into.
func (p plan) ringCost() float64 { return float64(p.shortest) * p.writeCost }

// size fits the survey to a budget, or to a number of writes if that is not 0.
func (s *Survey) size(budget Budget, count int) error {
	c, p := s.cluster, &s.plan
	look := s.shape(budget, count)
	ring := float64(p.shortest)
	if ring*float64(p.watched) > 4*mostTimes || fewestRings*ring*float64(c.Live) > MaxCopies || p.ringCost() > longestPart {
		return errTooDeep(c, fewestRings*ring)
	}
	s.chooseBins(look.gap)
	p.writes = count
	if count == 0 {
		p.writes = max(int(format.Round(float64(budget)/p.writeCost, 2)), fewestRings*p.shortest)
	}
	drawn := s.divide(budget)
	p.fewRings = p.replications < p.batches/2 && look.depth > longMemory

	if copies := drawn * float64(c.Live); count > 0 && copies > 1.01*MaxCopies {
		most := format.Round(0.95*MaxCopies*float64(count)/copies, 2)
		return fmt.Errorf("%s writes to %s nodes, with their warm-up, are past the limit of %s copies in a simulation: ask for at most %s writes",
			format.Count(count), format.Count(c.N), format.Count(MaxCopies), format.Count(int(most)))
	}
	if s.watch.Ages && len(s.reads) == 1 && !s.watch.Visibility {
		return checkClock(c.Store, c.Awaited(s.writes[0]), p.writes)
	}
	return nil
}

// shape plans what is done with each write, and how many a ring must hold.
func (s *Survey) shape(budget Budget, count int) pilot {
	c, p, pairs := s.cluster, &s.plan, len(s.writes)*len(s.reads)
	look := pilot{gap: 1, depth: 1, fresh: 1, ring: 1, sure: true}
	if s.watch.Ages {
		look = newPilot(c, s.writes, s.reads[0])
		s.spanRounds(&look)
	}
	*p = plan{batches: s.batchCount(), watched: c.Live, slots: 1}
	if c.Alike() && len(s.reads) == 1 {
		p.slots = s.readSets(look)
		if !c.Log {
			p.watched = p.slots * s.used
		}
	}
	enough := count == 0 || count >= fewestWeighed
	p.weighsLate = pairs == 1 && s.watch.Visibility && c.CanRedraw() && enough && !c.Overlap(s.writes[0], s.reads[0])
	p.rare = s.weighsRare()
	p.writeCost = s.writeCost(p, look)

	// Where the length is a guess, it is cut to what the budget allows.
	ring := look.ring
	if !look.sure {
		ring = min(ring, max(2048, min(float64(mostTimes/p.watched), float64(budget)/fewestRings/p.writeCost)))
		p.ringsCut = ring < look.needed
	}
	p.shortest = int(math.Ceil(min(ring, MaxCopies)))
	return look
}

func (s *Survey) batchCount() int {
	switch {
	case len(s.writes)*len(s.reads) <= manyPairs || len(s.reads) == 1:
		return 32
	case s.watch.AgeTails:
		return fewestRings
	}
	return 16
}

// readSets is how many disjoint read sets of equal nodes to lay over each write.
// More of them help most when each is seldom reached.
func (s *Survey) readSets(look pilot) int {
	if !s.watch.Ages {
		return 1
	}
	sets := float64(s.cluster.Live / s.used)
	if len(s.writes) > 1 {
		sets = min(sets, max(4, look.depth/4))
	}
	return int(max(1, min(sets, mostTimes/look.ring/float64(s.used))))
}

// divide cuts the writes into replications, those into rings, and groups the
// replications into parts. It returns the writes drawn, of which some only fill a ring.
func (s *Survey) divide(budget Budget) (drawn float64) {
	p := &s.plan
	work := float64(p.writes) * p.writeCost

	// A replication should outweigh the cost of handing it over, and batches should be equal.
	each := max(replicationWork, 8*s.drainCost(), p.ringCost())
	p.replications = int(work/each) / p.batches * p.batches
	p.replications = max(p.replications, min(p.batches, p.writes/3))
	// Each draws a whole ring, however few writes it measures.
	affordable := int(max(work, float64(budget)) / p.ringCost())
	p.replications = min(p.replications, max(fewestRings, affordable))
	p.replications = max(p.replications, min(p.writes, stats.FewestBatches))

	measured := share(p.writes, p.replications, 0)
	rings := max(1, measured/max(p.shortest, cachedTimes/(p.watched+len(s.writes)), 1))
	p.ring = max(p.shortest, (measured+rings-1)/rings)

	replicationCost := float64(rings*p.ring)*p.writeCost + s.drainCost()
	p.perPart = max(1, int(partWork/replicationCost))
	p.partCost = float64(min(p.perPart, p.replications)) * replicationCost
	return float64(p.replications) * float64(rings*p.ring)
}

func errTooDeep(c *store.Cluster, writes float64) error {
	advice := "raise w or r, or lower n"
	switch {
	case c.Finish:
		advice = "write less often, or lower n"
	case c.N <= setting.MaxGeneralNodes:
		advice += ", or let stragglers finish"
	}
	return fmt.Errorf("so few writes reach a read set that the warm-up alone would draw about %s copies, and is past the limit on the time of a simulation: %s",
		format.Short(writes*float64(c.Live), 2), advice)
}

// checkClock refuses a run in which time would hardly pass, because nearly all
// writes commit the instant they are issued.
func checkClock(s model.Store, w, writes int) error {
	const fewest = 20 // writes that take time
	instant := s.Write.CDF(0) * s.Ack.CDF(0)
	if s.Wait > 0 || instant == 0 || !setting.Real.Covers(setting.InUse(s)) {
		return nil
	}
	if timed := mathext.RegIncBeta(float64(s.N-w+1), float64(w), max(0, 1-instant)); timed*float64(writes) < fewest {
		return fmt.Errorf("%s of the copies take no time, so at w = %d almost no write does and a simulated clock would stand still: give wait or ack a delay above 0",
			format.Percent(instant), w)
	}
	return nil
}
