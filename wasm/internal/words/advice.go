package words

import (
	"cmp"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
)

// Choices are the figures of the answer in Choose.
type Choices struct {
	System   core.Preset // without a Key if the link names none
	Examples string      // which latencies are not the user's, if any
	// ExampleApply is true where the time to apply a write is an example beside latencies of the user's own.
	ExampleApply bool

	Found   *core.Comparison  // nil until every choice has a first estimate
	InView  *core.Candidate   // the one of Found that the answer is about, if there is any
	Rows    []*core.Candidate // the choices to list
	Refusal error             // why the store's own quorums are unavailable, if they are

	// Figures and Relaxed are InView and Found.Relaxed, with any figures that Found leaves out.
	Figures, Relaxed core.Candidate

	WhatIf WhatIf // of InView
	// Everywhere differs from InView in its writes, and is strict for a reader in any region.
	// It is nil if InView is so itself, or if no such choice meets the needs.
	Everywhere *core.Candidate
}

// Advice is the Choose view's answer below its headline. All but Choices, Details and
// the two last lists is about the one choice in view.
type Advice struct {
	Pending  bool     // no choice has figures yet
	Figures  Sentence // how often a reader misses their own write, and the latencies
	Further  Sentence // the share of all reads, what it survives, and the method
	Primary  Sentence // what reading from the primary would do, where there is one
	Examples string   // which latencies are not the user's, if any
	Caveats  []string
	Offer    bool // Cassandra's rules would lift the first caveat
	Settings Settings
	WhatIf   Table // it may have only a note, or nothing

	Choices     Table
	Details     []string // how other choices bear on it
	Reasons     []string
	Assumptions []string
}

// Settings are a choice as its system is told it. Text is "" if there is no way to.
type Settings struct{ Title, Place, Text, Warning string }

// Advise says which quorums to use for s, and what they cost.
func Advise(s core.Scenario, choices Choices) (Summary, Advice) {
	a := adviser{printer: printer{unit: s.Unit}, Choices: choices, store: s}
	head := Summary{Sentence: Sentence{"Comparing every choice…"}}
	out := Advice{Pending: a.Found == nil, Examples: a.Examples}
	out.Offer = a.warnIfUnlikeCassandra()
	a.warnOfUnknowns()
	if a.Found != nil {
		head.Sentence = a.headline()
		a.explainComparison(&out)
		a.explainInView(&out)
	}
	out.Caveats = a.cautions
	if s.Embed {
		a.fitEmbed(&head, &out)
	}
	return head, out
}

// fitEmbed moves what matters into the answer, which is all that an embed has room for.
func (a *adviser) fitEmbed(head *Summary, out *Advice) {
	if out.Examples != "" {
		head.Sentence.say(" (" + out.Examples + ")")
	}
	head.Warnings = out.Caveats
	// A short frame shows only the first detail. Where the needs are in doubt, that is what to do about it.
	first, second := said(strings.Join(out.Further, "")), out.Details
	if a.Found != nil && (a.Found.Undecided != nil || a.Found.Advised == nil) {
		first, second = second, first
	}
	out.Details = slices.Concat(first, second, said(a.System.Checked))
	if len(out.Primary) > 0 {
		out.Figures.say(" " + strings.Join(out.Primary, ""))
	}
	out.Further, out.Primary = nil, nil
	out.Caveats, out.Offer, out.Examples = nil, false, ""
}

// Leading is the choice that the advice is about, or nil.
func Leading(found core.Comparison) *core.Candidate {
	return cmp.Or(found.Undecided, found.Advised, found.Nearest)
}

// showsAdvice is false while the user looks at another choice than the advice is about.
func (a *adviser) showsAdvice() bool { return a.InView == Leading(*a.Found) }

// headline names the choice in view, unless none meets the needs.
func (a *adviser) headline() Sentence {
	found := a.Found
	switch {
	case !a.showsAdvice():
		return instruction("If you ", *a.InView, ":")
	case found.Undecided != nil:
		return instruction("Too close to call: ", *a.InView, ", if it meets your limit on "+format.List(a.InView.Close, "and")+".")
	case found.Advised != nil:
		return instruction("", *a.InView, ".")
	}
	return Sentence{found.Headline}
}

func instruction(before string, c core.Candidate, after string) Sentence {
	sentence := Sentence(c.Order())
	sentence[0] = format.Capital(before + sentence[0])
	sentence.say(after)
	return sentence
}

// explainComparison fills in what is the same whichever choice is in view.
func (a *adviser) explainComparison(out *Advice) {
	out.Choices = a.apart().comparison()
	out.Assumptions = slices.Concat(said(a.System.Caveat, a.primaryAssumption()), a.Found.Assumptions)
	out.Reasons = a.reasons()
	out.Details = a.notes()
}

// explainInView fills in all that is about the choice in view.
func (a *adviser) explainInView(out *Advice) {
	if a.store.Selected && a.Found.Current == nil {
		a.warn("The selected levels are unavailable: " + a.whyUnavailable(a.Refusal) + ".")
	}
	if a.InView == nil {
		out.Figures = a.Found.Details[:min(1, len(a.Found.Details))]
		out.Reasons = nil
		return
	}
	c := a.withApplyCaution(a.Figures)
	out.Settings = Settings{
		Title: "Settings for " + name(c), Place: c.SettingsPlace(), Text: c.Settings(), Warning: c.SettingsWarning(),
	}
	if !c.Available {
		out.Figures.stress("It is unavailable")
		out.Figures.say(": " + a.whyUnavailable(a.Refusal) + ".")
		return
	}
	if a.showsAdvice() && a.InView == a.Found.Nearest && a.Found.Undecided == nil {
		out.Figures.say("The nearest is ")
		out.Figures.stress(name(c))
		out.Figures.say(". ")
	}
	a.sayOwnWrite(&out.Figures, c)
	a.sayLatencies(&out.Figures, c)
	out.Further = a.further(c)
	out.Primary = a.primaryAdvice(c)
	out.WhatIf = a.apart().whatIf()
	a.warnAbout(c)
}
