package core_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"quorumage/core"
	"quorumage/core/internal/given"
	"quorumage/core/internal/observe"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/reference"
	"quorumage/core/internal/store"
)

type curveAsker func(core.Store, core.Measure) core.Question[core.MeasureCurve]

func curve(t *testing.T, link string, measure core.Measure) core.MeasureCurve {
	t.Helper()
	return answered(t, core.AskCurve(given.Store(t, link), measure))
}

// early is the curve after the first parts, which spares the time of the rest.
func early(t *testing.T, ask curveAsker, link string, measure core.Measure) core.MeasureCurve {
	t.Helper()
	hasBest := func(c core.MeasureCurve, w *core.Work) bool { return w.Added() >= 12 && !math.IsNaN(c.Best.Value) }
	return begun(t, ask(given.Store(t, link), measure), hasBest)
}

func TestExactCurvesHoldThePointOfEachW(t *testing.T) {
	for _, link := range []string{"n=300&r=2&wait=1&response=const:2", "n=9&r=9&write=gamma:2:1&stragglers=finish", "n=150&write=lognormal:2:0.5"} {
		s := given.Store(t, link)
		mean, peak := curve(t, link, core.Mean), curve(t, link, core.Peak)
		for _, s.W = range []int{1, mean.BestW, s.N} {
			sum := answered(t, core.AskSummary(s))
			if math.Abs(mean.Age[s.W-1].Value/sum.Age.Value-1) > 1e-6 || math.Abs(peak.Age[s.W-1].Value/sum.PeakAge.Value-1) > 1e-6 {
				t.Errorf("%s: the curves have %v and %v, and the point %+v", link, mean.Age[s.W-1], peak.Age[s.W-1], sum)
			}
		}
		if mean.Approx != nil || !math.IsNaN(mean.ApproxBestW) {
			t.Errorf("%s: the corollaries do not apply", link)
		}
	}
}

func TestThePapersCurveHasItsCorollaries(t *testing.T) {
	c := curve(t, "", core.Mean)
	if c.BestW != 62 || math.Abs(c.ApproxBestW-100*(math.Phi-1)) > 1e-9 || c.ApproxBestAge != c.Approx[61] || !math.IsNaN(c.Approx[99]) {
		t.Errorf("got %+v", c)
	}
	if peak := curve(t, "", core.Peak); peak.Approx != nil {
		t.Error("the corollaries are not about the peak age")
	}
}

func TestTheCurveHonoursItsMeasure(t *testing.T) {
	if mean, p99 := curve(t, "n=10&r=1", core.Mean), curve(t, "n=10&r=1", core.P99); mean.BestW != 6 || p99.BestW != 8 {
		t.Errorf("the best w are %d and %d", mean.BestW, p99.BestW)
	}
}

func TestPercentileSearchFindsTheBestOfAllW(t *testing.T) {
	for link, measure := range map[string]core.Measure{
		"n=400&r=2&write=0.3@uniform:1:1.1,0.7@uniform:3:3.1": core.Median,
		"n=250&r=1&lambda=50": core.P99, // its curve is scalloped
		"n=201&r=2":           core.P99,
	} {
		t.Run("", func(t *testing.T) {
			t.Parallel()
			c, s := partly(t, core.AskCurve(given.Store(t, link), measure), 1), given.Store(t, link)
			if !slices.IsSorted(c.W) || len(c.W) != len(c.Age) || len(c.W) >= s.N || c.BestW == 0 {
				t.Fatalf("got %+v", c)
			}
			level, _ := measure.Level()
			for w := 1; w <= s.N; w++ {
				if slices.Contains(c.W, w) {
					continue
				}
				if age := theory(s).Distribution(w, s.R).Quantile(level); age < c.Best.Value {
					t.Errorf("%s: w=%d has %v, against %v at the best w of %d", link, w, age, c.Best.Value, c.BestW)
				}
			}
			if measure == core.Median && c.BestW != 101 {
				t.Errorf("%s: the best w is %d", link, c.BestW)
			}
		})
	}
}

func TestSimulatedCurveMatchesTheReference(t *testing.T) {
	c := early(t, core.AskCurve, "n=20&stragglers=finish", core.Mean)
	for _, row := range reference.Rows(t, "real_store.csv")[:3] {
		agree(t, row.Text("link"), c.Age[given.Store(t, row.Text("link")).W-1], core.Estimate{Value: row.Number("age"), Error: row.Number("standard_error")})
	}
	if c.BestW != 1 || c.Tied != nil || !c.Best.Simulated {
		t.Errorf("got %+v", c)
	}
	if other := early(t, core.AskCurve, "n=20&w=3&stragglers=finish", core.Mean); !slices.Equal(c.Age, other.Age) {
		t.Error("the curve depends on w")
	}
}

func TestACurveMatchesSeparateRuns(t *testing.T) {
	t.Parallel()
	for _, settings := range []string{
		"stragglers=finish&ack=exp:1",
		"ack=exp:2&request=exp:0.5&response=uniform:0:1&reads=fastest",
		"write=0.5@const:1,0.5@const:2&ack=0.5@const:0,0.5@const:1&request=exp:1",
		"write=0.3@const:1,0.3@const:2,0.4@exp:1",
		"stragglers=finish&order=log&repair=blocking&regions=a:6,b:8&rtt=1",
	} {
		link := "n=14&r=2&lan=1e-9&" + settings // which no formula covers
		means, medians := early(t, core.AskCurve, link, core.Mean), early(t, core.AskCurve, link, core.Median)
		for _, w := range []int{1, 4, 9, 14} {
			one := run(t, fmt.Sprint(link, "&seed=2&w=", w), 20_000)
			agree(t, fmt.Sprint(link, ": age at ", w), means.Age[w-1], one.Age())
			agree(t, fmt.Sprint(link, ": median at ", w), medians.Age[w-1], one.Quantile(0.5))
		}
	}
}

// An ack of next to nothing makes the paper's system one to simulate.
func TestTiesHoldTheTrueBestAndLittleElse(t *testing.T) {
	t.Parallel()
	for _, measure := range []core.Measure{core.Mean, core.Peak, core.Median, core.P99} {
		want, got := curve(t, "", measure), early(t, core.AskCurve, "ack=uniform:0:1e-9", measure)
		if got.BestW != want.BestW && !slices.Contains(got.Tied, want.BestW) || len(got.Tied) > 30 || slices.Contains(got.Tied, got.BestW) {
			t.Errorf("%s: the best w is %d, but got %d and the ties %v", measure, want.BestW, got.BestW, got.Tied)
		}
		agree(t, string(measure), got.Age[want.BestW-1], want.Best)
	}
}

func TestALongCurveIsSimulatedInBands(t *testing.T) {
	t.Parallel()
	want, s := curve(t, "n=300", core.Mean), given.Store(t, "n=300&request=uniform:0:1e-9")
	var all []quorum.Quorum
	for _, w := range want.W {
		all = append(all, quorum.Quorum{Count: w})
	}
	bands, _ := observe.NewBands(store.NewCluster(s), all, []quorum.Quorum{store.Reading(s)}, observe.Watch{Ages: true}, observe.Second, 0)
	if len(bands) < 2 {
		t.Fatal("the curve is too short for bands")
	}
	got := begun(t, core.AskCurve(s, core.Mean), func(c core.MeasureCurve, _ *core.Work) bool { return c.BestW != 0 })
	for _, w := range []int{1, 20, 75, 185, 300} {
		agree(t, fmt.Sprint("w=", w), got.Age[w-1], want.Age[w-1])
	}
}

func TestTheDeepestQuorumsDoNotCostALongCurveItsPoints(t *testing.T) {
	for link, leftOut := range map[string]bool{"n=2000&response=exp:1": false, "n=2000&write=gamma:2:1&response=exp:1": true} {
		c := partly(t, core.AskCurve(given.Store(t, link), core.Mean), 0)
		if (c.Age[0].Caution != "") != leftOut || c.Age[99].Caution != "" {
			t.Errorf("%s: w = 1 has %+v, and w = 100 %+v", link, c.Age[0], c.Age[99])
		}
	}
}

func TestCurvesMarkWhatIsUnbounded(t *testing.T) {
	const heavy = "n=5&write=pareto:1:0.9"
	for _, c := range []struct {
		ask     curveAsker
		link    string
		measure core.Measure
		finite  int
	}{
		{core.AskCurve, heavy, core.Mean, 3},
		{core.AskCurve, heavy, core.P99, 4},
		{core.AskSweep, heavy, core.Mean, 3},
		{core.AskCurve, heavy + "&stragglers=finish", core.Mean, 3},
		{core.AskCurve, heavy + "&stragglers=finish", core.Peak, 4},
		{core.AskCurve, "n=5&request=pareto:1:1", core.Mean, 0},
		{core.AskCurve, "n=5&request=pareto:1:1", core.Median, 5},
	} {
		got := early(t, c.ask, c.link, c.measure)
		for i, age := range got.Age {
			if math.IsNaN(age.Value) || math.IsInf(age.Value, 1) != (i >= c.finite) {
				t.Errorf("%s, %s: w=%d has %+v", c.link, c.measure, i+1, age)
			}
		}
		if (got.BestW == 0) != (c.finite == 0) || math.IsInf(got.Best.Value, 1) != (c.finite == 0) {
			t.Errorf("%s, %s: the best is %+v at w=%d", c.link, c.measure, got.Best, got.BestW)
		}
	}
}

func TestSweepChecksTheExactCurve(t *testing.T) {
	t.Parallel()
	links := []string{"n=100&r=1", "n=100&r=20&lambda=2", "n=1", "n=12&r=2&wait=1&response=const:2", "n=5&write=const:1&ack=const:1", "n=100000&r=5"}
	for _, law := range otherLaws {
		links = append(links, "n=6&r=2&wait=0.1&write="+law)
	}
	for _, link := range links {
		for _, measure := range []core.Measure{core.Mean, core.Peak} {
			want, got := curve(t, link, measure), early(t, core.AskSweep, link, measure)
			for i, w := range got.W {
				agree(t, fmt.Sprint(link, ", ", measure, " at ", w), got.Age[i], want.Age[w-1])
			}
		}
	}
}

func TestSweepMatchesTheGeneralRun(t *testing.T) {
	const link = "n=30&r=3&write=gamma:2:1&wait=0.5"
	sweep := early(t, core.AskSweep, link, core.Mean)
	for _, w := range []int{1, 9, 27, 30} {
		agree(t, fmt.Sprint("w=", w), sweep.Age[w-1], run(t, fmt.Sprint(link, "&w=", w), 20_000).Age())
	}
}

func TestCurvesRefuseWhatTheyCannotDo(t *testing.T) {
	for i, q := range []core.Question[core.MeasureCurve]{
		core.AskCurve(given.Store(t, ""), "mode"),
		core.AskCurve(given.Store(t, "every=const:1"), core.Peak),
		core.AskSweep(given.Store(t, ""), core.P99),
		core.AskSweep(given.Store(t, "n=5&w=5&stragglers=finish"), core.Mean),
	} {
		if refusal(q) == nil {
			t.Errorf("question %d: no error", i)
		}
	}
}

func TestSweepErrorsTightenAsItRuns(t *testing.T) {
	var errors []float64
	begun(t, core.AskSweep(given.Store(t, ""), core.Mean), func(c core.MeasureCurve, w *core.Work) bool {
		if w.Added() > 0 {
			errors = append(errors, c.Age[59].Error)
		}
		return false
	})
	for i := 4; i < len(errors); i++ {
		if !(errors[i] < errors[i-4]) {
			t.Fatalf("a run 16 times as long is no tighter: %v", errors)
		}
	}
	if len(errors) < 8 {
		t.Errorf("only %d steps", len(errors))
	}
}
