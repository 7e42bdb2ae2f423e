package chart

import (
	"math"
	"slices"
	"strconv"

	"quorumage/core"
	"quorumage/wasm/internal/shape"
)

// Picks are the replicas that the user has pressed: first a write set, and then a read set.
type Picks struct{ write, read []int }

func (p *Picks) begun() bool { return len(p.write) > 0 }

func (p *Picks) whole(m core.Store) bool { return len(p.read) == m.R }

func (p *Picks) shared() (shared int) {
	for _, node := range p.read {
		if slices.Contains(p.write, node) {
			shared++
		}
	}
	return shared
}

// press puts a replica in the set that is being picked, or takes it out. After
// both sets are whole, it begins again.
func (p *Picks) press(node int, m core.Store) {
	if p.whole(m) {
		*p = Picks{}
	}
	set := &p.write
	if len(p.write) == m.W {
		set = &p.read
	}
	if at := slices.Index(*set, node); at >= 0 {
		*set = slices.Delete(*set, at, at+1)
	} else {
		*set = append(*set, node)
	}
}

// roles says which of the two sets on show a replica is in.
func (c Overlap) roles(node int) (writes, reads bool) {
	if c.Picks.begun() {
		return slices.Contains(c.Picks.write, node), slices.Contains(c.Picks.read, node)
	}
	return c.Run.Current().Counted[node], slices.Contains(c.Run.ReadSet, node)
}

const (
	widestSeat = 92
	leastSeat  = 9 // below it, the sets are drawn as bands
)

// seating is the widest pitch at which n replicas fill a room, and the columns that takes.
func seating(n int, room Rect) (pitch float64, columns int) {
	for rows := 1; rows <= n && room.height()/float64(rows) > pitch; rows++ {
		across := (n + rows - 1) / rows
		fit := min(room.width()/float64(across), room.height()/float64(rows), widestSeat)
		// One more row must gain much, unless it is what makes room for a finger.
		if fit > 1.3*pitch || pitch < touchTarget && fit > pitch {
			pitch, columns = fit, across
		}
	}
	return pitch, columns
}

// drawSets returns where they end, and whether the replicas are large enough to press.
func (c Overlap) drawSets(s *sheet, room Rect) (bottom float64, pressable bool) {
	n := c.Run.Store.N
	pitch, columns := seating(n, room)
	if pitch < leastSeat {
		return c.drawBands(s, room), false
	}
	rows := math.Ceil(float64(n) / float64(columns))
	left := room.Centre().X - pitch*float64(columns)/2
	top := room.Centre().Y - pitch*rows/2
	pressable = pitch >= touchTarget
	_, apart := c.verdict()
	for node := range n {
		at := pt(left+pitch*(float64(node%columns)+0.5), top+pitch*(float64(node/columns)+0.5))
		c.drawSeat(s, node, at, pitch, apart)
		if pressable {
			s.handles = append(s.handles, c.seatHandle(node, around(at, pitch, pitch)))
		}
	}
	return top + pitch*rows, pressable
}

func (c Overlap) drawSeat(s *sheet, node int, at Point, pitch float64, apart bool) {
	writes, reads := c.roles(node)
	if reads {
		frame, fill, edge := around(at, pitch*0.88, pitch*0.88), none, pen{s.ink, min(1.6, pitch/12), 0}
		if apart {
			fill, edge.color = s.tint(missTerm), s.tone(missTerm)
			s.spotBox(missTerm, frame)
		}
		s.box(frame, pitch*0.22, fill, edge)
	}
	fill, digits := s.olderShade(), s.muted
	if writes {
		fill, digits = s.accent, s.paper
	}
	s.dot(at, pitch*0.33, fill, pen{})
	if pitch >= touchTarget {
		s.text(pt(at.X, at.Y+4.5), strconv.Itoa(node+1), style{digits, shape.Middle, true})
	}
}

func (c Overlap) seatHandle(node int, box Rect) Handle {
	name := "Replica " + strconv.Itoa(node+1)
	label := name
	// The run's own sets change too often to be read out.
	if writes, reads := c.roles(node); c.Picks.begun() {
		switch {
		case writes && reads:
			label += ", in both sets"
		case writes:
			label += ", in the write set"
		case reads:
			label += ", in the read set"
		}
	}
	return Handle{Name: name, Label: label, Box: box, Press: func() []Edit {
		c.Picks.press(node, c.Run.Store)
		return nil
	}}
}

// drawBands lines up the replicas of a large store: the write set from the left,
// and the read set across its end by as many as they share.
func (c Overlap) drawBands(s *sheet, room Rect) (bottom float64) {
	m := c.Run.Store
	along := scale{span{hi: float64(m.N)}, room.Left + 2, room.Right - 2}
	middle, half := room.Centre().Y, min(room.height()/2-6, 16)
	band := func(from, to int, half float64) Rect {
		left := along.at(float64(from))
		return Rect{left, middle - half, max(along.at(float64(to)), left+2), middle + half}
	}
	s.box(band(0, m.N, half), 3, s.olderShade(), pen{})
	s.box(band(0, m.W, half), 3, s.accent, pen{})
	start := m.W - c.Run.Shared(c.Run.Current())
	s.box(band(start, start+m.R, half+5), 3, none, pen{s.ink, 1.6, 0})
	return middle + half + 8
}
