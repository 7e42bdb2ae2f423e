package core

import (
	"context"
	"errors"
	"math"
	"slices"

	"quorumage/core/internal/figure"
)

// The functions here each answer one question about a Scenario, with plain numbers.

func answer[A any](s Scenario, q Question[A]) (none A, _ error) {
	if s.Link() == "" {
		return none, errors.New("the scenario is empty: make one with core.Parse")
	}
	return q.Answer(context.Background())
}

// Evaluation holds the means of a scenario.
type Evaluation struct {
	Link   string // canonical
	Method Method // of Age

	Age     float64 // the time since the version that a read returns was issued
	Error   float64 // the standard error of Age; 0 when exact
	PeakAge float64 // just before a newer version comes into view
	Miss    float64 // the chance that a read set holds none of a write's w nodes
	Strict  bool    // every read meets every committed write

	WriteLatency, ReadLatency float64

	ApproxAge float64 // the paper's large-n approximation, where it applies

	Unbounded string // why Age is +Inf, if it is
	Caution   string // why Error cannot be trusted, if it cannot
}

// Evaluate finds the mean age of s and the means that go with it. [AskSummary]
// gives each with its own error.
func Evaluate(s Scenario) (Evaluation, error) {
	sum, err := answer(s, AskSummary(s.Store))
	if err != nil {
		return Evaluation{}, err
	}
	return Evaluation{
		Link: s.Link(), Method: sum.Age.Method(), Age: sum.Age.Value, Error: sum.Age.Error,
		PeakAge: sum.PeakAge.Value, Miss: sum.Miss.Value, Strict: s.Strict(),
		WriteLatency: sum.WriteLatency.Value, ReadLatency: sum.ReadLatency.Value,
		ApproxAge: sum.ApproxAge, Unbounded: sum.Unbounded, Caution: sum.Caution,
	}, nil
}

// Percentiles finds, for each level such as 0.99, the age that this share of the
// reads of s do not exceed. [AskPercentiles] gives their errors and cautions too.
func Percentiles(s Scenario, levels []float64) ([]float64, error) {
	ages := make([]float64, 0, len(levels))
	for {
		estimates, err := answer(s, AskPercentiles(s.Store, levels[len(ages):min(len(ages)+mostLevels, len(levels))]))
		if err != nil {
			return nil, err
		}
		for _, e := range estimates {
			ages = append(ages, e.Value)
		}
		if len(ages) == len(levels) {
			return ages, nil
		}
	}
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
// [AskRun] gives the rest of what such a run measures.
func Simulate(s Scenario, writes int) (Simulation, error) {
	q := AskRun(s.Store, writes)
	var run *Run
	if work, err := q.Start(); err == nil {
		run, _ = q.SoFar(work)
	}
	if run == nil || !math.IsInf(run.Age().Value, 1) {
		var err error
		if run, err = answer(s, q); err != nil {
			return Simulation{}, err
		}
	}
	return Simulation{run.Age().Value, run.Age().Error, run.Writes(), run.Caution()}, nil
}

// AgeCurve is the mean age at every write quorum.
//
// Deprecated: use [MeasureCurve].
type AgeCurve struct {
	Method Method

	W     []int     // 1 to n
	Age   []float64 // for each of W
	Error []float64 // standard errors; 0 when exact

	BestW   int // 0 if every age is unbounded
	BestAge float64
	Tied    []int // the other w that the simulation cannot tell from BestW

	ApproxBestW float64 // the paper's large-n optimum, not rounded, where it applies
}

// Curve finds the mean age of s at every w, and the best w.
//
// Deprecated: it gives the mean whatever measure s has. Use [AskCurve].
func Curve(s Scenario) (AgeCurve, error) {
	found, err := answer(s, AskCurve(s.Store, Mean))
	if err != nil {
		return AgeCurve{}, err
	}
	curve := AgeCurve{Method: Exact, W: found.W, BestW: found.BestW, BestAge: found.Best.Value, Tied: found.Tied, ApproxBestW: found.ApproxBestW}
	for _, age := range found.Age {
		if age.Simulated {
			curve.Method = Simulated
		}
		curve.Age, curve.Error = append(curve.Age, age.Value), append(curve.Error, age.Error)
	}
	return curve, nil
}

// Sighting is the outcome of [Visibility]. Each Error is a standard error. It is
// 0 for an exact value, and +Inf where the trials are too few to bound one.
//
// Deprecated: use [Trials].
type Sighting struct {
	// FreshAtCommit is the chance that a read starting at a write's commit sees it.
	FreshAtCommit, FreshAtCommitError float64
	// T999 is the time after the commit from which 99.9% of reads see the write.
	// It is +Inf if more than 0.1% never do.
	T999, T999Error float64

	ReadP999, ReadP999Error   float64 // the 99.9th percentile of read latency
	WriteP999, WriteP999Error float64 // and of write latency

	Trials int
}

// Visibility measures how soon reads see a write made on its own, over the given
// number of trials. If trials is 0, it chooses a number that takes under a second.
//
// Deprecated: use [AskVisibility], which keeps each value with its error.
func Visibility(s Scenario, trials int) (Sighting, error) {
	t, err := answer(s, AskVisibility(s.Store, trials))
	if err != nil {
		return Sighting{}, err
	}
	level := figure.Visible.At
	fresh, seen, read, write := t.Seen(0), t.TimeTo(level), t.ReadLatency(level), t.WriteLatency(level)
	return Sighting{fresh.Value, fresh.Error, seen.Value, seen.Error, read.Value, read.Error, write.Value, write.Error, t.Trials()}, nil
}

// Choice is one pair of quorums, measured and judged against the needs.
//
// Deprecated: use [Candidate].
type Choice struct {
	W, R                  int
	WriteLevel, ReadLevel string // Cassandra's names, where it has them

	Age, AgeError     float64 // the mean age and its standard error
	Goal, GoalError   float64 // the same, of what is minimised
	WriteP99, ReadP99 float64 // latencies

	Fails     []string // the needs it misses, if any
	Tied      bool     // it meets the needs, and is as good as the best for the goal
	Efficient bool     // it is on the frontier of latency against staleness
}

// Advice is the outcome of [Advise].
//
// Deprecated: use [Comparison].
type Advice struct {
	Best       *Choice  // nil if nothing meets the needs
	Nearest    *Choice  // nil unless Best is
	Candidates []Choice // every w and r, with r changing fastest

	Headline    string // the recommendation, or the need that is in the way
	Details     []string
	Assumptions []string
}

// Advise chooses w and r for the store of s, by the needs in its link.
//
// Deprecated: use [AskChoices], which also gives stale reads and visibility.
func Advise(s Scenario) (Advice, error) {
	found, err := answer(s, AskChoices(s.Store, s.Needs, s.Unit))
	if err != nil {
		return Advice{}, err
	}
	advice := Advice{
		Candidates: make([]Choice, len(found.Candidates)),
		Headline:   found.Headline, Details: found.Details, Assumptions: found.Assumptions,
	}
	for i := range found.Candidates {
		c := &found.Candidates[i]
		advice.Candidates[i] = Choice{
			W: c.W, R: c.R, WriteLevel: c.WriteLevel, ReadLevel: c.ReadLevel,
			Age: c.Age.Value, AgeError: c.Age.Error, Goal: c.Goal.Value, GoalError: c.Goal.Error,
			WriteP99: c.WriteP99.Value, ReadP99: c.ReadP99.Value,
			Fails: slices.Clone(c.Fails), Tied: c.Tied, Efficient: c.Efficient,
		}
		switch c {
		case found.Best:
			advice.Best = &advice.Candidates[i]
		case found.Nearest:
			advice.Nearest = &advice.Candidates[i]
		}
	}
	return advice, nil
}
