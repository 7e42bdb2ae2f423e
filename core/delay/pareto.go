package delay

import (
	"math"

	"quorumage/core/internal/random"
)

// Pareto has P(X > x) = (Min/x)^Alpha from Min on.
type Pareto struct{ Min, Alpha float64 }

// CDF implements Law.
func (p Pareto) CDF(x float64) float64 { return -math.Expm1(-p.hazard(x)) }

// Survival implements Law.
func (p Pareto) Survival(x float64) float64 { return math.Exp(-p.hazard(x)) }

func (p Pareto) hazard(x float64) float64 { return p.Alpha * math.Log1p(max(0, x-p.Min)/p.Min) }

// Density implements Law.
func (p Pareto) Density(x float64) float64 {
	if x < p.Min {
		return 0
	}
	return p.Alpha / x * p.Survival(x)
}

// Quantile implements Law.
func (p Pareto) Quantile(level float64) float64 { return p.Min * math.Exp(-math.Log1p(-level)/p.Alpha) }

// InverseSurvival implements Law.
func (p Pareto) InverseSurvival(s float64) float64 { return p.Min * math.Exp(-math.Log(s)/p.Alpha) }

// Kinks implements Law.
func (p Pareto) Kinks() []float64 { return []float64{p.Min} }

// TailIndex implements Law.
func (p Pareto) TailIndex() float64 { return p.Alpha }

// Fill implements Law.
func (p Pareto) Fill(src *Source, out []float64) {
	src.FillExp(out)
	random.Raise(out, 0, p.Min, 1/p.Alpha)
}

func (p Pareto) String() string { return spell(p) }

func (p Pareto) describe() (string, []float64) { return "pareto", []float64{p.Min, p.Alpha} }
