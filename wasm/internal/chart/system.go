package chart

import (
	"fmt"
	"math"
	"strconv"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/wasm/internal/replay"
	"quorumage/wasm/internal/shape"
)

// System is the animated diagram of source, nodes and client.
type System struct {
	Run  *replay.Replay
	Unit string
}

// Title implements Chart.
func (System) Title() string { return "The store" }

// Describe implements Chart.
func (c System) Describe() string {
	m := c.Run.Store
	rest := "the copies still under way are cancelled"
	if m.Finish {
		rest = "the other copies land later, while the next write runs"
	}
	return fmt.Sprintf("A source sends each write to %s. It commits when %s acknowledged, and %s. A client reads %s.",
		format.Counted(m.N, "node", "nodes"), format.Counted(m.W, "has", "have"), rest, format.Counted(m.R, "node", "nodes"))
}

// Table implements Chart.
func (c System) Table() Table {
	t := Table{Columns: []string{"node", "in_read_set", column("copy_delay", c.Unit), column("ack_arrives_after", c.Unit), "in_write_quorum", "cancelled"}}
	w := c.Run.Current()
	for node := range w.Land {
		t.Rows = append(t.Rows, []any{node + 1, node < c.Run.Store.R, w.Land[node] - w.Issue, w.Acked[node] - w.Issue, w.Counted[node], w.Cancelled[node]})
	}
	return t
}

func (c System) draw(s *sheet) {
	m := c.Run.Store
	entries := []entry{
		s.dotEntry("copy", 2, s.accent, pen{}),
		s.dotEntry("has this write", 4.5, s.accent, pen{}),
		s.dotEntry("has the last", 4.5, mix(s.paper, s.accent, 0.25), pen{}),
		s.dotEntry("older", 4.5, mix(s.paper, s.faint, 0.3), pen{}),
	}
	if !m.Finish {
		entries = append(entries, s.crossEntry("cancelled", pen{s.lost, 1.5, 0}))
	} else {
		entries = append(entries, s.dotEntry("straggler", 2.4, s.lost, pen{}))
	}
	if !delay.IsInstant(m.Ack) {
		entries = append(entries, entry{"ack", false, func(at Point) { s.ack(at, 2.5) }})
	}
	entries = append(entries, entry{"read set", false, func(at Point) { s.box(around(at, 11, 11), 3, none, pen{s.ink, 1.2, 0}) }})
	top := s.legend(entries...) + 5
	bottom := s.Height
	if s.draggable("n") || s.draggable("r") {
		bottom -= 28
		c.drawRails(s, s.Height-13)
	}
	c.drawProgress(s, bottom-8)
	r := newRack(m, Rect{0, top, s.Width, bottom - 20})
	r.drawWiring(s)
	c.drawNodes(s, r)
	for _, w := range c.Run.Live {
		c.drawMessages(s, r, w)
	}
	r.drawEnds(s)
}

func (s *sheet) ack(at Point, reach float64) {
	s.box(around(at, 2*reach, 2*reach), 0.5, s.paper, pen{s.ink, 1.1, 0})
}

// afterglow fades from 1 at w's commit to 0 a little later.
func (c System) afterglow(w core.Write) float64 {
	if c.Run.Now < w.Commit {
		return 0
	}
	return min(1, max(0, 1.6-(c.Run.Now-w.Commit)/(0.25*c.Run.Interval)))
}

func (c System) drawNodes(s *sheet, r rack) {
	now, live := c.Run.Now, c.Run.Live
	current, previous := live[len(live)-1], live[max(0, len(live)-2)]
	holds := func(w core.Write, node int) bool { return !w.Cancelled[node] && w.Land[node] <= now }
	for _, slot := range r.slots {
		switch {
		case holds(current, slot.node):
			s.dot(slot.at, r.radius, s.accent, pen{})
		case holds(previous, slot.node):
			s.dot(slot.at, r.radius, mix(s.paper, s.accent, 0.25+0.75*math.Pow(c.afterglow(previous), 4)), pen{})
		default:
			s.dot(slot.at, r.radius, mix(s.paper, s.faint, 0.3), pen{})
		}
		for _, w := range []core.Write{previous, current} {
			if glow := c.afterglow(w); glow > 0 && w.Cancelled[slot.node] && !holds(current, slot.node) {
				s.cross(slot.at, r.radius*0.5, pen{s.lost.Fade(glow), max(1.2, r.radius/6), 0})
			}
		}
	}
}

func (c System) drawMessages(s *sheet, r rack, w core.Write) {
	now := c.Run.Now
	size := min(max(r.radius*0.33, 1.5), 4)
	for _, slot := range r.slots {
		land, acked := w.Land[slot.node], w.Acked[slot.node]
		switch {
		case w.Cancelled[slot.node] && now >= w.Commit:
			if glow := c.afterglow(w); glow > 0 {
				s.dot(r.along(slot, (w.Commit-w.Issue)/(land-w.Issue)), size, s.lost.Fade(0.5*glow), pen{})
			}
		case now < land && now >= w.Commit:
			s.dot(r.along(slot, (now-w.Issue)/(land-w.Issue)), size, s.lost, pen{})
		case now < land:
			s.dot(r.along(slot, (now-w.Issue)/(land-w.Issue)), size, s.accent, pen{})
		case now < acked:
			s.ack(r.along(slot, (acked-now)/(acked-land)), size)
		}
	}
}

// drawProgress counts the current write's acknowledgements, over all n nodes.
func (c System) drawProgress(s *sheet, y float64) {
	m, w := c.Run.Store, c.Run.Current()
	acks := 0
	for node, at := range w.Acked {
		if at <= c.Run.Now && w.Counted[node] {
			acks++
		}
	}
	state := format.Count(acks) + " of " + format.Count(m.W) + " acks"
	if c.Run.Now >= w.Commit {
		state = "committed"
	}
	const barWidth = 48
	bar := Rect{1, y - 3, 1 + barWidth, y + 3}
	s.box(bar, 3, s.faint.Fade(0.35), pen{})
	bar.Right = bar.Left + barWidth*float64(acks)/float64(m.W)
	s.box(bar, 3, s.accent, pen{})
	s.label(fitting(s.Width-barWidth-10, "write "+format.Count(w.Index+1)+": "+state, state), style{color: s.ink}, s.whole(), pt(barWidth+9, y+4))
	if m.N > mostSlots {
		s.label(strconv.Itoa(mostSlots)+" nodes shown", style{color: s.muted, anchor: shape.End}, s.whole(), pt(s.Width, y+4))
	}
}

// drawRails puts the grips for n and r on logarithmic rails.
func (c System) drawRails(s *sheet, y float64) {
	m := c.Run.Store
	rail := func(key string, value, most int, left, right float64) {
		if !s.draggable(key) {
			return
		}
		s.line(pen{s.faint.Fade(0.5), 3, 0}, pt(left, y), pt(right, y))
		track := scale{span{1, max(2, float64(most)), true}, left + 32, right - 38}
		s.grip(pt(track.at(float64(value)), y), key+" = "+format.Count(value), key, Handle{Name: key, Move: func(to Point) []Edit {
			return edit(key, strconv.Itoa(track.whole(to.X, most)))
		}})
	}
	most := min(int(s.held("n", span{hi: max(500, float64(m.N))}, 0).hi), m.NodeLimit())
	rail("n", m.N, max(most, m.N), 1, s.Width/2-8)
	rail("r", m.R, m.N, s.Width/2+8, s.Width-1)
}
