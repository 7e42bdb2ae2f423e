package core

import (
	"cmp"
	"math"

	"quorumage/core/internal/exact"
	"quorumage/core/internal/figure"
	"quorumage/core/internal/job"
	"quorumage/core/internal/quorum"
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
	Caution   string // the first that one of the figures has
}

var summaryFigures = []figure.Figure{
	figure.Of(figure.MeanAge), figure.Of(figure.PeakAge), figure.Of(figure.Miss), figure.Of(figure.MeanWrite), figure.Of(figure.MeanRead),
}

// AskSummary asks for the mean age of s, and the means that go with it.
func AskSummary(s Store) Question[Summary] {
	return ask(func() (task, error) {
		s, err := available(s)
		if err == nil && figure.NeedsRun(s, summaryFigures...) {
			return runTask(s, 0), nil
		}
		return exactTask("summary", "", s), err
	}, func(table *figure.Table) (Summary, error) {
		return summaryOf(table), table.Refusal(0, 0, figure.Of(figure.MeanAge))
	})
}

// exactTask is work that needs no simulation, and so is the same for every seed.
func exactTask(kind, argument string, s Store) task {
	s.Seed = 1
	return task{kind: kind, argument: argument, store: s}
}

func startSummary(t task) (job.Job, any, error) {
	return startTable(figure.Own(t.store, summaryFigures...))
}

// IsExact reports whether a formula gives the whole distribution of the age of s.
func IsExact(s Store) bool {
	_, ok := figure.Theorem(s.Simplest())
	return ok
}

// HasFormula reports whether a formula gives a measure of the age of s, so that asking
// for it simulates nothing.
func HasFormula(s Store, measure Measure) bool {
	f, ok := figure.OfMeasure(measure)
	return ok && s.Check() == nil && figure.ByFormula(s.Simplest(), f)
}

// summaryOf reads a table of one cell.
func summaryOf(table *figure.Table) Summary {
	at := func(kind figure.Kind) Estimate { return table.At(figure.Of(kind), 0, 0).Estimate() }
	nan := math.NaN()
	sum := Summary{
		Age: at(figure.MeanAge), PeakAge: at(figure.PeakAge), Miss: at(figure.Miss),
		WriteLatency: at(figure.MeanWrite), ReadLatency: at(figure.MeanRead),
		Delivery: nan, Residual: nan, Missed: nan, Reading: nan, Interval: nan, Unreached: nan, ApproxAge: nan,
	}
	sum.Caution = cmp.Or(sum.Age.Caution, sum.PeakAge.Caution, sum.WriteLatency.Caution, sum.ReadLatency.Caution, sum.Miss.Caution)
	table.Explain(0, 0, sum.explain)
	return sum
}

// explain adds what goes with the mean age.
func (sum *Summary) explain(f *exact.Formulas, write, read quorum.Quorum) {
	if math.IsInf(sum.Age.Value, 1) {
		sum.Unbounded = f.Tails(write, read).Why()
	}
	if f.CoversTheorem(write, read) {
		theorem, point := f.Theorem(write, read), f.Point(write, read)
		sum.Delivery, sum.Residual, sum.Missed = point.Delivery, point.Residual, point.Missed
		sum.Reading = theorem.Reading
		sum.Interval = point.WriteLatency + f.Wait
		sum.Unreached = point.Miss
	}
	if law, ok := f.CorollaryLaw(); ok {
		sum.ApproxAge = exact.ApproxAge(f.N, write.Count, read.Count, law)
	}
}
