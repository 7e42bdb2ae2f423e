package exact_test

import (
	"fmt"
	"math"
	"testing"

	"quorumage/core/delay"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/given"
)

// quantileTolerance is what Quantile documents.
const quantileTolerance = 0.002

var levels = []float64{0.01, 0.1, 0.5, 0.9, 0.99, 0.999, 0.9999, 0.99999}

type store struct {
	n, w, r int
	law     string
	wait    float64
}

func (s store) system(t *testing.T) exact.System {
	return exact.System{N: s.n, Write: given.Law(t, s.law), Wait: s.wait}
}

func eachStore(t *testing.T, stores []store, check func(t *testing.T, system exact.System, w, r int)) {
	for _, s := range stores {
		t.Run(fmt.Sprint(s), func(t *testing.T) { check(t, s.system(t), s.w, s.r) })
	}
}

var everydayStores = []store{
	{5, 3, 1, tiedLaw, 0},
	{5, 2, 1, "exp:2:1", 0},
	{5, 4, 2, "exp:1", 1.5},
	{6, 2, 2, "uniform:1:3", 0.5},
	{4, 2, 1, "0.5@const:1,0.5@const:2.5", 0},
	{4, 1, 2, "0.4@const:0,0.6@gamma:2:2", 0},
	{7, 4, 3, "weibull:1:0.8", 0},
}

var awkwardStores = []store{
	{100_000, 1, 1, "exp:0.5:1", 0},
	{100_000, 1, 1, "exp:1e9", 0},
	{100_000, 300, 1, "exp:0.5:1", 0},
	{100_000, 100_000, 1, "exp:1e-9", 0},
	{2000, 3, 1, "const:1e-9", 0},
	{2000, 1, 1, "gamma:0.05:1e9", 0},
	{2000, 2000, 2000, "lognormal:1e-9:0.5:1e9", 0},
	{100, 1, 1, "weibull:1:0.3", 0},
	{100, 2, 1, "pareto:1:0.1", 0},
	{9, 9, 1, "lognormal:2:10", 0},
	{5, 4, 1, "pareto:1:1.2", 0},
	{5, 2, 1, "exp:1e3", 1e3},
	{3, 1, 1, "0.99@const:1e-3,0.01@const:1e3", 0},
	{3, 2, 1, "0.999@exp:1e3,0.001@uniform:100:101", 0},
	{3, 2, 2, "0.939@pareto:3:3.35,0.061@exp:0.0028", 0},
}

func TestQuantilesMatchADirectConvolution(t *testing.T) {
	eachStore(t, everydayStores, func(t *testing.T, system exact.System, w, r int) {
		direct, distribution := convolveDirectly(system, w, r, 50, 5000), system.Distribution(w, r)
		for _, level := range levels[2:] {
			expect(t, fmt.Sprint("quantile ", level), distribution.Quantile(level), direct.quantile(level), quantileTolerance)
		}
	})
}

func TestSurvivalMatchesTheSawtooth(t *testing.T) {
	eachStore(t, everydayStores, func(t *testing.T, system exact.System, w, r int) {
		distribution := system.Distribution(w, r)
		var limits []float64
		for _, level := range levels[:6] {
			limits = append(limits, distribution.Quantile(level))
		}
		shares, errors := shareOlder(system, w, r, limits)
		for i, limit := range limits {
			if got := distribution.Survival(limit); math.Abs(got-shares[i]) > 4*errors[i] {
				t.Errorf("P(age > %g) is %g, but the sawtooth gives %g ± %g", limit, got, shares[i], errors[i])
			}
		}
	})
}

func TestRefiningTheGridChangesLittle(t *testing.T) {
	eachStore(t, append(awkwardStores, everydayStores...), func(t *testing.T, system exact.System, w, r int) {
		usual, refined := system.Distribution(w, r), system.Distribution(w, r).Refined(16)
		for _, level := range levels {
			expect(t, fmt.Sprint("quantile ", level), usual.Quantile(level), refined.Quantile(level), quantileTolerance)
		}
	})
}

func TestSurvivalFallsAndIntegratesToTheMeanAge(t *testing.T) {
	eachStore(t, everydayStores, func(t *testing.T, system exact.System, w, r int) {
		const step, resolution = 0.002, 1e-10 // where two grids meet, they differ by their errors
		distribution, area, previous := system.Distribution(w, r), 0.0, 1.0
		for x := step / 2; x < 100; x += step {
			survival := distribution.Survival(x)
			if survival > previous*(1+1e-3)+resolution || survival < 0 {
				t.Fatalf("P(age > x) goes from %g to %g at %g", previous, survival, x)
			}
			area, previous = area+step*survival, survival
		}
		expect(t, "the area", area, system.At(w, r).Age, 1e-4)
	})
}

// Under a constant delay c the age is c·(1 + G + U), with G geometric and U uniform.
func TestConstantDelays(t *testing.T) {
	const c = 0.37
	for _, n := range []int{1, 2, 3, 10, 30, 100, 300, 1000, 2000} {
		distribution, miss := exact.System{N: n, Write: delay.Constant{Value: c}}.Distribution(1, 1), 1-1/float64(n)
		for _, level := range levels {
			whole := math.Floor(math.Log1p(-level) / math.Log(miss))
			part := (1 - (1-level)/math.Pow(miss, whole)) / (1 - miss)
			expect(t, fmt.Sprint("quantile ", level, " at n=", n), distribution.Quantile(level), c*(1+whole+part), quantileTolerance)
		}
	}
}

// With no fixed delay and w = 1, the age is the sum of two exponentials, of rates nλ and rλ.
func TestTailWhenTheReadSetIsSeldomHit(t *testing.T) {
	for _, n := range []int{2, 100, 1000, 100_000} {
		distribution, fast := exact.System{N: n, Write: delay.Exponential{Rate: 1}}.Distribution(1, 1), float64(n)
		for x := 0.01; x < 15; x *= 1.1 {
			want := (fast*math.Exp(-x) - math.Exp(-fast*x)) / (fast - 1)
			expect(t, fmt.Sprint("P(age > ", x, ") at n=", n), distribution.Survival(x), want, 0.005)
		}
	}
}

// Far out, only the residual counts, and one Pareto delay has P(R > x) = x^(1-α)/α.
func TestPercentilesStayFiniteWhereTheMeanIsUnbounded(t *testing.T) {
	for _, alpha := range []float64{1.011, 1.02, 1.1, 1.3} {
		distribution := exact.System{N: 1, Write: delay.Pareto{Min: 1, Alpha: alpha}}.Distribution(1, 1)
		for _, older := range []float64{0.01, 0.001} {
			x := math.Pow(alpha*older, 1/(1-alpha))
			expect(t, fmt.Sprint("a quantile at α=", alpha), distribution.Quantile(1-older), x, quantileTolerance)
			expect(t, fmt.Sprint("its survival at α=", alpha), distribution.Survival(x), older, 1e-4)
		}
	}
}

func TestEndsOfTheDistribution(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct {
		store
		lower, upper float64
	}{
		{store{3, 2, 2, "uniform:1:3", 0.5}, 1, 6.5},
		{store{3, 1, 1, "uniform:1:3", 0}, 1, inf},
		{store{3, 3, 3, "exp:1", 0}, 0, inf},
		{store{3, 3, 3, "pareto:1:1", 0}, inf, inf},
		{store{3, 1, 1, "const:0", 0}, 0, 0},
	} {
		distribution := c.system(t).Distribution(c.w, c.r)
		if lower, upper := distribution.Quantile(0), distribution.Quantile(1); lower != c.lower || upper != c.upper {
			t.Errorf("%v: the age runs from %g to %g, want %g to %g", c.store, lower, upper, c.lower, c.upper)
		}
		if below, above := distribution.Survival(-1), distribution.Survival(c.upper); below != 1 || above != 0 {
			t.Errorf("%v: the survival runs from %g to %g", c.store, below, above)
		}
	}
}
