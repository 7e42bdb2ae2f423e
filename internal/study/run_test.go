package study_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"quorumage/internal/given"
	"quorumage/internal/job"
	"quorumage/internal/reference"
	"quorumage/internal/scenario"
	"quorumage/internal/study"
)

func run(t *testing.T, m scenario.Store, writes int) *study.RunJob {
	t.Helper()
	j, err := study.NewRun(m, writes)
	if err != nil {
		t.Fatal(err)
	}
	job.Finish(j)
	return j
}

// near reports whether a and b are within four combined standard errors.
func near(a, b job.Estimate) bool {
	return math.Abs(a.Value-b.Value) <= 4*math.Hypot(a.Error, b.Error)+1e-9*b.Value
}

func TestRealStoresMatchTheReference(t *testing.T) {
	for _, row := range reference.Rows(t, "real_store.csv") {
		m := given.Store(t, row.Text("link"))
		got, want := run(t, m, 0).Age(), job.Estimate{Value: row.Number("age"), Error: row.Number("standard_error")}
		t.Logf("%.5f ± %.3f%%, off by %.1f errors", got.Value, 100*got.Error/got.Value, (got.Value-want.Value)/math.Hypot(got.Error, want.Error))
		if !near(got, want) || got.Error > 0.003*got.Value {
			t.Errorf("%s: age is %+v, want %+v", m.Link(), got, want)
		}
	}
}

func TestWhatIsCalledExactAgreesWithTheSimulation(t *testing.T) {
	for link, exact := range map[string]bool{
		"w=2":                      true,
		"w=2&wait=2&reads=fastest": true,
		"w=2&request=const:3&response=const:2&reads=fastest": true,
		"w=6&stragglers=finish":                              true,
		"w=5&stragglers=finish&ack=const:1&wait=1":           true,
		"w=5&ack=const:1&write=0.5@const:1,0.5@const:2":      true,
		"w=2&write=const:1&stragglers=finish":                true,
		"w=2&write=const:0&ack=const:2":                      true,
		"w=4&stragglers=finish":                              false,
		"w=2&ack=const:1":                                    false,
		"w=6&ack=exp:1":                                      false,
		"w=2&request=exp:1&response=const:1":                 false,
		"w=2&response=exp:1&reads=fastest":                   false,
	} {
		m := given.Store(t, "n=6&r=2&"+link)
		known, j := study.ExactSummary(m), run(t, m, 30_000)
		if study.IsExact(m) != exact || math.IsNaN(known.Age.Value) == exact || j.Summary().Age.Simulated == exact {
			t.Errorf("%q: exact should be %v, but the summary is %+v", link, exact, known)
		}
		if !exact {
			continue
		}
		if parts := known.Delivery + known.Residual + known.Missed + known.Reading; !near(j.Age(), known.Age) || !near(job.Estimate{Value: parts}, known.Age) {
			t.Errorf("%q: simulated %+v, but the summary is %+v", link, j.Age(), known)
		}
		tail := study.NewTail(m)
		job.Finish(tail)
		if want := tail.Quantile(0.9); !near(j.Quantile(0.9), job.Estimate{Value: want, Error: 0.0005 * want}) {
			t.Errorf("%q: the simulated p90 is %+v, want %v", link, j.Quantile(0.9), want)
		}
	}
}

func TestSummaryOfASimulatedStore(t *testing.T) {
	m := given.Store(t, "n=4&w=1&r=2&write=exp:1:1&ack=const:2&request=exp:2&response=const:1&reads=fastest")
	s := run(t, m, 1000).Summary()
	for name, c := range map[string]struct {
		got  job.Estimate
		want float64
	}{
		"miss":          {s.Miss, 0.5},
		"write latency": {s.WriteLatency, 3 + 1.0/4},
		"read latency":  {s.ReadLatency, 1 + 1.0/8 + 1.0/6},
	} {
		if c.got.Simulated || !near(c.got, job.Estimate{Value: c.want}) {
			t.Errorf("%s is %+v, want exactly %v", name, c.got, c.want)
		}
	}
	if !s.Age.Simulated || !(s.PeakAge.Value > s.Age.Value) || !math.IsNaN(s.Delivery) || !math.IsNaN(s.ApproxAge) {
		t.Errorf("got %+v", s)
	}

	s = run(t, given.Store(t, "n=1&write=exp:1&ack=exp:2&request=exp:4&response=exp:1"), 20_000).Summary()
	if !s.WriteLatency.Simulated || !near(s.WriteLatency, job.Estimate{Value: 1.5}) || !near(s.ReadLatency, job.Estimate{Value: 1.25}) {
		t.Errorf("got %+v", s)
	}
}

func TestNoFiniteMeanIsReportedWhereThereIsNone(t *testing.T) {
	for link, want := range map[string]struct{ mean, peak, percentiles bool }{ // what is unbounded
		"w=2&write=pareto:1:1.01":                          {},
		"w=2&write=pareto:1:1":                             {mean: true},
		"w=2&ack=0.99@exp:1,0.01@pareto:1:1":               {mean: true},
		"w=3&write=pareto:1:2&stragglers=finish&ack=exp:1": {mean: true},
		"w=2&ack=pareto:1:0.5":                             {true, true, true},
		"w=3&write=pareto:1:0.1":                           {true, true, true},
		"request=pareto:1:1":                               {mean: true, peak: true},
		"request=pareto:1:0.1&r=3":                         {mean: true, peak: true},
		"response=pareto:1:1&reads=fastest&r=2":            {},
		"response=pareto:1:0.5&reads=fastest&r=2":          {mean: true, peak: true},
	} {
		m := given.Store(t, "n=3&"+link)
		j := run(t, m, 2000)
		for name, c := range map[string]struct {
			got       job.Estimate
			unbounded bool
		}{
			"simulated age": {j.Age(), want.mean},
			"age":           {j.Summary().Age, want.mean},
			"peak age":      {j.Summary().PeakAge, want.peak},
			"median":        {j.Quantile(0.5), want.percentiles},
		} {
			if math.IsInf(c.got.Value, 1) != c.unbounded || math.IsNaN(c.got.Value+c.got.Error) {
				t.Errorf("%q: %s is %+v", link, name, c.got)
			}
		}
		if reason := study.Unbounded(m); (reason != "") != want.mean || math.IsInf(study.ExactSummary(m).Age.Value, 1) != want.mean {
			t.Errorf("%q: before simulating, the reason is %q", link, reason)
		}
	}
}

func TestCautionNamesWhatSpoilsAnErrorBar(t *testing.T) {
	for link, want := range map[string]string{
		"":         "",
		"n=100000": "",
		"n=3&write=lognormal:2:0.8&ack=exp:1&request=weibull:1:0.7": "",
		"n=3&w=2&write=pareto:1:3":                                  "",
		"n=3&w=2&write=pareto:1:2":                                  "α(n−w+1) = 4 is at most 4",
		"n=3&w=2&write=pareto:1:1":                                  "percentiles",
		"n=3&response=pareto:1:1.5":                                 "Reads have a heavy tail",
		"n=3&w=3&write=lognormal:1:3":                               "Commits too rare",
		"n=1&write=0.99999999@exp:1,1e-8@const:1e5":                 "Commits too rare",
		"n=3&request=lognormal:1:5":                                 "Reads too rare",
		"n=2000&w=1&request=exp:1":                                  "few independent stretches",
	} {
		if got := study.Caution(given.Store(t, link)); (got == "") != (want == "") || !strings.Contains(got, want) {
			t.Errorf("%q: got %q, want %q", link, got, want)
		}
	}
}

func TestExtremeScalesOnlyRescaleTheAge(t *testing.T) {
	at := func(unit float64) *study.RunJob {
		link := fmt.Sprintf("n=5&w=2&r=2&write=uniform:%[1]g:%[2]g&ack=uniform:0:%[1]g&request=uniform:0:%[2]g&stragglers=finish", unit, 4*unit)
		return run(t, given.Store(t, strings.ReplaceAll(link, "e+", "e")), 2000)
	}
	want := at(1)
	for _, unit := range []float64{0x1p-29, 0x1p27} {
		got := at(unit)
		for _, pair := range [][2]job.Estimate{{got.Age(), want.Age()}, {got.Quantile(0.99), want.Quantile(0.99)}} {
			if a, b := pair[0], pair[1]; math.Abs(a.Value/unit/b.Value-1) > 1e-9 || math.Abs(a.Error/unit/b.Error-1) > 1e-6 {
				t.Errorf("in units of %v: got %+v against %+v", unit, a, b)
			}
		}
	}
}
