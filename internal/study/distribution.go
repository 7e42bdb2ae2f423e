package study

import (
	"math"
	"slices"

	"quorumage/internal/scenario"
)

// The exact distribution travels as a table of quantiles. Its levels are evenly
// spaced in log-odds, which resolves both tails.
const (
	oddsStep  = 1.0 / 32
	leastOdds = -12.0 // a level of 6e-6
	mostOdds  = 21.0  // a level of 1 - 8e-10
)

// TailJob finds the exact distribution of the age, in one part.
type TailJob struct {
	model scenario.Model
	ages  []float64 // at each step of the log-odds
}

// NewTail prepares the distribution of m. Unless IsExact(m), the job has no
// parts and is never ready.
func NewTail(m scenario.Model) *TailJob { return &TailJob{model: m} }

// Parts is 1 for an exact model.
func (j *TailJob) Parts() int {
	if IsExact(j.model) {
		return 1
	}
	return 0
}

// Run tabulates the distribution.
func (j *TailJob) Run(int) []float64 {
	quantile := exactQuantiles(j.model)
	var ages []float64
	age := 0.0
	for odds := leastOdds; odds <= mostOdds; odds += oddsStep {
		age = max(age, quantile(levelOf(odds)))
		ages = append(ages, age)
	}
	return ages
}

// Add takes in the table.
func (j *TailJob) Add(_ int, ages []float64) { j.ages = ages }

// Ready reports whether the distribution is known.
func (j *TailJob) Ready() bool { return j.ages != nil }

// Quantile is the age that the given share of reads do not exceed.
func (j *TailJob) Quantile(level float64) float64 {
	if !j.Ready() || !(level >= 0 && level <= 1) {
		return math.NaN()
	}
	odds := min(max(math.Log(level/(1-level)), leastOdds), mostOdds)
	place := (odds - leastOdds) / oddsStep
	i := min(int(place), len(j.ages)-2)
	low, high := j.ages[i], j.ages[i+1]
	if math.IsInf(high, 1) {
		return high
	}
	return low + (high-low)*(place-float64(i))
}

// Survival is the chance that a read is older than x. Chances below 1e-9 are
// given as 0.
func (j *TailJob) Survival(x float64) float64 {
	if !j.Ready() || math.IsNaN(x) {
		return math.NaN()
	}
	switch i, _ := slices.BinarySearch(j.ages, x); i {
	case 0:
		return 1
	case len(j.ages):
		return 0
	default:
		place := float64(i-1) + (x-j.ages[i-1])/(j.ages[i]-j.ages[i-1])
		return levelOf(-leastOdds - place*oddsStep)
	}
}

func levelOf(logOdds float64) float64 { return 1 / (1 + math.Exp(-logOdds)) }

// exactQuantiles is the quantile function of the age of an exact model.
func exactQuantiles(m scenario.Model) func(level float64) float64 {
	t, _ := theoryOf(m)
	ages := t.Distribution(m.W, t.r)
	return func(level float64) float64 { return ages.Quantile(level) + t.reading }
}

// ExactQuantiles is the age of m at each level. It needs IsExact(m).
func ExactQuantiles(m scenario.Model, levels []float64) []float64 {
	quantile := exactQuantiles(m)
	ages := make([]float64, len(levels))
	for i, level := range levels {
		ages[i] = quantile(level)
	}
	return ages
}
