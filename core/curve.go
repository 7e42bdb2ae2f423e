package core

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"quorumage/core/internal/exact"
	"quorumage/core/internal/figure"
	"quorumage/core/internal/job"
	"quorumage/core/internal/observe"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/store"
)

// MeasureCurve is a measure of the age against w. Its slices must not be changed.
type MeasureCurve struct {
	W   []int      // increasing; every w, except for percentiles and sweeps at large n
	Age []Estimate // NaN where not known yet, and at a w that is unavailable

	BestW int      // the smallest on exact ties; 0 until known, or if no w has a finite value
	Best  Estimate // NaN until known, and +Inf if all are unbounded
	Tied  []int    // the other w that cannot be told from BestW

	// The corollaries, for the mean alone; nil and NaN where they do not apply.
	Approx                     []float64
	ApproxBestW, ApproxBestAge float64

	Notices []string
	Caution string // that of Best
}

// AskCurve asks for a measure of the age of s at every w, and the best w. s needs no
// W. Each point is exact where a formula covers it, and the rest are simulated on
// shared draws.
func AskCurve(s Store, measure Measure) Question[MeasureCurve] { return askCurve("curve", s, measure) }

// askCurve is for work whose state is a function that gives the curve so far.
func askCurve(kind string, s Store, measure Measure) Question[MeasureCurve] {
	var notices []string
	if s.WLevel != "" {
		notices = []string{"The curve runs over w, so wlevel is set aside."}
	}
	return ask(func() (task, error) {
		s, err := overEveryW(s, measure)
		return task{kind: kind, argument: string(measure), store: s}, err
	}, func(soFar func() MeasureCurve) (MeasureCurve, error) {
		c := soFar()
		c.Notices = slices.Concat(notices, c.Notices)
		return c, nil
	})
}

// overEveryW checks s and the measure, and takes the write quorum out of s.
func overEveryW(s Store, measure Measure) (Store, error) {
	s.W = cmp.Or(s.W, 1)
	if err := s.Check(); err != nil {
		return s, err
	}
	s = withW(s, 1).Simplest()
	f, ok := figure.OfMeasure(measure)
	switch {
	case !ok:
		return s, errMeasure(measure)
	case !figure.Applies(s, f):
		return s, errNoPeak
	}
	return s, nil
}

func errMeasure(measure Measure) error {
	return fmt.Errorf("the measure is %q: choose mean, peak, p50, p99 or p999", string(measure))
}

var errNoPeak = errors.New("the peak age does not apply to a cluster, or to writes at their own pace: choose the mean or a percentile")

func withW(s Store, w int) Store { return store.With(s, quorum.Quorum{Count: w}) }

// The most values of w at which a curve has a percentile.
const (
	exactPercentilePoints     = 200
	simulatedPercentilePoints = 100
)

func startCurve(t task) (job.Job, any, error) {
	f, _ := figure.OfMeasure(Measure(t.argument))
	c, err := newCurve(t.store, f, curveSize{budget: curveBudget(t.store.N)})
	return c.job, c.soFar, err
}

// curveSize is that of a curve's simulation: its budget, unless count gives its number of writes.
type curveSize struct {
	budget observe.Budget
	count  int
}

// curveBudget grows with n. A small store's errors fall below a pixel much sooner.
func curveBudget(n int) observe.Budget {
	return observe.Second * observe.Budget(min(3, 0.6+float64(n)/100))
}

// curveWork is the work of a curve, which has at least the given quorums.
type curveWork struct {
	job     job.Job
	soFar   func() MeasureCurve
	quorums []int
	table   *figure.Table // of those quorums
}

// newCurve takes a store in its simplest form, at w = 1.
func newCurve(s Store, f figure.Figure, size curveSize) (curveWork, error) {
	points := s.N
	if f.Kind == figure.AgeQuantile {
		// What Theorem 1 covers at w = 1, it covers at every w.
		theorem, allExact := figure.Theorem(s)
		switch {
		case !allExact:
			points = simulatedPercentilePoints
		case s.N > exactPercentilePoints:
			return newPercentileSearch(s, theorem, f)
		}
	}
	c, err := newTableCurve(s, f, spread(s, points), size)
	return curveWork{c.job(), c.soFar, c.quorums, c.table}, err
}

// spread is every w of s if there are at most the given number. Otherwise it is
// about that many, which crowd towards both ends, where a curve bends most, and
// include both sides of the strict boundary.
func spread(s Store, points int) []int {
	quorums := make([]int, min(s.N, points))
	if s.N <= points {
		for i := range quorums {
			quorums[i] = i + 1
		}
		return quorums
	}
	for i := range quorums {
		along := math.Sin(math.Pi / 2 * float64(i) / float64(points-1))
		quorums[i] = 1 + int(math.Round(along*along*float64(s.N-1)))
	}
	quorums = append(quorums, max(1, s.N-s.R), s.N-s.R+1)
	slices.Sort(quorums)
	return slices.Compact(quorums)
}

// curveOf has the given points, and as yet no best one.
func curveOf(quorums []int, ages []Estimate) MeasureCurve {
	return MeasureCurve{W: quorums, Age: ages, Best: unknown, ApproxBestW: math.NaN(), ApproxBestAge: math.NaN()}
}

// chooseBest sets the best point and returns its index, or -1 if there is none.
func (c *MeasureCurve) chooseBest() int {
	values := make([]float64, len(c.Age))
	for i := range c.Age {
		values[i] = c.Age[i].Value
	}
	best := exact.BestW(values) - 1
	switch {
	case best >= 0:
		c.BestW, c.Best, c.Caution = c.W[best], c.Age[best], c.Age[best].Caution
	case slices.Contains(values, math.Inf(1)):
		c.Best = Estimate{Value: math.Inf(1)}
	}
	return best
}
