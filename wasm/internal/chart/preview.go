package chart

import (
	"quorumage/core/delay"
	"quorumage/wasm/internal/shape"
)

// Percentile says that a share Level of the latencies is at most Value ms.
type Percentile struct{ Level, Value float64 }

// Preview draws the law that was read from a file over the points that the
// file states, and those that had to be assumed.
func Preview(law, fit delay.Law, stated, assumed []Percentile, f Frame) Picture {
	s := newSheet(f)
	dashed := pen{s.muted, 1.3, 5}
	ring := pen{s.lost, 1.5, 0}
	entries := []entry{s.dotEntry("in your file", 2.8, s.ink, pen{})}
	if len(assumed) > 0 {
		entries = append(entries, s.dotEntry("assumed", 3.4, s.paper, ring))
	}
	top := s.legend(append(entries, s.lineEntry("the law to be used", pen{s.accent, 2, 0}), s.lineEntry("best shifted exponential", dashed))...)
	const most = 4
	x := spanOver(max(law.Quantile(0.01), law.Quantile(0.5)/100), law.Quantile(1))
	p := s.newPlot(Rect{0, top + 10, s.Width - 8, s.Height - axisRoom}, x, span{hi: most}, ninesTicks(most))
	share := func(law delay.Law) []Point {
		return p.sample(func(x float64) float64 { return min(nines(law.CDF(x)), most) })
	}
	p.curve(dashed, share(fit))
	p.curve(pen{s.accent, 2, 0}, share(law))
	dots := func(points []Percentile, radius float64, fill shape.Color, edge pen) {
		for _, knot := range points {
			if at := p.point(knot.Value, min(nines(knot.Level), most)); p.bounds.grow(1).holds(at) {
				s.dot(at, radius, fill, edge)
			}
		}
	}
	dots(stated, 2.8, s.ink, pen{})
	dots(assumed, 3.4, s.paper, ring)
	p.xAxis("latency (ms), and the share of operations faster", 0)
	return Picture{Shapes: append(s.shapes, s.overlay...)}
}
