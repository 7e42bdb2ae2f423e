package chart

import (
	"fmt"
	"math"
	"slices"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/replay"
	"quorumage/wasm/internal/shape"
)

// Sawtooth is the age at one read set over time.
type Sawtooth struct {
	Run     *replay.Replay
	Mean    core.Estimate // of the sawtooth, in the long run
	Reading bool          // reads take time, which the sawtooth leaves out
	OneSet  bool          // replicas differ, so this read set has a mean of its own
	Brief   bool          // the title leaves time to the axis
	Paused  bool
	Explain bool // name the parts of the last whole tooth while paused
	Unit    string
}

// Title implements Chart.
func (c Sawtooth) Title() string {
	if c.Brief {
		return inUnit("Age", c.Unit)
	}
	return inUnit("Age", c.Unit) + " over time"
}

// Describe implements Chart.
func (c Sawtooth) Describe() string {
	text := "A simulated run. The age at the read set climbs steadily, and drops each time a newer write reaches one of its replicas."
	if !math.IsNaN(c.Mean.Value) {
		text += fmt.Sprintf(" In the long run its mean is %s (%s).", bare(c.Mean, c.Unit), string(c.Mean.Method()))
	}
	if last := len(c.Run.Deliveries) - 1; c.Paused && last > 0 {
		from, to := c.Run.Deliveries[last-1], c.Run.Deliveries[last]
		text += fmt.Sprintf(" The last tooth starts at a delivery delay of %s and peaks at %s, after %s.",
			format.Time(from.At-from.Issue, 3, c.Unit), format.Time(to.At-from.Issue, 3, c.Unit), intervals(to.Index-from.Index))
	}
	return text
}

func intervals(n int) string { return format.Counted(n, "write interval", "write intervals") }

// Table implements Chart.
func (c Sawtooth) Table() Table {
	t := Table{Columns: []string{"write"}}
	for _, name := range []string{"issued", "committed", "reached_read_set", "age_before", "age_after", "simulated_average"} {
		t.Columns = append(t.Columns, column(name, c.Unit))
	}
	t.Columns = append(t.Columns, column(string(c.Mean.Method())+"_long_run_mean", c.Unit), "long_run_mean_standard_error")
	deliveries, blank := c.Run.Deliveries, math.NaN()
	before := blank
	for _, w := range c.Run.Writes {
		for len(deliveries) > 0 && deliveries[0].Index < w.Index {
			before, deliveries = deliveries[0].Issue, deliveries[1:]
		}
		row := []any{w.Index + 1, w.Issue, w.Commit, blank, blank, blank, blank, c.Mean.Value, c.Mean.Error}
		if len(deliveries) > 0 && deliveries[0].Index == w.Index {
			d := deliveries[0]
			copy(row[3:], []any{d.At, d.At - before, d.At - d.Issue, d.Average})
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// legend has the checks, and whatever the mean's own label has no room to say.
func (c Sawtooth) legend(s *sheet) (bottom float64) {
	name := string(c.Mean.Method()) + " mean " + bare(c.Mean, "")
	if math.IsNaN(c.Mean.Value) && c.OneSet {
		bottom = s.legend(entry{"at the boxed replicas, before read time", false, func(at Point) { s.box(around(at, 11, 11), 3, none, pen{s.ink, 1.2, 0}) }})
		if s.Alone {
			return s.yTitle(bottom, s.timeAxis("age", c.Unit))
		}
		return bottom
	}
	switch {
	case math.IsNaN(c.Mean.Value):
		name = "mean not known yet"
	case math.IsInf(c.Mean.Value, 1):
		name = "mean unbounded"
	case c.Reading:
		name += " before read time"
	}
	if s.Details || s.Alone || c.Reading || math.IsInf(c.Mean.Value, 1) {
		bottom = s.legend(s.lineEntry(name, meanPen(s)))
	}
	if s.Details || math.IsInf(c.Mean.Value, 1) {
		left := textWidth(name) + 40
		if s.Width-left < 320 {
			left, bottom = 1, bottom+lineHeight
		}
		s.line(pen{s.ink, 1.5, 0}, pt(left, bottom-9), pt(left+20, bottom-9))
		s.text(pt(left+25, bottom-5), c.averageText(s.Width-left-25), style{color: s.muted})
		s.taken = append(s.taken, Rect{0, 0, s.Width, bottom - 2})
	}
	if s.Alone {
		return s.yTitle(bottom, s.timeAxis("age", c.Unit))
	}
	return bottom
}

func meanPen(s *sheet) pen { return pen{s.muted, 1.2, 5} }

// averageText comes last in its line, because its length changes as it runs.
func (c Sawtooth) averageText(room float64) string {
	average, writes := c.Run.Average(), format.Counted(c.Run.Current().Index+1, "write", "writes")
	switch {
	case math.IsInf(c.Mean.Value, 1):
		return fitting(room, "this run's average never settles: no mean exists", "the average never settles")
	case !finite(average.Value):
		return fitting(room, "no delivery yet after "+writes)
	case math.IsNaN(average.Error):
		return fitting(room, "simulated average: too few teeth to judge", "too few teeth yet")
	}
	amount := bare(average, "")
	return fitting(room, "simulated average "+amount+" after "+writes, "simulated average "+amount, "average "+amount)
}

// marginRoom is the width, right of the plot, of the labels of the mean and the misses.
const marginRoom = 52

func (c Sawtooth) draw(s *sheet) {
	run := c.Run
	window := s.held("time", span{hi: run.Span}, run.Span/2).hi
	end := max(run.Now, window)
	tallest := c.tallest(end-window, window)
	p := s.newPlot(Rect{0, c.legend(s) + 8, s.Width - marginRoom, s.Height - axisRoom}, span{lo: end - window, hi: end},
		s.held("age", span{hi: tallest}, tallest/2), nil)

	outline := c.outline(p)
	p.under(s.accent.Fade(0.07), outline)
	c.drawWrites(p)
	c.drawMean(p)
	if tooth := c.chosenTooth(p); tooth > 0 {
		c.drawTooth(p, run.Deliveries[tooth-1], run.Deliveries[tooth])
	} else {
		c.nameADrop(p, outline)
	}
	p.curve(pen{s.accent, 2, 0}, outline)
	var average []Point
	for _, d := range run.Deliveries {
		average = append(average, p.point(d.At, d.Average))
		if at := p.point(d.At, d.At-d.Issue); p.bounds.holds(at) {
			s.dot(at, 3.2, s.accent, pen{})
		}
	}
	if s.Details && !math.IsInf(c.Mean.Value, 1) {
		p.curve(pen{s.ink, 1.5, 0}, append(average, p.point(run.Now, run.Average().Value)))
	}
	if len(outline) > 0 && p.bounds.grow(1).holds(outline[len(outline)-1]) {
		s.dot(outline[len(outline)-1], 3.5, s.paper, pen{s.accent, 1.8, 0})
	}
	c.drawTimeAxis(p)
}

// drawTimeAxis counts back from the right edge, so that its numbers hold still.
func (c Sawtooth) drawTimeAxis(p plot) {
	p.x.span = span{lo: p.x.lo - p.x.hi}
	ticks := scale{span{hi: -p.x.lo}, p.x.to, p.x.from}.ticks(max(60, p.bounds.width()/6), 0)
	for i, t := range ticks[min(1, len(ticks)):] {
		ticks[i+1] = tick{-t.value, "−" + t.text}
	}
	p.xAxisWith("", ticks)
	title, y := p.timeAxis("time", c.Unit), p.bounds.Bottom+axisRoom-4
	p.label(title, style{color: p.muted, anchor: shape.Middle}, p.whole(), pt(p.bounds.Centre().X, y), pt(p.bounds.Left, y), pt(p.Width, y))
}

func (c Sawtooth) drawMean(p plot) {
	if y := p.y.at(c.Mean.Value); y >= p.bounds.Top && y <= p.bounds.Bottom {
		p.curve(meanPen(p.sheet), []Point{pt(p.bounds.Left, y), pt(p.bounds.Right, y)})
		p.label("mean", style{color: p.muted}, p.whole(), pt(p.bounds.Right+9, y+4), pt(p.bounds.Right+9, y-9))
	}
}

// nameADrop labels the drop of the tallest tooth, which has free space after it or above.
func (c Sawtooth) nameADrop(p plot, outline []Point) {
	const text = "write arrives"
	top := pt(0, math.Inf(1))
	for i, d := range c.Run.Deliveries {
		peak := p.point(c.toothEnd(i), c.toothEnd(i)-d.Issue)
		if i+1 < len(c.Run.Deliveries) && peak.X > p.bounds.Left && peak.Y < top.Y {
			top = peak
		}
	}
	ink, at := style{color: p.ink}, pt(top.X+8, max(top.Y+3, p.bounds.Top+12))
	if crosses(ink.bounds(at, text).grow(2), outline) {
		at = pt(top.X-2, top.Y-8)
	}
	p.note(text, ink, Rect{p.bounds.Left, 0, p.Width, p.bounds.Bottom}, at)
}

// tallest is the top of the age axis. It makes room for a high tooth, and eases
// back as that tooth nears the left edge.
func (c Sawtooth) tallest(start, window float64) float64 {
	usual := c.Run.Span / 2
	mean := c.Mean.Value
	if math.IsNaN(mean) {
		mean = c.Run.Average().Value
	}
	if finite(mean) {
		usual = min(mean*(2.8-c.Run.Hit), max(c.Run.Span, 1.2*mean))
	}
	top := usual
	for i, d := range c.Run.Deliveries {
		until := c.toothEnd(i)
		top = max(top, 1.06*(until-d.Issue)*min(1, 5*(until-start)/window))
	}
	return min(top, 3*usual)
}

func (c Sawtooth) toothEnd(i int) float64 {
	if i+1 < len(c.Run.Deliveries) {
		return c.Run.Deliveries[i+1].At
	}
	return c.Run.Now
}

func (c Sawtooth) outline(p plot) (points []Point) {
	for i, d := range c.Run.Deliveries {
		if until := c.toothEnd(i); until >= p.x.lo {
			from := max(d.At, p.x.lo)
			points = append(points, p.point(from, from-d.Issue), p.point(until, until-d.Issue))
		}
	}
	return points
}

// drawWrites rings each write that the read set missed: a cross is taken, for a
// cancelled copy. The details add a tick where each write was issued.
func (c Sawtooth) drawWrites(p plot) {
	base := p.bounds.Bottom
	roomy := c.Run.Interval/(p.x.hi-p.x.lo)*p.bounds.width() >= 8
	anyMissed := false
	for _, w := range c.Run.Writes {
		if x := p.x.at(w.Issue); p.Details && roomy && x >= p.bounds.Left {
			p.line(pen{p.muted, 1, 0}, pt(x, base), pt(x, base-5))
		}
		x := p.x.at((w.Issue + w.Commit) / 2)
		switch missed := w.Missed && w.Commit <= c.Run.Now && x >= p.bounds.Left+3; {
		case !missed:
			continue
		case roomy:
			p.dot(pt(x, base-8), 3.2, none, pen{p.lost, 1.5, 0})
		default:
			p.line(pen{p.lost.Fade(0.6), 1, 0}, pt(x, base-10), pt(x, base-6))
		}
		anyMissed = true
	}
	if anyMissed {
		p.label("missed", style{color: p.lost}, p.whole(), pt(p.bounds.Right+9, base-4))
	}
}

// chosenTooth is the index of the delivery that ends the tooth to explain, or 0.
func (c Sawtooth) chosenTooth(p plot) int {
	deliveries := c.Run.Deliveries
	if p.probed() {
		at := p.x.value(p.Probe.X)
		for i, d := range deliveries {
			if d.At > at {
				return i
			}
		}
	}
	if last := len(deliveries) - 1; (c.Paused && c.Explain || p.probed()) && last > 0 && deliveries[last].At > p.x.lo {
		return last
	}
	return 0
}

// drawTooth shows that a tooth starts at one delivery delay, and peaks at whole
// write intervals plus the next one.
func (c Sawtooth) drawTooth(p plot, from, to replay.Delivery) {
	start, peak := p.point(from.At, from.At-from.Issue), p.point(to.At, to.At-from.Issue)
	p.under(p.accent.Fade(0.24), []Point{start, peak})
	guide := pen{p.ink, 1, 2}
	p.curve(guide, []Point{p.point(from.Issue, 0), start})
	p.curve(guide, []Point{p.point(to.Issue, 0), p.point(to.At, to.At-to.Issue)})

	ink := style{color: p.ink, anchor: shape.Middle}
	bracket := func(y, left, right float64) (middle float64) {
		left, right = max(p.x.at(left), p.bounds.Left), max(p.x.at(right), p.bounds.Left)
		p.onTop(func() { p.line(pen{p.ink, 1.2, 0}, pt(left, y-3), pt(left, y), pt(right, y), pt(right, y-3)) })
		return (left + right) / 2
	}
	base := p.bounds.Bottom
	middle := bracket(base+24, from.Issue, to.Issue)
	p.label(intervals(to.Index-from.Index)+": "+format.Time(to.Issue-from.Issue, 3, c.Unit), ink, p.whole(), pt(middle, p.Height-3))
	p.curve(pen{p.ink, 2, 0}, []Point{pt(start.X, base), start})
	delay := "delivery delay " + format.Time(from.At-from.Issue, 3, c.Unit)
	aside := textWidth(delay)/2 + 6
	left, right, beside := start.X-aside, start.X+aside, min(start.Y+18, base-16)
	places := []Point{pt(left, beside), pt(left, base-16), pt(right, beside), pt(left, start.Y-10), pt(start.X, start.Y-10)}
	open := slices.DeleteFunc(slices.Clone(places), func(at Point) bool { return c.deliveryIn(p, ink.bounds(at, delay).grow(4)) })
	p.note(delay, ink, p.bounds, append(open, places...)...)
	p.note("peak "+format.Time(to.At-from.Issue, 3, c.Unit), ink, p.bounds, pt(peak.X, max(peak.Y-8, p.bounds.Top+13)))
}

func (c Sawtooth) deliveryIn(p plot, box Rect) bool {
	return slices.ContainsFunc(c.Run.Deliveries, func(d replay.Delivery) bool { return box.holds(p.point(d.At, d.At-d.Issue)) })
}
