// Package mesh turns shapes into triangles whose edges fade over one device
// pixel. They are smooth without multisampling, and a whole chart is one draw
// call. Under software WebGL, Ebiten's vector package draws the same lines and
// dots at about a seventh of the frame rate.
package mesh

import (
	"math"

	"quorumage/wasm/internal/shape"
)

// Vertex is a corner in device pixels, with a texel and a premultiplied colour.
type Vertex struct{ X, Y, U, V, R, G, B, A float32 }

// Mesh collects triangles. Solid colour is read from the texel at (1, 1).
type Mesh struct {
	Vertices []Vertex
	Indices  []uint32

	Origin shape.Point // of the chart, in device pixels
	Scale  float64     // device pixels in a CSS pixel

	points []shape.Point
}

type tint struct{ r, g, b, a float32 }

func tintOf(c shape.Color, coverage float64) tint {
	a := float32(c.A) / 255 * float32(coverage)
	return tint{float32(c.R) / 255 * a, float32(c.G) / 255 * a, float32(c.B) / 255 * a, a}
}

// Reset empties m for a chart whose corner, in CSS pixels, is at origin.
func (m *Mesh) Reset(origin shape.Point, scale float64) {
	origin = shape.Point{X: math.Round(origin.X * scale), Y: math.Round(origin.Y * scale)}
	m.Vertices, m.Indices, m.Origin, m.Scale = m.Vertices[:0], m.Indices[:0], origin, scale
}

// Place is a chart's point in device pixels.
func (m *Mesh) Place(p shape.Point) shape.Point {
	return shape.Point{X: m.Origin.X + p.X*m.Scale, Y: m.Origin.Y + p.Y*m.Scale}
}

// Add takes any shape but text, whose glyphs go through Sprite.
func (m *Mesh) Add(s *shape.Shape) {
	m.points = m.points[:0]
	for _, p := range s.Points {
		m.points = append(m.points, m.Place(p))
	}
	first, last := m.points[0], m.points[len(m.points)-1]
	size := s.Size * m.Scale
	switch s.Kind {
	case shape.Line:
		m.line(m.points, s.Width*m.Scale, s.Dash*m.Scale, s.DashGap()*m.Scale, s.Stroke)
	case shape.Area:
		m.area(m.points, m.Origin.Y+size, s.Fill)
	case shape.Dot:
		m.rounded(first, first, size, s)
	case shape.Box:
		if size == 0 && s.Stroke.A == 0 {
			m.rectangle(math.Round(first.X), math.Round(first.Y), math.Round(last.X), math.Round(last.Y), tintOf(s.Fill, 1))
			return
		}
		m.rounded(shape.Point{X: first.X + size, Y: first.Y + size}, shape.Point{X: last.X - size, Y: last.Y - size}, size, s)
	}
}

// Sprite draws a block of texels, pixel for pixel.
func (m *Mesh) Sprite(x, y, u, v, width, height int, color shape.Color) {
	start := len(m.Vertices)
	m.rectangle(float64(x), float64(y), float64(x+width), float64(y+height), tintOf(color, 1))
	for i := start; i < len(m.Vertices); i++ {
		corner := &m.Vertices[i]
		corner.U, corner.V = corner.X+float32(u-x), corner.Y+float32(v-y)
	}
}

func (m *Mesh) vertex(x, y float64, t tint) {
	m.Vertices = append(m.Vertices, Vertex{float32(x), float32(y), 1, 1, t.r, t.g, t.b, t.a})
}

func (m *Mesh) next() uint32 { return uint32(len(m.Vertices)) }

// join fills the strips between two rows of vertices that start at a and b.
func (m *Mesh) join(a, b, strips uint32) {
	for i := range strips {
		m.Indices = append(m.Indices, a+i, a+i+1, b+i, a+i+1, b+i+1, b+i)
	}
}

func (m *Mesh) rectangle(left, top, right, bottom float64, t tint) {
	m.join(m.next(), m.next()+2, 1)
	m.vertex(left, top, t)
	m.vertex(left, bottom, t)
	m.vertex(right, top, t)
	m.vertex(right, bottom, t)
}

func (m *Mesh) area(edge []shape.Point, base float64, color shape.Color) {
	t := tintOf(color, 1)
	for i, p := range edge {
		if i > 0 {
			m.join(m.next()-2, m.next(), 1)
		}
		m.vertex(p.X, p.Y, t)
		m.vertex(p.X, base, t)
	}
	if color.A == 255 { // a pale area lies under a line that hides its edge
		m.line(edge, 1, 0, 0, color)
	}
}

// band is the cross-section of a stroke: offsets from its middle, and colours.
type band struct {
	offsets [4]float64
	tints   [4]tint
}

func strokeBand(width float64, color shape.Color) band {
	solid := tintOf(color, min(width, 1))
	inner := max(width-1, 0) / 2
	return band{[4]float64{-inner - 1, -inner, inner, inner + 1}, [4]tint{{}, solid, solid, {}}}
}
