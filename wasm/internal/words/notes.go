package words

import (
	"slices"

	"quorumage/core/format"
)

// notes weigh the advised choice against its neighbours.
func (a *adviser) notes() []string {
	notes := said(a.selectedNote(), a.bestNote(), a.elsewhereNote(), a.relaxedNote(), a.primaryNote(), a.System.Checked)
	if (len(notes) == 0 || a.Brief) && a.Found.Best == a.Found.Advised {
		notes = append(notes, said(againstMajorities("gains", a.Found.Gains), againstMajorities("costs", a.Found.Costs))...)
	}
	return notes
}

// said leaves out the notes that have nothing to say.
func said(notes ...string) []string {
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}

func againstMajorities(verb string, clauses []string) string {
	if len(clauses) == 0 {
		return ""
	}
	return "What it " + verb + " against QUORUM/QUORUM: " + format.List(clauses, "and") + "."
}

// selectedNote is for a selected choice that an outage has left too little to spare.
func (a *adviser) selectedNote() string {
	own, needed := a.Found.Current, a.store.Needs.Survive
	if own == nil || len(a.store.Down) == 0 || !own.Available || own.Survives >= needed {
		return ""
	}
	return own.Label() + " still works (" + a.latencies(*own) + "), but would not survive " +
		format.Counted(needed, "more failure", "more failures") + ", as your needs ask."
}

// bestNote says why the choice that is best for the goal is not the advised one.
func (a *adviser) bestNote() string {
	best, advised := a.Found.Best, a.Found.Advised
	weaker := advised.Strict && !best.Strict || advised.Survives > best.Survives
	switch {
	case weaker:
		return best.Label() + " has the least " + GoalName(a.store.Needs.Minimize) + ", but by too little to be worth its weaker guarantees."
	case best.Survives > advised.Survives:
		return best.Label() + " does about as well and survives " + a.survival(*best) + ", but it counts replicas wherever they are."
	}
	return ""
}

func (a *adviser) elsewhereNote() string {
	if a.Elsewhere == nil || !a.Advised.Strict {
		return ""
	}
	note := a.Advised.Label() + " is not strict for a reader in " + a.Elsewhere.Region + "."
	if strict := a.Elsewhere.Strict; strict != nil {
		note += " For strict reads there, " + order(*strict) + ": " + a.latencies(*strict) + "."
	}
	return note
}

// relaxedNote gives the price of strictness.
func (a *adviser) relaxedNote() string {
	switch loose := a.Relaxed; {
	case !a.store.Needs.Strict:
		return ""
	case loose.Strict:
		return "Allowing stale reads would buy less than 5%."
	default:
		return "If reads may be stale, " + order(loose) + ": " + a.latencies(loose) + ". Stale reads: " + a.staleShare(loose.Stale) +
			". Time until 99.9% see a write: " + a.visibleAfter(loose) + "."
	}
}

func (a *adviser) primaryNote() string {
	if !a.System.Primary {
		return ""
	}
	return "Reads from the primary are never stale. These figures are for reads from a " + a.replica() +
		". A write’s time is its wait for them, and the loss of the primary is left out."
}
