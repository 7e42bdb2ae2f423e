package chart

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/internal/job"
	"quorumage/wasm/internal/shape"
)

// Curve is the plot of age against w.
type Curve struct {
	Store   core.Store
	Measure core.Measure
	Unit    string
	Own     Series
	Here    core.Estimate      // the value at Model.W, which a partial curve may lack
	Sweep   *core.MeasureCurve // the simulation beside an exact curve, or nil
	Pins    []Series
}

// Series is one curve and its name in the legend.
type Series struct {
	Name string
	core.MeasureCurve
}

// AgeAt is a curve's value at w, NaN if it has none there.
func AgeAt(c core.MeasureCurve, w int) core.Estimate {
	if i, found := slices.BinarySearch(c.W, w); found {
		return c.Age[i]
	}
	return core.Estimate{Value: math.NaN()}
}

func (s Series) simulated() bool {
	return slices.ContainsFunc(s.Age, func(e core.Estimate) bool { return e.Simulated })
}

func (c Curve) approxAt(w int) float64 {
	if i, found := slices.BinarySearch(c.Own.W, w); found && c.Own.Approx != nil {
		return c.Own.Approx[i]
	}
	return math.NaN()
}

func (c Curve) all() []Series { return append([]Series{c.Own}, c.Pins...) }

// Title implements Chart.
func (c Curve) Title() string {
	return inUnit(format.Capital(MeasureName(c.Measure)), c.Unit) + " against w"
}

// Describe implements Chart.
func (c Curve) Describe() string {
	here := c.Here
	text := fmt.Sprintf("The %s for each write quorum from 1 to %s, with r = %d.", MeasureName(c.Measure), format.Count(c.Store.N), c.Store.R)
	if !math.IsNaN(here.Value) {
		text += fmt.Sprintf(" At w = %d it is %s (%s).", c.Store.W, here.Text(c.Unit), here.Method())
	}
	for i, series := range c.all() {
		if series.BestW == 0 {
			continue
		}
		subject := "It"
		if i > 0 {
			subject = "The pinned curve " + series.Name
		}
		text += fmt.Sprintf(" %s is lowest at w = %d, where it is %s.", subject, series.BestW, series.Best.Text(c.Unit))
	}
	return text + fmt.Sprintf(" Quorums are strict from w = %d.", c.Store.N-c.Store.R+1)
}

// Table implements Chart.
func (c Curve) Table() Table {
	type source struct {
		name string
		at   func(w int) any
	}
	estimates := func(name string, curve core.MeasureCurve, withError bool) []source {
		sources := []source{{column(name, c.Unit), func(w int) any { return AgeAt(curve, w).Value }}}
		if withError {
			sources = append(sources, source{name + "_standard_error", func(w int) any {
				e := AgeAt(curve, w)
				return e.Error + 0*e.Value
			}})
		}
		return sources
	}
	own := c.Own.simulated()
	sources := []source{
		{"w", func(w int) any { return w }},
		{"strict", func(w int) any {
			if w > c.Store.N {
				return ""
			}
			return w+c.Store.R > c.Store.N
		}},
	}
	sources = append(sources, estimates(job.MethodName(own)+"_"+string(c.Measure)+"_age", c.Own.MeasureCurve, own)...)
	if c.Own.Approx != nil {
		sources = append(sources, source{column("approximate_age", c.Unit), func(w int) any { return c.approxAt(w) }})
	}
	if c.Sweep != nil {
		sources = append(sources, estimates("simulated_age", *c.Sweep, true)...)
	}
	ws := slices.Clone(c.Own.W)
	for _, pin := range c.Pins {
		sources = append(sources, estimates(pin.Name+" "+string(c.Measure)+"_age", pin.MeasureCurve, pin.simulated())...)
		ws = append(ws, pin.W...)
	}
	slices.Sort(ws)
	var t Table
	for _, s := range sources {
		t.Columns = append(t.Columns, s.name)
	}
	for _, w := range slices.Compact(ws) {
		row := make([]any, len(sources))
		for i, s := range sources {
			row[i] = s.at(w)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// spans keeps the valley and the middle half of each curve in view, and lets the spike at small w leave the top.
func (c Curve) spans() (x, y span) {
	lo, hi, widest := math.Inf(1), 0.0, c.Store.N
	for _, series := range c.all() {
		least, most, bulk := math.Inf(1), 0.0, 0.0
		for i, age := range series.Age {
			if !finite(age.Value) {
				continue
			}
			least, most = min(least, age.Value), max(most, age.Value)
			if place := float64(i) / float64(len(series.Age)); place >= 0.25 && place <= 0.75 {
				bulk = max(bulk, age.Value)
			}
		}
		if len(series.W) > 0 {
			widest = max(widest, series.W[len(series.W)-1])
		}
		if finite(least) {
			headroom := 1.9
			if len(series.W) <= 10 {
				headroom = 10
			}
			lo, hi = min(lo, least), max(hi, min(most, max(headroom*least, 1.1*bulk)))
		}
	}
	x = span{lo: 0, hi: float64(widest) * 1.005}
	if widest <= 30 {
		x = span{lo: 0.5, hi: float64(widest) + 0.5}
	}
	return x, roundSpan(max(0, lo-0.17*(hi-lo)), hi+0.03*(hi-lo))
}

func (s *sheet) pinPen(i int) pen {
	return pen{s.pins[i%len(s.pins)], 1.7, []float64{7, 2, 13, 4, 10, 1.2}[i%6]}
}

func (c Curve) legend(s *sheet) float64 {
	method := job.MethodName(c.Own.simulated())
	name := method
	if c.Own.Name != "" {
		name = fitting(s.Width/3, c.Own.Name) + " (" + method + ")"
	}
	entries := []entry{s.lineEntry(name, pen{s.accent, 2.2, 0})}
	for i, pin := range c.Pins {
		if pin.Name = fitting(s.Width/3, pin.Name); pin.simulated() {
			pin.Name += " (simulated)"
		}
		if pin.BestW > 0 {
			pin.Name += ": best w = " + format.Count(pin.BestW)
		}
		entries = append(entries, s.lineEntry(pin.Name, s.pinPen(i)))
	}
	entries = append(entries, s.diamondEntry("best"))
	if c.Own.Approx != nil {
		entries = append(entries, s.crossEntry("approximate", pen{s.muted, 1.1, 0}), s.dotEntry("approximate best", 4.5, none, pen{s.ink, 1.2, 0}))
	}
	if c.Own.simulated() {
		entries = append(entries, s.errorBarEntry("± 2 errors", s.accent))
	} else if c.Sweep != nil {
		entries = append(entries, s.errorBarEntry("simulated", s.ink))
	}
	return s.legend(append(entries, s.swatchEntry("strict", s.faint.Fade(0.3)))...)
}

func (c Curve) draw(s *sheet) {
	x, y := c.spans()
	p := s.newPlot(Rect{0, c.legend(s) + 8, s.Width - 8, s.Height - axisRoom}, x, s.held("age", y, c.Own.Best.Value), nil)
	n := c.Store.N
	left, right := p.x.at(float64(n-c.Store.R)+0.5), min(p.x.at(float64(n)+0.5), p.bounds.Right)
	s.box(Rect{min(left, right-3), p.bounds.Top, right, p.bounds.Bottom}, 0, s.faint.Fade(0.2), pen{})

	for i, pin := range c.Pins {
		p.series(pin, s.pinPen(i))
	}
	p.series(c.Own, pen{s.accent, 2.2, 0})
	c.drawChecks(p)
	c.drawChoice(p)
	c.drawOptima(p)
	p.xAxis("write quorum w", 1)
	if p.probed() {
		c.drawProbe(p)
	}
}

// series draws about one point a pixel, and marks each w where there are few.
func (p plot) series(series Series, ink pen) {
	var points []Point
	for i, age := range series.Age {
		x := p.x.at(float64(series.W[i]))
		crowded := len(points) > 0 && x-points[len(points)-1].X < 1 && i < len(series.Age)-1
		if crowded || math.IsNaN(age.Value) {
			continue
		}
		at := pt(x, p.y.at(age.Value))
		if math.IsInf(age.Value, 1) {
			at.Y = math.NaN()
			p.label("∞", style{ink.color, shape.Middle, true}, p.bounds, pt(x, p.bounds.Top+12))
		}
		points = append(points, at)
		if len(series.W) <= 30 && p.bounds.holds(at) {
			p.dot(at, ink.width+1, ink.color, pen{})
		}
	}
	p.curve(ink, points)
}

// drawChecks adds the approximation and the simulation, at alternate places.
func (c Curve) drawChecks(p plot) {
	stride := int(max(1, roundStep(float64(c.Store.N)*22/p.bounds.width())))
	for w := (stride + 1) / 2; w <= c.Store.N; w += stride {
		if at := p.point(float64(w), c.approxAt(w)); p.bounds.holds(at) {
			p.cross(at, 3, pen{p.muted, 1.1, 0})
		}
	}
	simulated, color := c.Sweep, p.ink
	if c.Own.simulated() {
		simulated, color = &c.Own.MeasureCurve, p.accent
	}
	if simulated == nil {
		return
	}
	next := stride
	for i, w := range simulated.W {
		if age := simulated.Age[i]; w >= next && finite(age.Value) {
			p.errorBar(float64(w), age.Value, age.Error, color)
			next = (w/stride + 1) * stride
		}
	}
}

func (c Curve) drawChoice(p plot) {
	w := float64(c.Store.W)
	drag := Handle{Name: "w", Move: func(to Point) []Edit { return edit("w", strconv.Itoa(p.x.whole(to.X, c.Store.N))) }}
	p.surface(p.bounds, "w", drag)
	p.axisGrip(w, "w = "+format.Count(c.Store.W), "w", drag)
	age := c.Here
	at, text := p.point(w, age.Value), age.Text("")
	if math.IsNaN(age.Value) {
		p.vertical(pen{p.accent, 1, 3}, at.X, p.bounds.Top, p.bounds.Bottom)
		return
	}
	if at.Y < p.bounds.Top {
		text = "↑ " + text
	}
	at.Y = min(max(at.Y, p.bounds.Top+4), p.bounds.Bottom)
	p.vertical(pen{p.accent, 1, 3}, at.X, at.Y, p.bounds.Bottom)
	drag.Name = "w on the curve"
	p.knob(at, "w", drag)
	aside := textWidth(text)/2 + 18
	p.note(text, style{p.accent, shape.Middle, true}, p.bounds,
		pt(at.X, at.Y-18), pt(at.X+aside, at.Y+10), pt(at.X-aside, at.Y+10), pt(at.X, at.Y+26))
}

func (c Curve) drawOptima(p plot) {
	if at := p.point(c.Own.ApproxBestW, c.Own.ApproxBestAge); c.Own.Approx != nil && p.bounds.holds(at) {
		p.dot(at, 7.5, none, pen{p.ink, 1.2, 0})
	}
	for _, series := range c.all() {
		p.taken = append(p.taken, around(p.point(float64(series.BestW), series.Best.Value), 8, 10))
	}
	for i, series := range c.all() {
		at := p.point(float64(series.BestW), series.Best.Value)
		if series.BestW == 0 || !p.bounds.holds(at) {
			continue
		}
		if i > 0 { // the legend gives a pin's best w
			p.diamond(at, 5, p.pinPen(i-1).color)
			continue
		}
		p.diamond(at, 5, p.ink)
		text := "best w = " + format.Count(series.BestW)
		aside := textWidth(text)/2 + 14
		p.note(text, style{color: p.ink, anchor: shape.Middle}, p.bounds,
			pt(at.X, at.Y+23), pt(at.X, at.Y+17), pt(at.X, at.Y+36), pt(at.X, at.Y-13), pt(at.X+aside, at.Y+13), pt(at.X-aside, at.Y+13), pt(at.X, at.Y-34))
	}
}

func (c Curve) drawProbe(p plot) {
	w := p.x.whole(p.Probe.X, int(p.x.hi))
	p.vertical(pen{p.faint, 1, 0}, p.x.at(float64(w)), p.bounds.Top, p.bounds.Bottom)
	lines := []string{"w = " + format.Count(w)}
	if w <= c.Store.N && w+c.Store.R > c.Store.N {
		lines[0] += ", strict"
	}
	add := func(name string, age core.Estimate) {
		if !math.IsNaN(age.Value) {
			lines = append(lines, name+"  "+age.Text(c.Unit))
		}
	}
	own := AgeAt(c.Own.MeasureCurve, w)
	add(own.Method(), own)
	add("approximate", core.Estimate{Value: c.approxAt(w)})
	if c.Sweep != nil {
		add("simulated", AgeAt(*c.Sweep, w))
	}
	for _, pin := range c.Pins {
		add(pin.Name, AgeAt(pin.MeasureCurve, w))
	}
	if slices.Contains(c.Own.Tied, w) {
		lines = append(lines, "tied with the best")
	}
	p.tooltip(lines...)
}
