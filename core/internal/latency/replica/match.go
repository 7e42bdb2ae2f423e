package replica

import (
	"math"
	"slices"

	"quorumage/core/delay"
	"quorumage/core/internal/latency/law"
)

// latencies is the quantile function of an operation's time.
type latencies func(level float64) float64

// matchedLevels are the percentiles that are brought back. A short simulation says little of rarer ones.
var matchedLevels = []float64{0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.98, 0.99}

// search says how laws are tried.
type search struct {
	under  func(replica delay.Law) (latencies, error)
	trials int     // at most
	gap    float64 // that is close enough, as gapBetween has it
}

// match corrects a replica's law until the latencies under it are those wanted. It returns
// the closest law that it found, and its latencies.
func (w waiting) match(replica delay.Law, want latencies, by search) (best delay.Law, got latencies, err error) {
	network := w.quantile(delay.Constant{}.CDF, 0.5)
	// A replica's time decides the percentile of one round that ends with it.
	knots := knotsOf(replica)
	decides := make([]float64, len(knots))
	for i, knot := range knots {
		decides[i] = w.cdf(replica.CDF, knot.Value+network)
	}
	corrections := make([]correction, len(matchedLevels))
	least := math.Inf(1)
	for range by.trials {
		times, err := by.under(replica)
		if err != nil {
			return nil, nil, err
		}
		if left := gapBetween(times, want); left < least || best == nil {
			best, got, least = replica, times, left
		}
		if least <= by.gap {
			break
		}
		for i, level := range matchedLevels {
			corrections[i].level = level
			corrections[i].update(max(want(level)-network, shortest) / max(times(level)-network, shortest))
		}
		for i := range knots {
			knots[i].Value *= factorAt(corrections, decides[i])
		}
		for i := len(knots) - 2; i >= 0; i-- { // where two cross, the slower is nearer the p99
			knots[i].Value = min(knots[i].Value, knots[i+1].Value)
		}
		if replica, err = law.Through(knots, law.SampleDigits); err != nil {
			return nil, nil, err
		}
	}
	return best, got, nil
}

// gapBetween is the largest relative gap. The median and the p99, which people compare, count in full.
func gapBetween(got, want latencies) (gap float64) {
	const lesserWeight = 0.1
	for _, level := range matchedLevels {
		weight := lesserWeight
		if level == 0.5 || level == 0.99 {
			weight = 1
		}
		gap = max(gap, weight*math.Abs(got(level)-want(level))/max(want(level), shortest))
	}
	return gap
}

// correction is how one percentile is brought back.
type correction struct {
	level  float64
	ratio  float64 // of the time wanted to the latest found, without the network's
	stride float64 // the power of that ratio by which the replica's times are multiplied
}

// update takes the latest ratio. A percentile follows the replica's time faster or slower
// than in proportion, so the stride shortens after an overshoot, and otherwise grows.
func (c *correction) update(ratio float64) {
	const shorter, longer, longestStride = 0.5, 1.4, 3
	switch {
	case c.stride == 0:
		c.stride = 1
	case (ratio > 1) != (c.ratio > 1):
		c.stride *= shorter
	default:
		c.stride = min(c.stride*longer, longestStride)
	}
	c.ratio = ratio
}

func (c *correction) factor() Knot {
	const largest = 2
	return Knot{Level: c.level, Value: max(1.0/largest, min(math.Pow(c.ratio, c.stride), largest))}
}

// factorAt is that of the corrections on either side of a level.
func factorAt(corrections []correction, level float64) float64 {
	switch next := slices.IndexFunc(corrections, func(c correction) bool { return c.level >= level }); next {
	case 0:
		return corrections[0].factor().Value
	case -1:
		return corrections[len(corrections)-1].factor().Value
	default:
		return law.Between(corrections[next-1].factor(), corrections[next].factor(), level)
	}
}
