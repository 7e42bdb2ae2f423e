package sim_test

import (
	"math"
	"testing"

	"quorumage/internal/given"
	"quorumage/internal/scenario"
	"quorumage/internal/sim"
)

// covers fails unless about 95% of the intervals of 500 seeds hold want, and
// their errors do not lean to one side.
func covers(t *testing.T, m scenario.Store, want float64, measure func(scenario.Store) sim.Result) {
	t.Helper()
	const seeds = 500
	var held, sum, squares float64
	for m.Seed = range seeds {
		e := measure(m).Estimate()
		if math.Abs(e.Value-want) <= 1.96*e.Error {
			held++
		}
		sum, squares = sum+e.Value-want, squares+(e.Value-want)*(e.Value-want)
	}
	share, bias := held/seeds, sum/math.Sqrt(squares)
	t.Logf("%s: %.1f%% hold, bias %.1f standard errors", m.Link(), 100*share, bias)
	if share < 0.92 || share > 0.98 || math.Abs(bias) > 3.5 {
		t.Errorf("%s: %.1f%% of intervals hold %v, and their mean is off by %.1f standard errors", m.Link(), 100*share, want, bias)
	}
}

func TestRunIntervalsCover(t *testing.T) {
	for link, writes := range map[string]int{
		"n=5&w=4&r=2":                        100,
		"n=5&w=2&r=1":                        1000,
		"n=12&w=1&r=1":                       200, // replications shorter than a version's life
		"n=4&w=2&r=1&write=const:1":          500,
		"n=4&w=2&r=2&request=uniform:0:1e-9": 500,
	} {
		m := given.Store(t, link)
		covers(t, m, theory(m).At(m.W, m.R).Age, func(m scenario.Store) sim.Result {
			return finished(sim.NewRun(m, writes)).Age(0)
		})
	}
}

func TestPercentileIntervalsCover(t *testing.T) {
	m := given.Store(t, "n=5&w=2&r=2")
	covers(t, m, theory(m).Distribution(m.W, m.R).Quantile(0.9), func(m scenario.Store) sim.Result {
		return finished(sim.NewRun(m, 1500)).Quantile(0, 0.9)
	})
}

func TestSweepIntervalsCover(t *testing.T) {
	for _, link := range []string{"n=30&w=1", "n=30&w=18", "n=10&w=10&r=3&c=0", "n=8&w=3&write=lognormal:2:0.5"} {
		m := given.Store(t, link)
		covers(t, m, theory(m).At(m.W, m.R).Age, func(m scenario.Store) sim.Result {
			return finished(sim.NewSweep(m, []int{m.W}, 1000)).Age(0)
		})
	}
}
