package histogram

import (
	"math"
	"sort"

	"quorumage/internal/job"
)

// Histogram is the sum of drained counters that share an origin. Its zero value
// is empty, and answers NaN.
type Histogram struct {
	bins, spare []rankedBin // the occupied ones, in order
	total       float64
}

type bin struct{ count, low, high float64 }

type rankedBin struct {
	bin
	index  float64
	before float64 // draws in all earlier bins
}

// Merge takes in one drained counter from the front of values, and returns the rest.
func (h *Histogram) Merge(values []float64) (rest []float64) {
	end := 1 + binWidth*int(values[0])
	old, merged := h.bins, h.spare[:0]
	for v := values[1:end]; len(v) > 0; v = v[binWidth:] {
		b := rankedBin{index: v[0], bin: bin{count: v[1], low: v[2], high: v[3]}}
		for ; len(old) > 0 && old[0].index <= b.index; old = old[1:] {
			if o := old[0]; o.index < b.index {
				merged = append(merged, o)
			} else {
				b.bin = bin{b.count + o.count, min(b.low, o.low), max(b.high, o.high)}
			}
		}
		merged = append(merged, b)
	}
	merged = append(merged, old...)
	h.bins, h.spare, h.total = merged, h.bins, 0
	for i := range merged {
		merged[i].before = h.total
		h.total += merged[i].count
	}
	return values[end:]
}

// Count is the number of draws so far.
func (h *Histogram) Count() int { return int(h.total) }

// AtMost is the chance of a draw no greater than x.
func (h *Histogram) AtMost(x float64) job.Estimate {
	if h.total == 0 || math.IsNaN(x) {
		return job.Estimate{Value: math.NaN(), Simulated: true}
	}
	count := h.total
	if i := sort.Search(len(h.bins), func(i int) bool { return h.bins[i].high > x }); i < len(h.bins) {
		b := h.bins[i]
		if count = b.before; x >= b.low {
			count += 1 + (b.count-2)*(x-b.low)/(b.high-b.low)
		}
	}
	// One more draw on each side keeps the error above zero when none fell on one.
	p := (count + 1) / (h.total + 2)
	return job.Estimate{Value: count / h.total, Error: math.Sqrt(p * (1 - p) / h.total), Simulated: true}
}

// Quantile is the least value that a share level of the draws do not exceed.
//
// Its error is a quarter of the distance between the draws two binomial
// standard deviations of rank to either side, combined with what the width of a
// bin hides. The error is +Inf when the draws cannot bound a finite answer from
// above: they are too few for this level, or the upper one is itself +Inf.
func (h *Histogram) Quantile(level float64) job.Estimate {
	if h.total == 0 || !(level >= 0 && level <= 1) {
		return job.Estimate{Value: math.NaN(), Simulated: true}
	}
	rank := level * h.total
	value, blur := h.atRank(rank)
	estimate := job.Estimate{Value: value, Simulated: true}
	if math.IsInf(value, 1) {
		return estimate
	}
	reach := 2 * math.Sqrt(rank*(1-level))
	low, _ := h.atRank(rank - reach)
	high, _ := h.atRank(rank + reach)
	if rank+reach >= h.total && value > h.bins[0].low {
		high = math.Inf(1)
	}
	estimate.Error = math.Hypot((high-low)/4, blur)
	return estimate
}

// atRank interpolates the draw of the given rank. blur is the likely error of
// doing so, which grows with the bin's share of the nearer tail.
func (h *Histogram) atRank(rank float64) (value, blur float64) {
	rank = min(max(rank, 1), h.total)
	b := h.bins[sort.Search(len(h.bins), func(i int) bool { return h.bins[i].before+h.bins[i].count >= rank })]
	if b.low == b.high {
		return b.low, 0
	}
	width, tail := b.high-b.low, min(rank, h.total-rank+1)
	return b.low + width*max(0, rank-b.before-1)/(b.count-1), width / 4 * min(1, b.count/tail)
}
