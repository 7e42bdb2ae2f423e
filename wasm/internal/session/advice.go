package session

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/chart"
)

const comparedChoices = 9

// recommendation is the Choose view's answer.
func (r *results) recommendation() (Summary, *Advice) {
	var out Summary
	advice, err := r.advice()
	switch {
	case err != nil:
		out.say(sentence(err.Error()))
		return out, nil
	case advice == nil:
		out.say("Comparing every choice of w and r…")
		return out, nil
	}
	out.say(advice.Headline)
	if !r.Finish {
		out.Warnings = []string{"Slow copies are cancelled here, as in the paper. Cassandra lets them finish: choose Dynamo-style under Real store."}
	}
	if c := cmp.Or(advice.Best, advice.Nearest); c != nil && c != advice.Current && r.offers("w") {
		out.Suggestion = []core.Edit{
			{Key: "w", Text: strconv.Itoa(c.W)}, {Key: "r", Text: strconv.Itoa(c.R)},
			{Key: "wlevel", Text: string(c.WLevel)}, {Key: "rlevel", Text: string(c.RLevel)},
		}
	}
	return out, &Advice{advice.Details, advice.Assumptions, r.comparison(*advice)}
}

// comparison lists the leading choices, and the one on screen.
func (r *results) comparison(advice core.Comparison) Table {
	q := chart.Quorums{Store: r.Store, Goal: r.Needs.Minimize, Advice: advice}
	rank := func(c *core.Candidate) int {
		switch {
		case c == advice.Best:
			return 0
		case c.Meets:
			return 1
		}
		return 1 + len(c.Fails)
	}
	order := func(a, b *core.Candidate) int {
		return cmp.Or(rank(a)-rank(b), cmp.Compare(a.Goal.Value, b.Goal.Value))
	}
	var leading []*core.Candidate
	for i := range advice.Candidates {
		c := &advice.Candidates[i]
		if len(leading) < comparedChoices || order(c, leading[comparedChoices-1]) < 0 {
			at, _ := slices.BinarySearchFunc(leading, c, order)
			leading = slices.Insert(leading, at, c)[:min(len(leading)+1, comparedChoices)]
		}
	}
	if here := advice.Current; here != nil && !slices.Contains(leading, here) {
		leading = append(leading, here)
	}

	t := Table{Title: "The leading choices", Columns: []string{"Quorums", "Mean age", "p99 write", "p99 read", "Standing"},
		Note: "A number with ± is simulated, give or take that standard error."}
	extra := q.Goal.MeasuredApart()
	if extra {
		t.Columns = slices.Insert(t.Columns, 1, format.Capital(chart.GoalName(q.Goal)))
	}
	for _, c := range leading {
		row := []string{chart.QuorumName(*c), r.amount(c.Age), r.amount(c.WriteP99), r.amount(c.ReadP99), q.Standing(*c)}
		if c == advice.Current {
			row[4] = fmt.Sprint(row[4], "; on screen")
		}
		if extra {
			row = slices.Insert(row, 1, r.amount(c.Goal))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
