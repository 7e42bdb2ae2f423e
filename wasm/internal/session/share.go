package session

import (
	"slices"

	"quorumage/core"
)

// embedding is what Share needs to write an iframe.
type embedding struct {
	View             *View // of the embed, which Share lays out to learn its height
	Panels, Controls []box
}

// box is a name that the link's panels or controls may list.
type box struct {
	Value, Label string
	Ticked       bool // the link lists it
	Idle         bool // it would show nothing in this embed
}

// controlBoxes are the names that a link's controls may list.
var controlBoxes = []box{
	{Value: "needs", Label: "Needs"},
	{Value: "n", Label: "n"},
	{Value: "w", Label: "w"},
	{Value: "r", Label: "r"},
	{Value: "delay", Label: "Delay"},
	{Value: "lambda", Label: "λ"},
	{Value: "c", Label: "c"},
	{Value: "play", Label: "Playback"},
	{Value: "law", Label: "Law picker"},
	{Value: "store", Label: "Real store"},
	{Value: "measure", Label: "Measure"},
	{Value: "older", Label: "Older than"},
	{Value: "across", Label: "Axis"},
	{Value: "none", Label: "None"},
}

// snippet is the state as an embed that shows what the page shows, changed by options.
func (s *Session) snippet(options []core.Edit) (embedding, error) {
	state := s.state
	edits := []core.Edit{{Key: "embed", Text: "1"}}
	if !s.results(state).detailed() {
		edits = append(edits, core.Edit{Key: "details", Text: "0"})
	}
	for _, option := range options {
		switch option {
		case core.Edit{Key: "panels"}: // nothing is ticked
			state.Panels = nil
		case core.Edit{Key: "controls"}:
			state.Controls = nil
		default:
			edits = append(edits, option)
		}
	}
	state, err := state.Apply(edits...)
	if err != nil {
		return embedding{}, err
	}

	embed := Session{state: state, lessons: s.lessons, own: s.own, seen: s.results(state)}
	made := embedding{View: embed.view(), Panels: s.panelBoxes(state)}
	for _, b := range controlBoxes {
		b.Ticked = slices.Contains(state.Controls, b.Value)
		b.Idle = !b.Ticked && !s.showsControl(state, b.Value)
		made.Controls = append(made.Controls, b)
	}
	return made, nil
}

// panelBoxes are the charts that the link lists, in its order, and then the others of its view.
func (s *Session) panelBoxes(state core.Scenario) (boxes []box) {
	listed := state.Panels
	for _, id := range listed {
		boxes = append(boxes, box{Value: id, Label: entryOf(id).Name, Ticked: true})
	}
	state.Panels = nil
	for _, p := range s.results(state).panels() {
		if !slices.Contains(listed, p.ID) {
			boxes = append(boxes, box{Value: p.ID, Label: p.Name})
		}
	}
	return boxes
}

// showsControl reports whether an embed has a use for a control.
func (s *Session) showsControl(state core.Scenario, name string) bool {
	state.Controls = []string{name}
	r := s.results(state)
	switch name {
	case "none":
		return true
	case "needs":
		return r.View == core.Choose
	case "lambda", "c": // Delay stands for both
		return false
	case "n": // it is the regions' sum
		return len(r.Regions) == 0
	case "across":
		return slices.ContainsFunc(r.panels(), func(p Panel) bool { return p.ID == name })
	case "play":
		return slices.ContainsFunc(r.panels(), func(p Panel) bool { return p.Animated })
	}
	return slices.ContainsFunc(r.groups(state, false), func(g Group) bool {
		inCaption := g.Title == ""
		return !inCaption || slices.ContainsFunc(r.panels(), func(p Panel) bool { return p.ID == g.ID })
	})
}
