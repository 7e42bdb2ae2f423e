package model

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"quorumage/core/format"
	"quorumage/core/internal/advisor/system"
)

// Goal names what the advisor minimises. Its value is its spelling in a link.
type Goal string

// The goals.
const (
	GoalAge        Goal = "age"        // mean age
	GoalP99        Goal = "p99"        // 99th percentile of the age
	GoalVisibility Goal = "visibility" // time until 99.9% of reads see a write
	GoalLatency    Goal = "latency"    // p99 write latency plus p99 read latency
	GoalStale      Goal = "stale"      // share of stale reads
	GoalMissed     Goal = "missed"     // share of writes that their own writer's read misses
)

var goals = []Goal{GoalAge, GoalP99, GoalVisibility, GoalLatency, GoalStale, GoalMissed}

// MeasuredApart reports whether g is neither the mean age nor the latency.
func (g Goal) MeasuredApart() bool { return g != GoalAge && g != GoalLatency }

// IsShare reports whether g is a share from 0 to 1, and not a time.
func (g Goal) IsShare() bool { return g == GoalStale || g == GoalMissed }

// Needs are what a choice of quorums must satisfy. State them through [NeedOnly].
//
// In a bare literal, MaxWriteP99, MaxReadP99, MaxStale and MaxVisible are limits
// of 0 if they are left out: their value for no limit is +Inf. Every other need,
// and any that is added in future, is off at its zero value.
type Needs struct {
	// Minimize is what the best of the choices that meet the needs has least of.
	Minimize Goal
	// Survive is how many replicas may be lost, in the worst place, beyond those that are down.
	Survive int
	// SurviveRegion asks that writes go on with any region but the writer's lost, and reads likewise.
	SurviveRegion bool
	// MaxWriteP99 limits the 99th percentile of the write latency.
	MaxWriteP99 float64
	// MaxReadP99 limits the 99th percentile of the read latency.
	MaxReadP99 float64
	// MaxStale limits the share of stale reads, from 0 to 1.
	MaxStale float64
	// MaxVisible limits the time until 99.9% of reads see a write.
	MaxVisible float64
	// MaxMissed limits the share of writes that a read misses, [Store.After] from
	// their commit. It is from 0 to 1, but 0 is no limit: for that, set NoneMissed.
	MaxMissed float64
	// NoneMissed is a limit of 0 on that share.
	NoneMissed bool
	// Strict asks that every read see the last committed write.
	Strict bool
	// NamedOnly allows only the quorums that Cassandra has a consistency level for.
	NamedOnly bool
	// System is the key of a real system, such as "postgres": only its choices are
	// advised, and in its words. With "", any quorum is.
	System string
}

// NeedOnly is the needs that are stated, and no others: a limit that is left out is
// no limit, and the goal is the mean age unless one is given.
//
//	NeedOnly(Needs{Strict: true, MaxReadP99: 5})
//
// For a limit of 0, set its field in the result. That on missed writes is NoneMissed.
func NeedOnly(stated Needs) Needs {
	stated.Minimize = cmp.Or(stated.Minimize, GoalAge)
	for _, limit := range []*float64{&stated.MaxWriteP99, &stated.MaxReadP99, &stated.MaxStale, &stated.MaxVisible} {
		*limit = cmp.Or(*limit, math.Inf(1))
	}
	return stated
}

// MissedLimit is the greatest share of missed writes that n allows, or +Inf.
func (n Needs) MissedLimit() float64 {
	if n.NoneMissed {
		return 0
	}
	return cmp.Or(n.MaxMissed, math.Inf(1))
}

// Check reports why n makes no sense for a store, if it does not.
func (n Needs) Check(s Store) error {
	if !slices.Contains(goals, n.Minimize) {
		return fmt.Errorf("minimize is %q: choose age, p99, visibility, latency, stale or missed", string(n.Minimize))
	}
	if n.System != "" && !slices.Contains(system.Keys(), n.System) {
		return fmt.Errorf("system is %q: choose %s", n.System, format.List(system.Keys(), "or"))
	}
	if !(n.MaxMissed >= 0 && (n.MaxMissed <= 1 || math.IsInf(n.MaxMissed, 1))) {
		return fmt.Errorf("maxmissed is %s: use a share from 0 to 1", format.Exact(n.MaxMissed))
	}
	if n.SurviveRegion && len(s.Regions) < 2 {
		return errors.New("surviveregion is 1, but there is only one region: add another, or drop that need")
	}
	return nil
}
