package trace

import (
	"math"
	"slices"
	"testing"
)

func values(samples []Sample) (all []float64) {
	for _, s := range samples {
		all = append(all, s.Value)
	}
	return all
}

func TestTheFiguresOfAWorkedTrace(t *testing.T) {
	seen := Trace{Length: 100, Items: []Item{{
		// Version 2 commits before version 1.
		Writes: []Operation{{-20, -10, 0}, {10, 60, 1}, {20, 40, 2}},
		Reads: []Operation{
			{-5, -4, 0}, // in the warm-up
			{39, 45, 0}, // started before any newer commit
			{41, 42, 0},
			{43, 44, 1},
			{70, 72, 2},
			{100, 101, 0}, // after the end
		},
		OwnReads: []OwnRead{
			{Operation{40, 41, 1}, 2},
			{Operation{60, 61, 2}, 1}, // a newer version is no miss
		},
	}}}
	for name, c := range map[string][2][]float64{
		"ages":            {values(seen.Ages()), {65, 62, 34, 52}},
		"staleness":       {values(seen.Staleness()), {0, 1, 1, 0}},
		"misses":          {values(seen.Misses()), {1, 0}},
		"write latencies": {values(seen.WriteLatencies()), {50, 20}},
		"read latencies":  {values(seen.ReadLatencies()), {6, 1, 1, 2}},
	} {
		if !slices.Equal(c[0], c[1]) {
			t.Errorf("%s: got %v, want %v", name, c[0], c[1])
		}
	}
	got := seen.Measured()
	if got[MeanAge].Value != 53.25 || got[StaleShare].Value != 0.5 || got[MissedShare].Value != 0.5 || !math.IsInf(got[P99Age].Error, 1) {
		t.Errorf("measured %v", got)
	}
}
