//go:build !engine

package core_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"slices"
	"strings"
	"testing"

	"quorumage/core"
)

// A writer waited for 2 of 3 replicas. What would waiting for all of them cost?
func ExampleCalibrate() {
	file := "min 0.4 ms\np25 0.9 ms\np50 1.1 ms\np75 1.4 ms\np95 2 ms\np99 2.6 ms\nmax 9 ms\n"
	report, err := core.InspectLatency([]byte(file), core.LatencyOptions{}, nil)
	if err != nil {
		log.Fatal(err)
	}
	store := core.Store{N: 3, W: 2, R: 1, Finish: true, Seed: 1}
	found, err := core.Calibrate(store, core.Measurement{At: "client", Write: report.Series[0]})
	if err != nil {
		log.Fatal(err)
	}
	operations, err := core.AskOperations(found.Store).Answer(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("p99 at 2 of 3: %.1f ms\n", operations.WriteP99.Value)
	for _, doubt := range found.Doubts {
		fmt.Printf("in doubt: p%v at %d of 3\n", 100*doubt.Percentile, doubt.Count)
	}
	// Output:
	// p99 at 2 of 3: 2.6 ms
	// in doubt: p50 at 1 of 3
	// in doubt: p99 at 3 of 3
}

// simulated is the latencies of writes and of reads at each level, by percentile.
func simulated(t *testing.T, s core.Store, level core.Level) [2]func(float64) float64 {
	t.Helper()
	s.WLevel, s.RLevel = level, level
	trials, err := core.AskVisibility(s, 60_000).Answer(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	return [2]func(float64) float64{
		func(level float64) float64 { return trials.WriteLatency(level).Value },
		func(level float64) float64 { return trials.ReadLatency(level).Value },
	}
}

// proxyHistograms is what a coordinator would print, which is a lan nearer than its client.
func proxyHistograms(latencies [2]func(float64) float64, lan float64) string {
	text := "Percentile  Read Latency  Write Latency  Range Latency\n(micros)  (micros)  (micros)\n"
	for _, row := range []struct {
		name  string
		level float64
	}{{"50%", 0.5}, {"75%", 0.75}, {"95%", 0.95}, {"98%", 0.98}, {"99%", 0.99}, {"Min", 1e-4}, {"Max", 0.9999}} {
		text += fmt.Sprintf("%s  %.2f  %.2f  0.00\n", row.name, 1000*(latencies[1](row.level)-lan), 1000*(latencies[0](row.level)-lan))
	}
	return text
}

func TestImportedPercentilesGiveTheOtherLevelsOrADoubt(t *testing.T) {
	const rules = "unit=ms&stragglers=finish&coordinator=replica&"
	plain := []core.Level{core.LevelOne, core.LevelQuorum, core.LevelAll}
	told, near, all := 0, 0, 0
	for link, levels := range map[string][]core.Level{
		"n=3&w=1&r=1&lan=0.5&reads=nearest&write=lognormal:0.22:0.6&response=lognormal:0.5:0.7":         plain,
		"n=3&w=1&r=1&lan=0.2&reads=random&write=exp:1:0.3&ack=exp:10&request=exp:10&response=gamma:2:1": plain,
		"n=5&w=1&r=1&lan=1&reads=fastest&write=pareto:0.5:2.5&response=weibull:0.8:1":                   plain,
		"regions=eu:3,us:3&rtt=70&w=1&r=1&lan=0.5&reads=nearest&write=lognormal:2:0.85&response=lognormal:1:0.8": {
			core.LevelLocalOne, core.LevelLocalQuorum, core.LevelQuorum, core.LevelEachQuorum},
	} {
		scenario, err := core.Parse(rules + link)
		if err != nil {
			t.Fatal(err)
		}
		truth := map[core.Level][2]func(float64) float64{}
		for _, level := range levels {
			truth[level] = simulated(t, scenario.Store, level)
		}
		for _, inForce := range levels[:3] {
			report, err := core.InspectLatency([]byte(proxyHistograms(truth[inForce], scenario.LAN)), core.LatencyOptions{}, nil)
			if err != nil {
				t.Fatal(err)
			}
			s := scenario.Store
			s.WLevel, s.RLevel, s.Write, s.Ack, s.Request, s.Response = inForce, inForce, nil, nil, nil, nil
			found, err := core.Calibrate(s, core.Measurement{At: report.Series[0].MeasuredAt, Write: report.Series[0], Read: report.Series[1]})
			if err != nil || len(found.Misfits) > 0 {
				t.Fatal(err, found.Misfits)
			}
			for _, level := range levels {
				for kind, got := range simulated(t, found.Store, level) {
					for _, p := range []float64{0.5, 0.99} {
						want, allowed := truth[level][kind](p), 0.15
						at := slices.IndexFunc(found.Doubts, func(d core.Doubt) bool { return d.Level == level && d.Percentile == p && d.Read == (kind == 1) })
						if level == inForce {
							allowed = 0.06
						} else if all++; at < 0 {
							told++
						}
						if level != inForce && math.Abs(got(p)/want-1) <= allowed {
							near++
						}
						if at < 0 && math.Abs(got(p)/want-1) > allowed || at >= 0 && (want < 0.9*found.Doubts[at].Least || want > 1.1*found.Doubts[at].Most) {
							t.Errorf("%s, measured at %s: p%v of kind %d at %s is %.3g, want %.3g; doubts %v", link, inForce, 100*p, kind, level, got(p), want, found.Doubts)
						}
					}
				}
			}
		}
	}
	// Doubting everything would pass the checks above.
	if t.Logf("of %d figures, %d are free of doubt and %d within 15%%", all, told, near); 3*told < all || 10*near < 8*all {
		t.Error("too few figures are recovered")
	}
}

func TestCalibrateRefusesWhatCannotBe(t *testing.T) {
	report, err := core.InspectLatency([]byte("p50 2ms\np99 15ms"), core.LatencyOptions{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	measured := core.Measurement{At: "coordinator", Write: report.Series[0]}
	far := core.Store{Regions: []core.Replicas{{Region: "eu", Count: 3}, {Region: "us", Count: 3}}, RTT: []float64{70}, WLevel: core.LevelQuorum, R: 1}
	for cause, c := range map[string]struct {
		core.Store
		core.Measurement
	}{
		"no write latencies":               {far, core.Measurement{At: "client"}},
		"choose replica, coordinator":      {far, core.Measurement{Write: measured.Write}},
		"the network alone takes 70 ms":    {far, measured},
		"only 3 nodes":                     {core.Store{N: 3, W: 4, R: 1}, measured},
		"needs 3 replicas":                 {core.Store{N: 2, WLevel: core.LevelThree, R: 1}, measured},
		"lan is":                           {core.Store{N: 3, W: 1, R: 1, LAN: -1}, measured},
		"its latency says nothing of them": {core.Store{N: 3, WLevel: core.LevelNone, R: 1}, measured},
	} {
		if _, err := core.Calibrate(c.Store, c.Measurement); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}
