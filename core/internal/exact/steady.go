package exact

import (
	"math"
	"slices"

	"quorumage/core/delay"
	"quorumage/core/internal/quorum"
)

const (
	steadyTolerance = 1e-10 // of a panel, relative to the age
	negligible      = 1e-16 // a chance that ends an integral
	mostPeriodWork  = 4000  // periods that matter, times the panels of one
)

// CoversSteady reports whether SteadyAge holds: writes are periodic or a Poisson
// stream, and stragglers finish.
func (f *Formulas) CoversSteady(read quorum.Quorum) bool {
	if !f.covered.steady {
		return false
	}
	if period, periodic := delay.Fixed(f.Every); periodic {
		return remembered(&f.periodsFit, read.Count, func() bool { return newPeriodic(f.Write, read.Count, period).fits() })
	}
	law, exponential := f.Every.(delay.Exponential)
	return exponential && law.Shift == 0
}

// SteadyAge is the mean age of such a store. It does not depend on w.
func (f *Formulas) SteadyAge(read quorum.Quorum) float64 {
	return f.reading + remembered(&f.steadyAges, read.Count, func() float64 {
		if period, periodic := delay.Fixed(f.Every); periodic {
			return newPeriodic(f.Write, read.Count, period).age()
		}
		return poissonAge(f.Write, lacking(f.Write, read.Count), f.Every.(delay.Exponential).Rate)
	})
}

// lacking gives the chance that r nodes all lack a write issued x ago.
func lacking(law delay.Law, r int) func(x float64) float64 {
	return func(x float64) float64 { return math.Pow(law.Survival(x), float64(r)) }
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

// periodic is a read set under writes that come a period apart.
type periodic struct {
	lacks         func(x float64) float64
	lower, period float64   // lower is that of the write delay
	edges         []float64 // cut a period into panels on which the delay's law is gentle
}

func newPeriodic(law delay.Law, r int, period float64) periodic {
	p := periodic{lacks: lacking(law, r), lower: law.Quantile(0), period: period, edges: []float64{0, period}}
	for _, x := range landmarks(law) {
		p.edges = append(p.edges, math.Mod(x-p.lower, period))
	}
	slices.Sort(p.edges)
	p.edges = slices.Compact(p.edges)
	return p
}

// behind adds up, at a place u in a period, the chances that the read set lacks the
// last write, the last two, and so on. It gives up where that is too much work.
func (p periodic) behind(u float64) (writes float64, complete bool) {
	chance := 1.0
	for periods := 0; chance > negligible; periods++ {
		if (periods+1)*len(p.edges) > mostPeriodWork {
			return writes, false
		}
		chance *= p.lacks(p.lower + u + float64(periods)*p.period)
		writes += chance
	}
	return writes, true
}

// fits reports whether the sum is short enough at the start of a period, where it is longest.
func (p periodic) fits() bool {
	_, complete := p.behind(0)
	return complete
}

func (p periodic) age() float64 {
	behind := func(u float64) float64 {
		writes, _ := p.behind(u)
		return writes
	}
	age := p.lower + p.period/2
	for i, to := range p.edges[1:] {
		march(p.edges[i], to, age, func(from, to float64) (float64, func()) {
			fine, misfit := integrate(sample(from, to, behind), to-from)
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
