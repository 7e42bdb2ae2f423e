package delay

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"quorumage/core/internal/random"
)

// Lognormal is Shift + Median·exp(Sigma·Z), for a standard normal Z.
type Lognormal struct{ Median, Sigma, Shift float64 }

// CDF implements Law.
func (l Lognormal) CDF(x float64) float64 { return math.Erfc(-l.score(x)/math.Sqrt2) / 2 }

// Survival implements Law.
func (l Lognormal) Survival(x float64) float64 { return math.Erfc(l.score(x)/math.Sqrt2) / 2 }

// Density implements Law.
func (l Lognormal) Density(x float64) float64 {
	if x <= l.Shift {
		return 0
	}
	z := l.score(x)
	return math.Exp(-z*z/2) / (x - l.Shift) / (l.Sigma * math.Sqrt2 * math.SqrtPi)
}

// Quantile implements Law.
func (l Lognormal) Quantile(p float64) float64 { return l.atScore(mathext.NormalQuantile(p)) }

// InverseSurvival implements Law.
func (l Lognormal) InverseSurvival(s float64) float64 { return l.atScore(-mathext.NormalQuantile(s)) }

func (l Lognormal) score(x float64) float64 { return math.Log(max(0, x-l.Shift)/l.Median) / l.Sigma }

func (l Lognormal) atScore(z float64) float64 { return l.Shift + l.Median*math.Exp(l.Sigma*z) }

// Kinks implements Law.
func (l Lognormal) Kinks() []float64 { return []float64{l.Shift} }

// TailIndex implements Law.
func (Lognormal) TailIndex() float64 { return lightTail }

// Fill implements Law.
func (l Lognormal) Fill(src *Source, out []float64) {
	src.FillNormal(out)
	random.Raise(out, l.Shift, l.Median, l.Sigma)
}

func (l Lognormal) String() string { return spell(l) }

func (l Lognormal) describe() (string, []float64) {
	return "lognormal", []float64{l.Median, l.Sigma, l.Shift}
}
