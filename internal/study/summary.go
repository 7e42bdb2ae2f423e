package study

import (
	"math"

	"quorumage/core/delay"
	"quorumage/internal/exact"
	"quorumage/internal/job"
	"quorumage/internal/scenario"
)

// Summary holds the means of one model.
type Summary struct {
	Age, PeakAge job.Estimate
	Miss         job.Estimate // the chance that the read set holds none of the w writers

	WriteLatency, ReadLatency job.Estimate

	// The parts of an exact Age, and NaN when it is simulated. Reading is the
	// constant response delay.
	Delivery, Residual, Missed, Reading float64

	ApproxAge float64 // Corollary 1; NaN where it does not apply
}

var (
	unknown   = job.Estimate{Value: math.NaN()}
	unbounded = job.Estimate{Value: math.Inf(1)}
)

// ExactSummary is all that is known of m without simulation, and NaN elsewhere.
func ExactSummary(m scenario.Store) Summary {
	nan := math.NaN()
	s := Summary{
		Age: unknown, PeakAge: unknown, WriteLatency: unknown, ReadLatency: unknown,
		Miss:     job.Estimate{Value: exact.Miss(m.N, m.W, m.R)},
		Delivery: nan, Residual: nan, Missed: nan, Reading: nan, ApproxAge: nan,
	}
	if t, ok := theoryOf(m); ok {
		point := t.At(m.W, t.r)
		s.Age.Value, s.PeakAge.Value = point.Age+t.reading, point.PeakAge+t.reading
		s.Delivery, s.Residual, s.Missed, s.Reading = point.Delivery, point.Residual, point.Missed, t.reading
		s.WriteLatency.Value = point.WriteLatency + t.ack
	} else {
		s.WriteLatency.Value = commitOf(m).mean()
	}
	s.ReadLatency.Value = readOf(m).mean()
	if IsUnbounded(m, scenario.Mean) {
		s.Age = unbounded
	}
	if IsUnbounded(m, scenario.Peak) {
		s.PeakAge = unbounded
	}
	if law, ok := corollaryLaw(m); ok {
		s.ApproxAge = exact.ApproxAge(m.N, m.W, m.R, law)
	}
	return s
}

// mean is known when one leg of the trips is constant, and is NaN otherwise.
func (w wait) mean() float64 {
	out, fixedOut := delay.Fixed(w.out)
	back, fixedBack := delay.Fixed(w.back)
	switch {
	case !w.hasMoment(1):
		return math.Inf(1)
	case fixedOut && fixedBack:
		return out + back
	case fixedOut:
		return out + exact.System{N: w.trips, Write: w.back}.At(w.need, w.trips).WriteLatency
	case fixedBack:
		return back + exact.System{N: w.trips, Write: w.out}.At(w.need, w.trips).WriteLatency
	}
	return math.NaN()
}
