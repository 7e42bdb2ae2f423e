package session

import (
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/module"
	"quorumage/wasm/internal/words"
)

// Advice is the Choose view's answer below its headline.
type Advice struct {
	words.Advice
	Picks      []Pick // one for each row of Choices
	Suggestion string // names what the summary's suggestion does
}

// Pick is how to select a choice.
type Pick struct {
	Edits             []core.Edit
	Advised, Selected bool
}

// recommendation is the Choose view's answer.
func (r *results) recommendation() (words.Summary, *Advice) {
	if module.First {
		return words.Refusal(module.NeedWhole()), nil
	}
	choices, err := r.choices()
	if err != nil {
		return words.Refusal(err), nil
	}
	head, said := words.Advise(r.Scenario, choices)
	advice := &Advice{Advice: said}
	found := choices.Found
	if found == nil {
		return head, advice
	}
	for _, c := range choices.Rows {
		advice.Picks = append(advice.Picks, Pick{
			Edits:    selecting(found, c),
			Advised:  c == found.Undecided || c == found.Advised && found.Undecided == nil,
			Selected: c == choices.InView,
		})
	}
	switch leading := words.Leading(*found); {
	case leading == nil:
	case leading != choices.InView:
		head.Suggestion, advice.Suggestion = selecting(found, leading), "See the advice"
	case leading != found.Current && r.offers("w") && !r.clustered(): // the sliders are elsewhere
		head.Suggestion, advice.Suggestion = selecting(found, leading), "Use it"
	}
	return head, advice
}

// choices gathers the figures of the answer in Choose. Each simulation that it orders
// stops once the digits that are shown of it are sure, and the comparison once its advice is too.
func (r *results) choices() (words.Choices, error) {
	choices := words.Choices{System: r.preset(), Examples: examples(r.Store)}
	choices.ExampleApply = choices.Examples != allExamples && hasExampleLaw(r.Scenario, "apply")
	found, err := r.advice()
	if err != nil {
		return choices, err
	}
	if found == nil {
		r.jobs.InStages(r.adviceWork, false)
		return choices, nil
	}
	choices.Found, choices.InView = found, r.inView(found)
	choices.Rows = r.worthALook(found)
	if found.Current == nil || !found.Current.Available {
		choices.Refusal = refusal(r.Store)
	}
	if r.Needs.Strict && found.Relaxed != nil {
		choices.Relaxed = r.complete(*found.Relaxed)
	}
	if c := choices.InView; c != nil {
		choices.Figures = r.complete(*c)
		choices.WhatIf = r.whatIf(choices.Figures)
		choices.Everywhere = r.strictEverywhere(found, c)
	}
	unsettled := func(c *core.Candidate) bool { return c != nil && !words.Settled(r.Scenario, *c, c == choices.InView) }
	r.jobs.InStages(r.adviceWork, found.Sure && !slices.ContainsFunc(choices.Rows, unsettled) && !unsettled(choices.Everywhere))
	return choices, nil
}

// refusal is why a store's own quorums are unavailable, or nil.
func refusal(s core.Store) error {
	_, err := core.AskOperations(s).Start()
	return err
}

// choiceFacts lists all the numbers of the choice in view. Those that the answer gives
// come from the same simulation as there.
func (r *results) choiceFacts() *words.Table {
	if module.First {
		return nil
	}
	choices, err := r.choices()
	if err != nil || choices.InView == nil || !choices.InView.Available {
		return nil
	}
	inView := r.underChoiceInView()
	numbers := inView.numbers()
	r.jobs = inView.jobs
	return words.ChoiceFacts(inView.Scenario, numbers, choices)
}
