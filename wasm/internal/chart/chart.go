// Package chart lays out results as shapes and drag handles, one file for each
// chart. It needs no browser and no graphics card.
package chart

import (
	"strconv"

	"quorumage/core"
	"quorumage/wasm/internal/shape"
)

// Point is a place in a chart.
type Point = shape.Point

// Edit is a change that a drag makes.
type Edit = core.Edit

// Chart is a result that can be drawn, told and tabulated.
type Chart interface {
	Title() string
	Describe() string // the picture in words
	Table() Table
	draw(*sheet)
}

// Frame is the room and the circumstances that a chart is laid out for.
type Frame struct {
	Width, Height float64
	Dark          bool
	TextSize      float64               // in a hall, what the whole chart is magnified to; otherwise 0
	Details       bool                  // add the checks and approximations, and their legend
	Alone         bool                  // a figure out of the page, whose every axis needs its title and unit
	Probe         *Point                // where the pointer rests, if in this chart
	Axes          *Axes                 // nil to fit the axes afresh
	Draggable     func(key string) bool // which controls get handles; nil for none
	Lit           Term                  // the term of a formula that is pointed at, if any
}

// Picture is a chart laid out.
type Picture struct {
	Shapes  []shape.Shape
	Handles []Handle
	Spots   Spots
	Wanted  float64 // the height that the chart needs at its width; 0 if any will do
}

// Handle is a place where a drag changes the scenario.
type Handle struct {
	Name string
	Box  Rect
	// A wide handle is a whole plot: pressing it jumps to the pointer. The others
	// are grips, which keep their distance from it.
	Wide  bool
	Move  func(to Point) []Edit
	Step  func(side int) []Edit // a press on a grip's arrow: -1 for the left one, 1 for the right
	Press func() []Edit         // a press anywhere on it, in place of Step
	Label string                // makes it a button of this name, which the keyboard can press
}

// Rect is a rectangle.
type Rect struct{ Left, Top, Right, Bottom float64 }

// Centre is the middle of r.
func (r Rect) Centre() Point { return Point{X: (r.Left + r.Right) / 2, Y: (r.Top + r.Bottom) / 2} }

func (r Rect) width() float64  { return r.Right - r.Left }
func (r Rect) height() float64 { return r.Bottom - r.Top }

func (r Rect) holds(p Point) bool {
	return p.X >= r.Left && p.X <= r.Right && p.Y >= r.Top && p.Y <= r.Bottom
}

func (r Rect) overlaps(o Rect) bool {
	return r.Left < o.Right && o.Left < r.Right && r.Top < o.Bottom && o.Top < r.Bottom
}

func (r Rect) grow(by float64) Rect {
	return Rect{r.Left - by, r.Top - by, r.Right + by, r.Bottom + by}
}

func around(p Point, width, height float64) Rect {
	return Rect{p.X - width/2, p.Y - height/2, p.X + width/2, p.Y + height/2}
}

func pt(x, y float64) Point { return Point{X: x, Y: y} }

// Layout draws c in f.
func Layout(c Chart, f Frame) Picture {
	if f.TextSize > 0 {
		return layOutForHall(c, f)
	}
	return newSheet(f).picture(c)
}

func (s *sheet) picture(c Chart) Picture {
	if s.Width >= 120 && s.Height >= 90 {
		c.draw(s)
	}
	return Picture{append(s.shapes, s.overlay...), s.handles, s.spots, s.wanted}
}

// counter is the handle of a whole number from 1 to most, which lies along a scale.
func counter(key string, value, most int, along scale) Handle {
	return Handle{
		Name: key,
		Move: func(to Point) []Edit { return edit(key, strconv.Itoa(along.whole(to.X, most))) },
		Step: func(side int) []Edit { return edit(key, strconv.Itoa(min(max(value+side, 1), most))) },
	}
}

func edit(key, text string) []Edit { return []Edit{{Key: key, Text: text}} }
