package grid_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"quorumage/internal/given"
	"quorumage/internal/grid"
	"quorumage/internal/job"
	"quorumage/internal/scenario"
	"quorumage/internal/study"
)

const realDelays = "&write=exp:0.5:1&ack=exp:2&request=exp:1&response=exp:3"

func prepared(t testing.TB, m scenario.Store, goal scenario.Goal) *grid.Job {
	t.Helper()
	j, err := grid.New(m, goal)
	if err != nil {
		t.Fatal(err)
	}
	return j
}

func finished(t testing.TB, m scenario.Store, goal scenario.Goal) grid.Grid {
	t.Helper()
	j := prepared(t, m, goal)
	job.Finish(j)
	return j.Grid()
}

// quarter is the grid after a quarter of the parts.
func quarter(t testing.TB, m scenario.Store, goal scenario.Goal) grid.Grid {
	t.Helper()
	j := prepared(t, m, goal)
	for part := range j.Parts()/4 + 1 {
		j.Add(part, j.Run(part))
	}
	return j.Grid()
}

// rough is the first grid that is ready.
func rough(t testing.TB, m scenario.Store, goal scenario.Goal) grid.Grid {
	t.Helper()
	j := prepared(t, m, goal)
	for part := 0; !j.Grid().Ready(); part++ {
		j.Add(part, j.Run(part))
	}
	return j.Grid()
}

func withQuorums(m scenario.Store, c grid.Cell) scenario.Store {
	m.W, m.R = c.W, c.R
	return m
}

func near(x, y, tolerance float64) bool {
	return x == y || math.Abs(x-y) <= tolerance && !math.IsInf(x-y, 0)
}

func TestMeanAgesThatNeedNoSimulationAreThereAtOnce(t *testing.T) {
	for _, link := range []string{
		"n=1", "n=12", "n=7&write=lognormal:2:0.8&wait=1&request=const:1&response=const:2", "n=5&write=pareto:1:0.9",
		"n=5&write=const:2", "n=5&write=const:2&ack=const:1", "n=5&write=const:2&stragglers=finish",
		"n=6&stragglers=finish&wait=1", "n=6&ack=const:0.5", "n=6&ack=pareto:1:0.7&response=pareto:1:0.4&reads=fastest",
	} {
		m := given.Store(t, link)
		for _, c := range prepared(t, m, scenario.GoalAge).Grid().Cells {
			want := study.ExactSummary(withQuorums(m, c)).Age.Value
			if c.Age.Simulated != math.IsNaN(want) || !c.Age.Simulated && !near(c.Age.Value, want, 1e-6*want) {
				t.Errorf("%s w=%d r=%d: age %+v, want %v", link, c.W, c.R, c.Age, want)
			}
		}
	}
	if j := prepared(t, given.Store(t, "n=100"), scenario.GoalAge); j.Parts() != 0 || !j.Grid().Ready() {
		t.Errorf("the paper's grid needs %d parts", j.Parts())
	}
}

func TestSmallExactGridsHaveExactPercentiles(t *testing.T) {
	m := given.Store(t, "n=4&write=pareto:1:0.9&response=const:1")
	for _, c := range finished(t, m, scenario.GoalP99).Cells {
		if want := study.ExactQuantiles(withQuorums(m, c), []float64{0.99})[0]; c.Goal != (job.Estimate{Value: want}) {
			t.Errorf("w=%d r=%d: p99 age %+v, want %v", c.W, c.R, c.Goal, want)
		}
	}
}

func TestLatenciesMatchClosedForms(t *testing.T) {
	for _, c := range []struct{ convolved, closed string }{
		{"write=exp:2:1&ack=exp:2:0.5", "write=gamma:2:2:1.5"},
		{"write=gamma:0.1:1e9&ack=gamma:0.3:1e9", "write=gamma:0.4:1e9"},
		{"write=gamma:5000:1&ack=exp:1", "write=gamma:5001:1"},
		{"write=0.98@const:1,0.02@const:1000&ack=exp:1", "write=0.98@exp:1:1,0.02@exp:1:1000"},
		{"write=pareto:1:0.5&ack=0.5@const:0,0.5@const:1e-9", "write=pareto:1:0.5"},
		{"write=0.5@const:1,0.5@const:2&ack=0.5@const:0.1,0.5@const:1.1", "write=0.25@const:1.1,0.5@const:2.1,0.25@const:3.1"},
	} {
		got, want := latenciesOf(t, "n=100&"+c.convolved), latenciesOf(t, "n=100&"+c.closed)
		for w := 1; w <= 100; w++ {
			if x, y := got.At(w, 1).WriteP99.Value, want.At(w, 1).WriteP99.Value; !near(x, y, 1e-3*y) {
				t.Errorf("%s w=%d: p99 write latency %v, want %v", c.convolved, w, x, y)
			}
		}
	}
	// The first of n exponentials is exponential, and the last has the n-th power of their CDF.
	g := latenciesOf(t, "n=5&write=exp:1&request=const:2&response=exp:1")
	if got, want := g.At(1, 1).WriteP99.Value, math.Log(100)/5; !near(got, want, 1e-9) {
		t.Errorf("p99 of the first of 5 is %v, want %v", got, want)
	}
	if got, want := g.At(1, 3).ReadP99.Value, 2-math.Log(1-math.Cbrt(0.99)); !near(got, want, 1e-9) {
		t.Errorf("p99 of the last of 3 is %v, want %v", got, want)
	}
}

func latenciesOf(t *testing.T, link string) grid.Grid {
	t.Helper()
	j := prepared(t, given.Store(t, link), scenario.GoalLatency)
	if j.Parts() > 0 {
		j.Add(0, j.Run(0))
	}
	return j.Grid()
}

func TestPartsDoNotDependOnWhoRunsThem(t *testing.T) {
	m := given.Store(t, "n=4&stragglers=finish"+realDelays)
	for _, goal := range []scenario.Goal{scenario.GoalP99, scenario.GoalVisibility} {
		shared := prepared(t, m, goal)
		part := 0
		for ; !shared.Grid().Ready(); part++ {
			shared.Add(part, prepared(t, m, goal).Run(part))
		}
		early := shared.Grid()
		shared.Add(part, shared.Run(part))
		if !slices.Equal(early.Cells, rough(t, m, goal).Cells) || !early.Refining {
			t.Errorf("%s: separate workers gave another grid", goal)
		}
	}
}

func TestExtremeModelsGiveNumbers(t *testing.T) {
	for _, link := range []string{
		"n=1&ack=exp:1", "n=2&write=exp:1e9&ack=exp:1e9&request=exp:1e-9&stragglers=finish",
		"n=3&write=pareto:1e9:0.1&ack=lognormal:1:10&request=pareto:1:0.1&reads=fastest",
		"n=3&write=const:0&wait=1e-9&request=weibull:1:0.05&stragglers=finish",
		"n=3&write=0.5@const:0,0.5@const:1&response=0.5@const:0,0.5@const:1",
	} {
		for _, goal := range []scenario.Goal{scenario.GoalP99, scenario.GoalVisibility} {
			for _, c := range rough(t, given.Store(t, link), goal).Cells {
				for _, e := range []job.Estimate{c.Age, c.Goal, c.WriteP99, c.ReadP99} {
					if !(e.Value >= 0 && e.Error >= 0) || math.IsInf(e.Error, 0) {
						t.Fatalf("%s, goal %s: %+v", link, goal, c)
					}
				}
			}
		}
	}
}

func TestBadRequestsAreRefused(t *testing.T) {
	if _, err := grid.New(given.Store(t, "n=101"), scenario.GoalAge); err == nil || !strings.Contains(err.Error(), "at most 100") {
		t.Errorf("n=101: %v", err)
	}
	if _, err := grid.New(given.Store(t, "n=3"), "cost"); err == nil || !strings.Contains(err.Error(), "visibility") {
		t.Errorf("an unknown goal: %v", err)
	}
}
