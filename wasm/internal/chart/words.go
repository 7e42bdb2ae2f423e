package chart

import (
	"quorumage/core/format"
	"quorumage/internal/job"
	"quorumage/internal/scenario"
)

// Chance writes a probability, with its standard error if it is simulated.
func Chance(e job.Estimate) string {
	if !e.Simulated || !(e.Error > 0) {
		return format.Percent(e.Value)
	}
	return format.Percent(e.Value) + "\u00a0±\u00a0" + format.Number(100*e.Error, 1) + "%"
}

// MeasureName is a measure in plain words.
func MeasureName(m scenario.Measure) string {
	return map[scenario.Measure]string{
		scenario.Mean: "mean age", scenario.Peak: "peak age", scenario.Median: "median age",
		scenario.P99: "p99 age", scenario.P999: "p99.9 age",
	}[m]
}

// GoalName is one of the advisor's goals in plain words.
func GoalName(g scenario.Goal) string {
	return map[scenario.Goal]string{
		scenario.GoalAge: "mean age", scenario.GoalP99: "p99 age",
		scenario.GoalVisibility: "time to 99.9% visible", scenario.GoalLatency: "p99 write + read latency",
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
