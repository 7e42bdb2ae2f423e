package study

import (
	"math"

	"quorumage/internal/job"
	"quorumage/internal/scenario"
	"quorumage/internal/sim"
)

// RunJob is the node-level simulation of one model.
type RunJob struct {
	job.Job
	model scenario.Store
	run   *sim.Simulation
	known *Summary // found when first needed, which a worker never does
}

// NewRun prepares a simulation of the given number of writes. If that is 0, the
// length follows the model and takes about two seconds in a browser.
func NewRun(m scenario.Store, writes int) (*RunJob, error) {
	if err := m.Check(); err != nil {
		return nil, err
	}
	run, err := sim.NewRun(m, writes)
	if err != nil {
		return nil, err
	}
	return &RunJob{Job: run, model: m, run: run}, nil
}

// Summary has exact values where they are known, and simulated ones elsewhere.
func (j *RunJob) Summary() Summary {
	if j.known == nil {
		j.known = new(ExactSummary(j.model))
	}
	s := *j.known
	fill := func(e *job.Estimate, simulated sim.Result) {
		if math.IsNaN(e.Value) {
			*e = simulated.Estimate()
		}
	}
	fill(&s.Age, j.run.Age(0))
	fill(&s.PeakAge, j.run.PeakAge(0))
	fill(&s.WriteLatency, j.run.WriteLatency(0))
	fill(&s.ReadLatency, j.run.ReadLatency())
	return s
}

// Age is the simulated mean age, even where the exact one is known. It is +Inf
// if the mean is unbounded.
func (j *RunJob) Age() job.Estimate {
	if IsUnbounded(j.model, scenario.Mean) {
		return unbounded
	}
	return j.run.Age(0).Estimate()
}

// Caution says why the error of Age cannot be trusted, or is "".
func (j *RunJob) Caution() string { return caution(j.model, j.run) }

// Writes is the number of writes simulated so far, warm-up aside.
func (j *RunJob) Writes() int { return j.run.Writes() }

// Quantile is the simulated age that the given share of reads do not exceed.
func (j *RunJob) Quantile(level float64) job.Estimate {
	if j.stalls() {
		return unbounded
	}
	return j.run.Quantile(0, level).Estimate()
}

// Survival is the simulated chance that a read is older than x.
func (j *RunJob) Survival(x float64) job.Estimate {
	if j.stalls() {
		return job.Estimate{Value: 1}
	}
	return j.run.Survival(0, x).Estimate()
}

// AtMostBehind is the chance that a read is at most k versions behind, for k
// from 0 to sim.MaxBehind. It is NaN where every percentile is unbounded.
func (j *RunJob) AtMostBehind(k int) job.Estimate {
	if j.stalls() {
		return unknown
	}
	return j.run.AtMostBehind(k).Estimate()
}

// stalls reports whether the age has no distribution, but grows for ever.
func (j *RunJob) stalls() bool { return IsUnbounded(j.model, scenario.Median) }
