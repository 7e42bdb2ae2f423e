package latency

import (
	"math"
	"quorumage/core/internal/latency/law"
	"slices"
)

// heldSamples is how many distinct values all the piles of one file keep.
const heldSamples = 1 << 20

// run is a value that count samples have.
type run struct{ value, count float64 }

// pile holds samples in bounded memory. Past its room it joins the closest
// values into their mean, and keeps the least and the greatest as they are.
type pile struct {
	fresh []float64
	runs  []run // sorted
}

func (r *reader) addTo(p *pile, x float64) {
	if p.fresh == nil {
		r.piles++
	}
	if p.fresh = append(p.fresh, x); len(p.fresh) >= 32 && len(p.fresh)*r.piles >= heldSamples {
		p.runs = coarsen(p.sorted(1), len(p.fresh))
		p.fresh = p.fresh[:0]
	}
}

// sorted is all the samples, multiplied by factor.
func (p *pile) sorted(factor float64) []run {
	sortSamples(p.fresh)
	var fresh []run
	for i, x := range p.fresh {
		if i == 0 || x != p.fresh[i-1] {
			fresh = append(fresh, run{value: x})
		}
		fresh[len(fresh)-1].count++
	}
	all := mergeRuns(p.runs, fresh)
	for i := range all {
		all[i].value *= factor
	}
	return all
}

func mergeRuns(a, b []run) []run {
	if len(a) == 0 || len(b) == 0 {
		return append(a[:len(a):len(a)], b...)
	}
	all := make([]run, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].value == b[0].value:
			all, a, b = append(all, run{a[0].value, a[0].count + b[0].count}), a[1:], b[1:]
		case a[0].value < b[0].value:
			all, a = append(all, a[0]), a[1:]
		default:
			all, b = append(all, b[0]), b[1:]
		}
	}
	return append(append(all, a...), b...)
}

// coarsen joins runs that agree in ever fewer bits, until no more than room are left.
func coarsen(runs []run, room int) []run {
	for lost := 26; len(runs) > room; lost += 2 {
		kept := runs[:2]
		for _, next := range runs[2 : len(runs)-1] {
			if last := &kept[len(kept)-1]; math.Float64bits(last.value)>>lost == math.Float64bits(next.value)>>lost {
				last.count += next.count
				last.value += (next.value - last.value) * next.count / last.count
			} else {
				kept = append(kept, next)
			}
		}
		kept = append(kept, runs[len(runs)-1])
		runs = kept
	}
	return runs
}

// sortSamples sorts numbers that are not negative in linear time, by the bytes
// of their representation.
func sortSamples(samples []float64) {
	const bits, mask = 11, 1<<11 - 1 // an even number of passes ends in samples
	if len(samples) < mask {
		slices.Sort(samples)
		return
	}
	spare := make([]float64, len(samples))
	for shift := 0; shift < 63; shift += bits {
		var next [mask + 1]int
		for _, x := range samples {
			next[math.Float64bits(x)>>shift&mask]++
		}
		place := 0
		for digit, count := range next {
			next[digit], place = place, place+count
		}
		for _, x := range samples {
			digit := math.Float64bits(x) >> shift & mask
			spare[next[digit]] = x
			next[digit]++
		}
		samples, spare = spare, samples
	}
}

// sampleKnots follows the staircase that is the quantile function of n sorted
// samples: exactly, if they take no more than law.MaxKnots/2 values.
func sampleKnots(sorted []run, n int) []Knot {
	o := law.Outline{Pins: []float64{0.5, 0.9, 0.99, 0.999}}
	seen := 0.0
	for _, r := range sorted {
		o.Add(Knot{Level: seen / float64(n), Value: r.value})
		seen += r.count
		o.Add(Knot{Level: seen / float64(n), Value: r.value})
	}
	return o.Knots()
}

// samplePoints picks samples to draw: evenly in level, then ever closer to the
// slowest.
func samplePoints(sorted []run, count int) (points []Knot) {
	const even, closing = 100.0, 0.85
	n, seen, next := float64(count), 0.0, 1.0
	for _, r := range sorted {
		for seen += r.count; next <= seen; {
			points = append(points, Knot{Level: next / n, Value: r.value})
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
