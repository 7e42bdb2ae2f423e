package chart

import (
	"fmt"
	"slices"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/wasm/internal/replay"
	"quorumage/wasm/internal/shape"
)

// Optimum is the last step of the proof: the large-n approximation against w, as a
// stack of a part that stays, one that grows and one that shrinks.
type Optimum struct {
	Store core.Store
	Law   delay.Exponential
	Curve core.MeasureCurve // of the mean age, with the corollaries
	Unit  string
}

// Title implements Chart.
func (Optimum) Title() string { return "The valley for large n" }

// parts splits the approximation at the i-th w of the curve: into the mean of the fastest
// of r delays, half of the delay that a share w/n of copies beat, and what misses add to those.
func (c Optimum) parts(i int) replay.Areas {
	total := c.Curve.Approx[i]
	fastest := c.Law.Shift + 1/(c.Law.Rate*float64(c.Store.R))
	half := c.Law.Quantile(float64(c.Curve.W[i])/float64(c.Store.N)) / 2
	return replay.Areas{Delivery: fastest, Between: min(half, total-fastest), Missed: max(0, total-fastest-half)}
}

// Describe implements Chart.
func (c Optimum) Describe() string {
	return fmt.Sprintf("The approximate mean age against w, in three parts. Delivery stays the same, half a write interval grows with w, and the cost of misses shrinks. "+
		"Their sum is least near w = %s (approximate). The exact best w is %s.", format.Short(c.Curve.ApproxBestW, 3), format.Count(c.Curve.BestW))
}

// Table implements Chart.
func (c Optimum) Table() Table {
	t := Table{Columns: []string{"w"}}
	for _, name := range []string{"exact_age", "approximate_age", "approximate_delivery", "approximate_half_interval", "approximate_misses"} {
		t.Columns = append(t.Columns, column(name, c.Unit))
	}
	t.Columns = append(t.Columns, "mark")
	for i, w := range c.Curve.W {
		var marks []string
		if w == c.Curve.BestW {
			marks = []string{"best"}
		}
		parts := c.parts(i)
		t.add([]any{w, c.Curve.Age[i].Value, c.Curve.Approx[i], parts.Delivery, parts.Between, parts.Missed}, marks...)
	}
	return t
}

// line is a figure against w, at about every other pixel.
func (c Optimum) line(p plot, figure func(i int) float64) (points []Point) {
	stride := max(1, 2*len(c.Curve.W)/int(p.bounds.width()))
	for i := 0; i < len(c.Curve.W); i += stride {
		if value := figure(i); finite(value) {
			points = append(points, p.point(float64(c.Curve.W[i]), value))
		}
	}
	return points
}

func (c Optimum) draw(s *sheet) {
	m, best := c.Store, c.Curve.Best.Value
	top := s.legend(s.swatchEntry("approximate, in parts", s.tint(intervalTerm)), s.lineEntry("exact", pen{s.ink, 1.8, 0}))
	if s.Height >= 260 || s.Alone {
		top = s.yTitle(top, s.timeAxis("mean age", c.Unit))
	}
	p := s.newPlot(Rect{0, top + 8, s.Width - 8, s.Height - axisRoom}, span{hi: float64(m.N)}, s.held("age", roundSpan(0, 1.9*best), best), nil)
	for _, l := range layers {
		p.stack(l.term, c.line(p, func(i int) float64 { return l.top(c.parts(i)) }))
	}
	p.curve(pen{s.ink, 1.8, 0}, c.line(p, func(i int) float64 { return c.Curve.Age[i].Value }))

	if at := p.point(c.Curve.ApproxBestW, c.Curve.ApproxBestAge); p.bounds.holds(at) {
		s.diamond(at, 6, s.ink)
		s.label("best w ≈ "+format.Short(c.Curve.ApproxBestW, 3), style{s.ink, shape.Middle, true}, p.bounds, pt(at.X, at.Y-16))
	}
	c.nameParts(p)
	if here := p.point(float64(m.W), AgeAt(c.Curve, m.W).Value); p.bounds.holds(here) {
		s.vertical(pen{s.accent, 1.5, 0}, here.X, here.Y, p.bounds.Bottom+4)
		s.dot(here, 4, s.accent, pen{s.paper, 1.5, 0})
	}
	p.axisGrip(float64(m.W), "w = "+format.Count(m.W), "w", counter("w", m.W, m.N, p.x))
	p.xAxis("write quorum w", 1)
}

// nameParts writes each name in its band.
func (c Optimum) nameParts(p plot) {
	partsAt := func(share float64) (x float64, parts replay.Areas) {
		i, _ := slices.BinarySearch(c.Curve.W, int(share*float64(c.Store.N)))
		i = min(i, len(c.Curve.W)-1)
		return p.x.at(float64(c.Curve.W[i])), c.parts(i)
	}
	share := 0.25
	if 2*c.Store.W < c.Store.N { // clear of the line at w
		share = 0.75
	}
	x, parts := partsAt(share)
	p.name(deliveryTerm, "delivery stays", shape.Middle, pt(x, p.y.at(parts.Delivery/2)+4))
	x, parts = partsAt(0.85)
	p.name(intervalTerm, "Y/2 grows", shape.Middle, pt(x, p.y.at(parts.Delivery+parts.Between/2)+4))

	// The band of misses is steep, so its name stands beside it.
	height := 0.88 * p.y.hi
	if i := slices.IndexFunc(c.Curve.Approx, func(age float64) bool { return age < height }); i >= 0 {
		p.name(missTerm, "misses shrink", shape.Start, pt(p.x.at(float64(c.Curve.W[i]))+10, p.y.at(height)))
	}
}
