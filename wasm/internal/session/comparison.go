package session

import (
	"cmp"
	"slices"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/chart"
)

const comparedChoices = 9

// usualPairs are the levels that a cluster of several regions is commonly run at.
var usualPairs = []string{
	"LOCAL_ONE/LOCAL_ONE", "LOCAL_QUORUM/LOCAL_ONE", "LOCAL_QUORUM/LOCAL_QUORUM", "QUORUM/QUORUM", "EACH_QUORUM/LOCAL_QUORUM", "ALL/LOCAL_ONE",
}

// worthALook is the advice, its rivals, the selected choice and the usual ones,
// and then the leading others.
func (r *results) worthALook(found *core.Comparison) (shown []*core.Candidate) {
	rank := func(c *core.Candidate) int {
		switch {
		case c == cmp.Or(found.Advised, found.Nearest):
			return 0
		case !c.Available:
			return comparedChoices
		}
		return 1 + len(c.Fails)
	}
	order := func(a, b *core.Candidate) int {
		return cmp.Or(rank(a)-rank(b), cmp.Compare(a.Goal.Value, b.Goal.Value))
	}
	add := func(c *core.Candidate) {
		if c != nil && !slices.Contains(shown, c) {
			at, _ := slices.BinarySearchFunc(shown, c, order)
			shown = slices.Insert(shown, at, c)
		}
	}
	for _, c := range []*core.Candidate{found.Advised, found.Nearest, found.Best, found.Relaxed, found.Current} {
		add(c)
	}
	byRegion := false
	for i := range found.Candidates {
		if c := &found.Candidates[i]; len(r.Regions) > 1 && slices.Contains(usualPairs, c.Label()) {
			add(c)
			byRegion = byRegion || c.WLevel != ""
		}
	}
	for !byRegion && len(shown) < min(comparedChoices, len(found.Candidates)) {
		var next *core.Candidate
		for i := range found.Candidates {
			if c := &found.Candidates[i]; (next == nil || order(c, next) < 0) && !slices.Contains(shown, c) {
				next = c
			}
		}
		add(next)
	}
	return shown
}

// showsAge reports whether the table of choices has the mean age.
func (r *results) showsAge() bool {
	return r.Every == nil || r.Needs.Minimize == core.GoalAge || r.Needs.Minimize == core.GoalP99 || !r.fullyCompared()
}

// comparison is the table of choices. Age leads only for a writer that waits for
// each commit: at a fixed write rate, no write quorum changes it.
func (r *results) comparison(found *core.Comparison) (t Table, picks []Pick) {
	q := chart.Quorums{Goal: r.Needs.Minimize, Advice: *found}
	row := func(name string, figures []string, age, ageP99, standing string) []string {
		if !r.fullyCompared() {
			figures = figures[2:]
		}
		ages := []string{age}
		if q.Goal == core.GoalP99 {
			ages = append(ages, ageP99)
		}
		if r.Every == nil {
			return slices.Concat([]string{name}, ages, figures, []string{standing})
		}
		if !r.showsAge() {
			ages = nil
		}
		return slices.Concat([]string{name}, figures, ages, []string{standing})
	}
	t = Table{Title: "Choices worth a look", Columns: row("Choice", figureColumns, "Mean age", "p99 age", "Standing"), Note: methodNote}
	if len(r.Regions) > 1 {
		t.Title += ", for a reader in " + r.region(r.Reader)
	}
	extra := !r.fullyCompared() && (q.Goal == core.GoalStale || q.Goal == core.GoalVisibility)
	if extra {
		t.Columns = slices.Insert(t.Columns, 1, format.Capital(chart.GoalName(q.Goal)))
	}
	for _, c := range r.worthALook(found) {
		cells := row(c.Label(), r.figureCells(*c), r.time(c.Age), r.time(c.Goal), q.Standing(*c))
		if extra {
			cells = slices.Insert(cells, 1, r.figureCells(*c)[slices.Index([]core.Goal{core.GoalStale, core.GoalVisibility}, q.Goal)])
		}
		if !c.Available {
			clear(cells[1 : len(cells)-1])
		}
		t.Rows, picks = append(t.Rows, cells), append(picks, Pick{chart.Select(*c), c == found.Advised, c == found.Current})
	}
	return t, picks
}
