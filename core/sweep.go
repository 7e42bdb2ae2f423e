package core

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"quorumage/core/internal/figure"
	"quorumage/core/internal/job"
	"quorumage/core/internal/observe"
)

// sweepPoints is the most values of w in a sweep.
const sweepPoints = 500

// AskSweep asks for a simulation of the mean or peak age at every w, as a check
// on an exact curve. Each part is a whole run, twice as long as the last, so its
// error bars can be seen to tighten.
func AskSweep(s Store, measure Measure) Question[MeasureCurve] { return askCurve("sweep", s, measure) }

func startSweep(t task) (job.Job, any, error) {
	s := t.store
	f, _ := figure.OfMeasure(Measure(t.argument))
	if f.Kind == figure.AgeQuantile {
		return job.Job{}, nil, fmt.Errorf("the measure is %q, but simulating every w at once gives only the mean and the peak: choose one of those", t.argument)
	}
	theorem, ok := figure.Theorem(s)
	if !ok {
		return job.Job{}, nil, errors.New("simulating every w at once needs the paper's rules: cancel stragglers, make acks instant and reads constant, or ask for the curve itself")
	}
	quorums := spread(s, sweepPoints)
	check := figure.NewCheck(s, f)
	// Only the largest w can be unbounded, so these are the first of the quorums.
	finite := slices.DeleteFunc(slices.Clone(quorums), check.Unbounded)

	c := curveOf(quorums, slices.Repeat([]Estimate{unknown}, len(quorums)))
	soFar := func() MeasureCurve { return c }
	var sweep *observe.Sweep
	take := func(length int, ages []observe.Age) {
		c = curveOf(quorums, slices.Repeat([]Estimate{{Value: math.Inf(1)}}, len(quorums)))
		for i, age := range ages {
			caution := check.Caution(quorums[i], sweep.Writes(length))
			c.Age[i] = Estimate{Value: age.Value + theorem.Reading, Error: age.Error, Simulated: true, Caution: caution}
		}
		c.chooseBest()
	}
	if len(finite) == 0 {
		take(0, nil)
		return job.Job{}, soFar, nil
	}
	sweep, err := observe.NewSweep(Store{N: s.N, R: theorem.R, Write: s.Write, Wait: theorem.Wait, Seed: s.Seed}.Complete(), finite)
	run := func(length int) []observe.Age { return sweep.Run(length, f.Kind == figure.PeakAge) }
	j := job.New(sweep.Lengths(), run, take)
	j.Effort = sweep.Effort
	return j, soFar, err
}
