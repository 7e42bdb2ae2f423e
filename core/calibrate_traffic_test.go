//go:build !engine

package core_test

import (
	"math"
	"testing"

	"quorumage/core"
	"quorumage/core/internal/figure"
	"quorumage/core/internal/given"
	"quorumage/core/internal/observe"
)

// readTimes are the latencies of reads, with their repairs, by percentile.
func readTimes(t *testing.T, s core.Store, level core.Level) func(float64) float64 {
	t.Helper()
	s.RLevel = level
	request := figure.Own(s.Simplest())
	request.Watch, request.Count = observe.Watch{Ages: true, Latencies: true}, 100_000
	table, err := figure.NewTable(request)
	if err != nil {
		t.Fatal(err)
	}
	table.Job().Finish()
	return func(level float64) float64 {
		return table.Observed(figure.Figure{Kind: figure.ReadQuantile, At: level}, 0, 0).Estimate().Value
	}
}

// Reads at ONE make no repairs, so they show whether those were taken out of the times at QUORUM.
func TestReadsWithRepairsTellOfReadsWithout(t *testing.T) {
	truth := given.Scenario(t, "n=3&wlevel=quorum&rlevel=quorum&lan=0.5&stragglers=finish&coordinator=replica&reads=nearest&repair=blocking"+
		"&every=const:2&write=lognormal:1:0.8&response=lognormal:1:0.8").Store
	measured := [2]func(float64) float64{simulated(t, truth, core.LevelQuorum)[0], readTimes(t, truth, core.LevelQuorum)}
	report, err := core.InspectLatency([]byte(proxyHistograms(measured, truth.LAN)), core.LatencyOptions{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	found, err := core.Calibrate(truth, core.Measurement{At: "coordinator", Write: report.Series[0], Read: report.Series[1]})
	if err != nil || len(found.Misfits) > 0 {
		t.Fatal(err, found.Misfits)
	}
	for _, level := range []core.Level{core.LevelOne, core.LevelQuorum} {
		got, want := readTimes(t, found.Store, level), readTimes(t, truth, level)
		for _, p := range []float64{0.5, 0.99} {
			t.Logf("p%v at %s is %.3g, and truly %.3g", 100*p, level, got(p), want(p))
			if math.Abs(got(p)/want(p)-1) > 0.15 {
				t.Error("that is over 15% off")
			}
		}
	}
}
