package core

import (
	"math"

	"quorumage/core/model"
)

// These are the types of package model, where each field is documented.
type (
	// Store is everything that a computed number depends on. See [model.Store].
	Store = model.Store
	// Replicas are so many replicas of a region. See [model.Replicas].
	Replicas = model.Replicas
	// ReadRule says which replicas a read uses.
	ReadRule = model.ReadRule
	// Level is a consistency level. See [model.Level].
	Level = model.Level

	// Estimate is a number with its error, its method and its caution. See [model.Estimate].
	Estimate = model.Estimate
	// Method says how a number was found.
	Method = model.Method
	// Measure names a statistic of the age. See [model.Measure].
	Measure = model.Measure

	// Needs are what a choice of quorums must satisfy. State them through [NeedOnly],
	// and see [model.Needs].
	Needs = model.Needs
	// Goal names what the advisor minimises.
	Goal = model.Goal
	// Comparison is a recommendation and its grounds. See [model.Comparison].
	Comparison = model.Comparison
	// Candidate is one choice of quorums, measured and judged. See [model.Candidate].
	Candidate = model.Candidate

	// Write is one write of a [Path]. See [model.Write].
	Write = model.Write
	// Replica is one of the replicas of a [Path]. See [model.Replica].
	Replica = model.Replica
)

// The rules for reads.
const (
	RandomReads   = model.RandomReads   // ask R at random, and wait for all
	FastestReads  = model.FastestReads  // ask all, and use the first R answers
	NearestReads  = model.NearestReads  // ask the R nearest to the coordinator
	AdaptiveReads = model.AdaptiveReads // as NearestReads, but steered away from slow replicas
)

// DefaultSlowBy is how many times slower a slow replica is, unless a store says.
const DefaultSlowBy = model.DefaultSlowBy

// The levels. A local one counts the replicas of the client's region.
const (
	LevelOne         = model.LevelOne
	LevelTwo         = model.LevelTwo
	LevelThree       = model.LevelThree
	LevelQuorum      = model.LevelQuorum
	LevelAll         = model.LevelAll
	LevelLocalOne    = model.LevelLocalOne
	LevelLocalQuorum = model.LevelLocalQuorum
	LevelLocalAll    = model.LevelLocalAll
	LevelEachQuorum  = model.LevelEachQuorum
	LevelNone        = model.LevelNone // asynchronous replication, for writes only
)

// The ways to find a number.
const (
	Exact     = model.Exact
	Simulated = model.Simulated
)

// The statistics that can be plotted against w.
const (
	Mean   = model.Mean
	Peak   = model.Peak
	Median = model.Median
	P99    = model.P99
	P999   = model.P999
)

// The goals.
const (
	GoalAge        = model.GoalAge        // mean age
	GoalP99        = model.GoalP99        // 99th percentile of the age
	GoalVisibility = model.GoalVisibility // time until 99.9% of reads see a write
	GoalLatency    = model.GoalLatency    // p99 write latency plus p99 read latency
	GoalStale      = model.GoalStale      // share of stale reads
	GoalMissed     = model.GoalMissed     // share of writes that their own writer's read misses
)

// NeedOnly is the needs that are stated, and no others: a limit that is left out is
// no limit, and the goal is the mean age unless one is given.
func NeedOnly(stated Needs) Needs { return model.NeedOnly(stated) }

// NoNeeds minimises the mean age, and allows any choice.
func NoNeeds() Needs { return NeedOnly(Needs{}) }

// unknown is a figure that is not known yet, or does not apply.
var unknown = Estimate{Value: math.NaN()}
