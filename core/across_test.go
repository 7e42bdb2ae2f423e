package core_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"strings"
	"testing"
	"time"

	"quorumage/core"
	"quorumage/core/internal/given"
)

// Corollary 2: the larger λc is, the larger the share of replicas worth waiting for.
func ExampleAskAcross() {
	found, err := core.AskAcross(mustParse("n=100&c=1").Store, core.Mean, "lambda", []float64{0.1, 1, 10}).Answer(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range found.Points {
		fmt.Printf("λ = %v: best w %d, about %.1f\n", p.Value, p.BestW, p.ApproxBestW)
	}
	// Output:
	// λ = 0.1: best w 36, about 35.8
	// λ = 1: best w 73, about 73.2
	// λ = 10: best w 96, about 95.4
}

func TestAPointAcrossIsThatOfItsOwnLink(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		link, key string
		value     float64
		same      string
	}{
		{"n=10&w=6", "n", 7, "n=7&w=5"},
		{"n=10&w=6", "n", 100_000, "n=100000&w=60000"},
		{"n=10&w=6&measure=peak", "r", 3, "n=10&w=6&r=3"},
		{"n=10&w=6&measure=p99", "c", 0, "n=10&w=6&c=0"},
		{"n=5&write=lognormal:2:0.5", "write.1", 0.9, "n=5&write=lognormal:2:0.9"},
		{"n=5&write=pareto:1:3", "write.1", 0.5, "n=5&write=pareto:1:0.5"},
		{"n=5&w=2&stragglers=finish", "wait", 2, "n=5&w=2&stragglers=finish&wait=2"},
		{"n=3&stragglers=finish&every=exp:1", "every.0", 4, "n=3&stragglers=finish&every=exp:4"},
		{"regions=a:2,b:2&wlevel=local_quorum&stragglers=finish", "rtt", 5, "regions=a:2,b:2&wlevel=local_quorum&stragglers=finish&rtt=5"},
		{"regions=a:1,b:1,c:1&rtt=1,2,3&stragglers=finish", "rtt.1", 9, "regions=a:1,b:1,c:1&rtt=1,9,3&stragglers=finish"},
	} {
		s, same := given.Scenario(t, c.link), given.Store(t, c.same)
		got := partly(t, core.AskAcross(s.Store, s.Measure, c.key, []float64{s.Number(c.key), c.value}), 1).Points[1]
		curve := begun(t, core.AskCurve(same, s.Measure), func(c core.MeasureCurve, _ *core.Work) bool { return c.BestW != 0 })
		sum := partly(t, core.AskSummary(same), 0.1)
		want := sum.Age
		if s.Measure != core.Mean {
			want = curve.Age[same.W-1]
		}
		agreeWithin(t, c.same+": age", got.Age, want, 1e-7)
		agreeWithin(t, c.same+": best", got.Best, curve.Best, 1e-7)
		if got.Age.Simulated != want.Simulated || !got.Best.Simulated && got.BestW != curve.BestW || got.W != same.W {
			t.Errorf("%s: got %+v, and the best w is %d", c.same, got, curve.BestW)
		}
		if fmt.Sprint(got.ApproxBestW, got.ApproxBestAge) != fmt.Sprint(curve.ApproxBestW, curve.ApproxBestAge) || s.Measure == core.Mean && fmt.Sprint(got.ApproxAge) != fmt.Sprint(sum.ApproxAge) {
			t.Errorf("%s: the corollaries are %+v", c.same, got)
		}
	}
}

func TestAValueThatMakesNoStoreHasANotice(t *testing.T) {
	found := answered(t, core.AskAcross(given.Store(t, "n=10&r=5&down=0"), core.Mean, "n", []float64{3, 5, 5.5, math.NaN(), -1, 1e9}))
	for i, p := range found.Points {
		if math.IsNaN(p.Age.Value) == (i == 1) || (p.BestW == 0) == (i == 1) {
			t.Errorf("n = %v has %+v", p.Value, p)
		}
	}
	if said := strings.Join(found.Notices, "\n"); !strings.Contains(said, "At n = 3 there is no answer: r is 5") || !strings.Contains(said, "2 further values") {
		t.Errorf("the notices are %s", said)
	}
	unavailable := answered(t, core.AskAcross(given.Store(t, "n=3&w=1&down=1&stragglers=finish"), core.Mean, "k", []float64{3}))
	if len(unavailable.Notices) != 1 || !strings.Contains(unavailable.Notices[0], "unavailable") {
		t.Errorf("the notices are %q", unavailable.Notices)
	}
	if err := refusal(core.AskAcross(given.Store(t, ""), core.Mean, "colour", nil)); err == nil || !strings.Contains(err.Error(), "write.0") {
		t.Errorf("got %v", err)
	}
}

// On draws of their own, neighbours would differ by about their errors.
func TestSimulatedValuesShareTheirDraws(t *testing.T) {
	for link, key := range map[string]string{
		"n=5&w=2&ack=exp:1&stragglers=finish":                                   "lambda",
		"regions=a:2,b:2&rtt=1&w=2&r=2&every=exp:1&ack=exp:2&stragglers=finish": "rtt",
	} {
		s := given.Scenario(t, link)
		var values []float64
		for i := range 12 {
			values = append(values, s.Number(key)*(1+1e-5*float64(i)))
		}
		points := begun(t, core.AskAcross(s.Store, core.Mean, key, values), func(a core.Across, _ *core.Work) bool { return a.Points[11].BestW != 0 }).Points
		for i, p := range points[1:] {
			if step := math.Abs(p.Age.Value - points[i].Age.Value); !(step < 0.2*p.Age.Error) {
				t.Errorf("%s: a step of %v beside an error of %v", link, step, p.Age.Error)
			}
		}
	}
}

func TestTheOrderOfTheValuesDoesNotChangeTheWork(t *testing.T) {
	effort := func(values ...float64) (total time.Duration) {
		work, _ := core.AskAcross(given.Store(t, "n=100&w=50&ack=exp:1"), core.Mean, "r", values).Start()
		for part := range work.Parts() {
			total += work.Effort(part)
		}
		return total
	}
	if up, down := effort(1, 20, 50), effort(50, 20, 1); up != down {
		t.Errorf("it takes %v upwards, and %v downwards", up, down)
	}
}

func TestAFlatCurveTiesEveryW(t *testing.T) {
	found := answered(t, core.AskAcross(given.Store(t, "n=3&every=const:10&stragglers=finish"), core.Mean, "c", []float64{1}))
	if p := found.Points[0]; p.Ties != 2 {
		t.Errorf("got %+v", p)
	}
}

func TestMovingAlongTheAxisKeepsTheWork(t *testing.T) {
	name := func(link string) string {
		return core.AskAcross(given.Store(t, link), core.Mean, "lambda", []float64{1, 2}).Name()
	}
	if name("n=5&lambda=1.2") != name("n=5&lambda=1.7") {
		t.Error("the work depends on the link's own value")
	}
}

// At its best k, waiting for the earliest is fresher than waiting for any chosen group.
func TestTheEarliestKAgainstAChosenK(t *testing.T) {
	values := []float64{1, 10, 50, 99}
	earliest := answered(t, core.AskAcross(given.Store(t, "n=100"), core.Mean, "k", values)).Points
	chosen := answered(t, core.AskAcross(given.Store(t, "regions=a:50,b:50&wlevel=local_all"), core.Mean, "k", values)).Points
	best := math.Inf(1)
	for _, p := range earliest {
		best = min(best, p.Age.Value)
	}
	for i, p := range chosen {
		if p.W != int(values[i]) || p.N != 100 || p.Age.Simulated || !(p.Age.Value > best) {
			t.Errorf("a chosen %v gives %+v, against %v", values[i], p, best)
		}
	}
}

// The ratio of these two is in docs/performance.md.
func BenchmarkAcross(b *testing.B) {
	s, values := given.Scenario(b, "n=100"), make([]float64, 100)
	var stores []core.Store
	for i := range values {
		values[i] = 0.1 + float64(i)/10
		varied, _ := s.Vary("lambda", values[i])
		stores = append(stores, varied.Store)
	}
	b.Run("across", func(b *testing.B) {
		for b.Loop() {
			partly(b, core.AskAcross(s.Store, core.Mean, "lambda", values), 1)
		}
	})
	b.Run("curves", func(b *testing.B) {
		for b.Loop() {
			for _, s := range stores {
				partly(b, core.AskCurve(s, core.Mean), 1)
			}
		}
	})
}
