package random

import "math"

// steps is how many parts each doubling is cut into.
const steps = 256

var powersOfTwo = func() (table [steps]float64) {
	for i := range table {
		table[i] = math.Exp2(float64(i) / steps)
	}
	return table
}()

// Raise replaces each x with shift + scale·e^(rate·x), to about 13 digits. It
// turns exponential draws into Pareto ones, and normal into lognormal. math.Exp
// is a call with a division, and took over a quarter of their visibility trials.
func Raise(xs []float64, shift, scale, rate float64) {
	const rounder = 3 << 51 // adding it leaves a whole number in the low bits
	for i, x := range xs {
		x *= rate
		if !(x > -700 && x < 700) {
			xs[i] = shift + scale*math.Exp(x)
			continue
		}
		rounded := x*(steps/math.Ln2) + rounder
		k, rest := math.Float64bits(rounded), x-(rounded-rounder)*(math.Ln2/steps)
		power := math.Float64frombits(math.Float64bits(powersOfTwo[k%steps]) + k/steps<<52)
		xs[i] = shift + scale*(power+power*rest*(1+rest*(1.0/2+rest*(1.0/6+rest*(1.0/24)))))
	}
}
