package study

import (
	"slices"

	"quorumage/internal/job"
	"quorumage/internal/scenario"
	"quorumage/internal/sim"
)

// newSimulatedCurve simulates those of the quorums at which the measure is
// finite, and adds reading to every age.
func newSimulatedCurve(m scenario.Store, measure scenario.Measure, quorums []int, reading float64,
	start func(quorums []int) (*sim.Simulation, error),
) (*CurveJob, error) {
	finite := slices.IndexFunc(quorums, func(w int) bool { return IsUnbounded(withW(m, w), measure) })
	if finite < 0 {
		finite = len(quorums)
	}
	var work job.Job = noParts{}
	var simulation *sim.Simulation
	if finite > 0 {
		var err error
		if simulation, err = start(quorums[:finite]); err != nil {
			return nil, err
		}
		work = simulation
	}
	return &CurveJob{work, func() Curve {
		c := newBlankCurve(quorums)
		results := make([]sim.Result, finite)
		for k := range quorums {
			c.Age[k] = unbounded
			if k < finite {
				results[k] = measured(simulation, k, measure)
				c.Age[k] = results[k].Estimate()
				c.Age[k].Value += reading
			}
		}
		if best := c.chooseBest(); best >= 0 {
			for k, result := range results {
				if k != best && isTie(result, results[best]) {
					c.Tied = append(c.Tied, quorums[k])
				}
			}
		}
		return c
	}}, nil
}

func measured(s *sim.Simulation, k int, measure scenario.Measure) sim.Result {
	if level, ok := measure.Level(); ok {
		return s.Quantile(k, level)
	}
	if measure == scenario.Peak {
		return s.PeakAge(k)
	}
	return s.Age(k)
}

func isTie(result, best sim.Result) bool {
	const rounding = 1e-12
	gap := result.Minus(best).Estimate()
	return gap.Value <= job.TieErrors*gap.Error+rounding*best.Estimate().Value
}

// noParts is a job with nothing to do.
type noParts struct{}

func (noParts) Parts() int         { return 0 }
func (noParts) Run(int) []float64  { return nil }
func (noParts) Add(int, []float64) {}
