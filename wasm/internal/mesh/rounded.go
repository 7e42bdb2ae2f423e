package mesh

import (
	"math"

	"quorumage/wasm/internal/shape"
)

const finestQuarter = 12 // segments in a quarter turn

// compass holds the directions of a full turn.
var compass = func() (directions [4*finestQuarter + 1]shape.Point) {
	for i := range directions {
		directions[i].Y, directions[i].X = math.Sincos(float64(i) * math.Pi / 2 / finestQuarter)
	}
	return directions
}()

// rounded fills and strokes all that lies within radius of the rectangle from
// lo to hi. For a dot the two coincide.
func (m *Mesh) rounded(lo, hi shape.Point, radius float64, s *shape.Shape) {
	if s.Fill.A > 0 {
		solid := tintOf(s.Fill, 1)
		start, count := m.ring(lo, hi, radius, []float64{-0.5, 0.5}, []tint{solid, {}})
		for i := uint32(2); i < count; i++ {
			m.Indices = append(m.Indices, start, start+2*(i-1), start+2*i)
		}
	}
	if s.Stroke.A > 0 {
		b := strokeBand(s.Width*m.Scale, s.Stroke)
		m.ring(lo, hi, radius, b.offsets[:], b.tints[:])
	}
}

// ring lays cross-sections around the outline, and returns the first vertex and
// the number of sections.
func (m *Mesh) ring(lo, hi shape.Point, radius float64, offsets []float64, tints []tint) (start, count uint32) {
	stride := 1 // through the compass, keeping chords within a quarter pixel of the arc
	switch {
	case radius < 3:
		stride = 6
	case radius < 7:
		stride = 4
	case radius < 13:
		stride = 3
	case radius < 28:
		stride = 2
	}
	start = m.next()
	across := uint32(len(offsets))
	for quarter, centre := range [4]shape.Point{hi, {X: lo.X, Y: hi.Y}, lo, {X: hi.X, Y: lo.Y}} {
		for step := 0; step < finestQuarter || step == finestQuarter && lo != hi; step += stride {
			if count++; count > 1 {
				m.join(m.next()-across, m.next(), across-1)
			}
			direction := compass[quarter*finestQuarter+step]
			for i, offset := range offsets {
				m.vertex(centre.X+(radius+offset)*direction.X, centre.Y+(radius+offset)*direction.Y, tints[i])
			}
		}
	}
	m.join(m.next()-across, start, across-1)
	return start, count
}
