package core_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/given"
)

const realDelays = "&write=exp:0.5:1&ack=exp:2&request=exp:1&response=exp:3"

func choices(t testing.TB, link string) core.Question[core.Comparison] {
	s := given.Scenario(t, link)
	return core.AskChoices(s.Store, s.Needs, s.Unit)
}

// rough is the first comparison that is ready.
func rough(t testing.TB, link string) core.Comparison {
	t.Helper()
	return begun(t, choices(t, link), func(c core.Comparison, _ *core.Work) bool { return c.Ready })
}

func at(c core.Comparison, w, r int) core.Candidate { return c.Candidates[(w-1)*c.Columns+r-1] }

func TestAgesThatNeedNoSimulationAreExact(t *testing.T) {
	for _, link := range []string{
		"n=1", "n=12", "n=7&write=lognormal:2:0.8&wait=1&request=const:1&response=const:2", "n=5&write=pareto:1:0.9",
		"n=5&write=const:2", "n=5&write=const:2&ack=const:1", "n=5&write=const:2&stragglers=finish",
		"n=6&stragglers=finish&wait=1", "n=6&ack=const:0.5", "n=6&ack=pareto:1:0.7&response=pareto:1:0.4&reads=fastest",
		"n=4&every=exp:1&stragglers=finish",
	} {
		for _, c := range rough(t, link).Candidates {
			want := partly(t, core.AskSummary(c.Store(given.Store(t, link))), 0).Age.Value
			if c.Age.Simulated != math.IsNaN(want) || !c.Age.Simulated && c.Age.Value != want && math.Abs(c.Age.Value/want-1) > 1e-6 {
				t.Errorf("%s w=%d r=%d: age %+v, want %v", link, c.W, c.R, c.Age, want)
			}
		}
	}
	if c := partly(t, choices(t, "n=100"), 0); !c.Ready || c.Refining {
		t.Error("the paper's grid needs parts")
	}
}

func TestSmallExactGridsHaveExactPercentiles(t *testing.T) {
	const link = "n=4&write=pareto:1:0.9&response=const:1&minimize=p99"
	for _, c := range rough(t, link).Candidates {
		if want := answered(t, core.AskPercentiles(c.Store(given.Store(t, link)), []float64{0.99}))[0]; c.Goal != want {
			t.Errorf("w=%d r=%d: p99 age %+v, want %v", c.W, c.R, c.Goal, want)
		}
	}
}

func TestLatenciesMatchClosedForms(t *testing.T) {
	commits := func(link string) func(int) float64 {
		return exact.For(given.Store(t, "n=100&"+link), 100).Commits.P99
	}
	for _, c := range []struct{ convolved, closed string }{
		{"write=exp:2:1&ack=exp:2:0.5", "write=gamma:2:2:1.5"},
		{"write=gamma:0.1:1e9&ack=gamma:0.3:1e9", "write=gamma:0.4:1e9"},
		{"write=gamma:5000:1&ack=exp:1", "write=gamma:5001:1"},
		{"write=0.98@const:1,0.02@const:1000&ack=exp:1", "write=0.98@exp:1:1,0.02@exp:1:1000"},
		{"write=pareto:1:0.5&ack=0.5@const:0,0.5@const:1e-9", "write=pareto:1:0.5"},
		{"write=0.5@const:1,0.5@const:2&ack=0.5@const:0.1,0.5@const:1.1", "write=0.25@const:1.1,0.5@const:2.1,0.25@const:3.1"},
	} {
		got, want := commits(c.convolved), commits(c.closed)
		for w := 1; w <= 100; w++ {
			if x, y := got(w), want(w); math.Abs(x-y) > 1e-3*y {
				t.Errorf("%s w=%d: p99 write latency %v, want %v", c.convolved, w, x, y)
			}
		}
	}
	// The first of n exponentials is exponential, and the last has the n-th power of their CDF.
	c := at(rough(t, "n=5&write=exp:1&request=const:2&response=exp:1"), 1, 3)
	agree(t, "p99 of the first of 5", c.WriteP99, exactly(math.Log(100)/5))
	agree(t, "p99 of the last of 3", c.ReadP99, exactly(2-math.Log(1-math.Cbrt(0.99))))
}

func TestExtremeStoresGiveNumbers(t *testing.T) {
	for _, link := range []string{
		"n=1&ack=exp:1", "n=2&write=exp:1e9&ack=exp:1e9&request=exp:1e-9&stragglers=finish",
		"n=3&write=pareto:1e9:0.1&ack=lognormal:1:10&request=pareto:1:0.1&reads=fastest",
		"n=3&write=const:0&wait=1e-9&request=weibull:1:0.05&stragglers=finish",
		"n=3&write=0.5@const:0,0.5@const:1&response=0.5@const:0,0.5@const:1",
		"regions=a:1,b:2&rtt=1e9&write=const:1e-9&stragglers=finish&repair=blocking&every=const:1e9",
	} {
		for _, c := range rough(t, link+"&minimize=p99").Candidates {
			for _, e := range []core.Estimate{c.Age, c.Goal, c.Stale, c.Visible, c.WriteP99, c.ReadP99} {
				if !(e.Value >= 0 && e.Error >= 0) {
					t.Fatalf("%s: %+v", link, c)
				}
			}
		}
	}
}

func TestBadComparisonsAreRefused(t *testing.T) {
	if err := refusal(choices(t, "n=101")); err == nil || !strings.Contains(err.Error(), "at most 100") {
		t.Errorf("n=101: %v", err)
	}
	if err := refusal(core.AskChoices(given.Store(t, "n=3"), core.Needs{Minimize: "cost"}, "")); err == nil || !strings.Contains(err.Error(), "visibility") {
		t.Errorf("an unknown goal: %v", err)
	}
}

func TestSharedDrawsMatchSingleChoices(t *testing.T) {
	const ties = "&write=0.5@const:1,0.5@const:2&ack=" + coin + "&response=" + coin
	const cluster = "regions=a:3,b:3&rtt=4&lan=0.5&coordinator=replica&reads=nearest&repair=blocking&stragglers=finish&reader=b&levels=cassandra" + realDelays
	for _, link := range []string{
		"n=3" + realDelays,
		"n=3&stragglers=finish&reads=fastest&wait=0.5&repair=blocking" + realDelays,
		"n=4&reads=fastest" + ties,
		"n=9&write=exp:1&request=exp:0.05&stragglers=finish", // a read outlasts hundreds of writes
		"n=9&write=0.3@exp:100,0.7@const:500&ack=uniform:0:0.01&stragglers=finish&wait=0.01",
		cluster + "&every=exp:0.2",
		cluster + "&order=log&slow=b:1&slowby=2",
	} {
		t.Run("", func(t *testing.T) {
			t.Parallel()
			all, s := partly(t, choices(t, link+"&minimize=p99"), 0.12), given.Store(t, link+"&seed=2")
			last := len(all.Candidates) - 1
			for _, i := range []int{0, all.Columns - 1, all.Columns + 1, last - all.Columns - 1, last - 1} {
				c := all.Candidates[i]
				name, one := fmt.Sprintf("%s, %d %s/%d %s: ", link, c.W, c.WLevel, c.R, c.RLevel), answered(t, core.AskRun(c.Store(s), 30_000))
				trials := answered(t, core.AskVisibility(c.Store(s), 30_000))
				fresh := one.AtMostBehind(0)
				agree(t, name+"mean age", c.Age, one.Age())
				agreeWithin(t, name+"p99 age", c.Goal, one.Quantile(0.99), 1e-3)
				agree(t, name+"stale", core.Estimate{Value: 1 - c.Stale.Value, Error: c.Stale.Error}, fresh)
				agreeWithin(t, name+"p99 write", c.WriteP99, trials.WriteLatency(0.99), 1e-3)
				agreeWithin(t, name+"p99 read", c.ReadP99, trials.ReadLatency(0.99), 1e-3)
				agree(t, name+"visible", c.Visible, trials.TimeTo(0.999))
			}
		})
	}
}

func TestTheLargestGridMatchesTheory(t *testing.T) {
	t.Parallel()
	all := rough(t, "n=100&request=uniform:0:1e-9&minimize=p99")
	for _, w := range []int{1, 10, 62, 100} {
		for _, r := range []int{1, 5, 100} {
			c, paper := at(all, w, r), theory(given.Store(t, "n=100"))
			agree(t, fmt.Sprint("mean age at ", w, r), c.Age, exactly(paper.At(w, r).Age))
			agreeWithin(t, fmt.Sprint("p99 age at ", w, r), c.Goal, exactly(paper.Distribution(w, r).Quantile(0.99)), 1e-3)
		}
	}
}
