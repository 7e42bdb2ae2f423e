package delay

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Gamma is Shift plus a gamma delay of mean Shape/Rate.
type Gamma struct{ Shape, Rate, Shift float64 }

// CDF implements Law.
func (g Gamma) CDF(x float64) float64 { return mathext.GammaIncReg(g.Shape, g.standard(x)) }

// Survival implements Law.
func (g Gamma) Survival(x float64) float64 { return mathext.GammaIncRegComp(g.Shape, g.standard(x)) }

// standard is x in units of 1/Rate past Shift, capped where no chance is left.
func (g Gamma) standard(x float64) float64 { return min(g.Rate*max(0, x-g.Shift), 1e30) }

// Density implements Law.
func (g Gamma) Density(x float64) float64 {
	if x < g.Shift {
		return 0
	}
	y := g.standard(x)
	if y == 0 {
		return powerDensity(g.Shape, g.Rate)
	}
	logGamma, _ := math.Lgamma(g.Shape)
	return g.Rate * math.Exp((g.Shape-1)*math.Log(y)-y-logGamma)
}

// Quantile implements Law.
func (g Gamma) Quantile(p float64) float64 { return g.invert(p, 1-p) }

// InverseSurvival implements Law.
func (g Gamma) InverseSurvival(s float64) float64 { return g.invert(1-s, s) }

func (g Gamma) invert(p, s float64) float64 {
	switch {
	case p <= 0:
		return g.Shift
	case s <= 0:
		return math.Inf(1)
	}
	// The bounds follow from CDF(y) <= y^Shape/Γ(Shape+1) and from the gamma
	// law's Chernoff bound.
	logGamma, _ := math.Lgamma(g.Shape + 1)
	lo := math.Exp((math.Log(p)+logGamma)/g.Shape) / 2
	hazard := -math.Log(s)
	hi := g.Shape + math.Sqrt(2*g.Shape*hazard) + hazard
	return g.Shift + invert(Gamma{Shape: g.Shape, Rate: 1}, p, s, lo, hi)/g.Rate
}

// Kinks implements Law.
func (g Gamma) Kinks() []float64 { return []float64{g.Shift} }

// TailIndex implements Law.
func (Gamma) TailIndex() float64 { return lightTail }

// Fill implements Law by Marsaglia and Tsang's rejection method. Below shape 1
// it draws at Shape+1 and multiplies by U^(1/Shape).
func (g Gamma) Fill(src *Source, out []float64) {
	d := g.Shape - 1.0/3
	if g.Shape < 1 {
		d++
	}
	c := 1 / math.Sqrt(9*d)
	src.FillNormal(out)
	for i, z := range out {
		var v float64
		for ; ; z = src.Normal() {
			v = 1 + c*z
			v *= v * v
			u := src.Float64()
			if v > 0 && (u < 1-0.0331*z*z*z*z || math.Log(u) < z*z/2+d*(1-v+math.Log(v))) {
				break
			}
		}
		if g.Shape < 1 {
			v *= math.Exp(-src.Exp() / g.Shape)
		}
		out[i] = g.Shift + d*v/g.Rate
	}
}

func (g Gamma) String() string { return spell(g) }

func (g Gamma) describe() (string, []float64) { return "gamma", []float64{g.Shape, g.Rate, g.Shift} }
