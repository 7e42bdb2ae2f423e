package law

import (
	"math"

	"quorumage/core/internal/latency/sample"
)

// sampleKnots follows the staircase that is the quantile function of n sorted
// samples: exactly, if they take no more than MaxKnots/2 values.
func sampleKnots(sorted []sample.Run, n int) []Knot {
	o := Outline{Pins: []float64{0.5, 0.9, 0.99, 0.999}}
	seen := 0.0
	for _, r := range sorted {
		o.Add(Knot{Level: seen / float64(n), Value: r.Value})
		seen += r.Count
		o.Add(Knot{Level: seen / float64(n), Value: r.Value})
	}
	return o.Knots()
}

// samplePoints picks samples to draw: evenly in level, then ever closer to the
// slowest.
func samplePoints(sorted []sample.Run, count int) (points []Knot) {
	const even, closing = 100.0, 0.85
	n, seen, next := float64(count), 0.0, 1.0
	for _, r := range sorted {
		for seen += r.Count; next <= seen; {
			points = append(points, Knot{Level: next / n, Value: r.Value})
			step := min(n/even, (1-closing)*(n-next))
			if count <= maxPoints {
				step = 1
			}
			next += math.Ceil(max(step, 1))
		}
	}
	return thin(points)
}

// thin keeps at most maxPoints of points, the first and last among them.
func thin(points []Knot) []Knot {
	kept := make([]Knot, min(len(points), maxPoints))
	for i := range kept {
		kept[i] = points[i*(len(points)-1)/max(len(kept)-1, 1)]
	}
	return kept
}
