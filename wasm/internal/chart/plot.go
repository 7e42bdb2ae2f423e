package chart

import (
	"math"

	"quorumage/core/format"
	"quorumage/wasm/internal/shape"
)

// plot is a box with two scales.
type plot struct {
	*sheet
	bounds Rect
	x, y   scale
}

// axisRoom is the height below a plot for tick labels and the axis title.
const axisRoom = 42

// newPlot fills room, less a margin on the left for the labels of yTicks. It
// draws the grid; nil yTicks are chosen from y.
func (s *sheet) newPlot(room Rect, x, y span, yTicks []tick) plot {
	p := plot{sheet: s, bounds: room, y: scale{y, room.Bottom, room.Top}}
	if yTicks == nil {
		yTicks = p.y.ticks(max(34, room.height()/6), 0)
	}
	margin := 28.0
	for _, t := range yTicks {
		margin = max(margin, textWidth(t.text)+7)
	}
	p.bounds.Left += math.Ceil(margin)
	p.x = scale{x, p.bounds.Left, p.bounds.Right}
	for _, t := range yTicks {
		y := p.y.at(t.value)
		s.horizontal(pen{s.rule, 1, 0}, y, p.bounds.Left, p.bounds.Right)
		s.label(t.text, style{color: s.muted, anchor: shape.End}, s.whole(), pt(p.bounds.Left-6, y+4))
	}
	s.horizontal(pen{s.faint, 1, 0}, room.Bottom, p.bounds.Left, p.bounds.Right)
	return p
}

// xAxis labels the x axis, around any grips already on it.
func (p plot) xAxis(title string, leastStep float64) { p.xAxisWith(title, p.x.ticks(56, leastStep)) }

func (p plot) xAxisWith(title string, ticks []tick) {
	muted := style{color: p.muted, anchor: shape.Middle}
	for _, t := range ticks {
		x := p.x.at(t.value)
		p.vertical(pen{p.faint, 1, 0}, x, p.bounds.Bottom, p.bounds.Bottom+4)
		p.label(t.text, muted, p.whole(), pt(x, p.bounds.Bottom+17))
	}
	if title != "" {
		p.label(fitting(p.bounds.width(), title), muted, p.whole(), pt(p.bounds.Centre().X, p.bounds.Bottom+axisRoom-3))
	}
}

// axisGrip puts a grip on the x axis.
func (p plot) axisGrip(x float64, text, control string, h Handle) {
	p.grip(pt(min(max(p.x.at(x), p.bounds.Left), p.bounds.Right), p.bounds.Bottom+13), text, control, h)
}

func (p plot) point(x, y float64) Point { return pt(p.x.at(x), p.y.at(y)) }

func (p plot) probed() bool { return p.Probe != nil && p.bounds.grow(4).holds(*p.Probe) }

// curve draws the parts of a line that lie in the plot. A point that is not
// finite breaks it.
func (p plot) curve(ink pen, points []Point) {
	var run []Point
	for i := 1; i < len(points); i++ {
		a, b, visible := clip(points[i-1], points[i], p.bounds)
		if len(run) > 0 && (!visible || run[len(run)-1] != a) {
			p.line(ink, run...)
			run = nil
		}
		if visible {
			if len(run) == 0 {
				run = append(run, a)
			}
			run = append(run, b)
		}
	}
	p.line(ink, run...)
}

// under shades the plot below a line that runs from left to right.
func (p plot) under(fill shape.Color, points []Point) {
	var edge []Point
	tall := Rect{p.bounds.Left, -math.MaxFloat32, p.bounds.Right, math.MaxFloat32}
	for i := 1; i < len(points); i++ {
		a, b, visible := clip(points[i-1], points[i], tall)
		if !visible {
			continue
		}
		corners := []Point{a, b}
		if c, d, inside := clip(a, b, p.bounds); inside {
			corners = []Point{a, c, d, b}
		}
		for _, corner := range corners {
			corner.Y = min(max(corner.Y, p.bounds.Top), p.bounds.Bottom)
			if len(edge) == 0 || edge[len(edge)-1] != corner {
				edge = append(edge, corner)
			}
		}
	}
	p.area(fill, p.bounds.Bottom, edge...)
}

// errorBar draws a simulated value and two standard errors to each side.
func (p plot) errorBar(x, value, standardError float64, color shape.Color) {
	p.curve(pen{color, 1.2, 0}, []Point{p.point(x, value-2*standardError), p.point(x, value+2*standardError)})
	if at := p.point(x, value); p.bounds.holds(at) {
		p.dot(at, 2.1, color, pen{})
	}
}

func (s *sheet) errorBarEntry(text string, color shape.Color) entry {
	return entry{text, false, func(at Point) {
		s.line(pen{color, 1.2, 0}, pt(at.X, at.Y-6), pt(at.X, at.Y+6))
		s.dot(at, 2.1, color, pen{})
	}}
}

// samples are values of x across the plot, a few pixels apart.
func (p plot) samples() (xs []float64) {
	steps := math.Ceil(p.bounds.width() / 2.5)
	for i := 0.0; i <= steps; i++ {
		xs = append(xs, p.x.value(p.bounds.Left+p.bounds.width()*i/steps))
	}
	return xs
}

// sample evaluates f across the plot.
func (p plot) sample(f func(x float64) float64) (points []Point) {
	for _, x := range p.samples() {
		points = append(points, p.point(x, f(x)))
	}
	return points
}

// crosses reports whether any of the lines passes through a box.
func crosses(box Rect, lines ...[]Point) bool {
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			if _, _, visible := clip(line[i-1], line[i], box); visible {
				return true
			}
		}
	}
	return false
}

// clip is the Liang–Barsky clipping of the segment from a to b.
func clip(a, b Point, box Rect) (from, to Point, visible bool) {
	dx, dy := b.X-a.X, b.Y-a.Y
	enter, leave := 0.0, 1.0
	for _, side := range [4][2]float64{{-dx, a.X - box.Left}, {dx, box.Right - a.X}, {-dy, a.Y - box.Top}, {dy, box.Bottom - a.Y}} {
		switch approach, inside := side[0], side[1]; {
		case approach < 0:
			enter = max(enter, inside/approach)
		case approach > 0:
			leave = min(leave, inside/approach)
		case inside < -1e-6:
			return a, b, false
		}
	}
	from, to = a, b
	if enter > 0 {
		from = pt(a.X+enter*dx, a.Y+enter*dy)
	}
	if leave < 1 {
		to = pt(a.X+leave*dx, a.Y+leave*dy)
	}
	return from, to, finite(dx+dy) && enter <= leave
}

// timeAxis is the title of an axis of time. Out of the page it always names a unit.
func (s *sheet) timeAxis(title, unit string) string { return timeTitle(title, unit, s.Alone) }

func timeTitle(title, unit string, alone bool) string {
	if unit == "" && alone {
		return title + " (time units)"
	}
	return inUnit(title, unit)
}

// yTitle writes an axis's title above it, below top, and returns where it ends.
func (s *sheet) yTitle(top float64, title string) (bottom float64) {
	s.label(fitting(s.Width-2, title), style{color: s.muted}, s.whole(), pt(1, top+13))
	return top + 19
}

// inUnit adds the unit to an axis title.
func inUnit(title, unit string) string {
	if unit == "" {
		return title
	}
	return title + " (" + format.Unit(unit) + ")"
}

// nines maps a chance to the number of nines in it: 0.99 to 2.
func nines(chance float64) float64 { return -math.Log10(max(1-chance, 1e-12)) }

func ninesTicks(most int) []tick {
	return []tick{{0, "0"}, {1, "90%"}, {2, "99%"}, {3, "99.9%"}, {4, "99.99%"}}[:most+1]
}
