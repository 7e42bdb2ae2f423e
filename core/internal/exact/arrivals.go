package exact

import "quorumage/core/delay"

// arrivals gives the binomial chances that exactly j of n copies have landed by
// a time x. X(k) > x when fewer than k have.
//
// If a law has an atom at 0, some copies land at once, and the chance that few
// have landed can be too small for a float64, although the age, a ratio of such
// chances, is not small. So each chance is given in its own unit.
type arrivals struct {
	law delay.Law
	n   int

	// onset is a positive time that the first copy to take any time outlasts
	// about half the time. Every order statistic has at least this scale.
	onset float64

	instantOdds float64   // P(X = 0) / P(X > 0)
	units       []float64 // for j below the likeliest count at time 0; 1 from there on
	chances     []float64
}

func newArrivals(law delay.Law, n int) *arrivals {
	slow := law.Survival(0)
	a := &arrivals{
		law: law, n: n,
		onset:       law.InverseSurvival(slow * (1 - 0.5/float64(n))),
		instantOdds: law.CDF(0) / slow,
		units:       make([]float64, likeliest(n, law.CDF(0))),
		chances:     make([]float64, n+1),
	}
	for j := len(a.units); j > 0; j-- {
		a.units[j-1] = a.unit(j) * a.unitRatio(j)
	}
	return a
}

func likeliest(n int, landed float64) int { return min(n, int(float64(n+1)*landed)) }

// unit is what the chance of j arrivals is measured in. It may underflow to 0.
func (a *arrivals) unit(j int) float64 {
	if j < len(a.units) {
		return a.units[j]
	}
	return 1
}

// unitRatio is unit(j-1) / unit(j), which does not underflow.
func (a *arrivals) unitRatio(j int) float64 {
	if j > len(a.units) || j == 0 {
		return 1
	}
	return float64(j) / (float64(a.n-j+1) * a.instantOdds)
}

// by gives the chances of first, first+1, ... arrivals by time x, each in its
// unit. Those left out are too small to move a second moment. The slice is
// valid until the next call.
func (a *arrivals) by(x float64) (first int, chances []float64) {
	underWay := a.law.Survival(x)
	landed := 1 - underWay
	if landed < 0.01 {
		landed = a.law.CDF(x)
	}
	n, instant, terms := a.n, len(a.units), a.chances

	// Go outwards from the likeliest count by ratios, and normalise afterwards.
	const negligible = 1e-16
	mode := max(instant, likeliest(n, landed))
	terms[mode] = 1
	sum, last := 1.0, mode
	for term, odds := 1.0, landed/underWay; last < n && term > negligible; {
		term *= odds * float64(n-last) / float64(last+1)
		last++
		terms[last] = term
		sum += term
	}
	scale := min(1, a.onset/x)
	cutoff := max(negligible*scale*scale, leastChance)
	first = mode
	for term, odds := 1.0, underWay/landed; first > 0 && term > cutoff; {
		if first > instant {
			term *= odds * float64(first) / float64(n-first+1)
			sum += term
		} else {
			term *= odds * a.instantOdds
			sum += term * a.units[first-1]
		}
		first--
		terms[first] = term
	}
	chances = terms[first : last+1]
	share := 1 / sum
	for i := range chances {
		chances[i] *= share
	}
	return first, chances
}
