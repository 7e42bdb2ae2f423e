package session

import (
	"cmp"
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/module"
	"quorumage/wasm/internal/words"
)

// Advice is the Choose view's answer below its headline.
type Advice struct {
	words.Advice
	Picks []Pick // one for each row of Choices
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
	found, err := r.advice()
	if err != nil {
		return words.Refusal(err), nil
	}
	choices := words.Choices{System: r.preset(), Examples: examples(r.Store), Brief: r.Embed && !r.clustered(), Found: found}
	if found != nil {
		r.gatherChoices(&choices)
	}
	head, said := words.Advise(r.Scenario, choices)
	advice := &Advice{Advice: said}
	for _, c := range choices.Rows {
		advice.Picks = append(advice.Picks, Pick{chart.Select(*c), c == advised(found), c == found.Current})
	}
	if found != nil && r.offers("w") && !r.clustered() {
		if c := words.Leading(*found); c != nil && c != found.Current {
			head.Suggestion = chart.Select(*c)
		}
	}
	return head, advice
}

// advised is the choice to make, if only on a condition, or nil.
func advised(found *core.Comparison) *core.Candidate { return cmp.Or(found.Undecided, found.Advised) }

// gatherChoices asks for what the advice says beyond the comparison itself.
func (r *results) gatherChoices(choices *words.Choices) {
	found := choices.Found
	choices.Complete = r.fullyCompared()
	choices.Rows = r.worthALook(found)
	if found.Current == nil || !found.Current.Available {
		choices.Refusal = refusal(r.Store)
	}
	if c := advised(found); c != nil {
		choices.Advised = r.complete(*c)
		choices.Elsewhere = r.stalestElsewhere(*c)
	}
	if r.Needs.Strict && found.Relaxed != nil {
		choices.Relaxed = r.complete(*found.Relaxed)
	}
	if r.Embed || !choices.Complete {
		return
	}
	for _, c := range slices.Compact([]*core.Candidate{words.Leading(*found), found.Current}) {
		if c != nil {
			choices.WhatIf = append(choices.WhatIf, r.whatIf(c))
		}
	}
}

// refusal is why a store's own quorums are unavailable, or nil.
func refusal(s core.Store) error {
	_, err := core.AskOperations(s).Start()
	return err
}
