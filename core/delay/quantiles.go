package delay

import (
	"slices"
	"sort"
	"strings"

	"quorumage/core/format"
)

// Quantiles is a measured law, linear between knots. Levels run from 0 to 1,
// and neither they nor Values ever fall. A repeated value is an atom, and a
// repeated level a gap.
type Quantiles struct{ Levels, Values []float64 }

// CDF implements Law.
func (q Quantiles) CDF(x float64) float64 {
	i := q.knotAbove(x)
	switch i {
	case 0:
		return 0
	case len(q.Values):
		return 1
	}
	return between(q.Levels[i-1], q.Levels[i], (x-q.Values[i-1])/(q.Values[i]-q.Values[i-1]))
}

// Survival implements Law.
func (q Quantiles) Survival(x float64) float64 {
	i := q.knotAbove(x)
	switch i {
	case 0:
		return 1
	case len(q.Values):
		return 0
	}
	return between(1-q.Levels[i], 1-q.Levels[i-1], (q.Values[i]-x)/(q.Values[i]-q.Values[i-1]))
}

// Density implements Law.
func (q Quantiles) Density(x float64) float64 {
	i := q.knotAbove(x)
	if i == 0 || i == len(q.Values) {
		return 0
	}
	return (q.Levels[i] - q.Levels[i-1]) / (q.Values[i] - q.Values[i-1])
}

func (q Quantiles) knotAbove(x float64) int {
	return sort.Search(len(q.Values), func(i int) bool { return q.Values[i] > x })
}

// Quantile implements Law.
func (q Quantiles) Quantile(p float64) float64 {
	// Find the first knot at or above p, passing over a gap at level 0.
	lo, hi := 0, len(q.Levels)-1
	for hi-lo > 1 {
		if mid := (lo + hi) >> 1; q.Levels[mid] < p || q.Levels[mid] == 0 {
			lo = mid
		} else {
			hi = mid
		}
	}
	return between(q.Values[lo], q.Values[hi], (p-q.Levels[lo])/(q.Levels[hi]-q.Levels[lo]))
}

// InverseSurvival implements Law.
func (q Quantiles) InverseSurvival(s float64) float64 {
	if s >= 0.5 {
		return q.Quantile(1 - s)
	}
	i := sort.Search(len(q.Levels), func(i int) bool { return 1-q.Levels[i] <= s })
	return between(q.Values[i], q.Values[i-1], (s-(1-q.Levels[i]))/(q.Levels[i]-q.Levels[i-1]))
}

// Kinks implements Law.
func (q Quantiles) Kinks() []float64 {
	var kinks []float64
	for i := 1; i < len(q.Levels); i++ {
		if q.Levels[i] > q.Levels[i-1] {
			kinks = append(kinks, q.Values[i-1], q.Values[i])
		}
	}
	return slices.Compact(kinks)
}

// TailIndex implements Law.
func (Quantiles) TailIndex() float64 { return lightTail }

// Fill implements Law.
func (q Quantiles) Fill(src *Source, out []float64) {
	src.FillUniform(out)
	for i, p := range out {
		out[i] = q.Quantile(p)
	}
}

func (q Quantiles) String() string {
	knots := make([]string, len(q.Levels))
	for i, level := range q.Levels {
		knots[i] = format.Exact(level) + "@" + format.Exact(q.Values[i])
	}
	return quantilesKey + ":" + strings.Join(knots, ",")
}

func (q Quantiles) atoms() []Atom {
	var atoms []Atom
	for first, last := 0, 0; first < len(q.Values); first = last + 1 {
		last = q.knotAbove(q.Values[first]) - 1
		if chance := q.Levels[last] - q.Levels[first]; chance > 0 {
			atoms = append(atoms, Atom{q.Values[first], chance})
		}
	}
	return atoms
}

func (q Quantiles) scale(factor float64) Law {
	values := make([]float64, len(q.Values))
	for i, value := range q.Values {
		values[i] = factor * value
	}
	return Quantiles{q.Levels, values}
}
