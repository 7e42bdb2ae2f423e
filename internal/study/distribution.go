package study

import (
	"math"
	"slices"

	"quorumage/internal/scenario"
)

// The exact distribution travels as a table of log ages against the log-odds of
// their levels, in which both tails are nearly straight. Steps are halved where
// it bends.
const (
	leastOdds   = -12.0 // a level of 6e-6
	mostOdds    = 21.0  // a level of 1 - 8e-10
	widestStep  = 1.0 / 16
	finestStep  = widestStep / (1 << 8)
	straightish = 1e-4
)

// TailJob finds the exact distribution of the age, in one part.
type TailJob struct {
	theory     theory
	w          int
	exact      bool
	odds, ages []float64 // the logs of both, before the response delay
}

// NewTail prepares the distribution of m. Unless IsExact(m), the job has no
// parts and is never ready.
func NewTail(m scenario.Store) *TailJob {
	t, exact := theoryOf(m)
	return &TailJob{theory: t, w: m.W, exact: exact}
}

// Parts is 1 for an exact model.
func (j *TailJob) Parts() int {
	if j.exact {
		return 1
	}
	return 0
}

// Run tabulates the distribution: the log-odds, and then their ages.
func (j *TailJob) Run(int) []float64 {
	distribution := j.theory.Distribution(j.w, j.theory.r)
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
	for to := leastOdds + widestStep; to <= mostOdds; to += widestStep {
		reach(to, ageAt(to))
	}
	return append(odds, ages...)
}

// Add takes in the table.
func (j *TailJob) Add(_ int, table []float64) {
	j.odds, j.ages = table[:len(table)/2], table[len(table)/2:]
}

// Ready reports whether the distribution is known.
func (j *TailJob) Ready() bool { return j.ages != nil }

// Quantile is the age that the given share of reads do not exceed.
func (j *TailJob) Quantile(level float64) float64 {
	if !j.Ready() || !(level >= 0 && level <= 1) {
		return math.NaN()
	}
	return j.theory.reading + math.Exp(lookUp(j.odds, j.ages, math.Log(level/(1-level))))
}

// Survival is the chance that a read is older than x. Chances below 1e-9 are
// given as 0.
func (j *TailJob) Survival(x float64) float64 {
	x = math.Log(max(0, x-j.theory.reading))
	switch {
	case !j.Ready() || math.IsNaN(x):
		return math.NaN()
	case x <= j.ages[0]:
		return 1
	case x > j.ages[len(j.ages)-1]:
		return 0
	}
	return levelOf(-lookUp(j.ages, j.odds, x))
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

func levelOf(logOdds float64) float64 { return 1 / (1 + math.Exp(-logOdds)) }

// ExactQuantiles is the age of m at each level. It needs IsExact(m).
func ExactQuantiles(m scenario.Store, levels []float64) []float64 {
	t, _ := theoryOf(m)
	distribution := t.Distribution(m.W, t.r)
	ages := make([]float64, len(levels))
	for i, level := range levels {
		ages[i] = distribution.Quantile(level) + t.reading
	}
	return ages
}
