package recording

import (
	"slices"
	"testing"

	"quorumage/core/validate/internal/trace"
)

func TestOneLateScenarioRejectsARun(t *testing.T) {
	late := func(usual, worst float64) *trace.Trace {
		return &trace.Trace{Late: append(slices.Repeat([]float64{usual}, 980), slices.Repeat([]float64{worst}, 20)...)}
	}
	for name, c := range map[string]struct {
		calibration, scenario *trace.Trace
		noisy                 bool
	}{
		"quiet":             {late(0.5, 1), late(0.5, 2), false},
		"always late":       {late(0.5, 1), late(2, 2), true},
		"stalls":            {late(0.5, 1), late(0.5, 20), true},
		"late calibration":  {late(2, 2), &trace.Trace{}, true},
		"nothing was timed": {&trace.Trace{}, &trace.Trace{}, true},
	} {
		sitting := Sitting{Calibration: c.calibration, Traces: []*trace.Trace{c.scenario}}
		err := Store{Sittings: []Sitting{sitting}, MostLateness: Lateness{Mean: 1.5, P99: 5}}.CheckNoise()
		if (err != nil) != c.noisy {
			t.Errorf("%s: %v", name, err)
		}
	}
}
