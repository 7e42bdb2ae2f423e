package session

import "slices"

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
