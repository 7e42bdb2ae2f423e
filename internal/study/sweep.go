package study

import (
	"errors"
	"fmt"
	"math"

	"quorumage/core/delay"
	"quorumage/internal/job"
	"quorumage/internal/scenario"
	"quorumage/internal/sim"
)

const (
	shortestSweep = 32        // writes: the fewest that give an error
	longestSweep  = 8_000_000 // copies
	mostSweeps    = 12
)

// NewSweep prepares a simulation of the mean or peak age for every w at once.
// It needs IsExactCurve(m), and is a check on that curve. Each part is a whole
// run, twice as long as the last, so its error bars can be seen to tighten.
func NewSweep(m scenario.Store, measure scenario.Measure) (*CurveJob, error) {
	if err := m.Check(); err != nil {
		return nil, err
	}
	if measure != scenario.Mean && measure != scenario.Peak {
		return nil, fmt.Errorf("the measure is %q, but simulating every w at once gives only the mean and the peak: choose one of those", string(measure))
	}
	t, ok := theoryOf(withW(m, 1))
	if !ok {
		return nil, errors.New("simulating every w at once needs the paper's rules: cancel stragglers, make acks instant and reads constant, or ask for the curve itself")
	}
	paper := scenario.Store{N: m.N, R: t.r, Write: m.Write, Ack: delay.Constant{}, Wait: t.Wait, Seed: m.Seed}
	quorums := spread(m, sweepPoints)
	s := &sweeps{latest: newBlankCurve(quorums), start: func(writes int) (*CurveJob, error) {
		return newSimulatedCurve(m, measure, quorums, t.reading, func(finite []int) (*sim.Simulation, error) {
			return sim.NewSweep(paper, finite, writes)
		})
	}}
	s.count = int(min(max(1+math.Log2(longestSweep/float64(shortestSweep*m.N)), 1), mostSweeps))
	if _, err := s.start(shortestSweep); err != nil {
		return nil, err
	}
	return &CurveJob{s, func() Curve { return s.latest }}, nil
}

// sweeps is a job whose every part replaces the result of the one before.
type sweeps struct {
	start  func(writes int) (*CurveJob, error)
	count  int
	latest Curve
}

func (s *sweeps) Parts() int { return s.count }

// Run gives each w's value and then its error.
func (s *sweeps) Run(part int) (values []float64) {
	run, _ := s.start(shortestSweep << part) // only a run that is too short can be refused
	job.Finish(run)
	for _, age := range run.Curve().Age {
		values = append(values, age.Value, age.Error)
	}
	return values
}

func (s *sweeps) Add(_ int, values []float64) {
	s.latest = newBlankCurve(s.latest.W)
	for i := range s.latest.Age {
		value := values[2*i]
		s.latest.Age[i] = job.Estimate{Value: value, Error: values[2*i+1], Simulated: !math.IsInf(value, 1)}
	}
	s.latest.chooseBest()
}
