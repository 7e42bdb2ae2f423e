package chart

import (
	"quorumage/core"
	"quorumage/core/format"
)

// Chance writes a probability, with its standard error if it is simulated.
func Chance(e core.Estimate) string { return format.Chance(e.Value, e.Error) }

func methodName(simulated bool) string { return string(core.Estimate{Simulated: simulated}.Method()) }

// MeasureName is a measure in plain words.
func MeasureName(m core.Measure) string {
	return map[core.Measure]string{
		core.Mean: "mean age", core.Peak: "peak age", core.Median: "median age",
		core.P99: "p99 age", core.P999: "p99.9 age",
	}[m]
}

// GoalName is one of the advisor's goals in plain words.
func GoalName(g core.Goal) string {
	return map[core.Goal]string{
		core.GoalStale: "share of stale reads", core.GoalAge: "mean age", core.GoalP99: "p99 age",
		core.GoalVisibility: "time to 99.9% visible", core.GoalLatency: "p99 write + read latency",
	}[g]
}

// Pending stands in for a chart that cannot be drawn, and says why.
type Pending struct{ Name, Reason string }

// Title implements Chart.
func (p Pending) Title() string { return p.Name }

// Describe implements Chart.
func (p Pending) Describe() string { return p.Reason }

// Table implements Chart.
func (p Pending) Table() Table { return Table{[]string{"note"}, [][]any{{p.Reason}}} }

func (p Pending) draw(s *sheet) { s.message(p.Reason) }
