package model

import "quorumage/core/internal/advisor/system"

// Candidate is one choice of quorums, measured and judged against the needs.
//
// Its figures are NaN if it is unavailable. Among more than 400 choices, Stale, Visible,
// MissedShare and SafeAfter may be found only if the needs ask for them.
type Candidate struct {
	// W and R are the numbers of replicas awaited.
	W, R int
	// WLevel and RLevel are "" where W or R says it all.
	WLevel, RLevel Level
	// WriteLevel and ReadLevel are Cassandra's names, where it has them.
	WriteLevel, ReadLevel string
	// ConfirmAtReceipt is as in [Store]. It is the store's own, unless the system
	// offers a choice of it, as PostgreSQL does.
	ConfirmAtReceipt bool

	// Age is the mean age.
	Age Estimate
	// Stale is the share of reads older than the newest write committed before their start.
	Stale Estimate
	// Visible is the time after a commit from which 99.9% of reads see the write.
	Visible Estimate
	// MissedShare is the share of writes that a read misses, [Store.After] from their commit.
	MissedShare Estimate
	// SafeAfter is the least such time at which at most 0.1% are missed.
	SafeAfter Estimate
	// WriteP99 and ReadP99 are the 99th percentiles of the latencies.
	WriteP99, ReadP99 Estimate
	// Goal is the figure that is minimised.
	Goal Estimate

	// Available is true if the live replicas can meet both quorums.
	Available bool
	// Strict is as [Store.Strict].
	Strict bool
	// Survives is how many more replicas can be lost, in the worst place.
	Survives int
	// SurvivesRegion is true if it meets [Needs.SurviveRegion].
	SurvivesRegion bool

	// Meets is true if it meets every need, going by the values of its figures.
	Meets bool
	// Efficient is true if no rival is both as quick and as fresh, and better in one.
	Efficient bool
	// Tied is true if it meets every need, is not the best, and is as good for the goal.
	Tied bool

	// Fails has the short names of the needs that it misses. Candidates share these
	// slices, which must not be changed.
	Fails []string
	// Close has the short names of the limits that its simulated figures are too near
	// to call. Another seed may put each of them in Fails, or take it out.
	Close []string

	// Against names the figure that Staleness gives.
	Against Goal
	// System is that of the needs. Label, Order and Settings use its words.
	System string
	// N is the number of replicas of the store.
	N int
}

// Store is s under the candidate's quorums, and its rule for confirming.
func (c Candidate) Store(s Store) Store {
	s.W, s.WLevel = c.W, c.WLevel
	s.R, s.RLevel = c.R, c.RLevel
	s.ConfirmAtReceipt = c.ConfirmAtReceipt
	return s.Complete()
}

// Latency is the p99 write latency plus the p99 read latency.
func (c Candidate) Latency() float64 { return c.WriteP99.Value + c.ReadP99.Value }

// Staleness is the figure that is traded against latency. It is the goal, unless
// that is latency: then it is the share of stale reads at a fixed write rate, and
// otherwise the mean age.
func (c Candidate) Staleness() Estimate {
	switch c.Against {
	case GoalStale:
		return c.Stale
	case GoalAge:
		return c.Age
	}
	return c.Goal
}

// Levels is Cassandra's names for both quorums, as in "QUORUM/ONE", or "" if either has none.
func (c Candidate) Levels() string { return c.choice().Levels() }

// Label names the choice in passing: "QUORUM/ONE", "WAIT 1" or "w = 7, r = 4".
func (c Candidate) Label() string { return c.words().Label }

// Order is the choice as an instruction, in lower case. Its parts are plain words
// and names of settings by turns: "write at ", "QUORUM", " and read at ", "ONE".
func (c Candidate) Order() []string { return c.words().Order }

// Settings is the choice as its system is told it, ready to copy, or "" if the
// system has no way to say it.
func (c Candidate) Settings() string { return c.words().Settings }

// SettingsPlace says where Settings go, as a phrase that starts with a capital.
func (c Candidate) SettingsPlace() string { return c.words().Place }

// SettingsWarning is what to know before applying Settings, in a sentence or two.
func (c Candidate) SettingsWarning() string { return c.words().Warning }

func (c Candidate) words() system.Words { return system.Of(c.System).Say(c.choice()) }

func (c Candidate) choice() system.Choice {
	own := Store{W: c.W, WLevel: c.WLevel, R: c.R, RLevel: c.RLevel}
	write := system.Write{Quorum: own.writing(), AtReceipt: c.ConfirmAtReceipt}
	return system.Choice{N: c.N, Write: write, Read: own.reading(), WriteName: c.WriteLevel, ReadName: c.ReadLevel}
}
