package exact

import (
	"math"

	"quorumage/core/delay"
)

// ApproxAge is Corollary 1, the mean age for large n. It is NaN at w = n, where
// the corollary is undefined.
func ApproxAge(n, w, r int, law delay.Exponential) float64 {
	if w >= n {
		return math.NaN()
	}
	lambda, c, readers := law.Rate, law.Shift, float64(r)
	logBeta := math.Log1p(-float64(w) / float64(n))
	hit := -math.Expm1(readers * logBeta) // 1 - β^r
	if w+r > n {
		return (1-2*hit)*logBeta/(2*lambda) + hit*(c+1/(lambda*readers)) + c/2
	}
	return 1/(lambda*readers) - logBeta/(2*lambda) + c + c*(2-hit)/(2*hit)
}

// ApproxBestW is Corollary 2, the real-valued best w for large n.
func ApproxBestW(n, r int, law delay.Exponential) float64 {
	// With a = 1 + b, ln(1/ω) = ln(a + √(a²-1)), written so that a small b survives.
	b := law.Rate * law.Shift * float64(r)
	logInverseOmega := math.Log1p(b + math.Sqrt(b*(b+2)))
	return -float64(n) * math.Expm1(-logInverseOmega/float64(r))
}

// ApproxBest is ApproxBestW, and Corollary 1 at the nearest w where that is defined.
func ApproxBest(n, r int, law delay.Exponential) (w, age float64) {
	w = ApproxBestW(n, r, law)
	nearest := max(1, min(int(math.Round(w)), n-1))
	return w, ApproxAge(n, nearest, r, law)
}
