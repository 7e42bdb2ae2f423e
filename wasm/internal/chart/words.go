package chart

import (
	"quorumage/internal/format"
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

// Method says how a number was found.
func Method(e job.Estimate) string {
	if e.Simulated {
		return "simulated"
	}
	return "exact"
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

// Capital starts text with a capital letter, except a percentile's p.
func Capital(text string) string {
	if len(text) < 2 || text[0] < 'a' || text[0] > 'z' || text[1] >= '0' && text[1] <= '9' {
		return text
	}
	return string(text[0]-'a'+'A') + text[1:]
}

// Counted is a count with its noun.
func Counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return format.Count(n) + " " + many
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
