package sim_test

import (
	"fmt"
	"go/build"
	"math"
	"strings"
	"testing"

	"quorumage/internal/given"
	"quorumage/internal/scenario"
	"quorumage/internal/sim"
)

var otherLaws = []string{
	"pareto:1:5", "lognormal:2:0.8", "weibull:2:0.7:0.5", "gamma:0.5:1", "uniform:1:3", "const:2",
	"0.5@const:1,0.5@const:2", "0.3@const:0,0.7@exp:1", "0.9@exp:2:1,0.1@uniform:5:9", "quantiles:0@1,0.5@2,0.9@2,1@6",
	"exp:1e9:1e9", "exp:1e9:1e-9", // the first rounds every draw to the same number
}

func agreeWithTheorem(t *testing.T, s *sim.Simulation, k int, m scenario.Store) {
	t.Helper()
	want := theory(m).At(m.W, m.R)
	agree(t, m.Link()+": age", s.Age(k), known(want.Age))
	agree(t, m.Link()+": peak age", s.PeakAge(k), known(want.PeakAge))
	agree(t, m.Link()+": write latency", s.WriteLatency(k), known(want.WriteLatency))
	if e := s.Age(k).Estimate(); e.Error > 0.02*e.Value {
		t.Errorf("%s: an error of %v in %v is too large to test anything", m.Link(), e.Error, e.Value)
	}
}

func TestRunMatchesTheoremOneForStrictAndLooseQuorums(t *testing.T) {
	for _, n := range []int{1, 2, 5, 20} {
		for w := 1; w <= n; w += 1 + n/4 {
			for r := n; r >= 1; r -= 1 + n/4 {
				for _, delays := range []string{"lambda=0.5&c=1", "lambda=2&c=0&wait=0.5"} {
					m := given.Store(t, fmt.Sprintf("n=%d&w=%d&r=%d&%s", n, w, r, delays))
					agreeWithTheorem(t, finished(sim.NewRun(m, 15_000)), 0, m)
				}
			}
		}
	}
}

func TestRunMatchesTheoremOneForOtherLaws(t *testing.T) {
	for _, law := range otherLaws {
		for _, quorums := range []string{"n=5&w=4&r=2", "n=7&w=3&r=2", "n=16&w=9&r=1"} {
			m := given.Store(t, quorums+"&write="+law)
			agreeWithTheorem(t, finished(sim.NewRun(m, 20_000)), 0, m)
		}
	}
}

// Delays that are drawn, but next to nothing, take the general path.
func TestGeneralPathReducesToTheoremOne(t *testing.T) {
	const tiny = "uniform:0:1e-9"
	for _, settings := range []string{
		"ack=" + tiny,
		"request=" + tiny + "&response=" + tiny,
		"ack=" + tiny + "&request=" + tiny + "&response=" + tiny + "&reads=fastest&wait=1",
		"w=9&stragglers=finish&request=" + tiny,
	} {
		m := given.Store(t, "n=10&r=2&"+settings)
		agreeWithTheorem(t, finished(sim.NewRun(m, 60_000)), 0, m)
	}
}

func TestWarmUpOutlastsATinyHitChance(t *testing.T) {
	// A version lasts 400 writes, and each replication measures about a dozen.
	m := given.Store(t, "n=400&w=1&r=1")
	s := finished(sim.NewRun(m, 100))
	agree(t, "age", s.Age(0), known(theory(m).At(1, 1).Age))
}

func TestWarmUpOutlastsSlowStragglers(t *testing.T) {
	// Some of the 60 copies nearly always land at 1, and the rest at 3000.
	m := given.Store(t, "n=60&w=1&r=1&stragglers=finish&write=0.3@const:1,0.7@const:3000")
	agree(t, "age", finished(sim.NewRun(m, 10_000)).Age(0), known(0.5+1/0.3))

	// Here a node that no fast copy has reached is rescued by a slow one.
	m = given.Store(t, "n=1500&w=1&r=1&stragglers=finish&write=0.01@const:1,0.99@const:50")
	agree(t, "age", finished(sim.NewRun(m, 500)).Age(0), known(0.5+(1-math.Pow(0.99, 50))/0.01))
}

func TestPercentilesMatchTheExactDistribution(t *testing.T) {
	for _, link := range []string{
		"n=20&w=7&r=3", "n=3&w=2&r=2&lambda=2", "n=1&w=1&lambda=1&c=0", "n=9&w=2&write=lognormal:2:0.8&wait=1", "n=5&w=2&write=const:1",
	} {
		m := given.Store(t, link)
		s, ages := finished(sim.NewRun(m, 100_000)), theory(m).Distribution(m.W, m.R)
		for _, level := range []float64{0.01, 0.5, 0.99, 0.999} {
			want := known(ages.Quantile(level))
			want.Error = 0.0005 * want.Value // four of these are the exact method's own 0.2%
			agree(t, fmt.Sprint(link, ": quantile ", level), s.Quantile(0, level), want)
			if x := s.Quantile(0, level).Estimate().Value; math.Abs(s.Survival(0, x).Estimate().Value-(1-level)) > 1e-9 {
				t.Errorf("%s: Survival does not undo Quantile at %v", link, level)
			}
		}
		if young, old := s.Survival(0, -1).Estimate(), s.Survival(0, math.Inf(1)).Estimate(); young.Value != 1 || old.Value != 0 {
			t.Errorf("%s: survival runs from %v to %v", link, young, old)
		}
	}
}

func TestALongResponseDoesNotBlurThePercentiles(t *testing.T) {
	m := given.Store(t, "n=5&w=2&response=const:1e6")
	got := finished(sim.NewRun(m, 50_000)).Quantile(0, 0.5)
	agree(t, "median", got, known(1e6+theory(m).Distribution(2, 1).Quantile(0.5)))
}

func TestVersionsBehindAreGeometricWhenEveryCopyLandsAtTheCommit(t *testing.T) {
	s := finished(sim.NewRun(given.Store(t, "n=10&w=2&r=1&write=const:1"), 50_000))
	for k := range sim.MaxBehind + 1 {
		agree(t, fmt.Sprint("at most ", k), s.AtMostBehind(k), known(1-math.Pow(0.8, float64(k+1))))
	}
	if got := s.AtMostBehind(sim.MaxBehind + 1).Estimate(); !math.IsNaN(got.Value) {
		t.Errorf("got %v past the limit", got)
	}
}

func TestStrictQuorumsAreNeverBehind(t *testing.T) {
	for _, settings := range []string{"", "write=const:0.1", "ack=exp:1&request=exp:1&reads=fastest&stragglers=finish&wait=0.3"} {
		s := finished(sim.NewRun(given.Store(t, "n=5&w=3&r=3&"+settings), 5000))
		if got := s.AtMostBehind(0).Estimate(); got.Value != 1 {
			t.Errorf("%q: only %v of reads are up to date", settings, got.Value)
		}
	}
}

func TestSimulationKnowsNoFormula(t *testing.T) {
	var visit func(dir string)
	visit = func(dir string) {
		pkg, err := build.ImportDir(dir, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range pkg.Imports {
			if name, ours := strings.CutPrefix(path, "quorumage/internal/"); name == "exact" {
				t.Errorf("package %s imports %s", pkg.Name, path)
			} else if ours {
				visit("../" + name)
			}
		}
	}
	visit(".")
}
