package replica_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"quorumage/core/delay"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/given"
	"quorumage/core/internal/latency"
	"quorumage/core/internal/latency/law"
	"quorumage/core/internal/latency/replica"
	"quorumage/core/model"
)

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }

// checkLaw holds a law to what a link needs.
func checkLaw(t *testing.T, l delay.Law) {
	t.Helper()
	if again := given.Law(t, l.String()); !reflect.DeepEqual(again, l) {
		t.Fatalf("%v reads back as %v", l, again)
	}
	if q, ok := l.(delay.Quantiles); ok && len(q.Levels) > law.MaxKnots {
		t.Fatalf("%d knots", len(q.Levels))
	}
}

// imported is the law of the default series in text.
func imported(t *testing.T, text string) delay.Law {
	t.Helper()
	reading, err := latency.Read([]byte(text), latency.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return reading.Series[0].Law
}

func lognormalSamples(count int) string {
	random := rand.New(rand.NewPCG(1, uint64(count)))
	column := []byte("latency_ms\n")
	for range count {
		column = fmt.Appendln(column, math.Exp(random.NormFloat64()))
	}
	return string(column)
}

// quorumCDF is the chance that w of n delays of law are at most x.
func quorumCDF(l delay.Law, n, w int, x float64) (chance float64) {
	p := l.CDF(x)
	for k := w; k <= n; k++ {
		chance += combin.GeneralizedBinomial(float64(n), float64(k)) * math.Pow(p, float64(k)) * math.Pow(1-p, float64(n-k))
	}
	return chance
}

// replicaOf is the delay of each of n replicas, of which a coordinator waited for w.
func replicaOf(t *testing.T, coordinator delay.Law, n, w int) delay.Law {
	t.Helper()
	c, err := replica.Calibrate(model.Store{N: n, W: w, R: 1}, model.Measurement{At: "coordinator", Write: model.MeasuredLatency{Law: coordinator}})
	if err != nil {
		t.Fatal(err)
	}
	return c.Store.Write
}

func TestReplicasReproduceTheCoordinator(t *testing.T) {
	for _, coordinator := range []delay.Law{
		imported(t, "min 0us\np50 250.5us\np75 330us\np95 610us\np98 900us\np99 1500us\nmax 48000us"),
		imported(t, lognormalSamples(5000)),
		given.Law(t, "quantiles:0@1,0.3@1,0.3@2,0.9@2,1@30"),
		given.Law(t, "exp:2:1"),
	} {
		for _, q := range [][2]int{{1, 1}, {3, 1}, {3, 2}, {3, 3}, {5, 3}, {9, 9}, {40, 21}} {
			n, w := q[0], q[1]
			each := replicaOf(t, coordinator, n, w)
			checkLaw(t, each)
			for level := 0.01; level < 1; level += 0.01 {
				x := coordinator.Quantile(level) * (1 + 1e-6)
				if got, want := quorumCDF(each, n, w, x), coordinator.CDF(x); math.Abs(got-want) > 0.02 {
					t.Errorf("%d of %d replicas are done by %v with chance %v, want %v", w, n, x, got, want)
				}
			}
			got, want := exact.System{N: n, Write: each}.At(w, 1), exact.System{N: 1, Write: coordinator}.At(1, 1)
			if !near(got.WriteLatency, want.WriteLatency, 0.01) {
				t.Errorf("%d of %d: mean latency %v, want %v", w, n, got.WriteLatency, want.WriteLatency)
			}
		}
	}
}

func TestFirstOfExponentialsIsFaster(t *testing.T) {
	each := replicaOf(t, given.Law(t, "exp:6:1"), 3, 1)
	for _, level := range []float64{0.1, 0.5, 0.9} {
		if got, want := each.Quantile(level), given.Law(t, "exp:2:1").Quantile(level); !near(got, want, 0.005) {
			t.Errorf("level %v is %v, want %v", level, got, want)
		}
	}
}

func TestFitRecoversAnExponential(t *testing.T) {
	for _, want := range []delay.Exponential{{Rate: 0.5, Shift: 1}, {Rate: 3e4}, {Rate: 2, Shift: 5000}, {Rate: 1e-6, Shift: 4e5}} {
		fit, gap, verdict := replica.FitExponential(want)
		checkLaw(t, fit)
		if !near(fit.Rate, want.Rate, 0.005) || math.Abs(fit.Shift-want.Shift)*want.Rate > 0.005 || gap > 0.002 || !strings.HasPrefix(verdict, "A good fit") {
			t.Errorf("%v is fitted as %v, gap %v: %s", want, fit, gap, verdict)
		}
	}
}

func TestFitIsBestAndJudged(t *testing.T) {
	for text, opening := range map[string]string{
		"uniform:1:3":                       "A rough fit",
		"pareto:1:2.5":                      "The fit misses the slow tail",
		"0.5@uniform:1:2,0.5@uniform:90:99": "A poor fit",
		"const:4":                           "A poor fit",
	} {
		l := given.Law(t, text)
		fit, gap, verdict := replica.FitExponential(l)
		checkLaw(t, fit)
		distance := func(e delay.Exponential) (largest float64) {
			for level := 0.0; level < 1; level += 0.001 {
				largest = max(largest, math.Abs(e.CDF(l.Quantile(level))-level))
			}
			return largest
		}
		if !strings.HasPrefix(verdict, opening) || math.Abs(distance(fit)-gap) > 0.006 {
			t.Errorf("%s: gap %v against %v: %s", text, gap, distance(fit), verdict)
		}
		for _, factor := range []float64{0.5, 0.9, 1, 1.1, 2} {
			for _, shift := range []float64{0, 0.9 * fit.Shift, fit.Shift, 1.1 * fit.Shift} {
				if other := (delay.Exponential{Rate: factor * fit.Rate, Shift: shift}); distance(other) < gap-0.006 {
					t.Errorf("%s: %v fits better than %v", text, other, fit)
				}
			}
		}
	}
}

func TestLegsAddUpToWhatWasMeasured(t *testing.T) {
	write, reads := given.Law(t, "quantiles:0@1,0.5@2,1@9"), given.Law(t, "quantiles:0@0.5,0.5@1,1@4")
	for _, c := range []struct {
		at                  string
		lan                 float64
		write, read         delay.Law
		taken, ack, request float64
	}{
		{"replica", 0.4, write, reads, 0, 0, 0},
		{"client", 0, replicaOf(t, write, 3, 2), replicaOf(t, reads, 2, 2), 0, 0.5, 0.25},
		{"client", 0.4, replicaOf(t, write, 3, 2), replicaOf(t, reads, 2, 2), 0.4, 0, 0},
	} {
		found, err := replica.Calibrate(model.Store{N: 3, W: 2, R: 2, Finish: true, LAN: c.lan},
			model.Measurement{At: c.at, Write: model.MeasuredLatency{Law: write}, Read: model.MeasuredLatency{Law: reads}})
		s := found.Store
		if err != nil || s.Ack != (delay.Constant{Value: c.ack}) || s.Request != (delay.Constant{Value: c.request}) {
			t.Fatalf("%+v gives %+v, %v", c, found, err)
		}
		for _, level := range []float64{0, 0.3, 0.5, 0.99, 1} {
			if !near(s.Write.Quantile(level)+c.ack+c.taken, c.write.Quantile(level), 0.005) || !near(s.Response.Quantile(level)+c.request+c.taken, c.read.Quantile(level), 0.005) {
				t.Errorf("%+v does not add up at level %v", c, level)
			}
		}
	}
}
