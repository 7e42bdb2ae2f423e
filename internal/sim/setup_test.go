package sim_test

import (
	"math"
	"testing"

	"quorumage/internal/exact"
	"quorumage/internal/job"
	"quorumage/internal/scenario"
	"quorumage/internal/sim"
)

// finished runs what a constructor returns.
func finished(s *sim.Simulation, err error) *sim.Simulation {
	if err != nil {
		panic(err)
	}
	job.Finish(s)
	return s
}

func theory(m scenario.Store) exact.System { return exact.System{N: m.N, Write: m.Write, Wait: m.Wait} }

func everyW(m scenario.Store) []int {
	quorums := make([]int, m.N)
	for i := range quorums {
		quorums[i] = i + 1
	}
	return quorums
}

func known(value float64) job.Estimate { return job.Estimate{Value: value} }

// agree fails unless got is within four combined standard errors of want, give
// or take rounding, and returns by how many it is off.
func agree(t *testing.T, what string, got sim.Result, want job.Estimate) float64 {
	t.Helper()
	e := got.Estimate()
	off := (e.Value - want.Value) / (math.Hypot(e.Error, want.Error) + 1e-9*want.Value + 1e-300)
	if !(math.Abs(off) <= 4) {
		t.Errorf("%s is %v ± %.2g, want %v ± %.2g", what, e.Value, e.Error, want.Value, want.Error)
	}
	return off
}
