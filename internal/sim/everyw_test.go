package sim_test

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"quorumage/internal/given"
	"quorumage/internal/sim"
)

func TestSweepMatchesTheoremOneAtEveryW(t *testing.T) {
	links := []string{"n=100&r=1", "n=100&r=20&lambda=2", "n=1", "n=6&r=6&c=0&wait=2"}
	for _, law := range otherLaws {
		links = append(links, "n=6&r=2&write="+law)
	}
	for _, link := range links {
		m := given.Store(t, link)
		s := finished(sim.NewSweep(m, everyW(m), 60_000))
		for k := range m.N {
			m.W = k + 1
			agreeWithTheorem(t, s, k, m)
		}
	}
}

func TestSweepMatchesTheNodeLevelRun(t *testing.T) {
	m := given.Store(t, "n=30&r=3&write=gamma:2:1&wait=0.5")
	quorums := []int{1, 9, 27, 30}
	s := finished(sim.NewSweep(m, quorums, 20_000))
	for k, w := range quorums {
		m.W = w
		agree(t, m.Link(), s.Age(k), finished(sim.NewRun(m, 20_000)).Age(0).Estimate())
	}
}

// firstParts runs the beginning of a simulation, which is as unbiased as the whole.
func firstParts(s *sim.Simulation, err error) *sim.Simulation {
	if err != nil {
		panic(err)
	}
	for part := range 20 {
		s.Add(part, s.Run(part))
	}
	return s
}

func TestComparisonMatchesSeparateRuns(t *testing.T) {
	for _, settings := range []string{
		"stragglers=finish&ack=exp:1",
		"ack=exp:2&request=exp:0.5&response=uniform:0:1&reads=fastest",
		"write=0.5@const:1,0.5@const:2&ack=0.5@const:0,0.5@const:1&request=exp:1",
		"write=0.3@const:1,0.3@const:2,0.4@exp:1",
	} {
		m := given.Store(t, "n=14&r=2&"+settings)
		all := firstParts(sim.NewComparison(m, everyW(m), true))
		for _, w := range []int{1, 4, 9, 14} {
			m.W, m.Seed = w, 2
			one := finished(sim.NewRun(m, 20_000))
			agree(t, m.Link()+": age", all.Age(w-1), one.Age(0).Estimate())
			agree(t, m.Link()+": peak age", all.PeakAge(w-1), one.PeakAge(0).Estimate())
			agree(t, m.Link()+": p90", all.Quantile(w-1, 0.9), one.Quantile(0, 0.9).Estimate())
		}
	}
}

func TestCommonRandomNumbersSharpenDifferences(t *testing.T) {
	m := given.Store(t, "n=40&r=2")
	s, want := firstParts(sim.NewComparison(m, everyW(m), false)), theory(m).Orders().Curve(m.R)
	for k := 1; k < m.N; k++ {
		agree(t, fmt.Sprint("the step to w=", k+1), s.Age(k).Minus(s.Age(k-1)), known(want[k].Age-want[k-1].Age))
	}
	apart := math.Hypot(s.Age(20).Estimate().Error, s.Age(21).Estimate().Error)
	if paired := s.Age(21).Minus(s.Age(20)).Estimate().Error; paired > apart/3 {
		t.Errorf("a paired difference has an error of %v, against %v unpaired", paired, apart)
	}
}

// BenchmarkSweepToEqualError reports how many times longer one node-level run
// per w takes to reach the sweep's error. It prices every run as the median one,
// and then as the cheapest one.
func BenchmarkSweepToEqualError(b *testing.B) {
	for _, link := range []string{"n=100&r=1", "n=100&r=20", "n=100&r=1&write=lognormal:2:0.8"} {
		b.Run(link, func(b *testing.B) {
			m := given.Store(b, link)
			ratios := make([]float64, m.N)
			for b.Loop() {
				start := time.Now()
				all := finished(sim.NewSweep(m, everyW(m), 0))
				sweeping := time.Since(start).Seconds()
				for k := range ratios {
					m.W, start = k+1, time.Now()
					one := finished(sim.NewRun(m, 50_000))
					shortfall := one.Age(0).Estimate().Error / all.Age(k).Estimate().Error
					ratios[k] = float64(m.N) * time.Since(start).Seconds() * shortfall * shortfall / sweeping
				}
			}
			slices.Sort(ratios)
			b.ReportMetric(ratios[m.N/2], "times-faster/median-w")
			b.ReportMetric(ratios[0], "times-faster/worst-w")
		})
	}
}
