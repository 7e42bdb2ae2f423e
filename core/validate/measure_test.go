package main

import (
	"math"
	"slices"
	"strings"
	"testing"

	"quorumage/core"
)

func values(samples []sample) (all []float64) {
	for _, s := range samples {
		all = append(all, s.value)
	}
	return all
}

func TestAgesAndStaleReadsOfAWorkedTrace(t *testing.T) {
	seen := trace{
		Length: 100,
		// Version 2 commits before version 1.
		Writes: []operation{{-20, -10, 0}, {10, 60, 1}, {20, 40, 2}},
		Reads: []operation{
			{-5, -4, 0}, // in the warm-up
			{39, 45, 0}, // started before any newer commit
			{41, 42, 0},
			{43, 44, 1},
			{70, 72, 2},
			{100, 101, 0}, // after the end
		},
	}
	for name, c := range map[string][2][]float64{
		"ages":      {values(seen.ages()), {65, 62, 34, 52}},
		"staleness": {values(seen.staleness()), {0, 1, 1, 0}},
		"latencies": {values(seen.latencies(seen.Writes)), {50, 20}},
	} {
		if !slices.Equal(c[0], c[1]) {
			t.Errorf("%s: got %v, want %v", name, c[0], c[1])
		}
	}
	if got := seen.measured(); got[meanAge].Value != 53.25 || got[staleShare].Value != 0.5 || !math.IsInf(got[p99Age].Error, 1) {
		t.Errorf("measured %v", got)
	}
}

func TestOneLateScenarioRejectsARun(t *testing.T) {
	late := func(usual, worst float64) *trace {
		return &trace{Late: append(slices.Repeat([]float64{usual}, 980), slices.Repeat([]float64{worst}, 20)...)}
	}
	for name, c := range map[string]struct {
		trace *trace
		noisy bool
	}{
		"quiet": {late(0.5, 2), false}, "always late": {late(2, 2), true},
		"stalls": {late(0.5, 20), true}, "nothing passed": {&trace{}, true},
	} {
		err := storeRecording{Calibration: late(0.5, 1), Traces: []*trace{late(0.5, 1), c.trace}}.checkNoise()
		if (err != nil) != c.noisy {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		measured, error, predicted float64
		want                       verdict
	}{
		{100, 1, 95.5, met}, {0, 0, 0, met}, {100, 1, 106.5, withinError}, {100, 1, 107.5, missed},
		{94.6, 0.8, 77.2, missed}, {0, 0, 0.01, missed}, {100, math.Inf(1), 100, tooFew}, {math.NaN(), 0, 100, tooFew},
	} {
		if got := judge(core.Estimate{Value: c.measured, Error: c.error}, core.Estimate{Value: c.predicted}, 0.05); got != c.want {
			t.Errorf("%v ± %v against %v: %s, want %s", c.measured, c.error, c.predicted, got, c.want)
		}
	}
}

func TestEveryScenarioKeepsItsPresetsRules(t *testing.T) {
	for _, sys := range systems {
		link, err := presetLink(sys.preset)
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range scenarios {
			keys := s.keys(overhead{1, 0.2})
			store, err := storeOf(link + keys)
			if err != nil || !store.Log || strings.Contains(keys, "order=") || (store.Every == nil) != (s.Period == 0) {
				t.Errorf("%s, %s: %s: %v", sys.name, s.Name, core.LinkOf(store), err)
			}
		}
	}
}

func TestTheImporterTakesTheWritersLatencies(t *testing.T) {
	seen := trace{Scenario: scenario{Await: 2}, Length: 1000}
	for i := range 1000 {
		at := float64(i)
		seen.Writes = append(seen.Writes, operation{Start: at, End: at + 30 + at/10})
	}
	link, err := presetLink(redisSystem.preset)
	if err != nil {
		t.Fatal(err)
	}
	store, err := seen.importInto(link)
	if err != nil {
		t.Fatal(err)
	}
	// The median of the second of three is the median of each.
	if got := store.Write.Quantile(0.5) + store.Ack.Quantile(0.5); math.Abs(got-80) > 1 || !store.Log {
		t.Errorf("a replica's median round trip is %v, want 80, in %s", got, core.LinkOf(store))
	}
}
