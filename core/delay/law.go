// Package delay holds the probability laws of a message's delay, and their
// spelling in a link.
//
// The laws are plain values. Parse and Family.Make check their parameters, and
// Check does so for a literal. Own turns any continuous distribution into one.
package delay

import (
	"math"
)

// Law is the distribution of a delay X, which is never negative.
type Law interface {
	// CDF is P(X <= x).
	CDF(x float64) float64
	// Survival is P(X > x). It keeps its relative accuracy in the far tail.
	Survival(x float64) float64
	// Density is that of the continuous part. It may be +Inf at a kink.
	Density(x float64) float64
	// Quantile is the least x with CDF(x) >= p. Quantile(0) is the lower end of
	// the law, and Quantile(1) the upper end, which may be +Inf.
	Quantile(p float64) float64
	// InverseSurvival is Quantile(1-s), accurate for tiny s.
	InverseSurvival(s float64) float64
	// Kinks lists in order the finite ends, atoms and knots. CDF is smooth
	// between them.
	Kinks() []float64
	// TailIndex is the α of a tail that falls like x^-α, and +Inf for a lighter one.
	TailIndex() float64
	// Fill overwrites out with independent draws.
	Fill(src *Source, out []float64)
	// String is the law's canonical spelling, which Parse reads back bit for bit.
	String() string
}

// Atom is a value that a law takes with a positive chance.
type Atom struct{ Value, Chance float64 }

// Atoms lists the atoms of a law in order.
func Atoms(law Law) []Atom {
	if atomic, ok := law.(interface{ atoms() []Atom }); ok {
		return atomic.atoms()
	}
	return nil
}

// Fixed reports whether a law takes one value only, and which.
func Fixed(law Law) (value float64, ok bool) {
	atoms := Atoms(law)
	if len(atoms) != 1 || law.Quantile(0) != law.Quantile(1) {
		return 0, false
	}
	return atoms[0].Value, true
}

// IsFixed is Fixed without the value.
func IsFixed(law Law) bool {
	_, ok := Fixed(law)
	return ok
}

// IsInstant reports whether a law is always zero.
func IsInstant(law Law) bool {
	value, fixed := Fixed(law)
	return fixed && value == 0
}

// Scale is the law of factor·X, for a positive factor and a law that Parse can give. The result may lie
// outside the limits that Parse enforces.
func Scale(law Law, factor float64) Law {
	if composite, ok := law.(interface{ scale(float64) Law }); ok {
		return composite.scale(factor)
	}
	family, values, _ := Describe(law)
	for i, param := range family.Params {
		switch param.Kind {
		case Time:
			values[i] *= factor
		case Rate:
			values[i] /= factor
		case Shape:
		}
	}
	return family.build(values)
}

// lightTail is the tail index of a law with every moment finite.
var lightTail = math.Inf(1)

// powerDensity is the limit at zero of factor·x^(shape-1).
func powerDensity(shape, factor float64) float64 {
	return factor * math.Pow(0, shape-1)
}
