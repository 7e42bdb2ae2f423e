package chart

import (
	"math"
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/shape"
)

// graph is a line chart as data, before any layout. The figure for a paper and the
// pgfplots export are both made from it.
type graph struct {
	x, y   axis
	traces []trace
}

// lineChart is a chart that has a graph.
type lineChart interface{ graph(details bool) graph }

type axis struct {
	title string
	span
	whole bool   // it has no tick between two whole numbers
	ticks []tick // nil for round values
}

// trace is a line, or a set of marks that belong to one.
type trace struct {
	role   role
	curve  int    // which of the chart's curves it is of, from 0
	name   string // in the legend. Marks of one role share the first one's entry
	points []datum
}

func (t trace) coordinates() (xs, ys []float64) {
	for _, d := range t.points {
		xs, ys = append(xs, d.x), append(ys, d.y)
	}
	return xs, ys
}

// role says how a trace is drawn.
type role int

const (
	mainLine          role = iota
	lowestLine             // a thinner line under triangles, of the least values over w
	approximate            // crosses
	simulated              // dots with error bars
	approximateLowest      // a ring
	lowestPoint            // a triangle on the line
)

func (r role) isLine() bool { return r == mainLine || r == lowestLine }

// datum is a point, and how far its error bar reaches. A y that is not finite breaks a line.
type datum struct{ x, y, below, above float64 }

// measured is an estimate with a bar of two standard errors to each side.
func measured(x float64, e core.Estimate) datum { return datum{x, e.Value, 2 * e.Error, 2 * e.Error} }

const (
	approximateName     = "approximate"
	approximateBestName = "approximate best"
	simulatedName       = "simulated, ± 2 errors"
)

// add leaves out a trace that has nothing to show.
func (g *graph) add(t trace) {
	if t.role.isLine() {
		t.points = thinned(t.points, g.x.span)
	}
	if slices.ContainsFunc(t.points, func(d datum) bool { return finite(d.y) }) {
		g.traces = append(g.traces, t)
	}
}

// mostPlotted is about how many points a line keeps. TeX's memory holds a few thousand in all.
const mostPlotted = 400

// thinned keeps about mostPlotted points of a long line: those at its ends and its gaps
// too, and all of the first and last few, where a curve against w is steepest.
func thinned(points []datum, along span) (kept []datum) {
	const endPoints = 20
	if len(points) <= mostPlotted {
		return points
	}
	steps := scale{along, 0, mostPlotted}
	last := math.Inf(-1)
	for i, d := range points {
		nearEnd := min(i, len(points)-1-i) < endPoints
		if at := steps.at(d.x); nearEnd || at >= last+1 || finite(d.y) != finite(points[i-1].y) {
			kept, last = append(kept, d), at
		}
	}
	return kept
}

// keyed lists the traces that a legend has an entry for: the lines, and then one of each other role.
func (g graph) keyed() (traces []trace) {
	for _, t := range g.traces {
		repeated := t.role != mainLine && slices.ContainsFunc(traces, func(other trace) bool { return other.role == t.role })
		if t.name != "" && !repeated {
			traces = append(traces, t)
		}
	}
	slices.SortStableFunc(traces, byRole)
	return traces
}

// inPaintingOrder has the lines first, and the best points on top.
func (g graph) inPaintingOrder() []trace {
	return slices.SortedStableFunc(slices.Values(g.traces), byRole)
}

func byRole(a, b trace) int { return int(a.role - b.role) }

// spaced keeps about count of the points, evenly along the axis. phase, from 0 to 1,
// shifts them within a step, so that two kinds of mark do not hide each other.
func spaced(points []datum, along span, count int, phase float64) (kept []datum) {
	steps := scale{along, 0, float64(count)}
	next := phase
	for _, d := range points {
		if at := steps.at(d.x); finite(d.y) && (at >= next || len(points) <= count) {
			kept = append(kept, d)
			next = math.Floor(at-phase) + 1 + phase
		}
	}
	return kept
}

// look is how a graph's curves are told apart.
type look func(curve int) pen

// legendOf has an entry for each keyed trace. That of a mark is in the plain ink, as it is for every curve.
func (s *sheet) legendOf(g graph, penOf look) (entries []entry) {
	for _, t := range g.keyed() {
		switch t.role {
		case mainLine:
			entries = append(entries, s.lineEntry(t.name, penOf(t.curve)))
		case lowestLine:
			entries = append(entries, entry{t.name, true, func(at Point) {
				s.line(pen{s.ink, lowestWidth, 0}, pt(at.X-10, at.Y), pt(at.X+10, at.Y))
				s.triangle(at, 3.5, s.ink)
			}})
		case approximate:
			entries = append(entries, s.crossEntry(t.name, pen{s.ink, 1.1, 0}))
		case simulated:
			entries = append(entries, s.errorBarEntry(t.name, s.ink))
		case approximateLowest:
			entries = append(entries, s.dotEntry(t.name, ringRadius, none, pen{s.ink, 1, 0}))
		case lowestPoint:
			entries = append(entries, entry{t.name, false, func(at Point) { s.triangle(at, 5.5, s.ink) }})
		}
	}
	return entries
}

const (
	lowestWidth = 1.1
	ringRadius  = 5.5
	// lowestMarks is how many triangles a lowestLine has.
	lowestMarks = 7
)

// trace draws t with the pen of its curve.
func (p plot) trace(t trace, ink pen) {
	var line []Point
	for _, d := range t.points {
		at := p.point(d.x, d.y)
		if !finite(d.y) {
			at.Y = math.NaN()
		}
		line = append(line, at)
	}
	inside := func(at Point) bool { return p.bounds.grow(0.5).holds(at) }
	switch t.role {
	case mainLine:
		p.curve(ink, line)
		for i, at := range line {
			alone := (i == 0 || math.IsNaN(line[i-1].Y)) && (i == len(line)-1 || math.IsNaN(line[i+1].Y))
			if alone && inside(at) {
				p.dot(at, ink.width+0.5, ink.color, pen{})
			}
		}
	case lowestLine:
		p.curve(pen{ink.color, lowestWidth, ink.dash}, line)
		for _, d := range spaced(t.points, p.x.span, lowestMarks, 0.25) {
			if at := p.point(d.x, d.y); inside(at) {
				p.triangle(at, 3.5, ink.color)
			}
		}
	default:
		for i, at := range line {
			if inside(at) {
				p.mark(t.role, t.points[i], ink)
			}
		}
	}
}

func (p plot) mark(r role, d datum, ink pen) {
	at := p.point(d.x, d.y)
	switch r {
	case approximate:
		p.cross(at, 3, pen{ink.color, 1.1, 0})
	case simulated:
		low, high := max(d.y-d.below, p.y.lo), min(d.y+d.above, p.y.hi)
		p.line(pen{ink.color, 1.2, 0}, p.point(d.x, low), p.point(d.x, high))
		p.dot(at, 2.4, ink.color, pen{})
	case approximateLowest:
		p.dot(at, ringRadius, none, pen{ink.color, 1, 0})
	default:
		p.triangle(at, 5.5, ink.color)
	}
}

// triangle points upwards, with its centre of gravity at a place.
func (s *sheet) triangle(at Point, reach float64, fill shape.Color) {
	s.pointer(pt(at.X, at.Y-reach), 1.5*reach, fill)
}

// ticksOn are the axis's ticks on a scale, at least gap pixels apart.
func (a axis) ticksOn(s scale, gap float64) []tick {
	switch {
	case a.ticks != nil:
		return a.ticks
	case a.whole:
		return s.ticks(gap, 1)
	}
	return s.ticks(gap, 0)
}
