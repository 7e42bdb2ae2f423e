package session

import (
	"quorumage/core"
	"quorumage/wasm/internal/words"
)

// move follows an edit that opens another state: a view, a lesson or a preset.
func (s *Session) move(from core.Scenario, edits []core.Edit) (next core.Scenario, notices []string, err error) {
	first := edits[0]
	switch first.Key {
	case "view":
		next, notices, err = s.switchView(from, core.View(first.Text))
	case "lesson":
		next, notices, err = s.startLesson(from, first.Text)
	case "preset":
		next, notices, err = noticed(core.Parse(first.Text))
	}
	next.Embed, next.Theme, next.Present = from.Embed, from.Theme, from.Present
	if from.Embed || first.Key == "lesson" {
		next.Details = from.Details
	}
	if err == nil && (first.Key == "lesson" || !s.hasBegun(next)) {
		s.begin(next)
	}
	return next, notices, err
}

// switchView goes back to what the user left in a view. If there is nothing, it
// brings their store along, except that Learn starts at the first lesson and
// Choose at the Cassandra preset.
func (s *Session) switchView(from core.Scenario, view core.View) (core.Scenario, []string, error) {
	s.remember(viewPlace(from.View), from)
	if last, ok := s.left.recall(viewPlace(view)); ok && (view == from.View || s.changed(last)) {
		return last, nil, nil
	}
	if view == core.Choose {
		return s.parse(cassandra.Link)
	}
	if view == core.Learn || from.View == core.Learn || !s.changed(from) {
		return s.parse("view=" + string(view))
	}
	from.View, from.Panels, from.Controls, from.Chart = view, nil, nil, ""
	return from, nil, nil
}

// changed reports whether a state is other than its view's first one.
func (s *Session) changed(state core.Scenario) bool {
	state.Present = false // it goes along with every move
	first, _, _ := s.parse("view=" + string(state.View))
	preset, _, _ := s.parse(cassandra.Link)
	return state.Link() != first.Link() && state.Link() != preset.Link()
}

// otherStore is what the user left in Choose, seen from Explore, or the reverse.
func (s *Session) otherStore() (other core.Scenario, ok bool) {
	opposite := map[core.View]core.View{core.Explore: core.Choose, core.Choose: core.Explore}
	other, ok = s.left.recall(viewPlace(opposite[s.state.View]))
	return other, ok && core.LinkOf(other.Store) != core.LinkOf(s.state.Store) && s.changed(other)
}

// restore puts the other view's store into the state.
func (s *Session) restore(from core.Scenario) (core.Scenario, []string) {
	other, ok := s.otherStore()
	if !ok {
		return from, nil
	}
	from.Store, from.Unit = other.Store, other.Unit
	from.Doubt, from.Measured = other.Doubt, other.Measured
	next := from
	next.Needs.System, next.Needs.SurviveRegion = other.Needs.System, other.Needs.SurviveRegion
	if next.View != core.Choose { // which alone shows the needs
		return next, nil
	}
	return next, alsoChanged(next, words.DifferingKeys(from.Link(), next.Link()))
}
