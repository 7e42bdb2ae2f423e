package exact

import (
	"math"

	"quorumage/core/delay"
	"quorumage/core/internal/store"
)

// Each formula lists the settings that it allows for. A store that uses any other
// is left to the simulation.
var (
	theoremCovers     = store.RealSettings
	corollariesCover  = store.PaperSettings
	steadyCovers      = store.RealSettings.And("Every")
	missCovers        = store.RealSettings.And("Every", "Log", "Repair", "Down", "LAN")
	cancelledCovers   = store.RealSettings.And("Every", "Repair", "Down")
	writeLatencyCover = store.RealSettings.And("Every", "Repair", "Down")
	readLatencyCovers = store.RealSettings.And("Every", "Log", "Down", "WLevel")
)

// Theorem is a system of the paper whose ages are those of some store.
type Theorem struct {
	System
	R       int
	Ack     float64 // counted in System.Wait
	Reading float64 // from sampling the nodes to having their answers
}

// TheoremFor finds the system that Theorem 1 solves in place of s.
//
// A constant request delay only moves the moment of a read, a constant response
// delay adds itself to the age, and a constant ack delay is a pause. What is
// left is the copies that land after the w-th. There may be none, or they may
// come too late to matter, because a strict quorum has reached the read set.
func TheoremFor(s store.Store) (t Theorem, ok bool) {
	ack, fixedAck := delay.Fixed(s.Ack)
	response, fixedReads := readingOf(s)
	if !fixedAck || !fixedReads || !theoremCovers.Cover(s) {
		return Theorem{}, false
	}
	t = Theorem{System{N: s.N, Write: s.Write, Wait: s.Wait + ack}, s.R, ack, response}
	if !s.Finish && ack == 0 {
		return t, true
	}
	if delay.IsFixed(s.Write) {
		t.R = s.N // every copy lands at once, so one node is as good as all
		return t, true
	}
	return t, s.W+s.R > s.N
}

func readingOf(s store.Store) (response float64, fixed bool) {
	response, fixed = delay.Fixed(s.Response)
	return response, fixed && delay.IsFixed(s.Request)
}

// CorollaryLaw is the write law of s, if the paper's corollaries apply to s.
func CorollaryLaw(s store.Store) (law delay.Exponential, ok bool) {
	law, ok = s.Write.(delay.Exponential)
	return law, ok && corollariesCover.Cover(s)
}

func live(s store.Store) int { return s.N - store.Total(s.Down) }

// MissOf is the chance that a read of s uses none of the nodes whose acks made a
// commit, and NaN where no formula covers s.
func MissOf(s store.Store) float64 {
	switch {
	case overlaps(s):
		return 0
	case s.WLevel == store.None:
		return 1
	case missCovers.Cover(s):
		return Miss(live(s), s.W, s.R)
	}
	return math.NaN()
}

// overlaps holds for any store: a read then uses a node that has acknowledged
// each committed write.
func overlaps(s store.Store) bool {
	return store.NewCluster(s).Overlap(store.Writing(s), store.Reading(s))
}

// NeverSeen is the chance that a read never sees a write made on its own, where
// that is known and every other read sees it from the commit on: when quorums
// overlap, and when exactly w copies survive.
func NeverSeen(s store.Store) (chance float64, ok bool) {
	switch {
	case overlaps(s):
		return 0, true
	case !s.Finish && delay.IsInstant(s.Ack) && cancelledCovers.Cover(s):
		return Miss(live(s), s.W, s.R), true
	}
	return 0, false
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
