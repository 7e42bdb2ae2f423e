package chart

import (
	"cmp"
	"math"
	"slices"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/link"
	"quorumage/wasm/internal/shape"
)

const (
	leastTitledHeight = 190 // a lower chart leaves the name of its y axis to its caption
	acrossMarks       = 12  // about how many crosses a line has
	knobRoom          = 10  // keeps the handle at the first value off the numbers of the y axis
)

func (c Across) graph(bool) graph {
	g := graph{x: axis{title: c.xTitle(true), span: c.Range.span, whole: c.Range.Whole}}
	for i, v := range c.Stores {
		c.addStore(&g, i, v)
	}
	g.y = axis{title: c.yTitle(true), span: c.ySpan(g), whole: c.Plot == link.PlotBestW}
	return g
}

func (c Across) addStore(g *graph, curve int, v Varied) {
	var main, lowest, approximations, lowestApproximations, simulations []datum
	for _, p := range v.Points {
		here := c.datumOf(p)
		main = append(main, here)
		approximations = append(approximations, datum{x: p.Value, y: c.approximation(p)})
		if c.ordinate(p).Simulated {
			simulations = append(simulations, here)
		}
		if c.Plot != link.PlotAge || c.Key == "k" {
			continue
		}
		lowest = append(lowest, datum{x: p.Value, y: p.Best.Value})
		lowestApproximations = append(lowestApproximations, datum{x: p.Value, y: p.ApproxBestAge})
		if p.Best.Simulated {
			simulations = append(simulations, measured(p.Value, p.Best))
		}
	}
	barsName := simulatedName
	if c.plotsBestW() {
		barsName = "simulated, with the w that tie"
	}
	count := acrossMarks
	if len(lowest) > 0 { // the crosses and the rings then fall between the triangles
		count = lowestMarks
	}
	g.add(trace{mainLine, curve, c.lineName(v), main})
	g.add(trace{lowestLine, curve, "at the best w", lowest})
	g.add(trace{approximate, curve, approximateName, spaced(approximations, g.x.span, count, 0.55)})
	g.add(trace{approximateLowest, curve, approximateBestName, spaced(lowestApproximations, g.x.span, count, 0.9)})
	g.add(trace{simulated, curve, barsName, simulations})
}

// datumOf gives a best w a bar over the w that cannot be told from it.
func (c Across) datumOf(p core.AcrossPoint) datum {
	d := measured(p.Value, c.ordinate(p))
	if c.plotsBestW() && p.BestW > 0 {
		d.below = c.asPlotted(float64(p.BestW-p.LeastTied), p)
		d.above = c.asPlotted(float64(p.MostTied-p.BestW), p)
	}
	return d
}

func (c Across) lineName(v Varied) string {
	name := v.Name
	if name == "" && !c.plotsBestW() && c.Key != "k" {
		name = "at " + c.Quorum
	}
	if c.Plot == link.PlotError {
		return name
	}
	return withMethod(name, c.method(v))
}

// withMethod is the name of a line in a legend.
func withMethod(name, method string) string {
	if name == "" {
		return method
	}
	return name + " (" + method + ")"
}

// ySpan holds the lines. A cross that is far from its line is left outside.
func (c Across) ySpan(g graph) span {
	lo, hi := math.Inf(1), 0.0
	var lines [][]float64
	for _, t := range g.traces {
		if !t.role.isLine() {
			continue
		}
		_, ys := t.coordinates()
		ys = slices.DeleteFunc(ys, func(y float64) bool { return !finite(y) })
		lo, hi, lines = min(lo, slices.Min(ys)), max(hi, slices.Max(ys)), append(lines, ys)
	}
	switch {
	case c.Plot == link.PlotBestShare:
		return span{hi: 1}
	case c.Plot == link.PlotBestW:
		return roundSpan(0, 1.05*hi)
	case c.Plot == link.PlotError:
		return spanOver(max(lo, hi*1e-5), hi) // an error that changes its sign passes through 0
	case c.Scale != "auto" || c.Key == "k": // across k a line has a valley, as against w
		return ageSpan(c.Scale, lines...)
	}
	return spanOver(lo, hi)
}

// xTitle and yTitle always name a unit if the chart stands alone.
func (c Across) xTitle(alone bool) string {
	switch title := c.Range.Label(); {
	case c.Range.Kind == delay.Time:
		return timeTitle(title, c.Unit, alone)
	case c.Range.Kind == delay.Rate && (alone || c.Unit != ""):
		return title + " (per " + cmp.Or(format.Unit(c.Unit), "time unit") + ")"
	default:
		return title
	}
}

func (c Across) yTitle(alone bool) string {
	title := c.subject()
	switch {
	case c.plotsBestW():
		return title
	case c.Plot == link.PlotError:
		title += " (%)"
	default:
		title = timeTitle(title, c.Unit, alone)
	}
	if c.Stores[0].Name != "" && c.Key != "k" { // the legend names the stores instead
		title += " at " + c.Quorum
	}
	return title
}

func (c Across) draw(s *sheet) {
	g := c.graph(true)
	penOf := s.penOf
	if c.Behind {
		penOf = func(curve int) pen {
			ink := s.penOf(curve)
			ink.color = ink.color.Fade(0.3)
			return ink
		}
	}
	top := c.legend(s, g)
	if s.Height >= leastTitledHeight {
		top = s.yTitle(top, c.yTitle(s.Alone))
	}
	bottom := s.footnotes(c.Warnings())
	y := s.held("across", g.y.span, c.ordinate(c.Here).Value)
	if c.Plot == link.PlotAge {
		y = y.givingWayTo(c.Here.Age.Value)
	}
	room := Rect{0, top + 8, s.Width - 14, bottom - axisRoom - 2}
	p := s.newPlot(room, g.x.span, y, g.y.ticksOn(scale{y, room.Bottom, room.Top}, 34))
	p.x.from += knobRoom
	for _, t := range slices.Backward(g.traces) { // the store on screen is on top
		p.trace(t, penOf(t.curve))
	}
	c.drawChoice(p)
	for _, t := range g.traces {
		if t.role == mainLine {
			p.markExits(p.exits(t.coordinates()), penOf(t.curve).color)
		}
	}
	p.xAxisWith(c.xTitle(s.Alone), g.x.ticksOn(p.x, 56))
	status := func(text string) {
		middle := p.bounds.Centre()
		p.note(text, style{color: p.muted, anchor: shape.Middle}, p.bounds, pt(middle.X, p.bounds.Top+14), middle, pt(middle.X, p.bounds.Bottom-8))
	}
	switch {
	case c.Behind:
		status("redrawn when you finish")
	case c.Computing && len(g.traces) == 0:
		status("Computing…")
	case p.probed():
		c.drawProbe(p)
	}
}

// legend cuts the names short where they would leave the plot too little room.
func (c Across) legend(s *sheet, g graph) (bottom float64) {
	entries := s.legendOf(g, s.penOf)
	rows := max(1, math.Floor(s.Height/4/lineHeight))
	abreast := math.Ceil(float64(len(entries)) / rows)
	total := 0.0
	for _, e := range entries {
		total += textWidth(e.text) + 37
	}
	for i := range entries {
		if total > 0.8*rows*s.Width {
			entries[i].text = fitting(s.Width/abreast-38, entries[i].text)
		}
	}
	return s.legend(entries...)
}

// drawChoice marks the store on screen, with the handle that moves it along the axis.
func (c Across) drawChoice(p plot) {
	value := c.Here.Value
	set := func(to float64) []Edit { return edit(VaryKey, format.Exact(to)) }
	drag := Handle{Name: "the setting", Move: func(to Point) []Edit { return set(c.Range.nearest(p.x, to.X)) }}
	if c.Range.Whole {
		drag.Step = func(side int) []Edit { return set(value + float64(side)) }
	}
	p.surface(p.bounds, c.Control, drag)
	at := p.point(value, c.ordinate(c.Here).Value)
	switch {
	case p.bounds.grow(0.5).holds(at):
		p.vertical(pen{p.accent, 1, 3}, at.X, at.Y, p.bounds.Bottom)
		p.knob(at, c.Control, Handle{Name: "the setting on the curve", Move: drag.Move})
		text := c.amount(c.Here, "")
		aside := textWidth(text)/2 + 16
		p.note(text, style{p.accent, shape.Middle, true}, p.bounds,
			pt(at.X, at.Y-18), pt(at.X, at.Y+26), pt(at.X+aside, at.Y+4), pt(at.X-aside, at.Y+4))
	case value >= c.Range.lo && value <= c.Range.hi:
		p.vertical(pen{p.accent, 1, 3}, at.X, p.bounds.Top, p.bounds.Bottom)
	}
	p.axisGrip(max(value, c.Range.lo), c.Range.Equation(value, c.Unit), c.Control, drag)
}

func (c Across) drawProbe(p plot) {
	distance := func(point core.AcrossPoint) float64 { return math.Abs(p.x.at(point.Value) - p.Probe.X) }
	own := c.Stores[0].Points
	nearest := 0
	for i := range own {
		if distance(own[i]) < distance(own[nearest]) {
			nearest = i
		}
	}
	point := own[nearest]
	p.vertical(pen{p.faint, 1, 0}, p.x.at(point.Value), p.bounds.Top, p.bounds.Bottom)
	lines := []string{c.Range.Equation(point.Value, c.Unit)}
	for _, v := range c.Stores {
		if at := v.Points[nearest]; !math.IsNaN(c.ordinate(at).Value) {
			lines = append(lines, cmp.Or(v.Name, c.subject())+"  "+c.amount(at, c.Unit))
		}
	}
	if approximation := c.approximation(point); finite(approximation) {
		lines = append(lines, approximateName+"  "+format.Short(approximation, 4))
	}
	if c.Plot == link.PlotAge && point.BestW > 0 {
		lines = append(lines, "at the best w, "+format.Count(point.BestW)+"  "+point.Best.Text(c.Unit))
	}
	p.tooltip(lines...)
}
