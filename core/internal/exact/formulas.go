package exact

import (
	"math"

	"quorumage/core/delay"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/setting"
	"quorumage/core/internal/store"
	"quorumage/core/model"
)

// Each formula lists the settings that it allows for. A store that uses any other
// is left to the simulation.
var (
	theoremCovers      = setting.Real
	peakApplies        = setting.Real
	corollariesCover   = setting.Paper
	steadyCovers       = setting.Real.And("Every")
	priorityCovers     = setting.Paper.And("Regions", "Writer", "Reader", "Wait", "Request", "Response", "Reads")
	missCovers         = setting.Real.And("Every", "Log", "Repair", "Reread", "Down", "LAN", "ApplyDelay", "ConfirmAtReceipt")
	cancelledCovers    = setting.Real.And("Every", "Repair", "Reread", "Down")
	writeLatencyCovers = setting.Real.And("Every", "Repair", "Reread", "Down")
	readLatencyCovers  = setting.Real.And("Every", "Log", "Down", "ApplyDelay", "Lagging", "LagBy", "ConfirmAtReceipt")
)

// Formulas are those that hold for one store, under any quorums that are available
// and Plain. It keeps what several quorums share, so it is not safe for concurrent use.
type Formulas struct {
	*store.Cluster
	Commits, Answers Exchange

	// covered says which formulas allow for the store's settings, whatever its quorums.
	covered struct {
		theorem, theoremWhenStrict, corollaries, steady, priority, peak bool
		miss, cancelled, writeLatency, readLatency                      bool
	}
	system       System
	ack, reading float64 // the constant ack and response delays, if they are constant
	together     bool    // every copy lands at the same moment

	mostW        int
	orders       *Orders
	walk         *walk
	walkR        int
	distribution struct {
		*Distribution
		w, r int
	}
	periodsFit map[int]bool    // by r
	steadyAges map[int]float64 // by r
	reach      map[quorum.Quorum][]bool
	exceeded   map[rung]float64
}

// For takes a store in its simplest form, whose own quorums it passes over. No
// write quorum that it is asked about may wait for more than mostW replicas.
func For(s model.Store, mostW int) *Formulas {
	f := &Formulas{Cluster: store.NewCluster(s), mostW: mostW, together: delay.IsFixed(s.Write)}
	s.WLevel, s.RLevel = "", ""
	inUse := setting.InUse(s)

	// A constant request delay only moves the moment of a read, a constant response
	// delay adds itself to the age, and a constant ack delay is a pause.
	ack, fixedAck := delay.Fixed(s.Ack)
	reading, fixedResponse := delay.Fixed(s.Response)
	fixedReads := fixedResponse && delay.IsFixed(s.Request)
	f.system = System{N: s.N, Write: s.Write, Wait: s.Wait + ack}
	f.ack, f.reading = ack, reading

	// What is left for Theorem 1 is the copies that land after the w-th. There may be
	// none, or they may come too late to matter, as a strict quorum has reached the read set.
	onlyW := !s.Finish && delay.IsInstant(s.Ack)
	f.covered.theoremWhenStrict = fixedAck && fixedReads && theoremCovers.Covers(inUse)
	f.covered.theorem = f.covered.theoremWhenStrict && (onlyW || f.together)
	f.together = f.together && !onlyW

	f.covered.corollaries = corollariesCover.Covers(inUse)
	f.covered.steady = s.Every != nil && s.Finish && fixedReads && steadyCovers.Covers(inUse)
	// With ties, an outsider's copy may land in the same instant as the commit.
	f.covered.priority = fixedReads && priorityCovers.Covers(inUse) && len(s.Regions) > 1 && !f.MayTie()
	f.covered.peak = peakApplies.Covers(inUse)
	f.covered.miss = missCovers.Covers(inUse)
	f.covered.cancelled = onlyW && cancelledCovers.Covers(inUse)
	f.covered.writeLatency = writeLatencyCovers.Covers(inUse)
	f.covered.readLatency = readLatencyCovers.Covers(inUse)
	f.Commits = Exchange{out: s.Write, back: s.Ack, nodes: f.Live, toAll: true}
	f.Answers = Exchange{out: s.Request, back: s.Response, nodes: f.Live, toAll: s.Reads == model.FastestReads}
	return f
}

// remembered is the value that *known holds for a key, which find gives the first time.
func remembered[K comparable, V any](known *map[K]V, key K, find func() V) V {
	value, ok := (*known)[key]
	if !ok {
		if *known == nil {
			*known = map[K]V{}
		}
		value = find()
		(*known)[key] = value
	}
	return value
}

// CorollaryLaw is the write law, if the paper's corollaries apply to the store.
func (f *Formulas) CorollaryLaw() (law delay.Exponential, ok bool) {
	law, ok = f.Write.(delay.Exponential)
	return law, ok && f.covered.corollaries
}

// HasPeak reports whether the store has a peak age. That needs a writer that waits
// for each commit, and read sets that are all alike.
func (f *Formulas) HasPeak() bool { return f.covered.peak }

// CoversMiss reports whether Miss holds.
func (f *Formulas) CoversMiss(write, read quorum.Quorum) bool {
	return f.covered.miss || write.Level == quorum.None || f.Overlap(write, read)
}

// Miss is the chance that a read uses none of the nodes whose acks made a commit.
func (f *Formulas) Miss(write, read quorum.Quorum) float64 {
	switch {
	case f.Overlap(write, read):
		return 0
	case write.Level == quorum.None:
		return 1
	}
	return Miss(f.Live, write.Count, read.Count)
}

// CoversNowOrNever reports whether a read sees a write made on its own from the
// commit on, or else, with the chance Miss, never. That is so when reads see
// every commit, and when exactly w copies survive.
func (f *Formulas) CoversNowOrNever(write, read quorum.Quorum) bool {
	return f.covered.cancelled || f.SeesCommits(write, read)
}

// NowOrNever is the time to a level of visibility when a read sees the write
// either at its commit or, with chance never, not at all.
func NowOrNever(never, level float64) float64 {
	const rounding = 1e-12 // so that a chance of 1/1000 is not above 1-0.999
	if never > (1-level)*(1+rounding) {
		return math.Inf(1)
	}
	return 0
}
