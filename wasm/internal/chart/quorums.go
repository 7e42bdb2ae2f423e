package chart

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quorumage/core"
)

// Quorums is the comparison of every (w, r), which two charts draw.
type Quorums struct {
	Store  core.Store
	Goal   core.Goal
	Advice core.Comparison
	Unit   string
	Sizes  []int // the values of w and r to draw, in order, the model's own among them
}

func (q Quorums) at(w, r int) core.Candidate { return q.Advice.Candidates[(w-1)*q.Store.N+r-1] }

func (q Quorums) current() core.Candidate { return q.at(q.Store.W, q.Store.R) }

// shown is the candidates to draw.
func (q Quorums) shown() []core.Candidate {
	if len(q.Sizes) == q.Store.N {
		return q.Advice.Candidates
	}
	var shown []core.Candidate
	for _, w := range q.Sizes {
		for _, r := range q.Sizes {
			shown = append(shown, q.at(w, r))
		}
	}
	return shown
}

// method is "simulated" if any candidate's value is.
func (q Quorums) method(value func(core.Candidate) core.Estimate) string {
	return methodName(slices.ContainsFunc(q.Advice.Candidates, func(c core.Candidate) bool { return value(c).Simulated }))
}

// QuorumName gives w and r, with Cassandra's names where both have one.
func QuorumName(c core.Candidate) string {
	text := fmt.Sprintf("w = %d, r = %d", c.W, c.R)
	if pair := c.Levels(); pair != "" {
		text += " (" + pair + ")"
	}
	return text
}

// Standing says how a candidate fares against the needs.
func (q Quorums) Standing(c core.Candidate) string {
	switch best := q.Advice.Best; {
	case !c.Meets:
		return "fails on " + strings.Join(c.Fails, ", ")
	case best != nil && best.W == c.W && best.R == c.R:
		return "recommended"
	case c.Tied:
		return "tied with the best"
	}
	return "meets the needs"
}

// Table implements Chart.
func (q Quorums) Table() Table {
	t := Table{Columns: []string{"w", "r", "write_level", "read_level", "strict", "standing", "efficient"}}
	names := []string{"mean_age", "write_p99", "read_p99"}
	if extra := map[core.Goal]string{core.GoalP99: "p99_age", core.GoalStale: "stale_share", core.GoalVisibility: "time_to_visible"}[q.Goal]; extra != "" {
		names = append(names, extra)
	}
	for _, name := range names {
		t.Columns = append(t.Columns, column(name, q.Unit), name+"_standard_error")
	}
	for _, c := range q.Advice.Candidates {
		row := []any{c.W, c.R, c.WriteLevel, c.ReadLevel, c.Strict, q.Standing(c), c.Efficient}
		for _, e := range []core.Estimate{c.Age, c.WriteP99, c.ReadP99, c.Goal}[:len(names)] {
			row = append(row, e.Value, e.Error)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (q Quorums) tooltip(s *sheet, c core.Candidate) {
	lines := []string{QuorumName(c), "mean age  " + c.Age.Text(q.Unit)}
	if q.Goal.MeasuredApart() {
		lines = append(lines, GoalName(q.Goal)+"  "+c.Goal.Text(q.Unit))
	}
	s.tooltip(append(lines, "p99 write  "+c.WriteP99.Text(q.Unit), "p99 read  "+c.ReadP99.Text(q.Unit), q.Standing(c))...)
}

func pick(w, r int) []Edit { return append(edit("w", strconv.Itoa(w)), edit("r", strconv.Itoa(r))...) }
