package words

import "quorumage/core"

var measureNames = map[core.Measure]string{
	core.Mean: "mean age", core.Peak: "peak age", core.Median: "median age",
	core.P99: "p99 age", core.P999: "p99.9 age",
}

// MeasureName is a measure in plain words.
func MeasureName(m core.Measure) string { return measureNames[m] }

var goalNames = map[core.Goal]string{
	core.GoalStale: "share of stale reads", core.GoalMissed: "share of missed writes", core.GoalAge: "mean age", core.GoalP99: "p99 age",
	core.GoalVisibility: "time to 99.9% visible", core.GoalLatency: "p99 write + read latency",
}

// GoalName is one of the advisor's goals in plain words.
func GoalName(g core.Goal) string { return goalNames[g] }
