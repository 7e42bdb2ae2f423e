package chart

import (
	"fmt"
	"slices"
	"strconv"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/wasm/internal/replay"
	"quorumage/wasm/internal/shape"
)

// System is the animated diagram of writer, replicas and reader.
type System struct {
	Run  *replay.Replay
	Unit string
}

// Title implements Chart.
func (System) Title() string { return "Replicas" }

// Describe implements Chart.
func (c System) Describe() string {
	m := c.Run.Store
	rest := "the copies still under way are cancelled"
	if m.Finish {
		rest = "the other copies land later, while the next write runs"
	}
	text := fmt.Sprintf("A writer sends each write to %s. It commits when %s confirmed it, and %s.",
		format.Counted(m.N, "replica", "replicas"), format.Counted(m.W, "has", "have"), rest)
	if m.WLevel == core.LevelNone {
		text = "A writer sends each write to " + format.Counted(m.N, "replica", "replicas") + ", and waits for none."
	}
	if len(m.Regions) > 1 {
		text += " They lie in " + format.Count(len(m.Regions)) + " regions, one band each."
	}
	return text + " A reader asks " + format.Counted(m.R, "replica", "replicas") + "."
}

// Table implements Chart.
func (c System) Table() Table {
	t := Table{Columns: []string{"node", "in_read_set", column("copy_delay", c.Unit), column("ack_arrives_after", c.Unit), "in_write_quorum", "cancelled"}}
	versions := c.Run.Versions()
	if len(versions) > 0 {
		t.Columns = append(t.Columns, "version_held")
	}
	w, inReadSet := c.Run.Current(), make([]bool, len(c.Run.Replicas))
	for _, node := range c.Run.ReadSet {
		inReadSet[node] = true
	}
	for node := range w.Land {
		t.Rows = append(t.Rows, []any{node + 1, inReadSet[node], w.Land[node] - w.Issue, w.Acked[node] - w.Issue, w.Counted[node], w.Cancelled[node]})
	}
	for node, index := range versions {
		t.Rows[node] = append(t.Rows[node], index+1)
	}
	return t
}

func (c System) legend(s *sheet) float64 {
	m := c.Run.Store
	newest := "newest"
	if len(c.Run.Versions()) > 0 {
		newest = "newest version"
	}
	entries := []entry{
		s.dotEntry(newest, 4.5, s.accent, pen{}),
		{"older", true, func(at Point) {
			s.dot(pt(at.X-5.5, at.Y), 4.5, s.lastShade(), pen{})
			s.dot(pt(at.X+5.5, at.Y), 4.5, s.olderShade(), pen{})
		}},
	}
	switch {
	case m.W == m.N: // no copy outlasts the commit
	case m.Finish:
		entries = append(entries, s.dotEntry("late copy", 2.4, s.lost, pen{}))
	default:
		entries = append(entries, s.crossEntry("cancelled", pen{s.lost, 1.5, 0}))
	}
	if !delay.IsInstant(m.Ack) {
		entries = append(entries, entry{"ack", false, func(at Point) { s.ack(at, 2.5) }})
	}
	if len(m.Slow) > 0 {
		entries = append(entries, entry{"slow", false, func(at Point) { s.slowMark(at, 9) }})
	}
	if len(m.Lagging) > 0 {
		entries = append(entries, entry{"lagging", false, func(at Point) { s.laggingMark(at, 9) }})
	}
	if len(m.Down) > 0 {
		entries = append(entries, entry{"down", false, func(at Point) { s.downReplica(at, 4) }})
	}
	if s.Details || s.Alone {
		entries = append(entries, s.dotEntry("copy", 2, s.accent, pen{}),
			entry{"read set", false, func(at Point) { s.box(around(at, 11, 11), 3, none, pen{s.ink, 1.2, 0}) }})
	}
	return s.legend(entries...)
}

// lastShade fills a replica that is one version behind, and olderShade one that is more.
func (s *sheet) lastShade() shape.Color  { return mix(s.paper, s.accent, 0.25) }
func (s *sheet) olderShade() shape.Color { return mix(s.paper, s.faint, 0.3) }

func (c System) draw(s *sheet) {
	top, bottom := c.legend(s)+8, s.Height
	newest, previous := c.subject()
	c.drawProgress(s, newest, bottom-10)
	var r rack
	if room := (Rect{0, top, s.Width, bottom - 26}); uneven(c.Run) {
		r = newRegionRack(c.Run, room)
		r.drawRegions(s, c.Run)
	} else {
		r = newRack(c.Run.Store, room)
		r.drawWiring(s)
	}
	c.drawNodes(s, r, newest, previous)
	for _, w := range c.Run.Live {
		c.drawMessages(s, r, w)
	}
	r.drawEnds(s)
}

func (s *sheet) ack(at Point, reach float64) {
	s.box(around(at, 2*reach, 2*reach), 0.5, s.paper, pen{s.ink, 1.1, 0})
}

// commitHold is how long a commit stays on show, in typical intervals.
const commitHold = 0.25

// subject is the write that the colours and the count both speak of, and the one
// before it. A commit stays on show for a moment, unless the next write lands.
func (c System) subject() (newest, previous core.Write) {
	now, live := c.Run.Now, c.Run.Live
	i := len(live) - 1
	if i > 0 && now >= live[i-1].Commit && now < live[i-1].Commit+commitHold*c.Run.Interval && now < slices.Min(live[i].Land) {
		i--
	}
	return live[i], live[max(0, i-1)]
}

func (c System) drawNodes(s *sheet, r rack, newest, previous core.Write) {
	now := c.Run.Now
	numbers := c.versionNumbers(r)
	for _, slot := range r.slots {
		replica := c.Run.Replicas[slot.node]
		version := c.Run.Holds(slot.node, previous, newest)
		switch {
		case replica.Down:
			s.downReplica(slot.at, r.radius)
		case version == newest.Index:
			s.dot(slot.at, r.radius, s.accent, pen{})
		case version == previous.Index:
			s.dot(slot.at, r.radius, s.lastShade(), pen{})
		default:
			s.dot(slot.at, r.radius, s.olderShade(), pen{})
		}
		numbered := numbers != nil && !replica.Down
		if numbered {
			ink := style{s.ink, shape.Middle, true}
			if version == newest.Index {
				ink.color = s.paper
			}
			s.onTop(func() { s.text(pt(slot.at.X, slot.at.Y+4.5), numbers[slot.node], ink) })
		}
		// Marks make way for a number, and stand at the replica's shoulders.
		slowAt, crossAt, size := slot.at, slot.at, r.radius
		if numbered {
			slowAt = pt(slot.at.X+r.radius, slot.at.Y-r.radius)
			crossAt = pt(slot.at.X-r.radius, slot.at.Y-r.radius)
			size = 8
		}
		if replica.Slow {
			s.slowMark(slowAt, size)
		}
		if replica.Lagging {
			s.laggingMark(slowAt, size)
		}
		missed := newest
		if now < newest.Commit { // the last write's crosses fade
			missed = previous
		}
		if now >= missed.Commit && missed.Cancelled[slot.node] && version != newest.Index {
			fade := 3 - 2*(now-missed.Commit)/(commitHold*c.Run.Interval)
			s.cross(crossAt, size*0.5, pen{s.lost.Fade(fade), max(1.2, size/5), 0})
		}
	}
}

// versionNumbers is what to write in each replica, or nil if they are too small
// for it. A number that is too long keeps its last two digits.
func (c System) versionNumbers(r rack) (numbers []string) {
	fits := func(text string) bool { return shape.TextWidth(text, fontSize, true)+2 <= 2*r.radius }
	if !fits("00") {
		return nil
	}
	whole := fits(strconv.Itoa(c.Run.Current().Index + 1))
	for _, index := range c.Run.Versions() {
		number := strconv.Itoa(index + 1)
		if index == replay.NoVersion {
			number = "–"
		} else if !whole && len(number) > 2 {
			number = number[len(number)-2:]
		}
		numbers = append(numbers, number)
	}
	return numbers
}

func (c System) drawMessages(s *sheet, r rack, w core.Write) {
	now := c.Run.Now
	size := min(max(r.radius*0.33, 1.5), 4)
	for _, slot := range r.slots {
		land, acked := w.Land[slot.node], w.Acked[slot.node]
		switch {
		case c.Run.Replicas[slot.node].Down:
		case w.Cancelled[slot.node] && now >= w.Commit: // its replica has the cross
		case now < land && now >= w.Commit:
			s.dot(r.along(slot, (now-w.Issue)/(land-w.Issue)), size, s.lost, pen{})
		case now < land:
			s.dot(r.along(slot, (now-w.Issue)/(land-w.Issue)), size, s.accent, pen{})
		case now < acked:
			s.ack(r.along(slot, (acked-now)/(acked-land)), size)
		}
	}
}

// drawProgress counts a write's acknowledgements, over all n nodes.
func (c System) drawProgress(s *sheet, w core.Write, y float64) {
	m := c.Run.Store
	acks := 0
	for node, at := range w.Acked {
		if at <= c.Run.Now && w.Counted[node] {
			acks++
		}
	}
	state := format.Count(acks) + " of " + format.Count(m.W) + " confirmed"
	if s.Details || s.Alone {
		state = "write " + format.Count(w.Index+1) + ": " + state
	}
	if c.Run.Now >= w.Commit && (s.Details || s.Alone) {
		state = "write " + format.Count(w.Index+1) + ": committed by " + format.Count(acks)
	}
	if m.WLevel == core.LevelNone {
		acks, state = m.W, "committed without waiting"
	}
	const barWidth = 48
	bar := Rect{1, y - 3, 1 + barWidth, y + 3}
	s.box(bar, 3, s.faint.Fade(0.35), pen{})
	bar.Right = bar.Left + barWidth*float64(acks)/float64(m.W)
	s.box(bar, 3, s.accent, pen{})
	s.label(fitting(s.Width-barWidth-10, state), style{color: s.ink}, s.whole(), pt(barWidth+9, y+4))
	if m.N > mostSlots {
		s.label(strconv.Itoa(mostSlots)+" shown", style{color: s.muted, anchor: shape.End}, s.whole(), pt(s.Width, y+4))
	}
}
