package session

import (
	"slices"

	"quorumage/core"
)

// The heights, in pixels, of an embed's parts in one column 360 px wide, as the
// style sheet sets them. A wider frame needs less, and the embed then fills it.
const (
	leastFrame    = 480
	fixedHeight   = 450 // the answer, the chart and the link to the full page
	detailsHeight = 50
	controlHeight = 52
	hintHeight    = 44
	proseHeight   = 480 // a lesson, or the reasons for a recommendation
)

// snippet is what Share needs to write an iframe.
type snippet struct {
	Link   string
	Height int
}

// snippet is the state as an embed that shows what the page shows, changed by options.
func (s *Session) snippet(options []core.Edit) (snippet, error) {
	edits := []core.Edit{{Key: "embed", Text: "1"}}
	if !s.results(s.state).detailed() {
		edits = append(edits, core.Edit{Key: "details", Text: "0"})
	}
	state, err := s.state.Apply(append(edits, options...)...)
	r := s.results(state)
	height := fixedHeight
	if r.detailed() {
		height += detailsHeight
	}
	if r.View != core.Explore {
		height += proseHeight
	}
	for _, g := range r.groups(state, false) {
		switch {
		case g.Title == "": // in a chart's caption
		case g.Folded && !g.Active:
			height += controlHeight
		default:
			for _, c := range g.Controls {
				if height += controlHeight; c.Hint != "" || g.Folded {
					height += hintHeight
				}
			}
		}
	}
	return snippet{state.Link(), max(height, leastFrame)}, err
}

// leadFirst moves the control that matters most to the chart in front, and its
// group, to the top. A small frame may show no other.
func (r *results) leadFirst(groups []Group) {
	front := slices.MaxFunc(r.panels(), func(a, b Panel) int { return a.Priority - b.Priority }).ID
	if slices.ContainsFunc(r.panels(), func(p Panel) bool { return p.ID == r.Chart }) {
		front = r.Chart
	}
	for i, g := range groups {
		if at := slices.IndexFunc(g.Controls, func(c Control) bool { return c.Key == entryOf(front).control }); at >= 0 {
			toFront(g.Controls, at)
			toFront(groups, i)
			return
		}
	}
}

func toFront[T any](list []T, i int) {
	first := list[i]
	copy(list[1:], list[:i])
	list[0] = first
}
