package latency

import "math"

// sortSamples sorts numbers that are not negative in linear time, by the bytes
// of their representation. It overwrites samples.
func sortSamples(samples []float64) []float64 {
	const bits, mask = 11, 1<<11 - 1
	spare := make([]float64, len(samples))
	for shift := 0; shift < 63; shift += bits {
		var next [mask + 1]int
		for _, x := range samples {
			next[math.Float64bits(x)<<1>>1>>shift&mask]++
		}
		place := 0
		for digit, count := range next {
			next[digit], place = place, place+count
		}
		for _, x := range samples {
			digit := math.Float64bits(x) << 1 >> 1 >> shift & mask
			spare[next[digit]] = x
			next[digit]++
		}
		samples, spare = spare, samples
	}
	return samples
}

// sampleKnots follows the staircase that is the quantile function of sorted
// samples: exactly, if they take no more than maxKnots/2 values.
func sampleKnots(sorted []float64) []Knot {
	o := outline{pins: []float64{0.5, 0.9, 0.99, 0.999}}
	n := float64(len(sorted))
	for start, end := 0, 0; start < len(sorted); start = end {
		for end < len(sorted) && sorted[end] == sorted[start] {
			end++
		}
		o.add(Knot{float64(start) / n, sorted[start]})
		o.add(Knot{float64(end) / n, sorted[start]})
	}
	return o.knots()
}

// samplePoints picks samples to draw: evenly in level, then ever closer to the
// slowest.
func samplePoints(sorted []float64) []Knot {
	const even, closing = 100.0, 0.85
	n := float64(len(sorted))
	var points []Knot
	for i := 0; i < len(sorted); {
		points = append(points, Knot{float64(i+1) / n, sorted[i]})
		step := min(n/even, (1-closing)*(n-float64(i+1)))
		if len(sorted) <= maxPoints {
			step = 1
		}
		i += int(math.Ceil(max(step, 1)))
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
