package exact

import (
	"math"
	"slices"

	"quorumage/core/delay"
	"quorumage/core/internal/store"
)

const (
	steadyTolerance = 1e-10 // of a panel, relative to the age
	negligible      = 1e-16 // a chance that ends an integral
	mostPeriodWork  = 4000  // periods that matter, times the panels of one
)

// SteadyAge is the mean age under periodic or Poisson writes whose stragglers
// finish. It does not depend on w. It is NaN where no formula covers s.
func SteadyAge(s store.Store) float64 {
	response, fixedReads := readingOf(s)
	if s.Every == nil || !s.Finish || !fixedReads || !steadyCovers.Cover(s) {
		return math.NaN()
	}
	// lacks is the chance that a read set lacks a write issued x ago.
	lacks := func(x float64) float64 { return math.Pow(s.Write.Survival(x), float64(s.R)) }
	if period, ok := delay.Fixed(s.Every); ok {
		return response + periodicAge(s.Write, lacks, period)
	}
	if law, ok := s.Every.(delay.Exponential); ok && law.Shift == 0 {
		return response + poissonAge(s.Write, lacks, law.Rate)
	}
	return math.NaN()
}

// landmarks are times between which a law changes gently.
func landmarks(law delay.Law) []float64 {
	times := append(law.Kinks(), law.Quantile(1e-6), law.Quantile(1e-3), law.Quantile(0.1))
	for tail := 0.5; tail > negligible; tail /= 100 {
		times = append(times, law.InverseSurvival(tail))
	}
	slices.Sort(times)
	return slices.Compact(times)
}

// periodicAge adds up, for each place u in a period, the chances that a read set
// lacks the last write, the last two, and so on.
func periodicAge(law delay.Law, lacks func(float64) float64, period float64) float64 {
	lower, edges := law.Quantile(0), []float64{0, period}
	for _, x := range landmarks(law) {
		edges = append(edges, math.Mod(x-lower, period))
	}
	slices.Sort(edges)
	edges = slices.Compact(edges)
	behind := func(u float64) (count float64, periods int) {
		for chance := 1.0; chance > negligible && periods*len(edges) <= mostPeriodWork; periods++ {
			chance *= lacks(lower + u + float64(periods)*period)
			count += chance
		}
		return count, periods
	}
	if _, periods := behind(0); periods*len(edges) > mostPeriodWork {
		return math.NaN()
	}
	age := lower + period/2
	for i, to := range edges[1:] {
		march(edges[i], to, age, func(from, to float64) (float64, func()) {
			fine, misfit := integrate(sample(from, to, func(u float64) float64 { count, _ := behind(u); return count }), to-from)
			return misfit, func() { age += fine }
		})
	}
	return age
}

// poissonAge integrates P(age > a), which is exp(-rate·arrived(a)), where arrived
// is the integral up to a of the chance that a read set has a write.
func poissonAge(law delay.Law, lacks func(float64) float64, rate float64) float64 {
	edges := landmarks(law)
	age, arrived := edges[0], 0.0
	for i := 0; math.Exp(-rate*arrived) > negligible; i++ {
		if i+1 == len(edges) {
			edges = append(edges, 2*edges[i]+1/rate)
		}
		march(edges[i], edges[i+1], age+1/rate, func(from, to float64) (float64, func()) {
			has := sample(from, to, func(x float64) float64 { return 1 - lacks(x) })
			gained, unsure := integrate(has, to-from)
			sofar := has.interpolate(1).integral()
			var older samples
			for j, u := range chebyshevPoints {
				older[j] = math.Exp(-rate * (arrived + max(0, sofar.at(u))*(to-from)/2))
			}
			fine, misfit := integrate(older, to-from)
			return misfit + unsure*older[degree], func() { age, arrived = age+fine, arrived+gained }
		})
	}
	return age
}

// sample takes f just inside a panel's ends, where a law may jump.
func sample(from, to float64, f func(float64) float64) (values samples) {
	for i, u := range chebyshevPoints {
		values[i] = f(from + (to-from)*(1+u*(1-1e-12))/2)
	}
	return values
}

func integrate(values samples, width float64) (fine, misfit float64) {
	for i, x := range values {
		fine, misfit = fine+x*fineWeights[i], misfit+x*(fineWeights[i]-coarseWeights[i])
	}
	return fine * width / 2, math.Abs(misfit) * width / 2
}

// march keeps panels from left to right, halving each until its misfit is small
// beside scale.
func march(from, to, scale float64, try func(from, to float64) (misfit float64, keep func())) {
	if misfit, keep := try(from, to); !(misfit > steadyTolerance*scale) || to-from <= 1e-12*to {
		keep()
		return
	}
	march(from, (from+to)/2, scale, try)
	march((from+to)/2, to, scale, try)
}
