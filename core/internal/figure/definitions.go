package figure

import (
	"math"

	"quorumage/core/internal/exact"
	"quorumage/core/internal/observe"
	"quorumage/core/internal/stats"
)

// definition is all that is known of one kind of figure. route tries its fields in
// this order.
type definition struct {
	// applies is nil for a figure that every store has.
	applies func(pair) bool
	// formulas are tried in turn.
	formulas []formula
	// byTails gives the value where the tails of the delays, or copies that never
	// land, settle it. A simulation would print a finite number even so.
	byTails func(exact.Tails) (value float64, settled bool)

	// watch is what a simulation must measure, and observe reads the figure off it.
	watch   observe.Watch
	observe func(simulated, float64) stats.Result
	// caution says why that cannot be trusted. It may be nil.
	caution func(simulated, float64) string

	// ofHistory is true if the figure depends on when writes are issued and land, and
	// not on when they commit.
	ofHistory bool
}

// simulated is the part of a simulation that is about one pair of quorums.
type simulated struct {
	observe.Cell
	survey        *observe.Survey
	tails         exact.Tails
	rings         string // the survey's caution
	writes, reads int    // that the whole simulation will hold
}

var (
	watchAges      = observe.Watch{Ages: true}
	watchAgeTails  = observe.Watch{Ages: true, AgeTails: true}
	watchDetail    = observe.Watch{Ages: true, Detail: true}
	watchMissed    = observe.Watch{Ages: true, Missed: true}
	watchLatencies = observe.Watch{Latencies: true}
	watchLateness  = observe.Watch{Visibility: true}
)

// unboundedIf is the byTails of a figure that is infinite under some condition.
func unboundedIf(holds func(exact.Tails) bool) func(exact.Tails) (float64, bool) {
	return func(t exact.Tails) (float64, bool) { return math.Inf(1), holds(t) }
}

var definitions = [kinds]definition{
	MeanAge: {
		formulas:  []formula{theoremMean, steadyMean, priorityMean},
		byTails:   unboundedIf(exact.Tails.NoMean),
		watch:     watchAges,
		observe:   func(s simulated, _ float64) stats.Result { return s.Age() },
		caution:   ageCaution,
		ofHistory: true,
	},
	PeakAge: {
		applies:   func(p pair) bool { return p.HasPeak() },
		formulas:  []formula{theoremPeak},
		byTails:   unboundedIf(exact.Tails.NoPeak),
		watch:     watchAges,
		observe:   func(s simulated, _ float64) stats.Result { return s.PeakAge() },
		caution:   peakCaution,
		ofHistory: true,
	},
	AgeQuantile: {
		formulas:  []formula{theoremQuantile},
		byTails:   unboundedIf(exact.Tails.Stalls),
		watch:     watchAgeTails,
		observe:   observeAgeQuantile,
		caution:   timeShareCaution,
		ofHistory: true,
	},
	MeanWrite: {
		formulas: []formula{theoremCommit, meanCommit},
		byTails:  unboundedIf(exact.Tails.NoMeanCommit),
		watch:    watchLatencies,
		observe:  func(s simulated, _ float64) stats.Result { return s.Commits().Mean() },
		caution:  meanWriteCaution,
	},
	MeanRead: {
		formulas: []formula{meanAnswer},
		byTails:  unboundedIf(exact.Tails.NoMeanRead),
		watch:    watchLatencies,
		observe:  func(s simulated, _ float64) stats.Result { return s.Answers().Mean() },
		caution:  meanReadCaution,
	},
	WriteQuantile: {
		formulas: []formula{commitP99},
		byTails:  unboundedIf(exact.Tails.CommitsStall),
		watch:    watchLatencies,
		observe:  simulated.CommitQuantile,
		caution:  writeQuantileCaution,
	},
	ReadQuantile: {
		formulas: []formula{answerP99},
		watch:    watchLatencies,
		observe:  simulated.AnswerQuantile,
		caution:  readQuantileCaution,
	},
	Stale: {
		formulas: []formula{neverBehind},
		watch:    watchAges,
		observe:  func(s simulated, _ float64) stats.Result { return s.Stale() },
		caution:  staleCaution,
	},
	OlderThan: {
		byTails:   func(t exact.Tails) (float64, bool) { return 1, t.Stalls() },
		watch:     watchAgeTails,
		observe:   func(s simulated, age float64) stats.Result { return s.Ages().Survival(age) },
		caution:   timeShareCaution,
		ofHistory: true,
	},
	AtMostBehind: {
		applies: func(p pair) bool { return !p.tails().Stalls() },
		watch:   watchDetail,
		observe: func(s simulated, versions float64) stats.Result { return s.AtMostBehind(int(versions)) },
		caution: timeShareCaution,
	},
	Miss: {
		formulas: []formula{countedMiss},
		watch:    watchDetail,
		observe:  func(s simulated, _ float64) stats.Result { return s.Miss() },
	},
	Seen: {
		formulas: []formula{seenNowOrNever},
		watch:    watchLateness,
		observe:  simulated.Seen,
		caution:  seenCaution,
	},
	TimeToVisible: {
		formulas: []formula{visibleNowOrNever},
		watch:    watchLateness,
		observe:  func(s simulated, level float64) stats.Result { return s.Late().Quantile(level) },
		caution:  visibleCaution,
	},
	Missed: {
		formulas: []formula{neverBehind},
		watch:    watchMissed,
		observe:  func(s simulated, _ float64) stats.Result { return s.Missed() },
		caution:  missedCaution,
	},
	TimeToSafe: {
		formulas: []formula{neverBehind},
		byTails:  unboundedIf(exact.Tails.LogStalls),
		watch:    watchMissed,
		observe:  observeTimeToSafe,
		caution:  safeCaution,
	},
}

// lostByChance reports whether reads found no write only because the ring was too short.
// Their percentiles then have no value. Where reads are certain to find none, their
// age and their wait are truly infinite.
func (s simulated) lostByChance() bool { return s.Lost() && !s.tails.Unreached() }

func observeAgeQuantile(s simulated, level float64) stats.Result {
	if s.lostByChance() {
		return stats.Pending
	}
	return s.Ages().Quantile(level)
}

func observeTimeToSafe(s simulated, level float64) stats.Result {
	if s.lostByChance() {
		return stats.Pending
	}
	return s.Unseen().Quantile(level)
}
