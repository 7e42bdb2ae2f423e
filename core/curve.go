package core

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"quorumage/core/internal/exact"
	"quorumage/core/internal/job"
	"quorumage/core/internal/link"
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

// Measure names a statistic of the age. Its value is its spelling in a link, and
// its method Level gives the percentile that it stands for, if any.
type Measure = link.Measure

// The statistics that can be plotted against w.
const (
	Mean   = link.Mean
	Peak   = link.Peak
	Median = link.Median
	P99    = link.P99
	P999   = link.P999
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
	Caution string // why the errors cannot be trusted, if they cannot
}

// AskCurve asks for a measure of the age of s at every w, and the best w. The
// curve is exact if every point is, and otherwise all of it is simulated on shared draws.
func AskCurve(s Store, measure Measure) Question[MeasureCurve] { return askCurve("curve", s, measure) }

// AskSweep asks for a simulation of the mean or peak age at every w, as a check
// on an exact curve. Each part is a whole run, twice as long as the last, so its
// error bars can be seen to tighten.
func AskSweep(s Store, measure Measure) Question[MeasureCurve] { return askCurve("sweep", s, measure) }

func askCurve(kind string, s Store, measure Measure) Question[MeasureCurve] {
	var notices []string
	if s.WLevel != "" {
		notices = []string{"The curve runs over w, so wlevel is set aside."}
	}
	err := s.Check()
	if err == nil {
		s, err = usable(withW(s, 1))
	}
	switch _, percentile := measure.Level(); {
	case err != nil:
	case !percentile && measure != Mean && measure != Peak:
		err = fmt.Errorf("the measure is %q: choose mean, peak, p50, p99 or p999", string(measure))
	case measure == Peak && !hasPeak(s):
		err = errors.New("the peak age does not apply to a cluster, or to writes at their own pace: choose the mean or a percentile")
	}
	return ask(task{kind: kind, argument: string(measure), store: s}, err, func(curve func() MeasureCurve) (MeasureCurve, error) {
		c := curve()
		c.Notices = slices.Concat(notices, c.Notices)
		return c, nil
	})
}

func withW(s Store, w int) Store { return store.With(s, store.Quorum{Count: w}) }

func startCurve(t task) (job.Job, any, error) {
	s, measure := t.store, Measure(t.argument)
	level, percentile := measure.Level()
	theorem, covered := exact.TheoremFor(s)
	switch {
	case covered && percentile:
		return startPercentileCurve(s, theorem, level)
	case covered:
		return startMeanCurve(s, theorem, measure)
	}
	return startSimulatedCurve(s, measure)
}

// spread is every w of s if there are at most the given number. Otherwise it is
// about that many, which crowd towards both ends, where a curve bends most, and
// include both sides of the strict boundary.
func spread(s Store, points int) []int {
	quorums := make([]int, min(s.N, points))
	for i := range quorums {
		if quorums[i] = i + 1; s.N > points {
			along := math.Sin(math.Pi / 2 * float64(i) / float64(points-1))
			quorums[i] = 1 + int(math.Round(along*along*float64(s.N-1)))
		}
	}
	if s.N <= points {
		return quorums
	}
	quorums = append(quorums, max(1, s.N-s.R), s.N-s.R+1)
	slices.Sort(quorums)
	return slices.Compact(quorums)
}

// blankCurve has nothing known at the given quorums.
func blankCurve(quorums []int) MeasureCurve {
	return MeasureCurve{
		W: quorums, Age: slices.Repeat([]Estimate{stats.Unknown}, len(quorums)),
		Best: stats.Unknown, ApproxBestW: math.NaN(), ApproxBestAge: math.NaN(),
	}
}

// chooseBest sets the best point and returns its index, or -1 if there is none.
func (c *MeasureCurve) chooseBest() int {
	values := make([]float64, len(c.Age))
	for i, age := range c.Age {
		if values[i] = age.Value; math.IsInf(age.Value, 1) {
			c.Best = stats.Unbounded
		}
	}
	best := exact.BestW(values) - 1
	if best >= 0 {
		c.BestW, c.Best = c.W[best], c.Age[best]
	}
	return best
}

// isUnbounded reports whether a measure of the age is infinite whatever a
// simulation finds.
func isUnbounded(tails exact.Tails, measure Measure) bool {
	return tails.Stalls() || measure == Mean && tails.NoMean() || measure == Peak && tails.NoPeak()
}
