package core

import (
	"math"
	"math/bits"
	"slices"

	"quorumage/core/delay"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/job"
	"quorumage/core/internal/store"
)

// quickNodes is the largest n whose quadrature is quick enough to wait for.
const quickNodes = 128

func startMeanCurve(s Store, theorem exact.Theorem, measure Measure) (job.Job, any, error) {
	c := MeasureCurve{W: spread(s, s.N), Best: Estimate{Value: math.NaN()}, ApproxBestW: math.NaN(), ApproxBestAge: math.NaN()}
	solve := func(int) []Estimate {
		ages := make([]Estimate, s.N)
		for i, point := range theorem.Orders().Curve(theorem.R) {
			if ages[i].Value = point.Age + theorem.Reading; measure == Peak {
				ages[i].Value = point.PeakAge + theorem.Reading
			}
		}
		return ages
	}
	take := func(_ int, ages []Estimate) {
		c.Age = ages
		c.chooseBest()
	}
	var j job.Job
	if _, closedForm := s.Write.(delay.Exponential); closedForm || s.N <= quickNodes {
		take(0, solve(0))
	} else {
		c, j = blankCurve(c.W), job.New(1, solve, take)
	}
	if law, ok := exact.CorollaryLaw(s); ok && measure == Mean {
		c.Approx = make([]float64, s.N)
		for i := range s.N {
			c.Approx[i] = exact.ApproxAge(s.N, i+1, s.R, law)
		}
		c.ApproxBestW = exact.ApproxBestW(s.N, s.R, law)
		c.ApproxBestAge = c.Approx[max(1, min(int(math.Round(c.ApproxBestW)), s.N-1))-1]
	}
	return j, func() MeasureCurve { return c }, nil
}

const (
	exactPercentilePoints = 200 // the most values of w that are all computed
	// Past the nodes of a general store, a stretch of w is searched only if it may
	// hold an age better by this share, which is within the formula's accuracy.
	vastSlack = 1e-3
)

// percentileCurve is an exact percentile of the age. Its first parts are one w
// each. Where those cannot be every w, the rest each search the stretch between
// two of them. Such a curve has many local minima, so no w is passed over unless
// a bound shows that it is not the best.
type percentileCurve struct {
	theorem exact.Theorem
	level   float64
	outline []int
	ages    map[int]float64 // computed by this copy's own parts
	points  []exact.Point   // of the mean, for their intervals
}

type curvePoint struct {
	w   int
	age float64
}

func startPercentileCurve(s Store, theorem exact.Theorem, level float64) (job.Job, any, error) {
	p := &percentileCurve{theorem: theorem, level: level, outline: spread(s, exactPercentilePoints), ages: map[int]float64{}}
	searches := 0
	if len(p.outline) < s.N {
		p.outline = spread(s, exactPercentilePoints/3)
		searches = len(p.outline) - 1
	}
	order := slices.Clone(p.outline) // an outline that gets ever finer
	rank := func(w int) int { at, _ := slices.BinarySearch(p.outline, w); return bits.TrailingZeros(uint(at)) }
	slices.SortFunc(order, func(a, b int) int { return (rank(b)-rank(a))*s.N + a - b })

	c, parts := blankCurve(p.outline), len(order)+searches
	return job.New(parts, func(part int) []curvePoint {
		if part < len(order) {
			return []curvePoint{{order[part], p.age(order[part])}}
		}
		return p.search(p.outline[part-len(order)], p.outline[part-len(order)+1])
	}, func(part int, points []curvePoint) {
		c.W, c.Age = slices.Clone(c.W), slices.Clone(c.Age)
		for _, point := range points {
			i, found := slices.BinarySearch(c.W, point.w)
			if !found {
				c.W, c.Age = slices.Insert(c.W, i, point.w), slices.Insert(c.Age, i, Estimate{})
			}
			c.Age[i] = Estimate{Value: point.age}
		}
		if part == parts-1 {
			c.chooseBest()
		}
	}), func() MeasureCurve { return c }, nil
}

func (p *percentileCurve) age(w int) float64 {
	if _, ok := p.ages[w]; !ok {
		p.ages[w] = p.theorem.Quantiles(w, p.level)[0]
	}
	return p.ages[w]
}

// search gives the points that it tried strictly between two w. A part cannot see
// what other workers found, so it starts from the best of the outline.
func (p *percentileCurve) search(low, high int) (tried []curvePoint) {
	t, best, slack := p.theorem, math.Inf(1), 0.0
	for _, w := range p.outline {
		best = min(best, p.age(w))
	}
	if p.points == nil {
		p.points = t.Orders().Curve(t.R)
	}
	if t.N > store.MaxGeneralNodes {
		slack = vastSlack
	}
	var within func(from, to int)
	within = func(from, to int) {
		if from > to {
			return
		}
		if to-from > 1 {
			ratio := (p.points[from-1].WriteLatency + t.Wait) / (p.points[to-1].WriteLatency + t.Wait)
			if math.IsInf(p.points[from-1].WriteLatency, 1) || t.LeastQuantile(from, to, t.R, ratio, p.level)+t.Reading >= best*(1-slack) {
				return
			}
		}
		middle := (from + to) / 2
		best, tried = min(best, p.age(middle)), append(tried, curvePoint{middle, p.age(middle)})
		within(from, middle-1)
		within(middle+1, to)
	}
	within(low+1, high-1)
	return tried
}
