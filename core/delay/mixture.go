package delay

import (
	"math"
	"slices"
	"strings"

	"quorumage/core/format"
)

// Mixture draws from one of at most MaxParts laws, none itself a Mixture. The
// weights are positive and sum to 1.
type Mixture struct{ Parts []Part }

// Part is a law and the chance that a Mixture draws from it.
type Part struct {
	Weight float64
	Law    Law
}

// CDF implements Law.
func (m Mixture) CDF(x float64) float64 { return m.average(Law.CDF, x) }

// Survival implements Law.
func (m Mixture) Survival(x float64) float64 { return m.average(Law.Survival, x) }

// Density implements Law.
func (m Mixture) Density(x float64) float64 { return m.average(Law.Density, x) }

// average divides by the total weight, so that chances end at exactly 1.
func (m Mixture) average(f func(Law, float64) float64, x float64) float64 {
	var sum, total float64
	for _, part := range m.Parts {
		sum += part.Weight * f(part.Law, x)
		total += part.Weight
	}
	return sum / total
}

// Quantile implements Law.
func (m Mixture) Quantile(p float64) float64 { return m.invert(p, 1-p) }

// InverseSurvival implements Law.
func (m Mixture) InverseSurvival(s float64) float64 { return m.invert(1-s, s) }

// invert searches between the least and the greatest of the parts' quantiles.
func (m Mixture) invert(p, s float64) float64 {
	lo, hi := math.Inf(1), 0.0
	for _, part := range m.Parts {
		var x float64
		if p <= s {
			x = part.Law.Quantile(p)
		} else {
			x = part.Law.InverseSurvival(s)
		}
		lo, hi = min(lo, x), max(hi, x)
	}
	if s <= 0 {
		return hi
	}
	return invert(m, p, s, lo, hi)
}

// Kinks implements Law.
func (m Mixture) Kinks() []float64 {
	var kinks []float64
	for _, part := range m.Parts {
		kinks = append(kinks, part.Law.Kinks()...)
	}
	slices.Sort(kinks)
	return slices.Compact(kinks)
}

// TailIndex implements Law.
func (m Mixture) TailIndex() float64 {
	index := lightTail
	for _, part := range m.Parts {
		index = min(index, part.Law.TailIndex())
	}
	return index
}

// mixtureBatch is how many draws of a Mixture are made at a time.
const mixtureBatch = 128

// Fill implements Law. It picks a part for each place, lets every part draw
// its share in one call, and deals the draws to their places.
func (m Mixture) Fill(src *Source, out []float64) {
	var picks [mixtureBatch]uint8
	var drawn [mixtureBatch]float64
	for len(out) > 0 {
		batch := out[:min(len(out), mixtureBatch)]
		out = out[len(batch):]

		var counts, next [MaxParts]int
		src.FillUniform(batch)
		for i, u := range batch {
			k := 0
			for ; k < len(m.Parts)-1 && u >= m.Parts[k].Weight; k++ {
				u -= m.Parts[k].Weight
			}
			picks[i] = uint8(k)
			counts[k]++
		}
		start := 0
		for k, part := range m.Parts {
			if counts[k] > 0 {
				part.Law.Fill(src, batch[start:start+counts[k]])
			}
			next[k] = start
			start += counts[k]
		}
		copy(drawn[:], batch)
		for i := range batch {
			batch[i] = drawn[next[picks[i]]]
			next[picks[i]]++
		}
	}
}

func (m Mixture) String() string {
	parts := make([]string, len(m.Parts))
	for i, part := range m.Parts {
		parts[i] = format.Exact(part.Weight) + "@" + part.Law.String()
	}
	return strings.Join(parts, ",")
}

func (m Mixture) atoms() []Atom {
	kinks := m.Kinks()
	chances := make([]float64, len(kinks))
	for _, part := range m.Parts {
		for _, atom := range Atoms(part.Law) {
			i, _ := slices.BinarySearch(kinks, atom.Value)
			chances[i] += part.Weight * atom.Chance
		}
	}
	var atoms []Atom
	for i, chance := range chances {
		if chance > 0 {
			atoms = append(atoms, Atom{kinks[i], chance})
		}
	}
	return atoms
}

func (m Mixture) scale(factor float64) Law {
	parts := make([]Part, len(m.Parts))
	for i, part := range m.Parts {
		parts[i] = Part{part.Weight, Scale(part.Law, factor)}
	}
	return Mixture{parts}
}
