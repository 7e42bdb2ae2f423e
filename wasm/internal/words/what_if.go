package words

import (
	"slices"
	"strings"

	"quorumage/core"
)

// WhatIf is the choice in view, in stores that differ a little.
type WhatIf struct {
	Readers []Case // with the reader in each other region
	Outage  *Case  // with one more replica down in the worst place; nil if that is not asked
}

// Case is a choice in a changed store.
type Case struct {
	Region  string // where the change is
	Ready   bool   // its figures are in
	Figures core.Candidate
	Refusal error // why it is unavailable there, if it is
}

// worstReader is the other region in which a reader misses most, or nil if none can miss.
func (w WhatIf) worstReader() (worst *Case) {
	for i, reader := range w.Readers {
		c := reader.Figures
		if !c.Available || guaranteedZero(c.MissedShare) || c.Strict {
			continue
		}
		if worst == nil || c.SafeAfter.Value > worst.Figures.SafeAfter.Value {
			worst = &w.Readers[i]
		}
	}
	return worst
}

// namedCase is a case under the name that its row has.
type namedCase struct {
	name string
	Case
}

func (a *adviser) cases() (cases []namedCase) {
	for _, reader := range a.WhatIf.Readers {
		cases = append(cases, namedCase{"Reader in " + reader.Region, reader})
	}
	if outage := a.WhatIf.Outage; outage != nil {
		cases = append(cases, namedCase{a.outageName(*outage), *outage})
	}
	return cases
}

// whatIf is the figures of the choice in view for a reader in each other region, and with a replica down.
// A case in which it is unavailable is in the note.
func (a *adviser) whatIf() Table {
	columns := a.columns()
	t := Table{Title: "What if, with " + name(a.Figures), Columns: append([]string{"Case"}, titles(columns)...)}
	for _, c := range a.cases() {
		if !c.Figures.Available {
			t.Note += c.name + ": it is unavailable, as " + a.whyUnavailable(c.Refusal) + ". "
			continue
		}
		row := slices.Repeat([]string{pending}, len(columns))
		if c.Ready {
			row = a.cells(columns, c.Figures)
		}
		t.Rows = append(t.Rows, append([]string{c.name}, row...))
	}
	t.Note = a.footnote(strings.TrimSpace(t.Note))
	return t
}

func (a *adviser) outageName(outage Case) string {
	name := "One " + a.replica() + " down"
	if len(a.store.Down) > 0 {
		name = "One more " + a.replica() + " down"
	}
	if a.severalRegions() && (outage.Ready || !outage.Figures.Available) {
		name += " in " + outage.Region
	}
	return name
}
