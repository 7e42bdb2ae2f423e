// Package scenario holds the state of the calculator, its limits, and its form
// as a link.
package scenario

import "quorumage/core/delay"

// Store is a replicated store: everything that a computed number depends on.
// No law is nil; an instant step is delay.Constant{}.
type Store struct {
	N, W, R int

	Write    delay.Law // from issuing a write to a copy landing
	Ack      delay.Law // from a copy landing to the source knowing it
	Request  delay.Law // from starting a read to a node being sampled
	Response delay.Law // from a node being sampled to the client having it

	Wait    float64 // pause between a commit and the next write
	Finish  bool    // stragglers land after the commit; otherwise they are cancelled
	Fastest bool    // a read asks all nodes and uses the first R; otherwise R random ones
	Seed    uint64
}

// Strict reports whether every read set overlaps every write set.
func (m Store) Strict() bool { return m.W+m.R > m.N }

// Measure names a statistic of the age. Its value is its spelling in a link.
type Measure string

// The statistics that can be plotted against w.
const (
	Mean   Measure = "mean"
	Peak   Measure = "peak"
	Median Measure = "p50"
	P99    Measure = "p99"
	P999   Measure = "p999"
)

// Level is the percentile that m stands for, if it stands for one.
func (m Measure) Level() (level float64, ok bool) {
	level, ok = map[Measure]float64{Median: 0.5, P99: 0.99, P999: 0.999}[m]
	return level, ok
}

// Goal names what the advisor minimises. Its value is its spelling in a link.
type Goal string

// The advisor's goals.
const (
	GoalAge        Goal = "age"        // mean age
	GoalP99        Goal = "p99"        // 99th percentile of the age
	GoalVisibility Goal = "visibility" // time until 99.9% of reads see a write
	GoalLatency    Goal = "latency"    // p99 write latency plus p99 read latency
)

// MeasuredApart reports whether g is none of the measures that every choice of
// quorums has: the mean age and the latencies.
func (g Goal) MeasuredApart() bool { return g == GoalP99 || g == GoalVisibility }

// Needs are what a choice of quorums must satisfy.
type Needs struct {
	Minimize    Goal
	Survive     int     // both n-w and n-r are at least this
	MaxWriteP99 float64 // +Inf for no limit
	MaxReadP99  float64 // +Inf for no limit
	Strict      bool    // w+r > n
	NamedOnly   bool    // only quorums that Cassandra has a consistency level for
}
