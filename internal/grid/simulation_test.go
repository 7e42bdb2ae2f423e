package grid_test

import (
	"math"
	"testing"

	"quorumage/internal/given"
	"quorumage/internal/grid"
	"quorumage/internal/job"
	"quorumage/internal/scenario"
	"quorumage/internal/sim"
	"quorumage/internal/study"
	"quorumage/internal/visibility"
)

const ties = "&write=0.5@const:1,0.5@const:2&ack=0.5@const:0,0.5@const:1&response=0.5@const:0,0.5@const:1"

// agree allows four combined standard errors, which must be small enough to mean something.
func agree(t *testing.T, name string, c grid.Cell, got, want job.Estimate) {
	t.Helper()
	slack := 4 * math.Hypot(got.Error, want.Error)
	if !near(got.Value, want.Value, slack+1e-3*want.Value) || slack > 0.25*want.Value {
		t.Errorf("%s, w=%d r=%d: %+v, want %+v", name, c.W, c.R, got, want)
	}
}

func TestAgesMatchTheNodeLevelSimulation(t *testing.T) {
	for _, link := range []string{
		"n=3" + realDelays,
		"n=3&stragglers=finish&reads=fastest&wait=0.5" + realDelays,
		"n=4&reads=fastest" + ties,
		"n=9&write=exp:1&request=exp:0.05&stragglers=finish", // a read outlasts hundreds of writes
		"n=9&write=0.3@exp:100,0.7@const:500&ack=uniform:0:0.01&stragglers=finish&wait=0.01",
	} {
		m := given.Store(t, link)
		g := quarter(t, m, scenario.GoalP99)
		for _, c := range []grid.Cell{g.At(1, 1), g.At(1, m.N), g.At(2, 1), g.At(2, 2), g.At(m.N, 2)} {
			run, err := sim.NewRun(withQuorums(m, c), 100_000)
			if err != nil {
				t.Fatal(err)
			}
			job.Finish(run)
			agree(t, link+": mean age", c, c.Age, run.Age(0).Estimate())
			agree(t, link+": p99 age", c, c.Goal, run.Quantile(0, 0.99).Estimate())
		}
	}
}

func TestVisibilityAndLatenciesMatchSingleChoices(t *testing.T) {
	for _, link := range []string{
		"n=3&write=exp:0.2&ack=exp:4&request=exp:4&response=exp:1&stragglers=finish",
		"n=6&stragglers=finish&reads=fastest" + realDelays,
		"n=4&stragglers=finish" + ties,
		"n=7&write=exp:1&ack=uniform:2:4", // cancelling spares most copies
	} {
		m := given.Store(t, link)
		for _, c := range quarter(t, m, scenario.GoalVisibility).Cells {
			if c.W > 3 || c.R > 4 {
				continue
			}
			single, err := visibility.New(withQuorums(m, c), 100_000)
			if err != nil {
				t.Fatal(err)
			}
			job.Finish(single)
			agree(t, link+": p99 write", c, c.WriteP99, single.WriteLatency(0.99))
			agree(t, link+": p99 read", c, c.ReadP99, single.ReadLatency(0.99))
			// The chance is compared, because the time can jump from 0 to +Inf on a hair.
			const slack = 0.0004
			if time := c.Goal.Value; !math.IsInf(time, 1) && single.Seen(time).Value < 0.999-slack ||
				time > 0 && single.Seen(time*(1-1e-9)).Value > 0.999+slack {
				t.Errorf("%s, w=%d r=%d: visible after %+v, want %+v", link, c.W, c.R, c.Goal, single.TimeTo(0.999))
			}
		}
	}
}

func square(x float64) float64 { return x * x }

// A request delay too small to matter sends the paper's system to the simulation,
// so that every cell has an exact value to be held to.
func TestErrorsAreHonest(t *testing.T) {
	paper := given.Store(t, "n=6")
	exactAges, exactP99s := finished(t, paper, scenario.GoalAge), finished(t, paper, scenario.GoalP99)
	m := given.Store(t, "n=6&request=uniform:0:1e-9")
	var ages, p99s, gaps, count, paired, unpaired float64
	for m.Seed = range uint64(6) {
		byAge, byP99 := quarter(t, m, scenario.GoalAge), quarter(t, m, scenario.GoalP99)
		for i := 1; i < len(byAge.Cells); i++ {
			c, d := byAge.Cells[i], byAge.Cells[i-1]
			ageError := c.Age.Value - exactAges.Cells[i].Age.Value
			ages += square(ageError / c.Age.Error)
			gaps += square((ageError - d.Age.Value + exactAges.Cells[i-1].Age.Value) / byAge.GapError(c, d))
			p99s += square((byP99.Cells[i].Goal.Value - exactP99s.Cells[i].Goal.Value) / byP99.Cells[i].Goal.Error)
			count++
		}
		c, d := byAge.At(4, 5), byAge.At(4, 6)
		paired, unpaired = paired+byAge.GapError(c, d), unpaired+math.Hypot(c.Age.Error, d.Age.Error)
	}
	for name, squares := range map[string]float64{"mean ages": ages, "gaps": gaps, "p99 ages": p99s} {
		if spread := math.Sqrt(squares / count); !(spread > 0.6 && spread < 1.5) {
			t.Errorf("%s are off by %.2f of their standard errors", name, spread)
		}
	}
	if paired > unpaired/2 {
		t.Errorf("pairing leaves an error of %v from %v", paired, unpaired)
	}
}

func TestTheLargestGridMatchesTheory(t *testing.T) {
	g, paper := quarter(t, given.Store(t, "n=100&request=uniform:0:1e-9"), scenario.GoalP99), given.Store(t, "n=100")
	for _, w := range []int{1, 10, 62, 100} {
		for _, r := range []int{1, 5, 100} {
			c := g.At(w, r)
			m := withQuorums(paper, c)
			agree(t, "mean age", c, c.Age, study.ExactSummary(m).Age)
			agree(t, "p99 age", c, c.Goal, job.Estimate{Value: study.ExactQuantiles(m, []float64{0.99})[0]})
		}
	}
}
