package words

import (
	"slices"
	"strings"

	"quorumage/core"
)

// WhatIf is one choice's figures in the store as it stands, and in changed ones.
type WhatIf struct {
	Choice  *core.Candidate // one of the comparison's own
	Readers []Case          // with the reader in each other region
	Outage  *Case           // with one more replica down in the worst place; nil if Choice is unavailable
}

// Case is a choice in a changed store.
type Case struct {
	Region  string // where the change is
	Ready   bool   // its figures are in
	Figures core.Candidate
	Refusal error // why it is unavailable there, if it is
}

// whatIf is a choice's figures for a reader in each region, and with a replica down.
func (a *adviser) whatIf(w WhatIf) Table {
	columns := a.operatorColumns()
	t := Table{Title: a.whatIfTitle(w.Choice), Columns: append([]string{"Case"}, titles(columns)...)}
	add := func(name string, c Case) {
		row := slices.Repeat([]string{pending}, len(columns))
		if c.Ready {
			row = a.cells(columns, c.Figures)
		}
		if c.Ready && !c.Figures.Available {
			row[0] = "unavailable"
		}
		t.Rows = append(t.Rows, append([]string{name}, row...))
	}
	own := "As it stands"
	if a.severalRegions() {
		own = "Reader in " + a.readerRegion()
	}
	add(own, Case{Ready: true, Figures: *w.Choice})
	for _, reader := range w.Readers {
		add("Reader in "+reader.Region, reader)
	}
	if w.Outage != nil {
		add(a.outageName(*w.Outage), *w.Outage)
		t.Note = a.outageNote(*w.Outage)
	}
	t.Note = a.footnote(t.Note)
	return t
}

func (a *adviser) whatIfTitle(c *core.Candidate) string {
	title := "With " + strings.Replace(c.Label(), "asynchronous", "asynchronous replication", 1)
	switch {
	case c != Leading(*a.Found):
		return title + ", as selected"
	case c == a.Found.Nearest && a.Found.Undecided == nil:
		return title + ", the nearest choice"
	}
	return title
}

func (a *adviser) outageName(outage Case) string {
	name := "One " + a.replica() + " down"
	if len(a.store.Down) > 0 {
		name = "One more " + a.replica() + " down"
	}
	if a.severalRegions() && outage.Ready {
		name += " in " + outage.Region
	}
	return name
}

func (a *adviser) outageNote(outage Case) string {
	switch {
	case !outage.Ready:
		return ""
	case !outage.Figures.Available:
		return "With that " + a.replica() + " down, " + a.whyUnavailable(outage.Refusal) + "."
	case a.severalRegions():
		return "The " + a.replica() + " is down in the worst place for a reader in " + a.readerRegion() + "."
	}
	return ""
}
