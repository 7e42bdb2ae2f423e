package study_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"quorumage/internal/given"
	"quorumage/internal/job"
	"quorumage/internal/reference"
	"quorumage/internal/scenario"
	"quorumage/internal/study"
)

type curveMaker func(scenario.Store, scenario.Measure) (*study.CurveJob, error)

func start(t *testing.T, maker curveMaker, link string, measure scenario.Measure) *study.CurveJob {
	t.Helper()
	j, err := maker(given.Store(t, link), measure)
	if err != nil {
		t.Fatal(err)
	}
	return j
}

func curve(t *testing.T, link string, measure scenario.Measure) study.Curve {
	t.Helper()
	j := start(t, study.NewCurve, link, measure)
	job.Finish(j)
	return j.Curve()
}

// early is the curve after the first parts, which spares the time of the rest.
func early(j *study.CurveJob) study.Curve {
	for part := range min(12, j.Parts()) {
		j.Add(part, j.Run(part))
	}
	return j.Curve()
}

func TestExactCurvesHoldThePointOfEachW(t *testing.T) {
	for link, parts := range map[string]int{
		"n=300&r=2&wait=1&response=const:2":         0,
		"n=9&r=9&write=gamma:2:1&stragglers=finish": 0,
		"n=150&write=lognormal:2:0.5":               1,
	} {
		m := given.Store(t, link)
		if got := start(t, study.NewCurve, link, scenario.Mean).Parts(); got != parts {
			t.Errorf("%s: %d parts, want %d", link, got, parts)
		}
		mean, peak := curve(t, link, scenario.Mean), curve(t, link, scenario.Peak)
		for _, m.W = range []int{1, mean.BestW, m.N} {
			s := study.ExactSummary(m)
			if math.Abs(mean.Age[m.W-1].Value/s.Age.Value-1) > 1e-6 || math.Abs(peak.Age[m.W-1].Value/s.PeakAge.Value-1) > 1e-6 {
				t.Errorf("%s: the curves have %v and %v, and the point %+v", m.Link(), mean.Age[m.W-1], peak.Age[m.W-1], s)
			}
		}
		if mean.Approx != nil || !math.IsNaN(mean.ApproxBestW) {
			t.Errorf("%s: the corollaries do not apply", link)
		}
	}
}

func TestThePapersCurveHasItsCorollaries(t *testing.T) {
	c := curve(t, "", scenario.Mean)
	if c.BestW != 62 || math.Abs(c.ApproxBestW-100*(math.Phi-1)) > 1e-9 || c.ApproxBestAge != c.Approx[61] || !math.IsNaN(c.Approx[99]) {
		t.Errorf("got %+v", c)
	}
	if peak := curve(t, "", scenario.Peak); peak.Approx != nil {
		t.Error("the corollaries are not about the peak age")
	}
}

func TestPercentileCurveStartsAtTheCurrentWAndEndsTheSame(t *testing.T) {
	j := start(t, study.NewCurve, "n=21&w=7&r=3", scenario.P99)
	j.Add(0, j.Run(0))
	if c := j.Curve(); math.IsNaN(c.Age[6].Value) || !math.IsNaN(c.Age[7].Value) || c.BestW != 0 {
		t.Errorf("after one part: %+v", c)
	}
	a, b := curve(t, "n=21&w=7&r=3", scenario.P99), curve(t, "n=21&w=21&r=3", scenario.P99)
	if !slices.Equal(a.Age, b.Age) || a.BestW == 0 || a.BestW != b.BestW {
		t.Errorf("the curves differ: %+v and %+v", a, b)
	}
}

func TestPercentileSearchFindsTheBestOfAllW(t *testing.T) {
	const link = "n=300&r=2"
	owner, worker := start(t, study.NewCurve, link, scenario.P99), start(t, study.NewCurve, link, scenario.P99)
	for part := range owner.Parts() {
		owner.Add(part, []*study.CurveJob{owner, worker}[part%2].Run(part))
	}
	c, m := owner.Curve(), given.Store(t, link)
	if !slices.IsSorted(c.W) || len(c.W) != len(c.Age) || len(c.W) >= m.N {
		t.Fatalf("got %+v", c)
	}
	for m.W = 1; m.W <= m.N; m.W++ {
		if age := study.ExactQuantiles(m, []float64{0.99})[0]; age < c.Best.Value {
			t.Errorf("w=%d has %v, against %v at the best w of %d", m.W, age, c.Best.Value, c.BestW)
		}
	}
}

func TestSimulatedCurveMatchesTheReference(t *testing.T) {
	c := early(start(t, study.NewCurve, "n=20&stragglers=finish", scenario.Mean))
	for _, row := range reference.Rows(t, "real_store.csv")[:3] {
		want := job.Estimate{Value: row.Number("age"), Error: row.Number("standard_error")}
		if w := given.Store(t, row.Text("link")).W; !near(c.Age[w-1], want) {
			t.Errorf("w=%d has %+v, want %+v", w, c.Age[w-1], want)
		}
	}
	if c.BestW != 1 || c.Tied != nil || !c.Best.Simulated {
		t.Errorf("got %+v", c)
	}
	if other := early(start(t, study.NewCurve, "n=20&w=3&stragglers=finish", scenario.Mean)); !reflect.DeepEqual(c.Age, other.Age) {
		t.Error("the curve depends on w")
	}
}

// An ack of next to nothing makes the paper's system one to simulate.
func TestTiesHoldTheTrueBestAndLittleElse(t *testing.T) {
	for _, measure := range []scenario.Measure{scenario.Mean, scenario.Peak, scenario.Median, scenario.P99} {
		want, got := curve(t, "", measure), early(start(t, study.NewCurve, "ack=uniform:0:1e-9", measure))
		if got.BestW != want.BestW && !slices.Contains(got.Tied, want.BestW) || len(got.Tied) > 30 || slices.Contains(got.Tied, got.BestW) {
			t.Errorf("%s: the best w is %d, but got %d and the ties %v", measure, want.BestW, got.BestW, got.Tied)
		}
		if !near(got.Age[want.BestW-1], want.Best) {
			t.Errorf("%s: got %+v, want %+v", measure, got.Age[want.BestW-1], want.Best)
		}
	}
}

func TestCurvesMarkWhatIsUnbounded(t *testing.T) {
	const heavy = "n=5&write=pareto:1:0.9"
	for _, c := range []struct {
		maker   curveMaker
		link    string
		measure scenario.Measure
		finite  int
	}{
		{study.NewCurve, heavy, scenario.Mean, 3},
		{study.NewCurve, heavy, scenario.P99, 4},
		{study.NewSweep, heavy, scenario.Mean, 3},
		{study.NewCurve, heavy + "&stragglers=finish", scenario.Mean, 3},
		{study.NewCurve, heavy + "&stragglers=finish", scenario.Peak, 4},
		{study.NewCurve, "n=5&request=pareto:1:1", scenario.Mean, 0},
		{study.NewCurve, "n=5&request=pareto:1:1", scenario.Median, 5},
	} {
		got := early(start(t, c.maker, c.link, c.measure))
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
	for _, link := range []string{"n=12&r=2&wait=1&response=const:2", "n=5&write=const:1&ack=const:1", "n=100000&r=5"} {
		for _, measure := range []scenario.Measure{scenario.Mean, scenario.Peak} {
			want, got := curve(t, link, measure), whole(start(t, study.NewSweep, link, measure))
			for i, w := range got.W {
				if !near(got.Age[i], want.Age[w-1]) {
					t.Errorf("%s, %s: w=%d has %+v, want %+v", link, measure, w, got.Age[i], want.Age[w-1])
				}
			}
		}
	}
}

func TestCurvesRefuseWhatTheyCannotDo(t *testing.T) {
	for _, c := range []struct {
		maker   curveMaker
		link    string
		measure scenario.Measure
	}{
		{study.NewCurve, "", "mode"},
		{study.NewSweep, "", scenario.P99},
		{study.NewSweep, "n=5&w=5&stragglers=finish", scenario.Mean},
	} {
		if _, err := c.maker(given.Store(t, c.link), c.measure); err == nil {
			t.Errorf("%q, %s: no error", c.link, c.measure)
		}
	}
}

func whole(j *study.CurveJob) study.Curve {
	job.Finish(j)
	return j.Curve()
}

func TestSweepErrorsTightenAsItRuns(t *testing.T) {
	j := start(t, study.NewSweep, "", scenario.Mean)
	var errors []float64
	for part := range j.Parts() {
		j.Add(part, j.Run(part))
		errors = append(errors, j.Curve().Age[59].Error)
	}
	for i := 4; i < len(errors); i++ {
		if !(errors[i] < errors[i-4]) {
			t.Fatalf("a run 16 times as long is no tighter: %v", errors)
		}
	}
	if len(errors) < 8 {
		t.Errorf("only %d steps", len(errors))
	}
}
