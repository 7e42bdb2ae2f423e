package session

import (
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/module"
	"quorumage/wasm/internal/words"
)

// inView is the one choice that Choose shows: the link's own if it is selected, and
// otherwise the one that the advice is about. It is nil if there is none to show.
func (r *results) inView(found *core.Comparison) *core.Candidate {
	if r.Selected && found.Current != nil {
		return found.Current
	}
	return words.Leading(*found)
}

// storeInView is the store under the choice in view. Until there is advice, the last
// one stands in, so that the picture does not jump to the link's own and back.
func (r *results) storeInView() core.Store {
	if module.First || r.View != core.Choose || r.Selected {
		return r.Store
	}
	c := r.lastInView
	if found, _ := r.advice(); found != nil {
		if c = r.inView(found); c == found.Current {
			return r.Store // which may have a level where the choice has a count
		}
	}
	if c == nil || c.N != r.N || c.System != r.Needs.System || c.Store(r.Store).Check() != nil {
		return r.Store
	}
	return c.Store(r.Store)
}

// noteInView keeps a copy of the choice in view, which does not hold on to its whole comparison.
func (s *Session) noteInView(r *results) {
	if r.adviceMemo == nil {
		return
	}
	s.lastInView = nil
	if c := r.inView(r.adviceMemo); c != nil {
		s.lastInView = new(*c)
	}
}

// underChoiceInView is r for the store in view. It shares the orders for work that r has made so far.
func (r *results) underChoiceInView() *results {
	inView := r.Scenario
	inView.Store = r.storeInView()
	return &results{Scenario: inView, jobs: r.jobs, left: r.left}
}

// selecting is the edits that bring a choice into view. The advised one is then followed
// as the advice changes, and any other is kept.
func selecting(found *core.Comparison, c *core.Candidate) []core.Edit {
	selected := core.Edit{Key: "selected", Text: "1"}
	if c == words.Leading(*found) {
		selected.Text = "0"
	}
	return append(chart.Select(*c), selected)
}

// choiceKeys are the link keys that make up a choice.
var choiceKeys = []string{"w", "r", "wlevel", "rlevel", "confirm"}

// asSelection makes an edit of the quorums in Choose select them. The controls of a
// cluster show the choice in view, so there the edit starts from that.
func (s *Session) asSelection(from core.Scenario, edits []core.Edit) []core.Edit {
	says := slices.ContainsFunc(edits, func(e core.Edit) bool { return e.Key == "selected" })
	if module.First || from.View != core.Choose || says || !slices.Contains(choiceKeys, edits[0].Key) {
		return edits
	}
	var start []core.Edit
	if !from.Selected && s.lastInView != nil && s.results(from).clustered() {
		start = chart.Select(*s.lastInView)
	}
	return slices.Concat(start, edits, []core.Edit{{Key: "selected", Text: "1"}})
}

// followSelection keeps a selected choice true to its name when a cluster's size changes,
// as MongoDB's "majority" then waits for another number. Where it cannot, the advice returns.
func followSelection(from, next core.Scenario) core.Scenario {
	if module.First || !next.Selected || next.N == from.N || next.Needs.System == "" {
		return next
	}
	label := func(s core.Scenario) string {
		return core.Candidate{System: s.Needs.System, N: s.N, W: s.W, WLevel: s.WLevel, R: s.R, ConfirmAtReceipt: s.ConfirmAtReceipt}.Label()
	}
	if presetOf(next.Needs.System).Primary {
		resized := next
		for resized.W = 1; resized.W <= next.N; resized.W++ {
			if label(resized) == label(from) {
				return resized
			}
		}
	}
	next.Selected = next.WLevel != "" && next.RLevel != "" // a count had its name from the old size
	return next
}
