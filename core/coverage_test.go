package core_test

import (
	"math"
	"testing"

	"quorumage/core"
	"quorumage/core/internal/given"
)

// covers fails unless about 95% of the intervals of 500 seeds hold want, and
// their errors do not lean to one side.
func covers(t *testing.T, link string, want float64, measure func(core.Store) core.Estimate) {
	t.Helper()
	const seeds = 500
	var held, sum, squares float64
	s := given.Store(t, link)
	for s.Seed = range seeds {
		e := measure(s)
		if math.Abs(e.Value-want) <= 1.96*e.Error {
			held++
		}
		sum, squares = sum+e.Value-want, squares+(e.Value-want)*(e.Value-want)
	}
	share, bias := held/seeds, sum/math.Sqrt(squares)
	t.Logf("%s: %.1f%% hold, bias %.1f standard errors", link, 100*share, bias)
	if share < 0.92 || share > 0.98 || math.Abs(bias) > 3.5 {
		t.Errorf("%s: %.1f%% of intervals hold %v, and their mean is off by %.1f standard errors", link, 100*share, want, bias)
	}
}

func TestRunIntervalsCover(t *testing.T) {
	t.Parallel()
	for link, writes := range map[string]int{
		"n=5&w=4&r=2":                                 100,
		"n=5&w=2&r=1":                                 1000,
		"n=12&w=1&r=1":                                200, // replications shorter than a version's life
		"n=4&w=2&r=1&write=const:1":                   500,
		"n=4&w=2&r=2&request=uniform:0:1e-9":          500,
		"n=5&w=2&r=2&every=exp:0.5&stragglers=finish": 1000,
	} {
		want := answered(t, core.AskSummary(given.Store(t, link))).Age.Value
		covers(t, link, want, func(s core.Store) core.Estimate { return partly(t, core.AskRun(s, writes), 1).Age() })
	}
}

func TestPercentileIntervalsCover(t *testing.T) {
	const link = "n=5&w=2&r=2"
	covers(t, link, theory(given.Store(t, link)).Distribution(2, 2).Quantile(0.9), func(s core.Store) core.Estimate {
		return partly(t, core.AskRun(s, 1500), 1).Quantile(0.9)
	})
}

func TestSweepIntervalsCover(t *testing.T) {
	t.Parallel()
	for _, link := range []string{"n=30&w=1", "n=30&w=18", "n=10&w=10&r=3&c=0", "n=8&w=3&write=lognormal:2:0.5"} {
		s := given.Store(t, link)
		covers(t, link, theory(s).At(s.W, s.R).Age, func(s core.Store) core.Estimate {
			return firstParts(t, core.AskSweep(s, core.Mean), 6).Age[s.W-1]
		})
	}
}

// At n=3 and w=r=1 with instant acks and reads, two reads in three ask a node
// that lacks the write, and its copy lands an exponential time later. At n=4 and
// r=2 half ask two such nodes.
func TestVisibilityIntervalsCover(t *testing.T) {
	t.Parallel()
	const one, two = "n=3&w=1&r=1&write=exp:1&stragglers=finish", "n=4&w=1&r=2&write=exp:1&stragglers=finish"
	trials := func(s core.Store) *core.Trials { return partly(t, core.AskVisibility(s, 10_000), 1) }
	covers(t, one, 1-2/(3*math.E), func(s core.Store) core.Estimate { return trials(s).Seen(1) })
	covers(t, one, math.Log(2000.0/3), func(s core.Store) core.Estimate { return trials(s).TimeTo(0.999) })
	covers(t, two, math.Log(500)/2, func(s core.Store) core.Estimate { return trials(s).TimeTo(0.999) })
}

// The copy that made no ack lands more than 7 after the commit with chance e^-7, so
// about three of the trials are late.
func TestIntervalsOfARareLatenessCover(t *testing.T) {
	t.Parallel()
	covers(t, "n=3&w=2&r=1&write=exp:1&ack=const:7&stragglers=finish", 1-math.Exp(-7)/3, func(s core.Store) core.Estimate {
		return partly(t, core.AskVisibility(s, 10_000), 1).Seen(0)
	})
}

// A read sees a copy that made no ack an exponential time late, and writes are far apart.
func TestStaleIntervalsCover(t *testing.T) {
	covers(t, "n=3&w=2&r=1&write=exp:1&every=const:40&stragglers=finish", 1-1.0/3/40, func(s core.Store) core.Estimate {
		return partly(t, core.AskRun(s, 1000), 1).AtMostBehind(0)
	})
}

// A request delay too small to matter sends the paper's system to the simulation,
// so that every choice has an exact value to be held to.
func TestTheAdvisorsFirstIntervalsCover(t *testing.T) {
	t.Parallel()
	want := partly(t, core.AskChoices(given.Store(t, "n=3"), core.NoNeeds(), ""), 1).Candidates
	s := given.Store(t, "n=3&request=uniform:0:1e-9")
	var held, count float64
	for s.Seed = range uint64(120) {
		var work *core.Work
		first := begun(t, core.AskChoices(s, core.NoNeeds(), ""), func(c core.Comparison, w *core.Work) bool { work = w; return c.Ready })
		if 10*work.Added() > work.Parts() {
			t.Fatalf("the first answer takes %d parts of %d", work.Added(), work.Parts())
		}
		for i, c := range first.Candidates {
			if count++; math.Abs(c.Age.Value-want[i].Age.Value) <= 1.96*c.Age.Error {
				held++
			}
		}
	}
	if t.Logf("%.1f%% hold", 100*held/count); held < 0.92*count || held > 0.98*count {
		t.Errorf("%v of %v intervals hold the exact age", held, count)
	}
}
