package exact_test

import (
	"flag"
	"math"
	"os"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
	"pgregory.net/rapid"

	"quorumage/core/delay"
	"quorumage/core/internal/exact"
)

// TestMain seeds the property tests, unless -rapid.seed says otherwise.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// drawWithin covers the range of a parameter on a log scale.
func drawWithin(t *rapid.T, name string, lo, hi float64) float64 {
	share := float64(rapid.IntRange(-500, 500).Draw(t, name))/1000 + 0.5
	if lo == 0 && rapid.Bool().Draw(t, "zero") {
		return 0
	}
	lo = max(lo, delay.MinScale)
	return min(hi, lo*math.Pow(hi/lo, share))
}

func drawParametric(t *rapid.T) delay.Law {
	family := rapid.SampledFrom(delay.Families).Draw(t, "family")
	var values []float64
	for _, param := range family.Params {
		values = append(values, drawWithin(t, param.Name, param.Min, param.Max))
	}
	law, err := family.Make(values)
	if err != nil {
		t.Skip(err)
	}
	return law
}

func drawSystem(t *rapid.T) exact.System {
	law := drawParametric(t)
	if rapid.Bool().Draw(t, "mixed") {
		weight := drawWithin(t, "weight", 1e-6, 0.999)
		law = delay.Mixture{Parts: []delay.Part{{Weight: 1 - weight, Law: law}, {Weight: weight, Law: drawParametric(t)}}}
	}
	system := exact.System{N: rapid.IntRange(1, 300).Draw(t, "n"), Write: law, Wait: drawWithin(t, "wait", 0, delay.MaxScale)}
	t.Log(system)
	return system
}

func TestAgeNeverRisesWithR(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		system := drawSystem(t)
		orders := system.Orders()
		fewer := orders.Curve(1)
		for r := 2; r <= system.N; r++ {
			more := orders.Curve(r)
			for i := range more {
				if !(more[i].Age <= fewer[i].Age*(1+1e-13)) {
					t.Fatalf("at w=%d the age goes from %g to %g at r=%d", i+1, fewer[i].Age, more[i].Age, r)
				}
			}
			fewer = more
		}
	})
}

func TestRescalingTimeRescalesAge(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		system, factor := drawSystem(t), drawWithin(t, "factor", 1e-3, 1e3)
		w, r := rapid.IntRange(1, system.N).Draw(t, "w"), rapid.IntRange(1, system.N).Draw(t, "r")
		scaled := exact.System{N: system.N, Write: delay.Scale(system.Write, factor), Wait: factor * system.Wait}
		if got, want := scaled.Orders().Curve(r)[w-1].Age, factor*system.At(w, r).Age; !scalar.EqualWithinRel(got, want, 1e-7) {
			t.Fatalf("the rescaled age is %g, want %g", got, want)
		}
		got, want := scaled.Distribution(w, r).Quantile(0.99), factor*system.Distribution(w, r).Quantile(0.99)
		if !scalar.EqualWithinRel(got, want, quantileTolerance) {
			t.Fatalf("the rescaled p99 is %g, want %g", got, want)
		}
	})
}

func TestAnyQuantileIsWhereAFinerGridPutsIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		system, level := drawSystem(t), rapid.SampledFrom(levels).Draw(t, "level")
		w, r := rapid.IntRange(1, system.N).Draw(t, "w"), rapid.IntRange(1, system.N).Draw(t, "r")
		x := system.Distribution(w, r).Quantile(level)
		if mean := system.At(w, r).Age; !(x >= 0 && x <= mean/(1-level)) {
			t.Fatalf("the quantile is %g, against a mean of %g", x, mean)
		}
		if x == 0 || math.IsInf(x, 1) {
			return
		}
		refined := system.Distribution(w, r).Refined(8)
		before, after := refined.Survival(x*(1-quantileTolerance)), refined.Survival(x*(1+quantileTolerance))
		if !(before >= 1-level && 1-level >= after) {
			t.Fatalf("around the quantile %g, the survival goes from %g to %g", x, before, after)
		}
	})
}
