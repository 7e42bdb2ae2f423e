package words

import (
	"slices"
	"strings"

	"quorumage/core/format"
)

// notes weigh the advice against its neighbours. They are left out while another choice is in view.
func (a *adviser) notes() []string {
	found := a.Found
	switch {
	case a.InView == nil || !a.showsAdvice():
		return nil
	case found.Undecided != nil: // these use nothing that depends on which side of a limit the simulation fell
		return said(a.fallbackNote(), a.apart().everywhereNote())
	case found.Advised == nil:
		return found.Grounds
	}
	return said(a.outageNote(), a.bestNote(), a.apart().everywhereNote(), a.apart().relaxedNote())
}

// reasons are the advisor's grounds. Those of a clear advice go without the figures that
// open them and without any error, as the table and "All the numbers" have those.
func (a *adviser) reasons() []string {
	found := a.Found
	if found.Advised == nil || found.Undecided != nil {
		return found.Details
	}
	alone := "By the " + GoalName(a.store.Needs.Minimize) + " alone, " + order(*found.Best) + "."
	return append([]string{alone}, found.Grounds...)
}

// said leaves out the notes that have nothing to say.
func said(notes ...string) []string {
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}

func (a *adviser) fallbackNote() string {
	if a.Found.Fallback == nil {
		return "No choice is sure to meet your needs."
	}
	return "To be sure of your needs, " + order(*a.Found.Fallback) + "."
}

// outageNote is for the link's own choice, if an outage has left it too little to spare.
func (a *adviser) outageNote() string {
	own, needed := a.Found.Current, a.store.Needs.Survive
	if own == nil || len(a.store.Down) == 0 || own.Survives >= needed {
		return ""
	}
	if !own.Available {
		return format.Capital(name(*own)) + " is unavailable: " + a.whyUnavailable(a.Refusal) + "."
	}
	return format.Capital(name(*own)) + " still works, but would not survive " +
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

func (a *adviser) everywhereNote() string {
	c := a.Everywhere
	if c == nil {
		return ""
	}
	note := "For a reader in any region to see their own write, " + order(*c) + "."
	if c.WriteP99.Value != 0 {
		note += " Writes then take " + a.cell(func() string { return a.writeP99(*c) }) + " at p99."
	}
	return a.footnote(note)
}

// relaxedNote gives the price of strictness where no table does. Beside a primary, the answer does.
func (a *adviser) relaxedNote() string {
	switch loose := a.Relaxed; {
	case !a.store.Needs.Strict || !loose.Available:
		return ""
	case loose.Strict:
		return "Allowing stale reads would buy less than 5%."
	case !a.store.Embed || a.System.Primary:
		return ""
	default:
		note := Sentence{"If reads may be stale, " + order(loose) + ". A reader then"}
		a.sayMisses(&note, loose, a.ownWrite())
		a.sayLatencies(&note, loose)
		return strings.Join(append([]string{strings.Join(note, "")}, a.cautions...), " ")
	}
}

func (a *adviser) primaryAssumption() string {
	if !a.System.Primary {
		return ""
	}
	return "These figures are for reads from a " + a.replica() + ". A write’s time is its wait for the " + a.System.Replicas +
		", and the loss of the primary is left out."
}
