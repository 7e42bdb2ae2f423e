package words

import (
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
)

const methodNote = "A figure with ± is simulated, give or take that standard error. The others are exact unless they say otherwise."

// column is one figure of each choice in a table.
type column struct {
	title string
	text  func(core.Candidate) string
}

func (a *adviser) staleColumn() column {
	return column{"Stale reads", func(c core.Candidate) string { return a.staleShare(c.Stale) }}
}

func (a *adviser) visibleColumn() column { return column{"99.9% visible", a.visibleAfter} }

func (a *adviser) costColumns() []column {
	return []column{{"p99 write", a.writeP99}, {"p99 read", a.readP99}, {"Failures to spare", toSpare}}
}

// operatorColumns are the figures that an operator trades.
func (a *adviser) operatorColumns() []column {
	return append([]column{a.staleColumn(), a.visibleColumn()}, a.costColumns()...)
}

func (a *adviser) ageColumns() []column {
	columns := []column{{"Mean age", func(c core.Candidate) string { return a.shortTime(c.Age) }}}
	if a.store.Needs.Minimize == core.GoalP99 {
		columns = append(columns, column{"p99 age", func(c core.Candidate) string { return a.shortTime(c.Goal) }})
	}
	return columns
}

// showsAge reports whether the table of choices has the mean age.
func (a *adviser) showsAge() bool {
	goal := a.store.Needs.Minimize
	return a.store.Every == nil || goal == core.GoalAge || goal == core.GoalP99 || !a.Complete
}

// comparedColumns lead with the age only for a writer that waits for each commit:
// at a fixed write rate, no write quorum changes it.
func (a *adviser) comparedColumns() []column {
	columns := a.costColumns()
	if a.Complete {
		columns = a.operatorColumns()
	}
	switch {
	case a.store.Every == nil:
		columns = append(a.ageColumns(), columns...)
	case a.showsAge():
		columns = append(columns, a.ageColumns()...)
	}
	// An incomplete comparison still has the figure that it minimises.
	goal := a.store.Needs.Minimize
	leading, isGoal := map[core.Goal]column{core.GoalStale: a.staleColumn(), core.GoalVisibility: a.visibleColumn()}[goal]
	if isGoal && !a.Complete {
		leading.title = format.Capital(GoalName(goal))
		columns = slices.Insert(columns, 0, leading)
	}
	return columns
}

func titles(columns []column) (titles []string) {
	for _, column := range columns {
		titles = append(titles, column.title)
	}
	return titles
}

// cells are blank for a choice that is unavailable.
func (a *adviser) cells(columns []column, c core.Candidate) []string {
	cells := make([]string, len(columns))
	if c.Available {
		for i, column := range columns {
			cells[i] = a.cell(func() string { return column.text(c) })
		}
	}
	return cells
}

// comparison is the table of choices.
func (a *adviser) comparison() Table {
	columns := a.comparedColumns()
	t := Table{
		Title:   "Choices worth a look",
		Columns: slices.Concat([]string{"Choice"}, titles(columns), []string{"Standing"}),
	}
	if a.severalRegions() {
		t.Title += ", for a reader in " + a.readerRegion()
	}
	for _, c := range a.Rows {
		t.Rows = append(t.Rows, slices.Concat([]string{c.Label()}, a.cells(columns, *c), []string{Standing(*a.Found, *c)}))
	}
	t.Note = a.footnote(methodNote)
	return t
}

// SameChoice reports whether two candidates have the same quorums.
func SameChoice(a, b core.Candidate) bool {
	return a.W == b.W && a.R == b.R && a.WLevel == b.WLevel && a.RLevel == b.RLevel && a.ConfirmAtReceipt == b.ConfirmAtReceipt
}

// SureFailures are the needs that a choice misses by more than another seed could make up.
func SureFailures(c core.Candidate) []string {
	if len(c.Close) == 0 {
		return c.Fails
	}
	return slices.DeleteFunc(slices.Clone(c.Fails), func(need string) bool { return slices.Contains(c.Close, need) })
}

// Standing says how a candidate fares against the needs.
func Standing(found core.Comparison, c core.Candidate) string {
	is := func(other *core.Candidate) bool { return other != nil && SameChoice(*other, c) }
	switch fails := SureFailures(c); {
	case !c.Available:
		return "unavailable"
	case len(fails) > 0:
		return "fails on " + strings.Join(fails, ", ")
	case len(c.Close) > 0:
		return "too close to call on " + strings.Join(c.Close, ", ")
	case is(found.Fallback):
		return "the safe choice"
	case found.Undecided != nil: // the best and its ties then change with the seed
	case is(found.Advised):
		return "recommended"
	case c.Tied && found.Advised == found.Best:
		return "tied with the best"
	}
	return "meets the needs"
}
