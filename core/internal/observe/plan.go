package observe

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mathext"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

// MaxCopies is the most that one survey may draw: n for each write, warm-up included.
const MaxCopies = 1_000_000_000

const (
	mostCells    = 1 << 20 // times kept of one ring
	snugCells    = 1 << 13 // and as many as stay in the processor's cache
	fewestRings  = 8
	deep         = 100    // writes old: a depth at which few rings are too few
	fewestTilted = 10_000 // trials, for the weights of their strata to even out
	manyPairs    = 400    // of quorums, beyond which bins are coarse and batches few
)

// plan is the size and shape of a survey. It affects how large the error is, and
// never what is estimated.
type plan struct {
	writes       int // measured
	replications int
	perPart      int // replications
	batches      int

	ring    int // writes
	watched int // nodes
	slots   int // read sets laid over each write
	tilted  bool
	rare    bool
	short   bool // the rings are few, or shorter than a log's longest delays
}

func (p plan) parts() int { return (p.replications + p.perPart - 1) / p.perPart }

// used is the most nodes that one of the reads uses.
func (s *Survey) used() (most int) {
	for _, q := range s.reads {
		most = max(most, store.Awaited(s.cluster.Store, q))
	}
	return most
}

// size fits the survey to a budget, or to a number of writes if that is not 0.
func (s *Survey) size(budget Budget, count int) error {
	c, p, pairs := s.cluster, &s.plan, len(s.writes)*len(s.reads)
	look := pilot{gap: 1, depth: 1, ring: 1, sure: true}
	if s.watch.Ages {
		look = newPilot(c, s.writes, s.reads[0])
	}
	s.chooseBins(look.gap)
	*p = plan{batches: 32, watched: c.Live, slots: 1}
	if pairs > manyPairs && len(s.reads) > 1 {
		if p.batches = 16; s.watch.AgeTails {
			p.batches = fewestRings
		}
	}
	if used := s.used(); c.Alike() && len(s.reads) == 1 {
		// More read sets help most when each is seldom reached.
		sets := float64(c.Live / used)
		if !s.watch.Ages {
			sets = 1
		} else if len(s.writes) > 1 {
			sets = min(sets, max(4, look.depth/4))
		}
		p.slots = int(max(1, min(sets, mostCells/look.ring/float64(used))))
		if !c.Log {
			p.watched = p.slots * used
		}
	}
	p.tilted = pairs == 1 && s.watch.Visibility && c.Finish && (count == 0 || count >= fewestTilted) && !c.Overlap(s.writes[0], s.reads[0])
	p.rare = s.weighsRare()
	perWrite := s.writeCost(p, look.depth)

	// Where the length that is needed is unsure, lost reads show if it falls short.
	longest := max(2048, min(float64(mostCells/p.watched), float64(budget)/fewestRings/perWrite))
	if !look.sure && look.ring > longest {
		look.ring, p.short = longest, c.Log
	}
	if look.ring*float64(p.watched) > 4*mostCells || fewestRings*look.ring*float64(c.Live) > MaxCopies {
		return errTooDeep(c, fewestRings*look.ring)
	}
	least := int(math.Ceil(look.ring))
	if p.writes = count; count == 0 {
		p.writes = max(int(format.Round(float64(budget)/perWrite, 2)), fewestRings*least)
	}
	work := float64(p.writes) * perWrite
	each := max(replicationWork, 8*s.drainCost(), float64(least)*perWrite)
	p.replications = max(int(work/each)/p.batches*p.batches, min(p.batches, p.writes/3))
	p.replications = min(p.replications, max(fewestRings, int(max(work, float64(budget))/(float64(least)*perWrite))))
	p.replications = max(p.replications, min(p.writes, stats.FewestBatches))
	p.short = p.short || p.replications < p.batches/2 && look.depth > deep

	measured := share(p.writes, p.replications, 0)
	rings := max(1, measured/max(least, snugCells/(p.watched+len(s.writes)), 1))
	p.ring = max(least, (measured+rings-1)/rings)
	p.perPart = max(1, int(partWork/(float64(rings*p.ring)*perWrite+s.drainCost())))
	if drawn := float64(p.replications) * float64(rings*p.ring); count > 0 && drawn*float64(c.Live) > 1.01*MaxCopies {
		return fmt.Errorf("%s writes to %s nodes, with their warm-up, are past the limit of %s copies in a simulation: ask for at most %s writes",
			format.Count(count), format.Count(c.N), format.Count(MaxCopies), format.Count(int(format.Round(0.95*MaxCopies/float64(c.Live)*float64(count)/drawn, 2))))
	}
	if s.watch.Ages && len(s.reads) == 1 && !s.watch.Visibility {
		return checkClock(c.Store, store.Awaited(c.Store, s.writes[0]), p.writes)
	}
	return nil
}

func errTooDeep(c *store.Cluster, writes float64) error {
	advice := "raise w or r, or lower n"
	switch {
	case c.Finish:
		advice = "write less often, or lower n"
	case c.N <= store.MaxGeneralNodes:
		advice += ", or let stragglers finish"
	}
	return fmt.Errorf("so few writes reach a read set that the warm-up alone would draw about %s copies, and is past the limit of a simulation: %s",
		format.Short(writes*float64(c.Live), 2), advice)
}

// checkClock refuses a run in which time would hardly pass, because nearly all
// writes commit the instant they are issued.
func checkClock(s store.Store, w, writes int) error {
	const fewest = 20 // writes that take time
	instant := s.Write.CDF(0) * s.Ack.CDF(0)
	if s.Wait > 0 || instant == 0 || !store.RealSettings.Cover(s) {
		return nil
	}
	if timed := mathext.RegIncBeta(float64(s.N-w+1), float64(w), max(0, 1-instant)); timed*float64(writes) < fewest {
		return fmt.Errorf("%s of the copies take no time, so at w = %d almost no write does and a simulated clock would stand still: give wait or ack a delay above 0",
			format.Percent(instant), w)
	}
	return nil
}

// Bands cuts increasing write quorums into runs that can each share a survey. A
// small quorum needs a long ring, which could not hold the commits of thousands.
func Bands(s store.Store, writes []store.Quorum) (bands [][]store.Quorum) {
	for c := store.NewCluster(s); len(writes) > 0; {
		size := len(writes)
		if size > store.MaxClusterNodes {
			size = min(size, max(8, int(mostCells/newPilot(c, writes[:1], store.Reading(s)).ring)))
		}
		bands, writes = append(bands, writes[:size]), writes[size:]
	}
	return bands
}

// bins are those of each kind of histogram.
type bins struct{ ages, commits, answers, late stats.Bins }

func (s *Survey) chooseBins(gap float64) {
	c, bits := s.cluster, uint(7)
	if pairs := len(s.writes) * len(s.reads); pairs > manyPairs {
		bits = 4
	} else if pairs > 1 {
		bits = 6
	}
	sped := 1.0 // a "slow" replica may be the quicker
	if c.SlowBy > 0 {
		sped = min(1, c.SlowBy)
	}
	ofSum := func(a, b delay.Law, bits uint) stats.Bins {
		least := a.Quantile(0) + b.Quantile(0)
		spread := a.Quantile(0.5) + b.Quantile(0.5) - least
		return stats.Bins{
			Origin: sped * least, Floor: max(spread/16, 1e-6*(least+c.LAN), 1e-12), Bits: bits,
			Atoms: bits > 4 && len(delay.Atoms(a)) > 0 && len(delay.Atoms(b)) > 0,
		}
	}
	s.bins.ages = ofSum(c.Write, c.Response, bits)
	s.bins.ages.Floor, s.bins.ages.Atoms = max(gap/4, 1e-12), false
	s.bins.commits, s.bins.answers = ofSum(c.Write, c.Ack, 7), ofSum(c.Request, c.Response, 7)
	if c.Repair {
		s.bins.answers.Bits = bits
	}
	s.bins.late = ofSum(c.Write, c.Request, bits)
	if s.bins.late.Origin = 0; s.writes[0].Level == store.None {
		s.bins.commits.Origin, s.bins.commits.Atoms = 0, true
	}
}
