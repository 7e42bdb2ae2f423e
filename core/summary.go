package core

import (
	"math"

	"quorumage/core/internal/exact"
	"quorumage/core/internal/job"
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

// Summary holds the means of a store.
type Summary struct {
	Age     Estimate // the time since the version that a read returns was issued
	PeakAge Estimate // just before a newer version comes into view; not for a cluster
	Miss    Estimate // the chance that a read uses none of the nodes whose acks made a commit

	WriteLatency, ReadLatency Estimate

	// The terms of Theorem 1, which add up to Age, and NaN where it does not give
	// Age. Reading is the constant response delay.
	Delivery, Residual, Missed, Reading float64
	// Interval and Unreached are its E Y and q: the mean time between writes, and
	// the chance that a write never reaches the read set in time to matter.
	Interval, Unreached float64

	ApproxAge float64 // Corollary 1; NaN where it does not apply

	Unbounded string // why Age is +Inf, if it is
	Caution   string // why the errors cannot be trusted, if they cannot
}

// AskSummary asks for the mean age of s, and the means that go with it.
func AskSummary(s Store) Question[Summary] {
	s, err := available(s)
	if err == nil && !IsExact(s) {
		if known := exactSummary(s); math.IsNaN(known.Age.Value+known.Miss.Value+known.WriteLatency.Value+known.ReadLatency.Value) || hasPeak(s) {
			return ask(runTask(s, 0), nil, func(r *Run) (Summary, error) { return r.fill(known), r.refusal() })
		}
	}
	s.Seed = 1
	return ask(task{kind: "summary", store: s}, err, func(known Summary) (Summary, error) { return known, nil })
}

// IsExact reports whether a formula gives the whole distribution of the age of s.
func IsExact(s Store) bool {
	_, ok := exact.TheoremFor(store.Simplest(store.Complete(s)))
	return ok
}

func hasPeak(s Store) bool { return store.RealSettings.Cover(s) }

//nolint:unparam // the table of kinds sets the signature
func startSummary(t task) (job.Job, any, error) { return job.Job{}, exactSummary(t.store), nil }

// exactSummary is all that is known of s without simulation, and NaN elsewhere.
func exactSummary(s Store) Summary {
	nan, tails := math.NaN(), exact.TailsOf(s)
	sum := Summary{
		Age: Estimate{Value: exact.SteadyAge(s)}, PeakAge: stats.Unknown, Miss: Estimate{Value: exact.MissOf(s)},
		WriteLatency: stats.Unknown, ReadLatency: stats.Unknown,
		Delivery: nan, Residual: nan, Missed: nan, Reading: nan, Interval: nan, Unreached: nan, ApproxAge: nan,
		Unbounded: tails.Why(),
	}
	if t, ok := exact.TheoremFor(s); ok {
		point := t.At(s.W, t.R)
		sum.Age.Value, sum.PeakAge.Value = point.Age+t.Reading, point.PeakAge+t.Reading
		sum.Delivery, sum.Residual, sum.Missed, sum.Reading = point.Delivery, point.Residual, point.Missed, t.Reading
		sum.Interval, sum.Unreached, sum.WriteLatency.Value = point.WriteLatency+t.Wait, point.Miss, point.WriteLatency+t.Ack
	} else if commits, ok := exact.Commits(s); ok {
		sum.WriteLatency.Value = commits.Mean(s.W)
	}
	if answers, ok := exact.Answers(s); ok {
		sum.ReadLatency.Value = answers.Mean(s.R)
	}
	for mean, unbounded := range map[*Estimate]bool{
		&sum.Age: tails.NoMean(), &sum.PeakAge: tails.NoPeak() && hasPeak(s),
		&sum.WriteLatency: tails.NoMeanCommit(), &sum.ReadLatency: tails.NoMeanRead(),
	} {
		if unbounded {
			*mean = stats.Unbounded
		}
	}
	if law, ok := exact.CorollaryLaw(s); ok {
		sum.ApproxAge = exact.ApproxAge(s.N, s.W, s.R, law)
	}
	return sum
}
