package chart

import (
	"slices"

	"quorumage/wasm/internal/shape"
)

// Term names a part of the proof's formulas and the shapes that stand for it. They
// share a colour, and pointing at either lights both. The page's formulas use the same names.
type Term string

// The terms.
const (
	deliveryTerm Term = "delivery" // D
	intervalTerm Term = "interval" // Y, and their sum W
	missTerm     Term = "miss"     // q, and the M intervals that misses make
	areaTerm     Term = "area"     // the polygon A, and the age that it adds up to
	triangleTerm Term = "triangle" // the large triangle
)

// Spots are the places of a picture that stand for terms, the topmost last.
type Spots []spot

type spot struct {
	term    Term
	corners []Point // of a convex outline, in order
}

// TermAt is the term that a point is on, or "".
func (spots Spots) TermAt(at Point) Term {
	for _, s := range slices.Backward(spots) {
		if s.holds(at) {
			return s.term
		}
	}
	return ""
}

// holds reports whether a point is on the same side of every edge.
func (s spot) holds(at Point) bool {
	var left, right bool
	for i, from := range s.corners {
		to := s.corners[(i+1)%len(s.corners)]
		side := (to.X-from.X)*(at.Y-from.Y) - (to.Y-from.Y)*(at.X-from.X)
		left = left || side < 0
		right = right || side > 0
	}
	return left != right
}

func (s *sheet) spot(term Term, corners ...Point) { s.spots = append(s.spots, spot{term, corners}) }

func (s *sheet) spotBox(term Term, r Rect) {
	s.spot(term, pt(r.Left, r.Top), pt(r.Right, r.Top), pt(r.Right, r.Bottom), pt(r.Left, r.Bottom))
}

func (s *sheet) hue(term Term) shape.Color {
	switch term {
	case deliveryTerm:
		return s.delivery
	case intervalTerm:
		return s.interval
	case missTerm:
		return s.lost
	case triangleTerm:
		return s.large
	}
	return s.accent
}

// dimmed reports whether another term is lit. The area is made of the others, so it dims none.
func (s *sheet) dimmed(term Term) bool { return s.Lit != "" && s.Lit != term && s.Lit != areaTerm }

// tone is the colour of a term's lines and letters.
func (s *sheet) tone(term Term) shape.Color {
	if s.dimmed(term) {
		return mix(s.paper, s.hue(term), 0.35)
	}
	return s.hue(term)
}

// printStrengths keep the three kinds of area apart in a figure that is printed in grey.
var printStrengths = map[Term]float64{missTerm: 0.16, deliveryTerm: 0.3, intervalTerm: 0.46}

// tint fills a term's shapes. It is opaque, so that one shape can be cut from another by painting over it.
func (s *sheet) tint(term Term) shape.Color {
	strength := 0.27
	if s.Dark { // where a pale tint would be mud
		strength = 0.36
	}
	if printed, ok := printStrengths[term]; ok && s.Alone {
		strength = printed
	}
	if s.Lit == term {
		strength += 0.16
	} else if s.dimmed(term) {
		strength /= 3
	}
	return mix(s.paper, s.hue(term), strength)
}

// termPen draws a term's lines, more thickly while it is lit.
func (s *sheet) termPen(term Term, width float64) pen {
	if s.Lit == term {
		width += 1.2
	}
	return pen{s.tone(term), width, 0}
}

// name labels a term's shape at the first free place, if there is one.
func (s *sheet) name(term Term, text string, anchor shape.Anchor, places ...Point) {
	if s.label(text, style{s.tone(term), anchor, true}, Rect{2, 0, s.Width - 4, s.Height}, places...) {
		s.spotBox(term, s.taken[len(s.taken)-1].grow(6))
	}
}

// dimension marks a term's length, as in a technical drawing. It is level or upright.
func (s *sheet) dimension(term Term, from, to Point) {
	const serif = 3.5
	ink := s.termPen(term, 1.5)
	across := pt(0, serif)
	if from.X == to.X {
		across = pt(serif, 0)
	}
	s.onTop(func() {
		s.line(ink, from, to)
		for _, end := range []Point{from, to} {
			s.line(ink, pt(end.X-across.X, end.Y-across.Y), pt(end.X+across.X, end.Y+across.Y))
		}
	})
	s.spotBox(term, Rect{min(from.X, to.X), min(from.Y, to.Y), max(from.X, to.X), max(from.Y, to.Y)}.grow(5))
}

// heading writes a line of explanation at the top of a room, and returns the rest of it.
func (s *sheet) heading(room Rect, texts ...string) Rect {
	s.label(fitting(room.width()-2, texts...), style{color: s.muted}, s.whole(), pt(room.Left+1, room.Top+12))
	room.Top += lineHeight + 6
	return room
}

// eased goes smoothly from 0 to 1 as x goes from start to end.
func eased(x, start, end float64) float64 {
	t := min(max((x-start)/(end-start), 0), 1)
	return t * t * (3 - 2*t)
}

func between(from, to, share float64) float64 { return from + share*(to-from) }
