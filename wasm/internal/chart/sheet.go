package chart

import (
	"math"

	"quorumage/wasm/internal/shape"
)

// sheet collects a chart's shapes and handles.
type sheet struct {
	Frame
	palette

	shapes  []shape.Shape
	overlay []shape.Shape // painted last
	handles []Handle
	spots   Spots
	taken   []Rect  // where no further label may go
	wanted  float64 // see Picture.Wanted
}

func newSheet(f Frame) *sheet {
	return &sheet{Frame: f, palette: paletteFor(f.Dark), shapes: make([]shape.Shape, 0, 256)}
}

var none shape.Color

// add drops a shape that has no finite place, so that neither painter meets one.
func (s *sheet) add(mark shape.Shape) {
	for _, p := range mark.Points {
		if !finite(p.X + p.Y) {
			return
		}
	}
	s.shapes = append(s.shapes, mark)
}

// onTop paints what draw adds above everything else.
func (s *sheet) onTop(draw func()) {
	below := s.shapes
	s.shapes = s.overlay
	draw()
	s.overlay, s.shapes = s.shapes, below
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// pen is a way to draw a line.
type pen struct {
	color       shape.Color
	width, dash float64
}

func (s *sheet) line(p pen, points ...Point) {
	if len(points) > 1 {
		s.add(shape.Shape{Kind: shape.Line, Points: points, Stroke: p.color, Width: p.width, Dash: p.dash})
	}
}

// crisp is the middle of the pixel that holds x, where a hairline is sharp.
func crisp(x float64) float64 { return math.Floor(x) + 0.5 }

func (s *sheet) horizontal(p pen, y, from, to float64) {
	s.line(p, pt(from, crisp(y)), pt(to, crisp(y)))
}
func (s *sheet) vertical(p pen, x, from, to float64) { s.line(p, pt(crisp(x), from), pt(crisp(x), to)) }

func (s *sheet) area(fill shape.Color, base float64, points ...Point) {
	if len(points) > 1 {
		s.add(shape.Shape{Kind: shape.Area, Points: points, Fill: fill, Size: base})
	}
}

func (s *sheet) box(r Rect, radius float64, fill shape.Color, edge pen) {
	if r.width() > 0 && r.height() > 0 {
		s.add(shape.Shape{
			Kind: shape.Box, Points: []Point{pt(r.Left, r.Top), pt(r.Right, r.Bottom)},
			Size: min(radius, r.width()/2, r.height()/2), Fill: fill, Stroke: edge.color, Width: edge.width,
		})
	}
}

func (s *sheet) dot(at Point, radius float64, fill shape.Color, edge pen) {
	s.add(shape.Shape{Kind: shape.Dot, Points: []Point{at}, Size: radius, Fill: fill, Stroke: edge.color, Width: edge.width})
}

func (s *sheet) cross(at Point, reach float64, p pen) {
	s.line(p, pt(at.X-reach, at.Y-reach), pt(at.X+reach, at.Y+reach))
	s.line(p, pt(at.X-reach, at.Y+reach), pt(at.X+reach, at.Y-reach))
}

// diamond marks the best choice.
func (s *sheet) diamond(at Point, reach float64, fill shape.Color) {
	for _, tip := range []float64{-reach, reach} {
		s.area(fill, at.Y, pt(at.X-reach, at.Y), pt(at.X, at.Y+tip), pt(at.X+reach, at.Y))
	}
	s.line(pen{fill, 1, 0}, pt(at.X-reach+0.5, at.Y), pt(at.X+reach-0.5, at.Y)) // hides the seam
}

// pointer is a triangle whose tip touches a place: from below if reach is positive.
func (s *sheet) pointer(tip Point, reach float64, fill shape.Color) {
	half := math.Abs(reach) * 0.6
	s.area(fill, tip.Y+reach, pt(tip.X-half, tip.Y+reach), tip, pt(tip.X+half, tip.Y+reach))
}

// gripStep is how far a press on an arrow moves a grip that has no steps of its own.
const gripStep = 5

// touchTarget is the least side of a handle's hit area.
const touchTarget = 44

func (s *sheet) draggable(key string) bool { return s.Draggable != nil && s.Draggable(key) }

// grip is a handle that looks like one: a filled pill with arrows at both ends.
// Where it cannot be dragged it is a plain tag.
func (s *sheet) grip(at Point, text, control string, h Handle) {
	live := s.draggable(control)
	width := shape.TextWidth(text, fontSize, true) + 14
	if live {
		width += 24
	}
	shown := pt(min(max(at.X, width/2+1), s.Width-width/2-1), at.Y)
	pill := around(shown, width, 21)
	s.taken = append(s.taken, pill.grow(2))
	s.onTop(func() {
		if !live {
			s.box(pill, 4, s.paper, pen{s.accent, 1, 0})
			s.text(pt(shown.X, shown.Y+4), text, style{s.accent, shape.Middle, true})
			return
		}
		s.box(pill, 11, s.accent, pen{})
		s.text(pt(shown.X, shown.Y+4), text, style{s.paper, shape.Middle, true})
		for _, side := range []float64{-1, 1} {
			tip := shown.X + side*(width/2-8)
			s.line(pen{s.paper, 1.4, 0}, pt(tip-side*3.5, at.Y-3.5), pt(tip, at.Y), pt(tip-side*3.5, at.Y+3.5))
		}
	})
	if live {
		move := h.Move
		h.Move = func(to Point) []Edit { return move(pt(to.X+at.X-shown.X, to.Y)) }
		if h.Step == nil {
			h.Step = func(side int) []Edit { return move(pt(at.X+float64(side)*gripStep, at.Y)) }
		}
		h.Box = around(shown, max(width+12, touchTarget), touchTarget)
		s.handles = append(s.handles, h)
	}
}

// knob is a round handle on a curve.
func (s *sheet) knob(at Point, control string, h Handle) {
	if s.draggable(control) {
		s.dot(at, 12, s.accent.Fade(0.16), pen{})
		h.Box = around(at, touchTarget, touchTarget)
		s.handles = append(s.handles, h)
	}
	s.marker(at)
}

// marker is the place on a curve of the state on screen.
func (s *sheet) marker(at Point) {
	s.taken = append(s.taken, around(at, 16, 16))
	s.dot(at, 6, s.accent, pen{s.paper, 1.5, 0})
}

// surface makes a whole plot a handle, beneath the grips.
func (s *sheet) surface(box Rect, control string, h Handle) {
	if s.draggable(control) {
		h.Name, h.Box, h.Wide = h.Name+" in the plot", box, true
		s.handles = append([]Handle{h}, s.handles...)
	}
}
