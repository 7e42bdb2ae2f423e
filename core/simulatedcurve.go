package core

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"quorumage/core/format"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/job"
	"quorumage/core/internal/observe"
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

const (
	// The most values of w on a curve, where it is not all of them.
	simulatedPercentilePoints = 100
	sweepPoints               = 500
)

// curveBudget grows with n. A small store's errors fall below a pixel much sooner.
func curveBudget(n int) observe.Budget {
	return observe.Second * observe.Budget(min(3, 0.6+float64(n)/100))
}

// simulatedCurve holds, for each w, either what is known of it or its cell.
type simulatedCurve struct {
	measure Measure
	quorums []int
	points  []simulatedPoint
	surveys []*observe.Survey
	notices []string
}

type simulatedPoint struct {
	known  stats.Result
	tails  exact.Tails
	survey *observe.Survey // nil if known says it all
	cell   observe.Cell
}

func startSimulatedCurve(s Store, measure Measure) (job.Job, any, error) {
	_, percentile := measure.Level()
	c, cluster := &simulatedCurve{measure: measure, quorums: spread(s, s.N)}, store.NewCluster(s)
	if percentile {
		c.quorums = spread(s, simulatedPercentilePoints)
	}
	steady := math.NaN()
	if measure == Mean {
		steady = exact.SteadyAge(s)
	}
	var open []store.Quorum
	var at []int
	c.points = make([]simulatedPoint, len(c.quorums))
	for i, w := range c.quorums {
		p := &c.points[i]
		if err := cluster.Available(store.Quorum{Count: w}, store.Reading(s)); err != nil {
			if p.known = stats.Known(math.NaN()); c.notices == nil {
				c.notices = []string{fmt.Sprintf("From w = %d on, %s.", w, err)}
			}
			continue
		}
		if p.tails, p.known = exact.TailsOf(withW(s, w)), stats.Known(steady); isUnbounded(p.tails, measure) {
			p.known = stats.Known(math.Inf(1))
		} else if math.IsNaN(steady) {
			open, at = append(open, store.Quorum{Count: w}), append(at, i)
		}
	}
	flat := len(open) > 1 && cluster.Histories(len(open)) == 1
	if flat {
		open = open[:1]
	}
	var jobs []job.Job
	bands, placed := observe.Bands(s, open), 0
	for _, band := range bands {
		survey, err := observe.NewSurvey(s, band, []store.Quorum{store.Reading(s)}, observe.Watch{Ages: true, AgeTails: percentile}, curveBudget(s.N)/observe.Budget(len(bands)), 0)
		if err != nil {
			return job.Job{}, nil, err
		}
		c.surveys, jobs = append(c.surveys, survey), append(jobs, survey.Job())
		for k := 0; placed < len(at) && (k < len(band) || flat); k, placed = k+1, placed+1 {
			p := &c.points[at[placed]]
			p.survey, p.cell = survey, survey.Cell(min(k, len(band)-1), 0)
		}
	}
	return job.Together(jobs...), c.curve, nil
}

func (c *simulatedCurve) result(p *simulatedPoint) stats.Result {
	switch level, percentile := c.measure.Level(); {
	case p.survey == nil:
		return p.known
	case percentile:
		return ageQuantile(p.cell, p.tails, level)
	case c.measure == Peak:
		return p.cell.PeakAge()
	}
	return p.cell.Age()
}

func (c *simulatedCurve) curve() MeasureCurve {
	curve, results, lost := blankCurve(c.quorums), make([]stats.Result, len(c.points)), 0
	for i := range c.points {
		p := &c.points[i]
		results[i] = c.result(p)
		if curve.Age[i] = results[i].Estimate(); p.survey != nil && p.survey.Done() && math.IsNaN(results[i].Value) {
			lost++
		}
	}
	if curve.Notices = c.notices; lost > 0 {
		curve.Notices = append(slices.Clip(c.notices), "At "+format.Counted(lost, "value", "values")+" of w, writes reach some replicas too seldom to simulate. Let stragglers finish.")
	}
	if slices.ContainsFunc(c.surveys, func(s *observe.Survey) bool { return !s.Ready() }) {
		return curve
	}
	if best := curve.chooseBest(); best >= 0 {
		for i, result := range results {
			if i != best && result.Ties(results[best]) {
				curve.Tied = append(curve.Tied, c.quorums[i])
			}
		}
		if p := c.points[best]; p.survey != nil {
			curve.Caution = caution(p.tails, p.survey)
		}
	}
	return curve
}

func startSweep(t task) (job.Job, any, error) {
	s, measure := t.store, Measure(t.argument)
	if measure != Mean && measure != Peak {
		return job.Job{}, nil, fmt.Errorf("the measure is %q, but simulating every w at once gives only the mean and the peak: choose one of those", t.argument)
	}
	theorem, ok := exact.TheoremFor(s)
	if !ok {
		return job.Job{}, nil, errors.New("simulating every w at once needs the paper's rules: cancel stragglers, make acks instant and reads constant, or ask for the curve itself")
	}
	c := blankCurve(spread(s, sweepPoints))
	finite := slices.DeleteFunc(slices.Clone(c.W), func(w int) bool { return isUnbounded(exact.TailsOf(withW(s, w)), measure) })
	take := func(_ int, ages []Estimate) {
		c = blankCurve(c.W)
		for i := range c.Age {
			if c.Age[i] = stats.Unbounded; i < len(ages) {
				c.Age[i] = ages[i]
				c.Age[i].Value += theorem.Reading
			}
		}
		c.chooseBest()
	}
	curve := func() MeasureCurve { return c }
	if len(finite) == 0 {
		take(0, nil)
		return job.Job{}, curve, nil
	}
	sweep, err := observe.NewSweep(store.Complete(Store{N: s.N, R: theorem.R, Write: s.Write, Wait: theorem.Wait, Seed: s.Seed}), finite)
	return job.New(sweep.Lengths(), func(part int) []Estimate { return sweep.Run(part, measure == Peak) }, take), curve, err
}
