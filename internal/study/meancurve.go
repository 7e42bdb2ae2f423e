package study

import (
	"math"

	"quorumage/core/delay"
	"quorumage/internal/exact"
	"quorumage/internal/job"
	"quorumage/internal/scenario"
)

// quickNodes is the largest n whose quadrature is quick enough to wait for.
const quickNodes = 128

// meanCurve is the exact mean or peak age at every w.
type meanCurve struct {
	model   scenario.Store
	measure scenario.Measure
	parts   int
	curve   Curve
}

func newMeanCurve(m scenario.Store, measure scenario.Measure) *CurveJob {
	c := &meanCurve{model: m, measure: measure, parts: 1, curve: newBlankCurve(spread(m, m.N))}
	if _, closedForm := m.Write.(delay.Exponential); closedForm || m.N <= quickNodes {
		job.Finish(c)
		c.parts = 0
	}
	if law, ok := corollaryLaw(m); ok && measure == scenario.Mean {
		c.curve.Approx = make([]float64, m.N)
		for i := range m.N {
			c.curve.Approx[i] = exact.ApproxAge(m.N, i+1, m.R, law)
		}
		c.curve.ApproxBestW = exact.ApproxBestW(m.N, m.R, law)
		nearest := max(1, min(int(math.Round(c.curve.ApproxBestW)), m.N-1))
		c.curve.ApproxBestAge = c.curve.Approx[nearest-1]
	}
	return &CurveJob{c, func() Curve { return c.curve }}
}

func (c *meanCurve) Parts() int { return c.parts }

func (c *meanCurve) Run(int) []float64 {
	t, _ := theoryOf(withW(c.model, 1))
	ages := make([]float64, t.N)
	for i, point := range t.Orders().Curve(t.r) {
		age := point.Age
		if c.measure == scenario.Peak {
			age = point.PeakAge
		}
		ages[i] = age + t.reading
	}
	return ages
}

func (c *meanCurve) Add(_ int, ages []float64) {
	c.curve.Age = make([]job.Estimate, len(ages))
	for i, age := range ages {
		c.curve.Age[i].Value = age
	}
	c.curve.chooseBest()
}

// ExactAges is the mean age of every w and r, at (w-1)*n + r-1, from one set of
// order statistics. It needs IsExact at w = n, and a value holds only where
// IsExact does.
func ExactAges(m scenario.Store) []float64 {
	m.W = m.N
	t, _ := theoryOf(m)
	orders, ages := t.Orders(), make([]float64, m.N*m.N)
	for m.R = 1; m.R <= m.N; m.R++ {
		t, _ = theoryOf(m)
		curve := orders.Curve(t.r)
		for row := range curve {
			ages[row*m.N+m.R-1] = curve[row].Age + t.reading
		}
	}
	return ages
}
