package study

import (
	"fmt"
	"math"
	"slices"

	"quorumage/internal/exact"
	"quorumage/internal/job"
	"quorumage/internal/scenario"
	"quorumage/internal/sim"
)

// Curve is a measure of the age against w.
type Curve struct {
	W   []int          // increasing; every w, except for percentiles and sweeps at large n
	Age []job.Estimate // NaN where not known yet

	BestW int          // the smallest on exact ties; 0 until known, or if all are unbounded
	Best  job.Estimate // NaN until known, and +Inf if all are unbounded
	Tied  []int        // the other w that the simulation cannot tell from BestW

	// The corollaries, for the mean alone; nil and NaN where they do not apply.
	Approx                     []float64
	ApproxBestW, ApproxBestAge float64
}

// CurveJob computes a curve.
type CurveJob struct {
	job.Job
	curve func() Curve
}

// Curve is what is known so far. The caller must not change its slices.
func (j *CurveJob) Curve() Curve { return j.curve() }

// NewCurve prepares the best curve that can be had for m: exact if every w is,
// and otherwise simulated on common random numbers. m.W only says which point
// to fill in first.
func NewCurve(m scenario.Store, measure scenario.Measure) (*CurveJob, error) {
	if err := m.Check(); err != nil {
		return nil, err
	}
	level, percentile := measure.Level()
	switch {
	case !percentile && measure != scenario.Mean && measure != scenario.Peak:
		return nil, fmt.Errorf("the measure is %q: choose mean, peak, p50, p99 or p999", string(measure))
	case !IsExactCurve(m):
		points := m.N
		if percentile {
			points = simulatedPercentilePoints
		}
		return newSimulatedCurve(m, measure, spread(m, points), 0, func(quorums []int) (*sim.Simulation, error) {
			return sim.NewComparison(m, quorums, percentile)
		})
	case percentile:
		return newPercentileCurve(m, level), nil
	}
	return newMeanCurve(m, measure), nil
}

// The most values of w on a curve, where it is not all of them.
const (
	exactPercentilePoints     = 200
	simulatedPercentilePoints = 100
	sweepPoints               = 500
)

// spread is every w of m if there are at most the given number. Otherwise it is
// about that many, which crowd towards both ends, where a curve bends most, and
// include both sides of the strict boundary.
func spread(m scenario.Store, points int) []int {
	var quorums []int
	if m.N <= points {
		for w := range m.N {
			quorums = append(quorums, w+1)
		}
		return quorums
	}
	for i := range points {
		along := math.Sin(math.Pi / 2 * float64(i) / float64(points-1))
		quorums = append(quorums, 1+int(math.Round(along*along*float64(m.N-1))))
	}
	quorums = append(quorums, max(1, m.N-m.R), m.N-m.R+1)
	slices.Sort(quorums)
	return slices.Compact(quorums)
}

// newBlankCurve has nothing known at the given quorums.
func newBlankCurve(quorums []int) Curve {
	c := Curve{W: quorums, Age: make([]job.Estimate, len(quorums)), Best: unknown, ApproxBestW: math.NaN(), ApproxBestAge: math.NaN()}
	for i := range c.Age {
		c.Age[i] = unknown
	}
	return c
}

// chooseBest sets the best point and returns its index, or -1 if there is none.
func (c *Curve) chooseBest() int {
	values := make([]float64, len(c.Age))
	for i, age := range c.Age {
		if values[i] = age.Value; math.IsNaN(age.Value) {
			return -1
		}
	}
	best := exact.BestW(values) - 1
	c.Best = unbounded
	if best >= 0 {
		c.BestW, c.Best = c.W[best], c.Age[best]
	}
	return best
}
