package chart

import (
	"quorumage/core/format"
	"quorumage/wasm/internal/replay"
	"quorumage/wasm/internal/shape"
)

// polygonStrip is the sawtooth cut into polygons, as in the paper's Figures 2 and 3.
type polygonStrip struct {
	run      *replay.Replay
	polygons []replay.Polygon
	chosen   replay.Polygon // the one whose Y, M and D are marked
	window   float64
	byTerm   bool // colour each polygon's three kinds of area
	unit     string
}

// dimensionRoom is the height, below the axis of time, of the marks of Y, D and M.
const dimensionRoom = 62

func (c polygonStrip) draw(s *sheet, room Rect) {
	end := max(c.run.Now, c.window)
	teeth := Sawtooth{Run: c.run, Mean: c.run.Average()}
	tallest := max(teeth.tallest(end-c.window, c.window), 1.06*(c.chosen.Base()+c.chosen.Delay()))
	room.Top = s.yTitle(room.Top-2, s.timeAxis("age", c.unit)) + 4
	room.Right -= 6
	room.Bottom -= dimensionRoom
	p := s.newPlot(room, span{lo: end - c.window, hi: end}, span{hi: tallest}, nil)

	// Each polygon is painted as its large triangle. The next one covers the small triangle.
	for _, polygon := range c.polygons {
		if polygon.To.At > p.x.lo {
			c.fill(p, polygon)
		}
	}
	last := c.polygons[len(c.polygons)-1].To
	open := p.diagonal(last.Issue, c.run.Now)
	p.under(mix(s.paper, s.faint, 0.16), open)
	p.spot("", open[0], open[1], p.point(c.run.Now, 0))

	for _, d := range c.run.Deliveries {
		p.curve(pen{s.muted, 1, 3}, p.diagonal(d.Issue, d.At))
	}
	outline := teeth.outline(p)
	p.curve(pen{s.ink, 1.8, 0}, outline)
	s.horizontal(pen{s.muted, 1, 0}, p.bounds.Bottom, p.bounds.Left, p.bounds.Right)
	for _, d := range c.run.Deliveries {
		if at := p.point(d.At, d.At-d.Issue); p.bounds.holds(at) {
			s.dot(at, 3.2, s.tone(deliveryTerm), pen{})
		}
	}
	c.drawMisses(p)
	c.drawDimensions(p)
	s.label(s.timeAxis("time", c.unit)+" →", style{color: s.muted, anchor: shape.End}, s.whole(),
		pt(p.bounds.Right, p.bounds.Bottom+dimensionRoom-5), pt(p.bounds.Left, p.bounds.Bottom+dimensionRoom-5))
}

// diagonal is the age of a version, from its issue until a time.
func (p plot) diagonal(issue, until float64) []Point {
	return []Point{p.point(issue, 0), p.point(until, until-issue)}
}

func (c polygonStrip) fill(p plot, polygon replay.Polygon) {
	slope := p.diagonal(polygon.From.Issue, polygon.To.At)
	if c.byTerm {
		p.fillByTerm(polygon)
		return
	}
	fill, term := mix(p.paper, p.accent, 0.09), Term("")
	if polygon.From.Index == c.chosen.From.Index {
		fill, term = p.tint(areaTerm), areaTerm
		middle := polygon.From.Issue + (polygon.Base()+polygon.Delay())*0.7
		p.name(areaTerm, "A", shape.Middle, pt(p.x.at(middle), p.y.at(middle-polygon.From.Issue-min(polygon.Base(), middle-polygon.From.Issue)/2)+4))
	}
	p.under(fill, slope)
	p.spot(term, slope[0], slope[1], p.point(polygon.To.At, 0))
}

// fillByTerm paints a polygon's large triangle in its three kinds of area.
func (p plot) fillByTerm(polygon replay.Polygon) {
	start, base := polygon.From.Issue, polygon.Base()
	strip := []Point{p.point(polygon.To.Issue, base), p.point(polygon.To.At, base+polygon.Delay())}
	p.under(p.tint(deliveryTerm), strip)
	p.spot(deliveryTerm, strip[0], strip[1], p.point(polygon.To.At, 0), p.point(polygon.To.Issue, 0))

	slope := p.diagonal(start, polygon.To.Issue)
	if polygon.Issues == nil { // of so many intervals that their triangles are too small to see
		p.under(p.tint(missTerm), slope)
		p.spot(missTerm, slope[0], slope[1], p.point(polygon.To.Issue, 0))
		return
	}
	p.under(p.tint(intervalTerm), slope)
	p.spot(intervalTerm, slope[0], slope[1], p.point(polygon.To.Issue, 0))
	var stairs []Point
	for i := 1; i < polygon.Intervals(); i++ {
		from, to := polygon.Issues[i], polygon.Issues[i+1]
		left, right := p.point(from, from-start), p.point(to, from-start)
		stairs = append(stairs, left, right)
		p.spotBox(missTerm, Rect{left.X, left.Y, right.X, p.bounds.Bottom})
	}
	p.under(p.tint(missTerm), stairs)
	if wide := p.x.at(start+base/float64(polygon.Intervals()))-p.x.at(start) >= 6; wide {
		for _, issue := range polygon.Issues[1:] {
			p.curve(pen{p.paper, 1, 0}, []Point{p.point(issue, 0), p.point(issue, issue-start)})
		}
	}
}

// drawMisses ticks each write's issue, and rings those that the read set missed, as the sawtooth does.
func (c polygonStrip) drawMisses(p plot) {
	if c.run.Interval/c.window*p.bounds.width() < 8 {
		return
	}
	base := p.bounds.Bottom
	for i, w := range c.run.Writes {
		x := p.x.at(w.Issue)
		if x < p.bounds.Left {
			continue
		}
		p.vertical(pen{p.muted, 1, 0}, x, base, base+4)
		if w.Missed && i+1 < len(c.run.Writes) {
			at := pt(p.x.at((w.Issue+c.run.Writes[i+1].Issue)/2), base-8)
			p.dot(at, 3.2, none, p.termPen(missTerm, 1.5))
			p.spotBox(missTerm, around(at, 16, 16))
		}
	}
}

// drawDimensions marks the chosen polygon's intervals, their number, and the delay that ends it.
func (c polygonStrip) drawDimensions(p plot) {
	polygon := c.chosen
	x := func(time float64) float64 { return max(p.x.at(time), p.bounds.Left) }
	left, right, end := x(polygon.From.Issue), x(polygon.To.Issue), x(polygon.To.At)
	y := p.bounds.Bottom + 12

	p.dimension(deliveryTerm, pt(right, y), pt(end, y))
	p.name(deliveryTerm, "D", shape.Middle, pt(max((right+end)/2, right+6), y+16))
	// The age drops to the same D.
	p.curve(p.termPen(deliveryTerm, 2), []Point{p.point(polygon.To.At, 0), p.point(polygon.To.At, polygon.Delay())})

	if polygon.Issues != nil && (right-left)/float64(polygon.Intervals()) >= 6 {
		for i, issue := range polygon.Issues[1:] {
			from, to := x(polygon.Issues[i]), x(issue)
			p.dimension(intervalTerm, pt(from, y), pt(to, y))
			p.name(intervalTerm, "Y", shape.Middle, pt((from+to)/2, y+16))
		}
	} else {
		p.dimension(intervalTerm, pt(left, y), pt(right, y))
		p.name(intervalTerm, "many Y", shape.Middle, pt((left+right)/2, y+16))
	}

	c.drawBase(p, left, right, y+23)
}

// drawBase brackets the chosen polygon's intervals, and says in one line what they add up to and how many they are.
func (c polygonStrip) drawBase(p plot, left, right, y float64) {
	p.line(p.termPen(intervalTerm, 1.3), pt(left, y-4), pt(left, y), pt(right, y), pt(right, y-4))
	const sum, sumRoom = "W:", 24
	count := "M = " + format.Counted(c.chosen.Intervals(), "interval", "intervals")
	if misses := c.chosen.Intervals() - 1; misses > 0 {
		count = fitting(p.Width-100, count+", "+format.Count(misses)+" missed", count)
	}
	width := sumRoom + shape.TextWidth(count, fontSize, true)
	x := max(2, min((left+right-width)/2, p.Width-width-8))
	p.name(intervalTerm, sum, shape.Start, pt(x, y+16))
	p.name(missTerm, count, shape.Start, pt(x+sumRoom, y+16))
}
