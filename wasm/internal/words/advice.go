package words

import (
	"cmp"

	"quorumage/core"
	"quorumage/core/format"
)

// Choices are the figures of the answer in Choose.
type Choices struct {
	System   core.Preset // without a Key if the link names none
	Examples string      // which latencies are not the user's, if any
	Brief    bool        // the page has no other place for the advisor's reasons

	Found    *core.Comparison  // nil until every choice has a first estimate
	Complete bool              // it has every figure of every choice
	Rows     []*core.Candidate // the choices to list
	Refusal  error             // why the store's own quorums are unavailable, if they are

	// Those of Found, with any figures that it leaves out. Its Undecided stands in for Advised.
	Advised, Relaxed core.Candidate

	Elsewhere *Elsewhere // nil if Advised is strict in every other region
	WhatIf    []WhatIf
}

// Elsewhere is the other region in which the advised choice leaves most reads stale.
type Elsewhere struct {
	Region  string
	Advised core.Candidate  // as a reader there finds it
	Strict  *core.Candidate // the advice for that reader, if it is strict
}

// Advice is the Choose view's answer below its headline.
type Advice struct {
	Pending  bool     // no choice has figures yet
	Figures  Sentence // of the advised choice
	Examples string   // which latencies are not the user's, if any
	Caveats  []string
	Offer    bool     // Cassandra's rules would lift the first caveat
	Details  []string // what else to know before acting
	Settings string   // the advised choice, ready to copy

	WhatIf      []Table // for the advised choice, and for the selected one if it is another
	Choices     Table
	Reasons     []string
	Assumptions []string
}

// Advise says which quorums to use for s, and what they cost.
func Advise(s core.Scenario, choices Choices) (Summary, Advice) {
	a := adviser{printer: printer{unit: s.Unit}, Choices: choices, store: s}
	head := Summary{Sentence: Sentence{"Comparing every choice…"}}
	out := Advice{Pending: a.Found == nil, Examples: a.Examples}
	out.Offer = a.warnIfUnlikeCassandra()
	a.warnOfUnknowns()
	if a.Found != nil {
		head.Sentence = a.recommend(&out)
	}
	out.Caveats = a.cautions
	if s.Embed { // it has room for the answer only
		if out.Examples != "" {
			head.Sentence.say(" (" + out.Examples + ")")
		}
		head.Warnings = out.Caveats
		out.Caveats, out.Offer, out.Examples = nil, false, ""
	}
	return head, out
}

// recommend fills in the advice, and returns its headline.
func (a *adviser) recommend(out *Advice) (headline Sentence) {
	found := a.Found
	if a.System.Caveat != "" {
		out.Assumptions = []string{a.System.Caveat}
	}
	out.Assumptions = append(out.Assumptions, found.Assumptions...)
	out.Choices = a.forTable().comparison()
	switch {
	case found.Undecided != nil:
		headline.say(found.Headline)
		a.explainUndecided(out)
	case found.Advised != nil:
		headline = a.Advised.Order()
		headline[0] = format.Capital(headline[0])
		headline.say(".")
		a.explainAdvised(out)
	default:
		headline.say(found.Headline)
		first := min(1, len(found.Details))
		out.Figures, out.Details = found.Details[:first], found.Details[first:]
	}
	if Leading(*found) != nil && (found.Current == nil || !found.Current.Available) {
		a.warn("With the selected levels, " + a.whyUnavailable(a.Refusal) + ".")
	}
	for _, whatIf := range a.WhatIf {
		out.WhatIf = append(out.WhatIf, a.forTable().whatIf(whatIf))
	}
	return headline
}

// Leading is the choice that the advice is about, or nil.
func Leading(found core.Comparison) *core.Candidate {
	return cmp.Or(found.Undecided, found.Advised, found.Nearest)
}

func (a *adviser) explainAdvised(out *Advice) {
	out.Figures = a.figures(a.Advised)
	out.Settings = a.Advised.Settings()
	out.Details = a.notes()
	alone := "By the " + GoalName(a.store.Needs.Minimize) + " alone, " + order(*a.Found.Best) + "."
	out.Reasons = append([]string{alone}, a.Found.Details...)
	if a.showsAge() || !a.Advised.Strict { // the ranking rests on figures that may not be shown
		a.warn(a.Found.Caution)
	}
}

// explainUndecided uses nothing that depends on which side of a limit the simulation fell.
func (a *adviser) explainUndecided(out *Advice) {
	out.Figures = a.figures(a.Advised)
	out.Settings = a.Advised.Settings()
	sure := "No choice is sure to meet your needs."
	if fallback := a.Found.Fallback; fallback != nil {
		sure = "To be sure of your needs, " + order(*fallback) + ": " + a.latencies(*fallback) + "."
	}
	out.Figures.say(" " + sure)
	out.Details = said(a.elsewhereNote(), a.primaryNote(), a.System.Checked)
	out.Reasons = a.Found.Details
}

// figures is what an operator asks of a choice, in the order of asking.
func (a *adviser) figures(c core.Candidate) (out Sentence) {
	if a.store.Every == nil {
		out.say("The mean age is ")
		out.stress(a.shortTime(c.Age))
		out.say(". ")
	}
	a.sayStale(&out, c)
	if a.Elsewhere != nil && neverStale(c) {
		a.sayStaleElsewhere(&out)
	}
	out.say(". ")
	a.sayLatencies(&out, c)
	if c.Survives == 0 {
		out.stress("One lost " + a.replica() + " can stop it.")
	} else {
		out.say("It survives " + a.survival(c) + ".")
	}
	return out
}

func (a *adviser) sayStale(out *Sentence, c core.Candidate) {
	where := ""
	if a.severalRegions() {
		where = " in " + a.readerRegion()
	}
	switch {
	case neverStale(c):
		out.stress("No read")
		out.say(where + " is stale")
		return
	case c.Stale.Value == 0:
		out.say("Reads" + where + " can be stale, though " + a.print("none", c.Stale) + " was in the simulation")
	default:
		out.stress(a.staleShare(c.Stale))
		out.say(" of reads" + where + " are stale")
	}
	a.sayVisible(out, c)
}

func (a *adviser) sayStaleElsewhere(out *Sentence) {
	far := a.Elsewhere.Advised
	out.say(". In " + a.Elsewhere.Region + ", ")
	if far.Stale.Value > 0 {
		out.stress(a.staleShare(far.Stale))
		out.say(" are")
		a.sayVisible(out, far)
	} else {
		out.say("reads can be")
	}
}

func (a *adviser) sayVisible(out *Sentence, c core.Candidate) {
	switch {
	case unbounded(c.Visible):
		out.say(", and more than 0.1% " + a.print("never", c.Visible) + " see a given write")
	case c.Visible.Value == 0:
		out.say(", and 99.9% see a write " + a.visibleAfter(c))
	default:
		out.say(", and 99.9% see a write after ")
		out.stress(a.visibleAfter(c))
	}
}

// sayLatencies leaves out a time of 0, which only says that no delay was given.
func (a *adviser) sayLatencies(out *Sentence, c core.Candidate) {
	writes, reads := c.WriteP99.Value != 0, c.ReadP99.Value != 0
	if !writes && !reads {
		return
	}
	out.say("At p99, ")
	if writes {
		verb := "take"
		if a.System.Primary {
			verb = "wait"
		}
		out.say("writes " + verb + " ")
		out.stress(a.duration(c.WriteP99))
	}
	if writes && reads {
		out.say(" and ")
	}
	if reads {
		out.say("reads take ")
		out.stress(a.duration(c.ReadP99))
	}
	out.say(". ")
}
