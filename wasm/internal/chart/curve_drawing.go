package chart

import (
	"math"
	"slices"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/shape"
	"quorumage/wasm/internal/words"
)

// spans holds every w of every curve, and the ages that the scale asks for.
func (c Curve) spans() (x, y span) {
	widest := c.Store.N
	var curves [][]float64
	for _, series := range c.all() {
		_, ages := series.coordinates()
		curves = append(curves, ages)
		if len(series.W) > 0 {
			widest = max(widest, series.W[len(series.W)-1])
		}
	}
	x = span{lo: -0.01 * float64(widest), hi: 1.015 * float64(widest)}
	if widest <= 30 {
		x = span{lo: 0.5, hi: float64(widest) + 0.5}
	}
	return x, ageSpan(c.Scale, curves...)
}

func (s Series) coordinates() (ws, ages []float64) {
	ws, ages = make([]float64, len(s.Age)), make([]float64, len(s.Age))
	for i, age := range s.Age {
		ws[i], ages[i] = float64(s.W[i]), age.Value
	}
	return ws, ages
}

// pinDashes tell the pins apart without colour. There is one for each pin that a link can hold.
var pinDashes = [...]float64{7, 2, 13, 4, 10, 1.2}

func (s *sheet) pinPen(i int) pen {
	return pen{s.pins[i], 1.7, pinDashes[i]}
}

// penOf is the pen of the curve at an index of all().
func (s *sheet) penOf(i int) pen {
	if i == 0 {
		return pen{s.accent, 2.4, 0}
	}
	return s.pinPen(i - 1)
}

// caption names a curve and its best w.
func (s Series) caption(room float64, pinned bool) string {
	name := fitting(room, s.Name)
	if pinned && s.simulated() {
		name += " (" + s.method() + ")"
	}
	switch best := format.Count(s.BestW); {
	case s.BestW == 0 || s.Level():
		return name
	case name == "":
		return "best: " + best
	default:
		return name + ": best w = " + best
	}
}

// legend has what cannot be labelled in place: the checks, and crowded curves.
func (c Curve) legend(s *sheet, crowded bool) float64 {
	var entries []entry
	method := c.Own.method()
	if crowded && c.Own.Name != "" {
		entries = append(entries, s.lineEntry(method+", "+c.Own.caption(s.Width/3, false), s.penOf(0)))
	} else if s.Details || s.Alone {
		entries = append(entries, s.lineEntry(method, s.penOf(0)))
	}
	for i, pin := range c.Pins {
		if crowded {
			entries = append(entries, s.lineEntry(pin.caption(s.Width/3, true), s.pinPen(i)))
		}
	}
	if s.Details && slices.ContainsFunc(c.all(), func(series Series) bool { return series.Approx != nil }) {
		entries = append(entries, s.crossEntry("approximate", pen{s.muted, 1.1, 0}),
			s.dotEntry(approximateBestName, ringRadius, none, pen{s.muted, 1, 0}))
	}
	if c.Own.simulated() {
		entries = append(entries, s.errorBarEntry("simulated, ± 2 errors", s.accent))
	} else if slices.ContainsFunc(c.all(), func(series Series) bool { return series.simulation(s.Details) != nil }) {
		entries = append(entries, s.errorBarEntry("simulated", s.ink))
	}
	return s.legend(entries...)
}

// draw labels each curve in place, and starts again with a legend if one finds no room.
func (c Curve) draw(s *sheet) {
	blank := *s
	if !c.drawLabelled(s, false) {
		*s = blank
		c.drawLabelled(s, true)
	}
}

func (c Curve) drawLabelled(s *sheet, crowded bool) (named bool) {
	x, y := c.spans()
	y = s.held("age", y, c.Own.Best.Value).givingWayTo(c.Here.Value)
	top := c.legend(s, crowded)
	if s.Alone {
		title := s.timeAxis(words.MeasureName(c.Measure), c.Unit)
		if y.log {
			title += ", log scale"
		}
		top = s.yTitle(top, title)
	}
	inTheAnswer := append([]string{c.Here.Caution, c.Own.Caution}, c.Own.Notices...)
	bottom := s.footnotes(c.warningsBesides(inTheAnswer))
	p := s.newPlot(Rect{0, top + 8, s.Width - 8, bottom - axisRoom - 2}, x, y, nil)
	var lines [][]Point
	for i, pin := range c.Pins {
		lines = append(lines, p.series(pin, s.pinPen(i)))
	}
	lines = append(lines, p.series(c.Own, s.penOf(0)))
	c.drawChecks(p)
	c.drawOptima(p)
	c.drawChoice(p)
	named = c.nameCurves(p, lines, crowded)
	for i, series := range c.all() {
		p.markExits(p.exits(series.coordinates()), p.penOf(i).color)
	}
	c.explainEnds(p)
	c.drawStrict(p)
	title := "replicas a write waits for"
	if s.Alone || s.Details {
		title = fitting(p.bounds.width(), "write quorum w ("+title+")", "write quorum w")
	}
	if c.Level != "" {
		title = fitting(p.bounds.width(), "write quorum w (any w replicas, not "+c.Level+")", "any w, not "+c.Level)
	}
	p.xAxis(title, 1)
	if p.probed() {
		c.drawProbe(p)
	}
	return named
}

// drawStrict shades the strict quorums. A mere sliver of them waits for the details.
func (c Curve) drawStrict(p plot) {
	n := c.Store.N
	left, right := p.x.at(float64(n-c.Store.R)+0.5), min(p.x.at(float64(n)+0.5), p.bounds.Right)
	band := Rect{min(left, right-3), p.bounds.Top, right, p.bounds.Bottom}
	if p.Details || band.width() > 60 {
		p.note("strict", style{color: p.muted, anchor: shape.End}, p.bounds, pt(band.Right-4, band.Bottom-7), pt(band.Right-4, band.Top+14))
		p.onTop(func() { p.box(band, 0, p.faint.Fade(0.16), pen{}) }) // over the notes, which would cut holes in it
	}
}

// series draws about one point a pixel, and marks each w where there are few.
func (p plot) series(series Series, ink pen) (points []Point) {
	for i, age := range series.Age {
		at, end := p.point(float64(series.W[i]), age.Value), i == 0 || i == len(series.Age)-1
		if math.IsNaN(age.Value) {
			continue
		}
		if math.IsInf(age.Value, 1) {
			at.Y = math.NaN()
		}
		if last := len(points) - 1; last >= 0 && !end && at.X-points[last].X < 1 && !(math.Abs(at.Y-points[last].Y) > 8) {
			continue
		}
		if math.IsInf(age.Value, 1) {
			p.label("∞", style{ink.color, shape.Middle, true}, p.bounds, pt(at.X, p.bounds.Top+12))
		}
		points = append(points, at)
		if (end || len(series.W) <= 30) && p.bounds.holds(at) {
			p.dot(at, ink.width+1, ink.color, pen{})
		}
	}
	p.curve(ink, points)
	return points
}

// simulation is the curve itself if that is simulated, or else its check if the details are shown.
func (s Series) simulation(details bool) *core.MeasureCurve {
	switch {
	case s.simulated():
		return &s.MeasureCurve
	case details:
		return s.Sweep
	}
	return nil
}

// checks are the approximation and the simulation of a curve, at every stride-th w and at alternate places.
func (s Series) checks(stride int, details bool) (approximations, simulations []datum) {
	for w := (stride + 1) / 2; details && s.Approx != nil && w <= s.W[len(s.W)-1]; w += stride {
		approximations = append(approximations, datum{x: float64(w), y: s.approxAt(w)})
	}
	simulation := s.simulation(details)
	if simulation == nil {
		return approximations, nil
	}
	next := stride
	for i, w := range simulation.W {
		if age := simulation.Age[i]; w >= next && age.Simulated && finite(age.Value) {
			simulations = append(simulations, measured(float64(w), age))
			next = (w/stride + 1) * stride
		}
	}
	return approximations, simulations
}

// checkStride is the step in w that leaves about 22 pixels between two marks, in a plot of a width.
func checkStride(x span, width float64) int {
	return int(max(1, roundStep((x.hi-x.lo)/1.025*22/width)))
}

// drawChecks gives each pin's marks its colour.
func (c Curve) drawChecks(p plot) {
	for i, series := range c.all() {
		crossColor, barColor := p.penOf(i).color, p.penOf(i).color
		if i == 0 && !series.simulated() {
			crossColor, barColor = p.muted, p.ink
		}
		approximations, simulations := series.checks(checkStride(p.x.span, p.bounds.width()), p.Details)
		for _, d := range approximations {
			if at := p.point(d.x, d.y); p.bounds.holds(at) {
				p.cross(at, 3, pen{crossColor, 1.1, 0})
			}
		}
		for _, d := range simulations {
			p.errorBar(d.x, d.y, d.above/2, barColor)
		}
	}
}

func (c Curve) drawChoice(p plot) {
	w := float64(c.Store.W)
	drag := counter("w", c.Store.W, c.Store.N, p.x)
	p.surface(p.bounds, "w", drag)
	age := c.Here
	at, text := p.point(w, age.Value), age.Text("")
	if at.Y < p.bounds.Top && finite(age.Value) { // a log axis that is held
		text = "↑ " + text
	}
	if math.IsNaN(age.Value) {
		p.vertical(pen{p.accent, 1, 3}, at.X, p.bounds.Top, p.bounds.Bottom)
	} else {
		at.Y = min(max(at.Y, p.bounds.Top+4), p.bounds.Bottom)
		p.vertical(pen{p.accent, 1, 3}, at.X, at.Y, p.bounds.Bottom)
		if c.Brief { // one handle is enough, as the whole plot follows a drag
			p.marker(at)
		} else {
			p.knob(at, "w", Handle{Name: "w on the curve", Move: drag.Move})
		}
		aside := textWidth(text)/2 + 16
		p.note(text, style{p.accent, shape.Middle, true}, p.bounds,
			pt(at.X+c.downhill(p)*(aside-8), at.Y-18), pt(at.X+aside, at.Y+10), pt(at.X-aside, at.Y+10), pt(at.X, at.Y-30), pt(at.X, at.Y+26))
	}
	p.axisGrip(w, "w = "+format.Count(c.Store.W), "w", drag)
}

// downhill is the side, -1 or 1, to which the curve falls steeply at w, or else 0.
func (c Curve) downhill(p plot) float64 {
	reach := max(1, c.Store.N/100)
	at := func(w int) Point {
		w = min(max(w, 1), c.Store.N)
		return p.point(float64(w), AgeAt(c.Own.MeasureCurve, w).Value)
	}
	left, right := at(c.Store.W-reach), at(c.Store.W+reach)
	if slope := (right.Y - left.Y) / (right.X - left.X); math.Abs(slope) > 0.4 {
		return math.Copysign(1, slope)
	}
	return 0
}

// bestPointer is the tip of the mark below a curve's lowest point, clear of the knob.
func (p plot) bestPointer(series Series) (tip Point, shown bool) {
	at := p.point(float64(series.BestW), series.Best.Value)
	return pt(at.X, at.Y+6), series.BestW > 0 && !series.Level() && p.bounds.holds(at)
}

func (c Curve) drawOptima(p plot) {
	for i, series := range c.all() {
		if at := p.point(series.ApproxBestW, series.ApproxBestAge); p.Details && series.Approx != nil && p.bounds.holds(at) {
			p.dot(at, ringRadius, none, pen{p.muted, 1, 0})
		}
		if tip, shown := p.bestPointer(series); shown {
			color := p.penOf(i).color
			if i == 0 {
				color = p.ink
			}
			if len(c.Pins) == 0 {
				p.pointer(tip, 8, color)
			} else { // below its own curve it might lie on another
				p.triangle(p.point(float64(series.BestW), series.Best.Value), 5.5, color)
			}
			p.taken = append(p.taken, around(pt(tip.X, tip.Y+4), 8, 6))
		}
	}
}

// nameCurves writes beside each curve's lowest point, and reports whether every
// name found room.
func (c Curve) nameCurves(p plot, lines [][]Point, inLegend bool) (named bool) {
	named = true
	for i, series := range c.all() {
		color := p.ink
		if series.Name != "" {
			color = p.penOf(i).color
		}
		if inLegend && series.Name != "" {
			continue
		}
		text := series.caption(p.Width/3, i > 0)
		tip, shown := p.bestPointer(series)
		aside, y := textWidth(text)/2+12, min(tip.Y+13, p.bounds.Bottom-6)
		st := style{color: color, anchor: shape.Middle}
		places := slices.DeleteFunc([]Point{
			pt(tip.X+aside, y), pt(tip.X-aside, y), pt(tip.X+aside+14, y), pt(tip.X-aside-14, y), pt(tip.X, y+9), pt(tip.X, tip.Y-42),
		}, func(at Point) bool {
			box := st.bounds(at, text)
			return box.Left < p.bounds.Left || box.Right > p.bounds.Right || crosses(box.grow(3), lines...)
		})
		written := shown && p.note(text, st, p.bounds, places...)
		named = named && (written || series.Name == "")
	}
	return named
}

// explainEnds says, beside each end of the curve, why it is stale.
func (c Curve) explainEnds(p plot) {
	low, high := c.staleEnds()
	room := p.bounds.width() * 0.42
	// An end above the plot is seen where the curve leaves.
	exits := p.exits(c.Own.coordinates())
	end := func(w, exit int) Point {
		at := p.point(float64(w), AgeAt(c.Own.MeasureCurve, w).Value)
		if at.Y < p.bounds.Top && len(exits) > 0 {
			return pt(exits[exit].at.X, p.bounds.Top+8)
		}
		return pt(at.X, max(at.Y, p.bounds.Top))
	}
	if at := end(1, 0); low {
		y := max(at.Y+5, p.bounds.Top+14)
		p.remark(balanced(lowReason, room), style{color: p.ink}, p.bounds, pt(at.X+20, y), pt(at.X+24, y+12), pt(at.X+72, y))
	}
	if at := end(c.Store.N, len(exits)-1); high {
		lines := balanced(highReason, room)
		y := at.Y - 16 - lineHeight*float64(len(lines)-1)
		beside := max(y, p.bounds.Top+14)
		if at.Y < p.bounds.Top+16 { // under the label of an exit
			beside = p.bounds.Top + 22
		}
		p.remark(lines, style{color: p.ink, anchor: shape.End}, p.bounds,
			pt(min(at.X+2, p.bounds.Right-4), y), pt(min(at.X+2, p.bounds.Right-4), y-20), pt(at.X-22, beside), pt(at.X-72, beside))
	}
}

func (c Curve) drawProbe(p plot) {
	widest := c.Store.N
	for _, pin := range c.Pins {
		widest = slices.Max(append([]int{widest}, pin.W[max(0, len(pin.W)-1):]...))
	}
	w := p.x.whole(p.Probe.X, widest)
	p.vertical(pen{p.faint, 1, 0}, p.x.at(float64(w)), p.bounds.Top, p.bounds.Bottom)
	lines := []string{"w = " + format.Count(w)}
	add := func(name string, age core.Estimate) {
		if !math.IsNaN(age.Value) {
			lines = append(lines, name+"  "+age.Text(c.Unit))
		}
	}
	own := AgeAt(c.Own.MeasureCurve, w)
	add(string(own.Method()), own)
	if p.Details {
		add("approximate", core.Estimate{Value: c.Own.approxAt(w)})
	}
	if p.Details && c.Own.Sweep != nil {
		add("simulated", AgeAt(*c.Own.Sweep, w))
	}
	for _, pin := range c.Pins {
		add(pin.Name, AgeAt(pin.MeasureCurve, w))
	}
	if slices.Contains(c.Own.Tied, w) {
		lines = append(lines, "tied with the best")
	}
	if w <= c.Store.N && w+c.Store.R > c.Store.N {
		lines = append(lines, "strict: no read misses a commit")
	}
	p.tooltip(lines...)
}
