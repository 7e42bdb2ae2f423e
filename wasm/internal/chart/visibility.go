package chart

import (
	"fmt"
	"math"
	"strconv"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/shape"
)

// Visibility is the chance that a read sees a write, against the time since its
// commit, above the chance of being few versions behind.
type Visibility struct {
	Trials *core.Trials
	Behind func(k int) core.Estimate
	Unit   string
}

// Title implements Chart.
func (Visibility) Title() string { return "When a write becomes visible" }

func (c Visibility) verdict() string {
	switch wait := c.Trials.TimeTo(0.999); {
	case math.IsInf(wait.Value, 1):
		return "never 99.9%: cancelled copies do not land"
	case wait.Value == 0:
		return "99.9% or more at the commit"
	default:
		return "99.9% after " + wait.Text(c.Unit)
	}
}

// Describe implements Chart.
func (c Visibility) Describe() string {
	return fmt.Sprintf("Simulated: a read that starts at the commit sees the write with a chance of %s; %s. Under constant rewriting, %s of reads are at most one version behind.",
		bare(c.Trials.Seen(0), "%"), c.verdict(), bare(c.Behind(1), "%"))
}

// Warnings are the cautions of the figures that the chart writes out.
func (c Visibility) Warnings() []string {
	return cautionsOf(c.Trials.TimeTo(0.999), c.Trials.Seen(0), c.Behind(1))
}

// Table implements Chart.
func (c Visibility) Table() Table {
	t := Table{Columns: []string{"quantity", "at", "simulated_value", "standard_error"}}
	add := func(name string, at float64, e core.Estimate) {
		t.Rows = append(t.Rows, []any{name, at, e.Value, e.Error})
	}
	for _, level := range []float64{0.5, 0.99, 0.999} {
		add(column("time_to_share_visible", c.Unit), level, c.Trials.TimeTo(level))
		add(column("write_latency_percentile", c.Unit), level, c.Trials.WriteLatency(level))
		add(column("read_latency_percentile", c.Unit), level, c.Trials.ReadLatency(level))
	}
	for k := range 9 {
		add("chance_at_most_versions_behind", float64(k), c.Behind(k))
	}
	for _, wait := range c.span().grid(50) {
		add(column("chance_visible_after", c.Unit), wait, c.Trials.Seen(wait))
	}
	return t
}

func (c Visibility) span() span {
	for _, level := range []float64{0.9997, 0.999} {
		if far := c.Trials.TimeTo(level).Value; finite(far) && far > 0 {
			return roundSpan(0, far*1.15)
		}
	}
	return roundSpan(0, c.Trials.WriteLatency(0.99).Value)
}

func (c Visibility) draw(s *sheet) {
	const behindRoom = 38
	foot := s.footnotes(c.Warnings())
	top := s.legend(s.lineEntry("reads that see it, simulated", pen{s.accent, 2, 0}), s.errorBarEntry("± 2 errors", s.accent))
	if s.Alone {
		top = s.yTitle(top, "share of reads that see the write (%)")
	}
	const most = 4
	p := s.newPlot(Rect{0, top + 8, s.Width - 8, foot - axisRoom - behindRoom}, c.span(), span{hi: most}, ninesTicks(most))
	height := func(chance float64) float64 { return min(nines(chance), most) }
	p.curve(pen{s.accent, 2, 0}, p.sample(func(t float64) float64 { return height(c.Trials.Seen(t).Value) }))
	for x := p.bounds.Left + 15; x < p.bounds.Right; x += 30 {
		seen := c.Trials.Seen(p.x.value(x))
		p.errorBar(p.x.value(x), height(seen.Value), (height(seen.Value)-height(seen.Value-2*seen.Error))/2, s.accent)
	}
	at := p.point(c.Trials.TimeTo(0.999).Value, 3)
	if at.X > p.bounds.Left && p.bounds.holds(at) {
		s.vertical(pen{s.accent, 1, 3}, at.X, at.Y, p.bounds.Bottom)
		s.dot(at, 3.5, s.paper, pen{s.accent, 1.8, 0})
	}
	s.note(fitting(p.bounds.width()-20, c.verdict(), "never 99.9%"), style{s.accent, shape.Start, true}, p.bounds, pt(p.bounds.Left+6, at.Y-5), pt(p.bounds.Left+6, at.Y+13))
	first := p.point(0, height(c.Trials.Seen(0).Value))
	s.note(bare(c.Trials.Seen(0), "%")+" at the commit", style{color: s.ink}, p.bounds, pt(first.X+8, first.Y+16), pt(first.X+8, first.Y-12))
	p.xAxis(s.timeAxis("time since the commit", c.Unit), 0)

	const shown = 4
	const heading = "≤ k versions behind"
	s.horizontal(pen{s.rule, 1, 0}, foot-behindRoom+4, 0, s.Width)
	s.text(pt(1, foot-18), "any read is", style{color: s.muted})
	s.text(pt(1, foot-3), heading, style{color: s.muted})
	left := textWidth(heading) + 6
	for k := range shown {
		x := left + (s.Width-left)*(float64(k)+0.5)/shown
		s.text(pt(x, foot-18), "k = "+strconv.Itoa(k), style{color: s.muted, anchor: shape.Middle})
		s.text(pt(x, foot-3), fitting((s.Width-left)/shown, format.Percent(c.Behind(k).Value), "≈100%"), style{color: s.ink, anchor: shape.Middle})
	}
	switch {
	case p.probed():
		t := max(0, p.x.rounded(s.Probe.X))
		s.vertical(pen{s.faint, 1, 0}, s.Probe.X, p.bounds.Top, p.bounds.Bottom)
		s.tooltip(format.Time(t, 3, c.Unit)+" after the commit", bare(c.Trials.Seen(t), "%")+" see the write")
	case s.Probe != nil && s.Probe.Y > foot-behindRoom && s.Probe.X > left:
		k := min(int((s.Probe.X-left)/(s.Width-left)*shown), shown-1)
		s.tooltip("at most "+format.Counted(k, "version", "versions")+" behind", bare(c.Behind(k), "%")+" of reads, simulated")
	}
}
