// Package shape is the vocabulary that charts are laid out in, and that both
// painters draw. Lengths are CSS pixels, with y growing downwards.
package shape

// Kind says how to read a Shape's fields.
type Kind uint8

// The kinds of shape.
const (
	Line Kind = iota // through Points; Dash is the length of dashes, 0 for solid
	Area             // between the line through Points and the level y = Size
	Box              // between two corner Points, with corner radius Size
	Dot              // around one Point, with radius Size
	Text             // on the baseline at one Point, with font size Size
)

// Anchor is the part of a text that stands at its point.
type Anchor uint8

// The anchors, in halves of the text's width.
const (
	Start Anchor = iota
	Middle
	End
)

// Point is a place in a picture.
type Point struct{ X, Y float64 }

// Color is not premultiplied. The zero Color paints nothing.
type Color struct{ R, G, B, A uint8 }

// RGB is the opaque colour 0xRRGGBB.
func RGB(hex uint32) Color { return Color{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255} }

// Fade multiplies the opacity.
func (c Color) Fade(opacity float64) Color {
	c.A = uint8(float64(c.A)*min(1, max(0, opacity)) + 0.5)
	return c
}

// Grey is the grey that is as bright as c, by the weights of Rec. 601.
func (c Color) Grey() Color {
	luma := uint8(0.299*float64(c.R) + 0.587*float64(c.G) + 0.114*float64(c.B) + 0.5)
	return Color{luma, luma, luma, c.A}
}

// Shape is one mark in a picture.
type Shape struct {
	Kind         Kind
	Anchor       Anchor
	Bold         bool
	Upward       bool // a text reads from bottom to top; only SVG paints it so
	Fill, Stroke Color
	Width        float64 // of the stroke
	Dash         float64
	Size         float64
	Points       []Point
	Text         string
}

// DashGap is the gap between two dashes of a line. It grows with a thick one, which would look solid.
func (s *Shape) DashGap() float64 { return max(3.5, 2*s.Width) }
