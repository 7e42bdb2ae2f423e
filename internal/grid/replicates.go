package grid

import "math"

// replicate is what one part of the simulation found for every cell.
type replicate struct {
	values  []float64
	weights []float64 // the simulated time of each w; nil if all parts weigh the same
}

// replicates are independent, so their spread is the error of the whole run.
type replicates []replicate

func (r replicate) weight(cell int) float64 {
	if r.weights == nil {
		return 1
	}
	return r.weights[cell/len(r.weights)]
}

// mean is NaN if any part simulated no time at all: writes that take time are
// then too rare to give an error bar.
func (rs replicates) mean(cell int) float64 {
	var sum, total float64
	for _, r := range rs {
		weight := r.weight(cell)
		if weight == 0 {
			return math.NaN()
		}
		sum += weight * r.values[cell]
		total += weight
	}
	return sum / total
}

// geometricMean pools percentiles. The logarithm of a sample's percentile is
// close to unbiased whether the tail is light or heavy, where the percentile
// itself runs high under a heavy one.
func (rs replicates) geometricMean(cell int) float64 {
	const perLog = 4 // ratios multiplied for each logarithm taken, which is slow
	first, product, logs := rs[0].values[cell], 1.0, 0.0
	for i, r := range rs {
		if product *= r.values[cell] / first; i%perLog == perLog-1 {
			logs, product = logs+math.Log(product), 1
		}
	}
	return first * math.Exp((logs+math.Log(product))/float64(len(rs)))
}

// standardError is that of the value pooled from a cell's replicates.
func (rs replicates) standardError(cell int, pooled float64) float64 {
	var squares, total float64
	for _, r := range rs {
		weight := r.weight(cell)
		deviation := weight * (r.values[cell] - pooled)
		squares += deviation * deviation
		total += weight
	}
	return rs.spread(squares) / total
}

// gapError is the standard error of pooledA - pooledB, paired part by part.
func (rs replicates) gapError(a, b int, pooledA, pooledB float64) float64 {
	var totalA, totalB, squares float64
	for _, r := range rs {
		totalA += r.weight(a)
		totalB += r.weight(b)
	}
	for _, r := range rs {
		gap := r.weight(a)/totalA*(r.values[a]-pooledA) - r.weight(b)/totalB*(r.values[b]-pooledB)
		squares += gap * gap
	}
	return rs.spread(squares)
}

func (rs replicates) spread(squares float64) float64 {
	return math.Sqrt(squares * float64(len(rs)) / float64(len(rs)-1))
}
