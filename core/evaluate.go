package core

import (
	"math"

	"quorumage/internal/job"
	"quorumage/internal/study"
)

// Method says how an age was found.
type Method string

// The ways to find an age.
const (
	Exact     Method = "exact"
	Simulated Method = "simulated"
)

func methodOf(simulated bool) Method {
	if simulated {
		return Simulated
	}
	return Exact
}

// Evaluation holds the means of a scenario.
type Evaluation struct {
	Link   string // canonical
	Method Method // of Age

	Age     float64 // the time since the version that a read returns was issued
	Error   float64 // the standard error of Age; 0 when exact
	PeakAge float64 // just before a newer version comes into view
	Miss    float64 // the chance that a read set holds none of a write's w nodes
	Strict  bool    // w + r > n

	WriteLatency, ReadLatency float64

	ApproxAge float64 // the paper's large-n approximation, where it applies

	Unbounded string // why Age is +Inf, if it is
	Caution   string // why Error cannot be trusted, if it cannot
}

// Evaluate finds the mean age of s and the means that go with it.
func Evaluate(s Scenario) (Evaluation, error) {
	m, err := s.model()
	if err != nil {
		return Evaluation{}, err
	}
	summary, caution := study.ExactSummary(m), ""
	if !study.IsExact(m) {
		run, err := finishedRun(s)
		if err != nil {
			return Evaluation{}, err
		}
		summary, caution = run.Summary(), run.Caution()
	}
	return Evaluation{
		Link:         s.Link(),
		Method:       methodOf(summary.Age.Simulated),
		Age:          summary.Age.Value,
		Error:        summary.Age.Error,
		PeakAge:      summary.PeakAge.Value,
		Miss:         summary.Miss.Value,
		Strict:       m.Strict(),
		WriteLatency: summary.WriteLatency.Value,
		ReadLatency:  summary.ReadLatency.Value,
		ApproxAge:    summary.ApproxAge,
		Unbounded:    study.Unbounded(m),
		Caution:      caution,
	}, nil
}

// Simulation is the outcome of [Simulate].
type Simulation struct {
	Age     float64 // +Inf if the mean is unbounded
	Error   float64 // the standard error of Age
	Writes  int     // measured, warm-up aside
	Caution string  // why Error cannot be trusted, if it cannot
}

// Simulate measures the mean age of s by drawing every copy of the given number
// of writes, even where the exact age is known. If writes is 0, it chooses a
// number that takes about a second. It simulates nothing if the mean is unbounded.
func Simulate(s Scenario, writes int) (Simulation, error) {
	run, err := newRun(s, writes)
	if err != nil {
		return Simulation{}, err
	}
	if !math.IsInf(run.Age().Value, 1) {
		job.Finish(run)
	}
	age := run.Age()
	return Simulation{age.Value, age.Error, run.Writes(), run.Caution()}, nil
}

func newRun(s Scenario, writes int) (*study.RunJob, error) {
	m, err := s.model()
	if err != nil {
		return nil, err
	}
	return study.NewRun(m, writes)
}

func finishedRun(s Scenario) (*study.RunJob, error) {
	run, err := newRun(s, 0)
	if err == nil {
		job.Finish(run)
	}
	return run, err
}
