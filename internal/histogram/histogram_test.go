package histogram_test

import (
	"math"
	"testing"

	"quorumage/internal/histogram"
	"quorumage/internal/random"
)

// of counts values in two parts, so that every test also merges.
func of(origin float64, values []float64) *histogram.Histogram {
	counter := histogram.Counter{Origin: origin}
	counter.Add(values[:len(values)/3])
	drained := counter.Drain(nil)
	counter.Add(values[len(values)/3:])
	var h histogram.Histogram
	h.Merge(h.Merge(counter.Drain(drained)))
	return &h
}

func TestAtomsComeBackExactly(t *testing.T) {
	var values []float64
	for range 1000 {
		values = append(values, 0, 0, 1.3, math.Inf(1))
	}
	h := of(0, values)
	for level, want := range map[float64]float64{0: 0, 0.3: 0, 0.6: 1.3, 0.9: math.Inf(1)} {
		if got := h.Quantile(level); got.Value != want || got.Error != 0 {
			t.Errorf("quantile %v is %+v, want exactly %v", level, got, want)
		}
	}
	for x, want := range map[float64]float64{-1: 0, 0: 0.5, 1.2999: 0.5, 1.3: 0.75, 1e300: 0.75} {
		if got := h.AtMost(x).Value; got != want {
			t.Errorf("chance of at most %v is %v, want %v", x, got, want)
		}
	}
	if got := h.Quantile(0.749); got.Value != 1.3 || !math.IsInf(got.Error, 1) {
		t.Errorf("a quantile that may be infinite is %+v", got)
	}
}

func TestIntervalsCoverTheTruth(t *testing.T) {
	const runs, level = 400, 0.99
	for _, law := range []struct{ shift, scale float64 }{{0, 1e-9}, {0, 1e9}, {1e6, 1}} {
		truth := law.shift - law.scale*math.Log(1-level)
		var quantiles, chances int
		values := make([]float64, 10_000)
		for seed := range uint64(runs) {
			random.New(seed).FillExp(values)
			for i := range values {
				values[i] = law.shift + law.scale*values[i]
			}
			h := of(law.shift, values)
			if q := h.Quantile(level); math.Abs(q.Value-truth) < 1.96*q.Error {
				quantiles++
			}
			if p := h.AtMost(truth); math.Abs(p.Value-level) < 1.96*p.Error {
				chances++
			}
		}
		if min(quantiles, chances) < 0.91*runs || max(quantiles, chances) > 0.985*runs {
			t.Errorf("%+v: 95%% intervals held %d quantiles and %d chances of %d", law, quantiles, chances, runs)
		}
	}
}

func TestTooFewDrawsSaySo(t *testing.T) {
	var empty histogram.Histogram
	if !math.IsNaN(empty.Quantile(0.5).Value) || !math.IsNaN(empty.AtMost(1).Value) {
		t.Error("an empty histogram gave a number")
	}
	if got := of(0, []float64{1, 2, 3}).Quantile(0.999); !math.IsInf(got.Error, 1) {
		t.Errorf("three draws put the 99.9th percentile at %+v", got)
	}
}
