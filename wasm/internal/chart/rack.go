package chart

import (
	"math"

	"quorumage/core"
	"quorumage/wasm/internal/shape"
)

// mostSlots is the number of nodes drawn. A larger store shows a sample.
const mostSlots = 100

// rack is where the parts of the system diagram stand. Nodes fill columns from
// the right, so that the read set, which comes first, is next to the client.
type rack struct {
	slots          []slot
	bands          []band // if the replicas differ
	reading        int    // the first slots are the read set
	rows           int
	pitch, radius  float64
	source, client Point
}

type slot struct {
	node int
	at   Point
}

const endRadius = 25 // of the source and the client

// numberedPitch leaves a replica room for its version's number.
const numberedPitch = 35

func newRack(m core.Store, room Rect) rack {
	count := min(m.N, mostSlots)
	r := rack{reading: m.R, source: pt(room.Left+endRadius+1, room.Centre().Y), client: pt(room.Right-endRadius-1, room.Centre().Y)}
	if m.N > count && m.R < m.N {
		r.reading = min(max(int(math.Round(float64(m.R*count)/float64(m.N))), 1), count-1)
	}
	r.reading = min(r.reading, count)

	free := room.width() - 4*endRadius
	columns := func(rows int) int { return (count + rows - 1) / rows }
	best := 0.0
	for rows := count; rows >= 1; rows-- {
		pitch := min(room.height()/float64(rows), free*0.72/float64(columns(rows)), 62)
		merit := pitch
		if count%rows == 0 {
			merit *= 1.25 // full columns look tidier
		}
		if merit > best && (r.rows != count || r.pitch < numberedPitch) { // one column is the clearest
			r.rows, r.pitch, best = rows, pitch, merit
		}
	}
	r.radius = r.pitch * 0.35
	width := r.pitch * float64(columns(r.rows))
	right := room.Right - 2*endRadius - (free-width)*0.36
	for i := range count {
		node := i
		if i >= r.reading {
			node += m.R - r.reading
		}
		row := float64(i%r.rows) - float64(r.rows-1)/2
		r.slots = append(r.slots, slot{node, pt(right-r.pitch*(float64(i/r.rows)+0.5), room.Centre().Y+r.pitch*row)})
	}
	return r
}

// along is a message's place, a share of the way from the source to a node.
func (r rack) along(to slot, share float64) Point {
	dx, dy := to.at.X-r.source.X, to.at.Y-r.source.Y
	length := math.Hypot(dx, dy)
	share = (endRadius + share*(length-endRadius-r.radius)) / length
	return pt(r.source.X+share*dx, r.source.Y+share*dy)
}

func (r rack) drawWiring(s *sheet) {
	for _, slot := range r.slots[len(r.slots)-r.rows:] {
		s.line(pen{s.faint.Fade(0.45), 1, 0}, r.along(slot, 0), r.along(slot, 1))
	}
	half := r.pitch / 2
	for _, slot := range r.slots[:min(r.reading, r.rows)] {
		s.line(pen{s.muted.Fade(0.7), 1, 0}, pt(slot.at.X+half, slot.at.Y), r.client)
	}
	first, last := r.slots[0].at, r.slots[r.reading-1].at
	edge := pen{s.ink, 1.2, 0}
	if r.reading <= r.rows || r.reading%r.rows == 0 {
		s.box(Rect{last.X - half, first.Y - half, first.X + half, last.Y + half}, half*0.6, none, edge)
		return
	}
	top, bottom := first.Y-half, r.slots[r.rows-1].at.Y+half
	s.line(edge, pt(first.X, top), pt(first.X+half, top), pt(first.X+half, bottom), pt(last.X+half, bottom),
		pt(last.X+half, last.Y+half), pt(last.X-half, last.Y+half), pt(last.X-half, top), pt(first.X, top))
}

func (r rack) drawEnds(s *sheet) {
	end := func(at Point, name string) {
		s.dot(at, endRadius-1, s.paper, pen{s.ink, 1.2, 0})
		s.text(pt(at.X, at.Y+4), name, style{color: s.ink, anchor: shape.Middle})
	}
	end(r.source, "writer")
	end(r.client, "reader")
}
