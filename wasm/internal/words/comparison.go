package words

import (
	"math"
	"slices"
	"strings"

	"quorumage/core"
)

// column is one figure of each choice in a table.
type column struct {
	title  string
	figure func(core.Candidate) core.Estimate // nil if it is no estimate
	share  bool
	text   func(core.Candidate) string
}

func (a *adviser) shareColumn(title string, figure func(core.Candidate) core.Estimate) column {
	return column{title: title, figure: figure, share: true, text: func(c core.Candidate) string { return a.roundShare(figure(c)) }}
}

func timeColumn(title string, figure func(core.Candidate) core.Estimate, write func(core.Estimate) string) column {
	return column{title: title, figure: figure, text: func(c core.Candidate) string { return write(figure(c)) }}
}

// showsAge is false at a fixed write rate, where no write quorum changes the age, unless that is the goal.
func (a *adviser) showsAge() bool {
	goal := a.store.Needs.Minimize
	return a.store.Every == nil || goal == core.GoalAge || goal == core.GoalP99
}

// columns are the figures that an operator trades, and any other that the needs ask about.
func (a *adviser) columns() []column {
	needs := a.store.Needs
	columns := []column{
		a.shareColumn("Misses own write", func(c core.Candidate) core.Estimate { return c.MissedShare }),
		timeColumn("Safe after", func(c core.Candidate) core.Estimate { return c.SafeAfter }, a.wait),
	}
	if needs.Minimize == core.GoalStale || !math.IsInf(needs.MaxStale, 1) {
		columns = append(columns, a.shareColumn("Stale reads", func(c core.Candidate) core.Estimate { return c.Stale }))
	}
	if needs.Minimize == core.GoalVisibility || !math.IsInf(needs.MaxVisible, 1) {
		visible := func(c core.Candidate) core.Estimate { return c.Visible }
		columns = append(columns, column{title: "99.9% visible", figure: visible, text: a.visibleAfter})
	}
	if needs.Minimize == core.GoalP99 {
		columns = append(columns, timeColumn("p99 age", func(c core.Candidate) core.Estimate { return c.Goal }, a.roundTime))
	} else if a.showsAge() {
		columns = append(columns, timeColumn("Mean age", func(c core.Candidate) core.Estimate { return c.Age }, a.roundTime))
	}
	return append(columns,
		column{title: "p99 write", figure: func(c core.Candidate) core.Estimate { return c.WriteP99 }, text: a.writeP99},
		column{title: "p99 read", figure: func(c core.Candidate) core.Estimate { return c.ReadP99 }, text: a.readP99},
		column{title: "Failures to spare", text: toSpare},
	)
}

// Settled reports whether more simulation would change no digit of a choice's row in
// the tables of s. Of the choice in view, the sentences also give the stale reads and the mean age.
func Settled(s core.Scenario, c core.Candidate, inView bool) bool {
	a := adviser{store: s}
	for _, column := range a.columns() {
		switch {
		case column.figure == nil:
		case column.share && !shareSettled(column.figure(c)), !column.share && !timeSettled(column.figure(c)):
			return false
		}
	}
	return !inView || shareSettled(c.Stale) && (!a.showsAge() || timeSettled(c.Age))
}

func titles(columns []column) (titles []string) {
	for _, column := range columns {
		titles = append(titles, column.title)
	}
	return titles
}

// cells are blank for a choice that is unavailable.
func (a *adviser) cells(columns []column, c core.Candidate) []string {
	c = a.withApplyCaution(c)
	cells := make([]string, len(columns))
	if c.Available {
		for i, column := range columns {
			cells[i] = a.cell(func() string { return column.text(c) })
		}
	}
	return cells
}

// comparison is the table of choices. It leaves out the figures that a large comparison lacks.
func (a *adviser) comparison() Table {
	var figures []core.Estimate
	columns := slices.DeleteFunc(a.columns(), func(column column) bool {
		if column.figure == nil {
			return false
		}
		return slices.ContainsFunc(a.Rows, func(c *core.Candidate) bool { return c.Available && awaited(column.figure(*c)) })
	})
	t := Table{Title: "Choices", Columns: slices.Concat([]string{"Choice"}, titles(columns), []string{"Standing"})}
	if a.severalRegions() {
		t.Title += ", for a reader in " + a.readerRegion()
	}
	for _, c := range a.Rows {
		t.Rows = append(t.Rows, slices.Concat([]string{c.Label()}, a.cells(columns, *c), []string{Standing(*a.Found, *c)}))
		for _, column := range columns {
			if column.figure != nil {
				figures = append(figures, column.figure(*c))
			}
		}
	}
	note := method(figures) + "."
	if slices.ContainsFunc(figures, func(e core.Estimate) bool { return e.Simulated }) {
		note = method(figures) + ". The selected row’s errors are under “All the numbers”."
	}
	if slices.Contains(t.Columns, "Safe after") {
		note = "Safe means that at most 0.1% miss. " + note
	}
	t.Note = a.footnote(note)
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
