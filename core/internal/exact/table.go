package exact

import (
	"math"
	"slices"
)

// A distribution travels as a table of log ages against the log-odds of
// their levels, in which both tails are nearly straight. Steps are halved where
// it bends.
const (
	leastOdds   = -12.0 // a level of 6e-6
	mostOdds    = 21.0  // a level of 1 - 8e-10
	widestStep  = 1.0 / 16
	finestStep  = widestStep / (1 << 8)
	straightish = 1e-4
)

// AgeTable is a distribution in a form that is quick to read. The zero AgeTable
// answers NaN.
type AgeTable struct {
	odds, ages []float64 // the logs of both, before the reading
	reading    float64
}

// Table tabulates the distribution of the age. The given levels are among its
// rows, so that there it gives what Quantile does, with nothing interpolated.
func (t Theorem) Table(levels ...float64) AgeTable {
	distribution := t.Distribution(t.W, t.R)
	ageAt := func(odds float64) float64 { return math.Log(distribution.Quantile(levelOf(odds))) }

	odds, ages := []float64{leastOdds}, []float64{ageAt(leastOdds)}
	var reach func(to, age float64)
	reach = func(to, age float64) {
		from, last := odds[len(odds)-1], ages[len(ages)-1]
		middle := (from + to) / 2
		if between := ageAt(middle); to-from > finestStep && math.Abs(between-(last+age)/2) > straightish {
			reach(middle, between)
			reach(to, age)
			return
		}
		odds, ages = append(odds, to), append(ages, max(last, age))
	}
	var stops []float64
	for to := leastOdds + widestStep; to <= mostOdds; to += widestStep {
		stops = append(stops, to)
	}
	for _, level := range levels {
		stops = append(stops, oddsOf(level))
	}
	slices.Sort(stops)
	for _, to := range slices.Compact(stops) {
		reach(to, ageAt(to))
	}
	return AgeTable{odds, ages, t.Reading}
}

// Quantile is the age that the given share of reads do not exceed. It is NaN for
// a level beyond the table.
func (t AgeTable) Quantile(level float64) float64 {
	odds := oddsOf(level)
	if t.ages == nil || !(odds >= leastOdds && odds <= mostOdds) {
		return math.NaN()
	}
	return t.reading + math.Exp(lookUp(t.odds, t.ages, odds))
}

// Survival is the chance that a read is older than x. Chances below 1e-9 are
// given as 0.
func (t AgeTable) Survival(x float64) float64 {
	x = math.Log(max(0, x-t.reading))
	switch {
	case t.ages == nil || math.IsNaN(x):
		return math.NaN()
	case x <= t.ages[0]:
		return 1
	case x > t.ages[len(t.ages)-1]:
		return 0
	}
	return levelOf(-lookUp(t.ages, t.odds, x))
}

// lookUp interpolates in a table whose columns both rise, and holds its ends.
func lookUp(xs, ys []float64, x float64) float64 {
	i, found := slices.BinarySearch(xs, x)
	switch {
	case i == len(xs):
		return ys[i-1]
	case i == 0 || found || math.IsInf(ys[i], 1):
		return ys[i]
	}
	return ys[i-1] + (ys[i]-ys[i-1])*(x-xs[i-1])/(xs[i]-xs[i-1])
}

func oddsOf(level float64) float64 { return math.Log(level / (1 - level)) }

func levelOf(logOdds float64) float64 { return 1 / (1 + math.Exp(-logOdds)) }

// LeastTail is the least share of reads beyond a percentile that a Distribution resolves.
const LeastTail = 0.99e-10

// QuantileDigits is how many significant digits of an exact percentile are shown.
// The grids hold the last of them only to within a few units.
const QuantileDigits = 4
