package core_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/core/internal/given"
	"quorumage/core/internal/reference"
)

func refusal[A any](q core.Question[A]) error {
	_, err := q.Start()
	return err
}

const everySetting = "n=9&w=3&r=2&write=0.5@const:1,0.5@exp:1&request=exp:1&response=uniform:0:1&reads=fastest&wait=1"

func TestPartsDoNotDependOnWhoRunsThem(t *testing.T) {
	for _, link := range []string{everySetting, everySetting + "&stragglers=finish&order=log&repair=blocking&slow=2&coordinator=replica", "n=30"} {
		names := func(seed string) []string {
			s := given.Store(t, link+seed)
			if link == "n=30" {
				return []string{core.AskSweep(s, core.Mean).Name()}
			}
			return []string{core.AskRun(s, 0).Name(), core.AskCurve(s, core.P99).Name(), core.AskVisibility(s, 0).Name(), core.AskChoices(s, core.NoNeeds(), "").Name()}
		}
		for i, name := range names("") {
			resume := func(name string) *core.Work {
				work, err := core.Resume(name)
				if err != nil {
					t.Fatal(name, err)
				}
				return work
			}
			busy, idle := resume(name), resume(name)
			first := busy.Run(1)
			if later := busy.Run(3); !slices.Equal(later, idle.Run(3)) || slices.Equal(later, first) || !slices.Equal(first, idle.Run(1)) {
				t.Errorf("%s: a part depends on those run before it, or repeats them", name)
			}
			if slices.Equal(first, resume(names("&seed=2")[i]).Run(1)) {
				t.Errorf("%s: the seed changes nothing", name)
			}
			if err := idle.Add(0, first[:len(first)-1]); err == nil {
				t.Errorf("%s: a damaged part was taken in", name)
			}
		}
	}
}

func TestTheAnswerIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := run(t, everySetting, 150_000)
	runtime.GOMAXPROCS(5)
	if five := run(t, everySetting, 150_000); one.Age() != five.Age() || one.Quantile(0.99) != five.Quantile(0.99) {
		t.Errorf("%+v on one core, and %+v on five", one.Age(), five.Age())
	}
}

func TestAnEndedContextStopsTheWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	go cancel()
	if _, err := core.AskRun(given.Store(t, "n=10"), 100_000_000).Answer(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestNothingIsKnownBeforeThePartsArrive(t *testing.T) {
	r := partly(t, core.AskRun(given.Store(t, everySetting), 0), 0)
	for i, e := range []core.Estimate{r.Age(), r.Quantile(0.5), r.Survival(1), r.AtMostBehind(0)} {
		if !math.IsNaN(e.Value) || r.Writes() != 0 {
			t.Errorf("result %d is %v after %d writes", i, e, r.Writes())
		}
	}
}

func TestTheWritesAskedForAreSimulated(t *testing.T) {
	for _, link := range []string{"n=3", everySetting} {
		for _, writes := range []int{100, 101, 12_345} {
			if got := run(t, link, writes).Writes(); got != writes {
				t.Errorf("%s: asked for %d writes and got %d", link, writes, got)
			}
		}
	}
}

func TestTheLimitsOfARunAreNamed(t *testing.T) {
	for _, c := range []struct {
		link   string
		writes int
		want   string // "" if it is allowed
	}{
		{"n=100", 9_000_000, ""},
		{"n=100&w=1&ack=exp:1&request=exp:1&reads=fastest", 4_000_000, ""},
		{"n=2000&w=1&request=exp:1&reads=fastest", 0, ""},
		{"n=100000", 0, ""},
		{"n=3", 99, "from 100 to 100,000,000"},
		{"n=3", -1, "from 100 to 100,000,000"},
		{"n=3", math.MaxInt, "from 100 to 100,000,000"},
		{"n=100", 20_000_000, "1,000,000,000 copies"},
		{"n=100000&w=1", 0, "raise w or r"},
		{"n=100&w=1&write=0.5@const:0,0.5@exp:1", 0, "clock would stand still"},
		{"n=2000&w=1", 0, ""},
		{"n=2000&w=1&r=1999&request=exp:1", 0, ""},
		{"n=100000&w=1&r=50000", 0, ""},
	} {
		err := refusal(core.AskRun(given.Store(t, c.link), c.writes))
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%d writes of %s: got error %v, want %q", c.writes, c.link, err, c.want)
		}
	}
}

func TestMemoryDoesNotGrowWithTheRun(t *testing.T) {
	heapBytes := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc)
	}
	held := func(writes int) float64 {
		before := heapBytes()
		r := run(t, everySetting, writes)
		defer runtime.KeepAlive(r)
		return heapBytes() - before
	}
	if short, long := held(40_000), held(400_000); long > 1.25*short {
		t.Errorf("ten times the writes hold %v bytes against %v", long, short)
	}
}

func TestSummaryOfASimulatedStore(t *testing.T) {
	s := partly(t, core.AskSummary(given.Store(t, "n=4&w=1&r=2&write=exp:1:1&ack=const:2&request=exp:2&response=const:1&reads=fastest")), 0.02)
	for got, want := range map[core.Estimate]float64{s.Miss: 0.5, s.WriteLatency: 3 + 1.0/4, s.ReadLatency: 1 + 1.0/8 + 1.0/6} {
		if got.Simulated || math.Abs(got.Value/want-1) > 1e-9 {
			t.Errorf("got %+v, want exactly %v", got, want)
		}
	}
	if !s.Age.Simulated || !(s.PeakAge.Value > s.Age.Value) || !math.IsNaN(s.Delivery) || !math.IsNaN(s.ApproxAge) {
		t.Errorf("got %+v", s)
	}
	s = partly(t, core.AskSummary(given.Store(t, "n=1&write=exp:1&ack=exp:2&request=exp:4&response=exp:1")), 0.02)
	agree(t, "write latency", s.WriteLatency, exactly(1.5))
	agree(t, "read latency", s.ReadLatency, exactly(1.25))
}

func TestNoFiniteMeanIsReportedWhereThereIsNone(t *testing.T) {
	for link, want := range map[string]struct{ mean, peak, percentiles bool }{ // what is unbounded
		"w=2&write=pareto:1:1.01":                                      {},
		"w=2&write=pareto:1:1":                                         {mean: true},
		"w=2&ack=0.99@exp:1,0.01@pareto:1:1":                           {mean: true},
		"w=3&write=pareto:1:2&stragglers=finish&ack=exp:1":             {mean: true},
		"w=2&ack=pareto:1:0.5":                                         {true, true, true},
		"w=3&write=pareto:1:0.1":                                       {true, true, true},
		"request=pareto:1:1":                                           {mean: true, peak: true},
		"request=pareto:1:0.1&r=3":                                     {mean: true, peak: true},
		"response=pareto:1:1&reads=fastest&r=2":                        {},
		"response=pareto:1:0.5&reads=fastest&r=2":                      {mean: true, peak: true},
		"w=3&write=pareto:1:0.5&stragglers=finish&every=const:1":       {},
		"w=1&every=pareto:1:2&stragglers=finish":                       {mean: true},
		"w=1&every=pareto:1:1&stragglers=finish":                       {mean: true, percentiles: true},
		"w=1&write=pareto:1:2&stragglers=finish&order=log":             {mean: true},
		"w=1&write=pareto:1:2.1&stragglers=finish&order=log":           {},
		"w=1&write=pareto:1:1&stragglers=finish&order=log&every=exp:1": {mean: true, percentiles: true},
		"w=2&down=1&write=pareto:1:2":                                  {mean: true},
		"w=1&r=2&write=pareto:1:1&stragglers=finish&repair=reread":     {},
		"w=1&r=2&write=pareto:1:1&stragglers=finish&repair=blocking":   {mean: true},
	} {
		s := given.Store(t, "n=3&"+link)
		r, sum := answered(t, core.AskRun(s, 2000)), firstParts(t, core.AskSummary(s), 2)
		for i, got := range []core.Estimate{r.Age(), sum.Age, r.Quantile(0.5)} {
			if math.IsInf(got.Value, 1) != []bool{want.mean, want.mean, want.percentiles}[i] || math.IsNaN(got.Value+got.Error) {
				t.Errorf("%q: figure %d is %+v", link, i, got)
			}
		}
		if math.IsInf(sum.PeakAge.Value, 1) != want.peak || (sum.Unbounded != "") != want.mean {
			t.Errorf("%q: the summary is %+v", link, sum)
		}
	}
}

func TestCautionNamesWhatSpoilsAnErrorBar(t *testing.T) {
	for link, want := range map[string]string{
		"":         "",
		"n=100000": "",
		"n=3&write=lognormal:2:0.8&ack=exp:1&request=weibull:1:0.7":  "",
		"n=3&w=2&write=pareto:1:3":                                   "",
		"n=3&w=2&write=pareto:1:2":                                   "α(n−w+1) = 4 is at most 4",
		"n=3&w=2&write=pareto:1:1":                                   "percentiles",
		"n=3&response=pareto:1:1.5":                                  "Reads have a heavy tail",
		"n=3&w=3&write=lognormal:1:3":                                "Commits too rare",
		"n=1&write=0.99999999@exp:1,1e-8@const:1e5":                  "Commits too rare",
		"n=3&request=lognormal:1:5":                                  "Reads too rare",
		"n=2000&w=1&request=exp:1":                                   "few independent stretches",
		"n=3&w=1&r=2&write=pareto:1:1.8&stragglers=finish&order=log": "A log waits",
		"n=3&w=1&slow=1&write=pareto:1:9":                            "No rule",
	} {
		if got := partly(t, core.AskRun(given.Store(t, link), 0), 0).Caution(); (got == "") != (want == "") || !strings.Contains(got, want) {
			t.Errorf("%q: got %q, want %q", link, got, want)
		}
	}
}

func TestExtremeScalesOnlyRescaleTheAge(t *testing.T) {
	at := func(unit float64) *core.Run {
		link := fmt.Sprintf("n=5&w=2&r=2&write=uniform:%[1]g:%[2]g&ack=uniform:0:%[1]g&request=uniform:0:%[2]g&stragglers=finish", unit, 4*unit)
		return run(t, strings.ReplaceAll(link, "e+", "e"), 2000)
	}
	want := at(1)
	for _, unit := range []float64{0x1p-29, 0x1p27} {
		got := at(unit)
		for _, pair := range [][2]core.Estimate{{got.Age(), want.Age()}, {got.Quantile(0.99), want.Quantile(0.99)}} {
			if a, b := pair[0], pair[1]; math.Abs(a.Value/unit/b.Value-1) > 1e-9 || math.Abs(a.Error/unit/b.Error-1) > 1e-6 {
				t.Errorf("in units of %v: got %+v against %+v", unit, a, b)
			}
		}
	}
}

func TestThePlottedLawKeepsTheExactQuantiles(t *testing.T) {
	levels := []float64{0.01, 0.5, 0.99, 0.999, 0.99999}
	for _, row := range reference.Rows(t, "any_law.csv") {
		s := given.Store(t, row.Text("link")+"&response=const:0.25")
		law := answered(t, core.AskAgeLaw(s))
		for i, want := range answered(t, core.AskPercentiles(s, levels)) {
			got := law.Quantile(levels[i]).Value
			if back := law.Survival(got).Value; !(math.Abs(got/want.Value-1) <= 5e-4 && math.Abs(back/(1-levels[i])-1) <= 1e-6) {
				t.Errorf("%s: level %v is at %v, want %v, and is passed with chance %v", row.Text("link"), levels[i], got, want, back)
			}
		}
		if got := law.Quantile(1 - 1e-12); !math.IsNaN(got.Value) {
			t.Errorf("%s: a level beyond the table gives %v", row.Text("link"), got)
		}
	}
	stalled := answered(t, core.AskAgeLaw(given.Store(t, "n=1&write=pareto:1:1")))
	if !math.IsInf(stalled.Quantile(0.5).Value, 1) || stalled.Survival(1e9).Value != 1 {
		t.Errorf("a store that stalls has the median %v", stalled.Quantile(0.5))
	}
}

func TestAPercentileBeyondTheMethodIsRefused(t *testing.T) {
	heavy := given.Store(t, "n=5&w=3&r=1&write=pareto:1:1.2")
	if got := answered(t, core.AskPercentiles(heavy, []float64{1 - 1e-10}))[0]; math.Abs(got.Value/8857-1) > 0.002 {
		t.Errorf("got %+v, want 8,857", got)
	}
	for link, level := range map[string]float64{"n=5": 1 - 1e-12, "n=5&ack=exp:1": 1 - 1e-9} {
		if _, err := core.AskPercentiles(given.Store(t, link), []float64{level}).Answer(t.Context()); err == nil || !strings.Contains(err.Error(), "lower") {
			t.Errorf("%s at %v: %v", link, level, err)
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	const delays = "&write=exp:1&ack=exp:1&request=exp:1&response=exp:1&stragglers=finish"
	const cassandra = "regions=a:3,b:3,c:3&rtt=70,90,140&lan=0.5&coordinator=replica&reads=nearest&repair=blocking&every=exp:0.001" +
		"&write=lognormal:1.5:1&ack=exp:10&request=lognormal:0.4:0.8&response=exp:10&stragglers=finish&wlevel=local_quorum&rlevel=local_quorum&levels=cassandra"
	for _, c := range []struct{ question, link string }{
		{"run", "n=3"}, {"run", "n=100"}, {"run", "n=2000&w=1&ack=exp:2"}, {"run", "n=100&reads=fastest" + delays}, {"run", cassandra},
		{"visibility", "n=3&w=1&reads=fastest" + delays}, {"visibility", "n=3&w=2&r=2&reads=fastest" + delays}, {"visibility", "n=100&w=1" + delays},
		{"choices", cassandra}, {"choices", "view=choose"}, {"choices", "n=100" + delays},
	} {
		b.Run(c.question+"/"+c.link[:min(len(c.link), 24)], func(b *testing.B) {
			s, writes := given.Scenario(b, c.link), 0
			for b.Loop() {
				switch c.question {
				case "run":
					writes += partly(b, core.AskRun(s.Store, 0), 1).Writes()
				case "visibility":
					writes += partly(b, core.AskVisibility(s.Store, 0), 1).Trials()
				default:
					writes += partly(b, core.AskChoices(s.Store, s.Needs, ""), 1).Writes
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(writes), "ns/write")
		})
	}
}
