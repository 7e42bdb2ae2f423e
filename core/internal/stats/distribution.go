package stats

import (
	"math"
	"sort"
)

// fewestBeyond is how many draws must lie beyond a percentile to bound it.
const fewestBeyond = 4

// Distribution reads chances and percentiles, with their errors, off the tails
// of independent batches.
type Distribution struct {
	Bins
	Batches []*Tail
	Draws   float64 // the independent draws behind them all
}

// Mean is that of the points.
func (d Distribution) Mean() Result {
	return Ratio(len(d.Batches), func(i int) (float64, float64) { return d.Batches[i].Sum, d.Batches[i].Total })
}

// span is the range of the values in a bin.
func (d Distribution) span(bin int) span {
	s := noSpan
	for _, t := range d.Batches {
		own := t.spanOf(bin)
		s = span{min(s.low, own.low), max(s.high, own.high)}
	}
	if s == noSpan {
		return span{max(d.Origin, d.edge(bin)), d.edge(bin + 1)}
	}
	return s
}

// Survival is the chance of a value above x.
func (d Distribution) Survival(x float64) Result {
	if math.IsNaN(x) {
		return Pending
	}
	bin := d.at(min(max(x, d.Origin), math.MaxFloat64/4))
	s, passed := d.span(bin), 0.0
	if x >= s.high {
		passed = 1
	} else if x > s.low {
		passed = (x - s.low) / (s.high - s.low)
	}
	r := Ratio(len(d.Batches), func(i int) (float64, float64) {
		t := d.Batches[i]
		if x < d.Origin {
			return t.Total, t.Total
		}
		return t.Never + t.from(bin) + passed*(t.from(bin+1)-t.from(bin)), t.Total
	})
	r.Value = min(max(r.Value, 0), 1)
	return r
}

// Resolves reports whether so many draws are enough to place a percentile.
func Resolves(draws, level float64) bool { return (1-level)*draws >= fewestBeyond }

// Quantile is the least value that the given share do not exceed. Its error is
// that of the share, carried through the slope of the distribution, and what
// the width of a bin hides. The error is +Inf when the draws cannot bound the
// value from above.
func (d Distribution) Quantile(level float64) Result {
	if len(d.Batches) < FewestBatches || !(level >= 0 && level <= 1) {
		return Pending
	}
	value, blur := d.valueAt(level)
	r := d.Survival(value)
	if math.IsNaN(r.Value) {
		return Pending
	}
	reach := max(2*r.Estimate().Error, 1e-9)
	low, high := max(0, level-reach), min(1, level+reach)
	lowValue, _ := d.valueAt(low)
	highValue, _ := d.valueAt(high)
	slope := (highValue - lowValue) / (high - low)
	r.Value = value
	if math.IsInf(lowValue, 1) {
		clear(r.deviations) // well more than the share lies at +Inf
		return r
	}
	if math.IsInf(highValue, 1) || !Resolves(d.Draws, level) && value > d.Origin {
		return r.Blurred(math.Inf(1))
	}
	for i := range r.deviations {
		r.deviations[i] *= slope
	}
	return r.Blurred(blur)
}

// valueAt inverts the distribution of all batches together. blur is the likely
// error of interpolating, which grows with the bin's share of the nearer tail.
func (d Distribution) valueAt(level float64) (value, blur float64) {
	var total, never float64
	first, end := math.MaxInt, 0
	for _, t := range d.Batches {
		if total, never = total+t.Total, never+t.Never; len(t.above) > 0 {
			first, end = min(first, t.first), max(end, t.end())
		}
	}
	from := func(bin int) (weight float64) {
		for _, t := range d.Batches {
			weight += t.from(bin)
		}
		return weight
	}
	beyond := (1-level)*total*(1+Rounding) - never
	switch {
	case beyond < 0:
		return math.Inf(1), 0
	case end == 0 || from(first) <= beyond && from(first)+never < total*(1-1e-9):
		return d.Origin, 0
	}
	bin := first + sort.Search(end-first-1, func(i int) bool { return from(first+i+1) <= beyond })
	s, upper, lower := d.span(bin), from(bin), from(bin+1)
	if upper <= lower {
		return s.low, 0
	}
	width, nearerTail := s.high-s.low, min(level, 1-level)*total
	return s.low + width*max(0, upper-beyond)/(upper-lower), width / 4 * min(1, (upper-lower)/nearerTail)
}
