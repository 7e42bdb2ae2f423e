package delay

import (
	"math"
)

// Weibull has P(X > Shift+x) = exp(-(x/Scale)^Shape).
type Weibull struct{ Scale, Shape, Shift float64 }

// CDF implements Law.
func (w Weibull) CDF(x float64) float64 { return -math.Expm1(-w.hazard(x)) }

// Survival implements Law.
func (w Weibull) Survival(x float64) float64 { return math.Exp(-w.hazard(x)) }

// Density implements Law.
func (w Weibull) Density(x float64) float64 {
	if x == w.Shift {
		return powerDensity(w.Shape, w.Shape/w.Scale)
	}
	hazard := w.hazard(x)
	if hazard == 0 || math.IsInf(hazard, 1) {
		return 0
	}
	return hazard * math.Exp(-hazard) * w.Shape / (x - w.Shift)
}

// Quantile implements Law.
func (w Weibull) Quantile(p float64) float64 { return w.atHazard(-math.Log1p(-p)) }

// InverseSurvival implements Law.
func (w Weibull) InverseSurvival(s float64) float64 { return w.atHazard(-math.Log(s)) }

func (w Weibull) hazard(x float64) float64 {
	return math.Exp(w.Shape * math.Log(max(0, x-w.Shift)/w.Scale))
}

func (w Weibull) atHazard(hazard float64) float64 {
	return w.Shift + w.Scale*math.Exp(math.Log(hazard)/w.Shape)
}

// Kinks implements Law.
func (w Weibull) Kinks() []float64 { return []float64{w.Shift} }

// TailIndex implements Law.
func (Weibull) TailIndex() float64 { return lightTail }

// Fill implements Law.
func (w Weibull) Fill(src *Source, out []float64) {
	src.FillExp(out)
	for i, hazard := range out {
		out[i] = w.atHazard(hazard)
	}
}

func (w Weibull) String() string { return spell(w) }

func (w Weibull) describe() (string, []float64) {
	return "weibull", []float64{w.Scale, w.Shape, w.Shift}
}
