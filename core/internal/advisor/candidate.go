package advisor

import (
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

// Cell is the figures of one pair of quorums. A value is NaN where it is not known.
type Cell struct{ Age, AgeP99, Stale, Visible, WriteP99, ReadP99 stats.Result }

// Candidate is one choice of quorums, judged against the needs.
type Candidate struct {
	W, R                  int         // the replicas awaited
	WLevel, RLevel        store.Level // "" where W or R says it all
	WriteLevel, ReadLevel string      // Cassandra's names, where it has them

	// A figure is NaN if the choice is unavailable. Among more than 400 choices,
	// Stale and Visible may be found only if the needs ask for them.
	Age               stats.Estimate // the mean
	Stale             stats.Estimate // the share of stale reads
	Visible           stats.Estimate // the time until 99.9% of reads see a write
	WriteP99, ReadP99 stats.Estimate
	Goal              stats.Estimate // what is minimised

	Available      bool
	Strict         bool
	Survives       int  // more replicas lost, in the worst place
	SurvivesRegion bool // as in Needs

	Meets     bool // it meets every need
	Efficient bool // no rival is both as quick and as fresh, and better in one
	Tied      bool // it meets every need, is not Best, and is as good as Best for the goal

	// Fails has the short names of the needs it misses. Candidates share these
	// slices, which must not be changed.
	Fails []string

	age, goal stats.Result
	missed    needSet
	system    string
	n         int
	staleness stats.Estimate
}

func newCandidate(write, read side, cell Cell, goal Goal, steady bool) Candidate {
	c := Candidate{
		W: write.awaited, R: read.awaited, WLevel: write.Level, RLevel: read.Level, WriteLevel: write.name, ReadLevel: read.name,
		Age: cell.Age.Estimate(), Stale: cell.Stale.Estimate(), Visible: cell.Visible.Estimate(),
		WriteP99: cell.WriteP99.Estimate(), ReadP99: cell.ReadP99.Estimate(),
		Survives: min(write.survives, read.survives), SurvivesRegion: write.survivesRegion && read.survivesRegion,
		age: cell.Age, goal: cell.Age,
	}
	switch goal {
	case GoalP99:
		c.goal = cell.AgeP99
	case GoalVisibility:
		c.goal = cell.Visible
	case GoalLatency:
		c.goal = cell.WriteP99.Plus(cell.ReadP99)
	case GoalStale:
		c.goal = cell.Stale
	}
	c.Goal, c.Available = c.goal.Estimate(), c.Survives >= 0
	switch {
	case goal != GoalLatency:
		c.staleness = c.Goal
	case steady:
		c.staleness = c.Stale
	default:
		c.staleness = c.Age
	}
	return c
}

// Store is s under the candidate's quorums.
func (c Candidate) Store(s store.Store) store.Store {
	return store.With(s, store.Quorum{Level: c.WLevel, Count: c.W}, store.Quorum{Read: true, Level: c.RLevel, Count: c.R})
}

// Latency is the p99 write latency plus the p99 read latency.
func (c Candidate) Latency() float64 { return c.WriteP99.Value + c.ReadP99.Value }

// Staleness is the value of the goal. If the goal is latency, it is the share of
// stale reads at a fixed write rate, and otherwise the mean age.
func (c Candidate) Staleness() stats.Estimate { return c.staleness }
