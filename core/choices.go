package core

import (
	"fmt"
	"math"

	"quorumage/core/format"
	"quorumage/core/internal/advisor"
	"quorumage/core/internal/store"
)

// Needs are what a choice of quorums must satisfy. Start from [NoNeeds].
//
//	Minimize                   the Goal
//	Survive                    replicas lost beyond those that are down, in the worst place
//	SurviveRegion              writes and reads go on with any region but their client's lost
//	MaxWriteP99, MaxReadP99    limits on the latencies
//	MaxStale, MaxVisible       limits on the share of stale reads, and the time to 99.9% visibility
//	Strict                     every read sees the last committed write
//	NamedOnly                  only quorums that Cassandra has a level for
//	System                     the Key of a [Preset], or "": only its choices, and in its words
type Needs = advisor.Needs

// NoNeeds minimises the mean age, and allows any choice.
func NoNeeds() Needs { return advisor.NoNeeds() }

// Goal names what the advisor minimises. Its value is its spelling in a link.
type Goal = advisor.Goal

// The goals.
const (
	GoalAge        = advisor.GoalAge        // mean age
	GoalP99        = advisor.GoalP99        // 99th percentile of the age
	GoalVisibility = advisor.GoalVisibility // time until 99.9% of reads see a write
	GoalLatency    = advisor.GoalLatency    // p99 write latency plus p99 read latency
	GoalStale      = advisor.GoalStale      // share of stale reads
)

// Comparison is a recommendation and its grounds:
//
//	Best, Nearest, Current             the choice; the closest if none meets the needs; the store's own
//	Advised                            Best, or a choice within 5% of it that has stronger guarantees
//	Relaxed                            Advised without the need for strictness
//	Candidates, Columns                every choice, in rows of Columns read quorums
//	Headline, Details, Assumptions     the same in words
//	Caution                            why the errors cannot be trusted, if they cannot
//	Ready, Refining, Writes            how far the work has come
type Comparison = advisor.Advice

// Candidate is one choice of quorums, measured and judged:
//
//	W, R, WLevel, RLevel                            the replicas awaited, and a Level where it counts by region
//	WriteLevel, ReadLevel                           Cassandra's names, where it has them
//	Age, Stale, Visible, WriteP99, ReadP99, Goal    each an Estimate
//	Available, Strict, Survives, SurvivesRegion     what its quorums guarantee
//	Meets, Fails, Tied, Efficient                   how it stands against the needs and its rivals
//
// Its method Store puts its quorums into a store. Label, Order and Settings say it
// in the words of the system that the needs name.
type Candidate = advisor.Candidate

// Slight is the share of a goal's value that Advised gives up no guarantee for.
const Slight = advisor.Slight

// maxCompared is the largest n of a comparison, whose work grows as n².
const maxCompared = 100

// AskChoices asks for the best quorums for s, which may have up to 100 nodes. All
// choices are simulated on the same draws. unit labels the times in its sentences,
// and may be "".
func AskChoices(s Store, needs Needs, unit string) Question[Comparison] {
	simplest, err := usable(s)
	if err == nil && simplest.N > maxCompared {
		err = fmt.Errorf("n is %s, and every w and r can be compared for at most %d nodes: choose a smaller n", format.Count(simplest.N), maxCompared)
	}
	if err == nil {
		err = needs.Check(s)
	}
	if err != nil {
		return Question[Comparison]{err: err}
	}
	s = store.Complete(s)
	return ask(gridTask(simplest, needs), nil, func(g *grid) (Comparison, error) { return advisor.Advise(s, needs, g.soFar(), unit), nil })
}

// gridTask leaves out all that does not change the work, so that a change of
// needs or of quorums seldom starts it again.
func gridTask(s Store, needs Needs) task {
	kept := NoNeeds()
	kept.NamedOnly = needs.NamedOnly && len(s.Regions) > 1
	if needs.System != advisor.Cassandra {
		kept.System = needs.System
	}
	plain := store.With(s, store.Quorum{Count: 1}, store.Quorum{Read: true, Count: 1})
	writes, reads := advisor.Choices(s, kept)
	if usualWrites, usualReads := advisor.Choices(plain, kept); len(usualWrites) == len(writes) && len(usualReads) == len(reads) {
		s = plain
	}
	if needs.Minimize == GoalP99 {
		kept.Minimize = GoalP99
	}
	if len(writes)*len(reads) > fullyMeasured {
		if needs.Minimize == GoalStale || needs.Minimize == GoalLatency && s.Every != nil || !math.IsInf(needs.MaxStale, 1) {
			kept.MaxStale = 1
		}
		if needs.Minimize == GoalVisibility || !math.IsInf(needs.MaxVisible, 1) {
			kept.MaxVisible = 1
		}
	}
	return task{kind: "choices", store: s, needs: kept}
}
