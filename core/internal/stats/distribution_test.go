package stats_test

import (
	"math"
	"testing"

	"quorumage/core/internal/random"
	"quorumage/core/internal/stats"
)

// of deals values into batches in two rounds, so that every test also merges.
func of(bins stats.Bins, values []float64) stats.Distribution {
	const batches = 25
	h, d := stats.Histogram{Bins: bins}, stats.Distribution{Bins: bins, Draws: float64(len(values))}
	for i := range 2 * batches {
		for _, x := range values[i*len(values)/(2*batches) : (i+1)*len(values)/(2*batches)] {
			h.Add(x, 1)
		}
		if i < batches {
			d.Batches = append(d.Batches, new(stats.Tail))
		}
		d.Batches[i%batches].Merge(h.Drain())
	}
	return d
}

func TestAtomsComeBackExactly(t *testing.T) {
	var values []float64
	for range 1000 {
		values = append(values, 0, 0, 1.3, math.Inf(1))
	}
	d := of(stats.Bins{Floor: 0.1, Bits: 7, Atoms: true}, values)
	for level, want := range map[float64]float64{0: 0, 0.3: 0, 0.6: 1.3, 0.9: math.Inf(1)} {
		if got := d.Quantile(level).Estimate(); got.Value != want || got.Error != 0 {
			t.Errorf("quantile %v is %+v, want exactly %v", level, got, want)
		}
	}
	for x, want := range map[float64]float64{-1: 1, 0: 0.5, 1.2999: 0.5, 1.3: 0.25, 1e300: 0.25} {
		if got := d.Survival(x).Value; got != want {
			t.Errorf("the chance of more than %v is %v, want %v", x, got, want)
		}
	}
	values[0] = math.Inf(1) // the batches now differ
	if got := of(d.Bins, values).Quantile(0.7497).Estimate(); got.Value != 1.3 || !math.IsInf(got.Error, 1) {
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
			random.New(seed).FillShiftedExp(values, law.shift, law.scale)
			d := of(stats.Bins{Origin: law.shift, Floor: law.scale / 16, Bits: 7}, values)
			if q := d.Quantile(level).Estimate(); math.Abs(q.Value-truth) < 1.96*q.Error {
				quantiles++
			}
			if p := d.Survival(truth).Estimate(); math.Abs(p.Value-(1-level)) < 1.96*p.Error {
				chances++
			}
		}
		if min(quantiles, chances) < 0.91*runs || max(quantiles, chances) > 0.985*runs {
			t.Errorf("%+v: 95%% intervals held %d quantiles and %d chances of %d", law, quantiles, chances, runs)
		}
	}
}

func TestTooFewDrawsSaySo(t *testing.T) {
	var empty stats.Distribution
	if !math.IsNaN(empty.Quantile(0.5).Value) || !math.IsNaN(empty.Survival(1).Value) {
		t.Error("an empty distribution gave a number")
	}
	if got := of(stats.Bins{Floor: 1, Bits: 7}, []float64{1, 2, 3}).Quantile(0.999).Estimate(); !math.IsInf(got.Error, 1) {
		t.Errorf("three draws put the 99.9th percentile at %+v", got)
	}
}
