package delay

import (
	"math"
)

// Exponential is a fixed delay Shift plus an exponential one of the given Rate.
type Exponential struct{ Rate, Shift float64 }

// CDF implements Law.
func (e Exponential) CDF(x float64) float64 { return -math.Expm1(-e.hazard(x)) }

// Survival implements Law.
func (e Exponential) Survival(x float64) float64 { return math.Exp(-e.hazard(x)) }

func (e Exponential) hazard(x float64) float64 { return e.Rate * max(0, x-e.Shift) }

// Density implements Law.
func (e Exponential) Density(x float64) float64 {
	if x < e.Shift {
		return 0
	}
	return e.Rate * e.Survival(x)
}

// Quantile implements Law.
func (e Exponential) Quantile(p float64) float64 { return e.Shift - math.Log1p(-p)/e.Rate }

// InverseSurvival implements Law.
func (e Exponential) InverseSurvival(s float64) float64 { return e.Shift - math.Log(s)/e.Rate }

// Kinks implements Law.
func (e Exponential) Kinks() []float64 { return []float64{e.Shift} }

// TailIndex implements Law.
func (Exponential) TailIndex() float64 { return lightTail }

// Fill implements Law.
func (e Exponential) Fill(src *Source, out []float64) {
	src.FillShiftedExp(out, e.Shift, 1/e.Rate)
}

// Gap is the mean and variance of the time to the next arrival while the given
// number of copies are under way, once Shift has passed. Successive gaps are
// independent, which gives the order statistics in closed form.
func (e Exponential) Gap(underWay int) (mean, variance float64) {
	mean = 1 / (e.Rate * float64(underWay))
	return mean, mean * mean
}

func (e Exponential) String() string { return spell(e) }

func (e Exponential) describe() (string, []float64) { return "exp", []float64{e.Rate, e.Shift} }
