package delay

import (
	"errors"
	"math"
	"slices"

	"quorumage/core/internal/random"
)

// Source is the seeded stream that a law draws from. Its Float64 is uniform on (0, 1).
type Source = random.Source

// Continuous is a distribution of the caller's own, smooth between its ends and
// never negative. Those of gonum's distuv have these methods.
type Continuous interface {
	CDF(x float64) float64
	Prob(x float64) float64 // the density
	Quantile(p float64) float64
}

// Own makes a Law of a Continuous. It has no spelling that a link can hold. If
// the distribution also has a method Survival, that keeps its far tail accurate.
type Own struct {
	Continuous
	// Tail is the α of a tail that falls like x^-α, and 0 for a lighter one. It
	// decides whether a mean is unbounded, and cannot be found from draws.
	Tail float64
}

// Survival implements Law.
func (o Own) Survival(x float64) float64 {
	if accurate, ok := o.Continuous.(interface{ Survival(float64) float64 }); ok {
		return accurate.Survival(x)
	}
	return 1 - o.CDF(x)
}

// Density implements Law.
func (o Own) Density(x float64) float64 { return o.Prob(x) }

// InverseSurvival implements Law.
func (o Own) InverseSurvival(s float64) float64 {
	const reliable = 1e-6 // below this, 1-s has lost too many digits
	if s >= reliable || s <= 0 {
		return o.Quantile(1 - s)
	}
	return invert(o, 1-s, s, o.Quantile(1-reliable), min(o.Quantile(1), math.MaxFloat64))
}

// Kinks implements Law.
func (o Own) Kinks() []float64 {
	if upper := o.Quantile(1); !math.IsInf(upper, 1) {
		return []float64{o.Quantile(0), upper}
	}
	return []float64{o.Quantile(0)}
}

// TailIndex implements Law.
func (o Own) TailIndex() float64 {
	if o.Tail == 0 {
		return lightTail
	}
	return o.Tail
}

// Fill implements Law.
func (o Own) Fill(src *Source, out []float64) {
	src.FillUniform(out)
	for i, u := range out {
		out[i] = o.Quantile(u)
	}
}

func (Own) String() string { return "own" }

// Check reports what is wrong with a law that was written as a literal.
func Check(law Law) error {
	if family, values, ok := Describe(law); ok {
		_, err := family.Make(values)
		return err
	}
	switch law := law.(type) {
	case Mixture:
		total := 0.0
		for _, part := range law.Parts {
			if _, nested := part.Law.(Mixture); nested || part.Law == nil || !(part.Weight > 0) {
				return errors.New("each part of a mixture needs a weight above 0, and a law that is no mixture")
			}
			if err := Check(part.Law); err != nil {
				return err
			}
			total += part.Weight
		}
		if len(law.Parts) > MaxParts || math.Abs(total-1) > 1e-6 {
			return errors.New("a mixture has up to 16 parts, whose weights sum to 1")
		}
	case Quantiles:
		last := len(law.Levels) - 1
		if last < 1 || len(law.Values) != last+1 || law.Levels[0] != 0 || law.Levels[last] != 1 || !slices.IsSorted(law.Levels) || !slices.IsSorted(law.Values) {
			return errors.New("a measured law has a value for each level, its levels run from 0 to 1, and neither may fall")
		}
	}
	if lower := law.Quantile(0); !(lower >= 0 && law.Quantile(0.5) <= math.MaxFloat64) {
		return errors.New("a delay is never negative, and its median is finite: cut the law off at 0")
	}
	return nil
}
