package delay_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/integrate/quad"

	"quorumage/core/delay"
	"quorumage/core/internal/given"
	"quorumage/core/internal/random"
)

var inf = math.Inf(1)

// example is a law in canonical form, with facts worked out from its definition.
type example struct {
	text         string
	lower, upper float64
	x, survival  float64
	tailIndex    float64
	atoms        []delay.Atom
}

var examples = []example{
	{"exp:0.5:1", 1, inf, 3, 1 / math.E, inf, nil},
	{"exp:1e9", 0, inf, 1e-7, math.Exp(-100), inf, nil},
	{"pareto:2:1.5", 2, inf, 8, 0.125, 1.5, nil},
	{"pareto:1e-9:0.1", 1e-9, inf, 10, 0.1, 0.1, nil},
	{"lognormal:2:0.8:0.5", 0.5, inf, 0.5 + 2*math.Exp(0.8), 0.15865525393145705, inf, nil},
	{"lognormal:1:10", 0, inf, math.Exp(100), 7.619853024160526e-24, inf, nil},
	{"weibull:2:0.5", 0, inf, 18, math.Exp(-3), inf, nil},
	{"weibull:2:3:1", 1, inf, 5, math.Exp(-8), inf, nil},
	{"gamma:3:2:1", 1, inf, 2, 5 * math.Exp(-2), inf, nil},
	{"gamma:0.5:1", 0, inf, 4, math.Erfc(2), inf, nil},
	{"gamma:1:1e-9", 0, inf, 5e10, math.Exp(-50), inf, nil},
	{"gamma:0.05:1", 0, inf, 1e-20, 1 - 0.1/math.Gamma(1.05), inf, nil},
	{"gamma:10000:1", 0, inf, 10000, 0.5 - (1+1.0/1_800_000)/(300*math.Sqrt(2*math.Pi)), inf, nil},
	{"uniform:1:3", 1, 3, 2.5, 0.25, inf, nil},
	{"const:2", 2, 2, 1.5, 1, inf, []delay.Atom{{2, 1}}},
	{"const:0", 0, 0, 0, 0, inf, []delay.Atom{{0, 1}}},
	{"0.38@pareto:1:2,0.62@exp:0.25", 0, inf, 4, 0.38/16 + 0.62/math.E, 2, nil},
	{"0.999@exp:1000000,0.001@uniform:1000000:2000000", 0, inf, 1, 0.001, inf, nil},
	{"0.25@const:1,0.5@quantiles:0@0,0.5@1,1@1,0.25@const:4", 0, 4, 2, 0.25, inf, []delay.Atom{{1, 0.5}, {4, 0.25}}},
	{"quantiles:0@1,0.5@2,0.75@2,1@30", 1, 30, 16, 0.125, inf, []delay.Atom{{2, 0.25}}},
	{"quantiles:0@0,0@1,0.5@2,0.5@5,1@6,1@9", 1, 6, 3, 0.5, inf, nil},
	{"quantiles:0@3,0.25@3,0.5@3,1@3", 3, 3, 3, 0, inf, []delay.Atom{{3, 1}}},
}

var chances = []float64{1e-100, 1e-12, 1e-5, 1e-4, 0.001, 0.01, 0.1, 0.25, 0.3, 0.5}

func TestEveryLaw(t *testing.T) {
	checks := map[string]func(*testing.T, delay.Law, example){
		"has its known values":   checkKnownValues,
		"is a distribution":      func(t *testing.T, law delay.Law, _ example) { checkDistribution(t, law) },
		"inverts both its tails": checkInverses,
		"has a matching density": checkDensity,
		"draws what it says":     checkDraws,
		"follows a new unit":     checkScale,
	}
	for _, e := range examples {
		for name, check := range checks {
			t.Run(e.text+" "+name, func(t *testing.T) { check(t, given.Law(t, e.text), e) })
		}
	}
}

func TestEveryFamilyHasAnExampleAndADefault(t *testing.T) {
	for _, family := range delay.Families {
		if !slices.ContainsFunc(examples, func(e example) bool {
			described, _, _ := delay.Describe(given.Law(t, e.text))
			return described.Key == family.Key
		}) {
			t.Errorf("%s is not among the examples", family.Key)
		}
		var defaults []float64
		for _, param := range family.Params {
			defaults = append(defaults, param.Default)
		}
		law, err := family.Make(defaults)
		if err != nil {
			t.Fatal(err)
		}
		if described, values, ok := delay.Describe(law); !ok || described.Key != family.Key || !slices.Equal(values, defaults) {
			t.Errorf("%s is described as %s %v", law, described.Key, values)
		}
	}
}

func checkKnownValues(t *testing.T, law delay.Law, e example) {
	value, fixed := delay.Fixed(law)
	for _, c := range []struct {
		name      string
		got, want any
	}{
		{"the spelling", law.String(), e.text},
		{"the ends", []float64{law.Quantile(0), law.Quantile(1)}, []float64{e.lower, e.upper}},
		{"the ends from above", []float64{law.InverseSurvival(1), law.InverseSurvival(0)}, []float64{e.lower, e.upper}},
		{"the tail index", law.TailIndex(), e.tailIndex},
		{"the atoms", delay.Atoms(law), e.atoms},
		{"being fixed", fixed && value == e.lower, e.lower == e.upper},
	} {
		if !reflect.DeepEqual(c.got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, c.got, c.want)
		}
	}
	if got := law.Survival(e.x); !scalar.EqualWithinRel(got, e.survival, 1e-11) {
		t.Errorf("P(X > %g) is %.15g, want %.15g", e.x, got, e.survival)
	}
}

// checkDistribution holds for any law that Parse gives.
func checkDistribution(t *testing.T, law delay.Law) {
	if again := given.Law(t, law.String()); !reflect.DeepEqual(again, law) {
		t.Errorf("%s reads back as %s", law, again)
	}
	kinks := law.Kinks()
	if !slices.IsSorted(kinks) || kinks[0] != law.Quantile(0) {
		t.Errorf("the kinks are %v, and the lower end %g", kinks, law.Quantile(0))
	}
	points := append([]float64{-inf, -1, 0, 1e-300, 1e300, math.MaxFloat64, inf}, kinks...)
	for _, p := range chances {
		points = append(points, law.Quantile(p), law.InverseSurvival(p))
	}
	drawn := make([]float64, 20)
	law.Fill(random.New(1), drawn)
	if !(slices.Min(drawn) >= law.Quantile(0) && slices.Max(drawn) <= min(law.Quantile(1), math.MaxFloat64)) {
		t.Errorf("it draws %v", drawn)
	}
	points = append(points, drawn...)
	slices.Sort(points)
	previous := 0.0
	for _, x := range points {
		cdf, survival, density := law.CDF(x), law.Survival(x), law.Density(x)
		if !(cdf >= previous-1e-12 && cdf <= 1 && survival >= 0 && math.Abs(cdf+survival-1) < 1e-12 && density >= 0) {
			t.Errorf("at %g: CDF %g after %g, survival %g, density %g", x, cdf, previous, survival, density)
		}
		previous = cdf
	}
	if law.CDF(-1) != 0 || law.Survival(inf) != 0 {
		t.Errorf("it has a chance of %g below 0, and of %g at infinity", law.CDF(-1), law.Survival(inf))
	}
}

func checkInverses(t *testing.T, law delay.Law, _ example) {
	const nudge, slack = 1e-13, 1e-9
	for _, p := range chances {
		x := law.Quantile(p)
		if before, after := law.CDF(x*(1-nudge)-1e-300), law.CDF(x*(1+nudge)+1e-300); before > p*(1+slack) || after < p*(1-slack) {
			t.Errorf("Quantile(%g) is %g, where the CDF goes from %g to %g", p, x, before, after)
		}
		if x = law.InverseSurvival(p); math.IsInf(x, 1) && law.TailIndex() < 0.5 {
			continue // beyond the range of a float64
		}
		if before, after := law.Survival(x*(1-nudge)-1e-300), law.Survival(x*(1+nudge)); before < p*(1-slack) || after > p*(1+slack) {
			t.Errorf("InverseSurvival(%g) is %g, where the survival goes from %g to %g", p, x, before, after)
		}
	}
}

func checkDensity(t *testing.T, law delay.Law, _ example) {
	edges := law.Kinks()
	for p := 0.01; p < 1; p += 0.01 {
		edges = append(edges, law.Quantile(p))
	}
	slices.Sort(edges)
	for i, from := range edges[:len(edges)-1] {
		to := edges[i+1]
		if from == to || from < law.Quantile(0.01) || to > law.Quantile(0.99) {
			continue
		}
		got := quad.Fixed(func(v float64) float64 { return law.Density(math.Exp(v)) * math.Exp(v) }, math.Log(from), math.Log(to), 30, nil, 0)
		if want := law.CDF(math.Nextafter(to, 0)) - law.CDF(from); math.Abs(got-want) > 1e-9 {
			t.Errorf("from %g to %g the density holds %g, and the CDF %g", from, to, got, want)
		}
	}
}

// checkDraws counts the draws below points out to one in 100,000 in each tail,
// and the neighbours that both fall below the median.
func checkDraws(t *testing.T, law delay.Law, _ example) {
	drawn, src := make([]float64, 1_000_000), random.New(7)
	for rest, size := drawn, 1; len(rest) > 0; size = size*7%1000 + 1 {
		batch := rest[:min(size, len(rest))]
		law.Fill(src, batch)
		rest = rest[len(batch):]
	}
	expectCount := func(what string, x float64, count, trials int, chance float64) {
		mean := float64(trials) * chance
		if math.Abs(float64(count)-mean) > 4.5*math.Sqrt(mean*(1-chance)) {
			t.Errorf("%d %s are at most %g, want about %.1f", count, what, x, mean)
		}
	}
	for _, p := range chances[2:] {
		for _, x := range []float64{law.Quantile(p), law.InverseSurvival(p)} {
			count := 0
			for _, d := range drawn {
				if d <= x {
					count++
				}
			}
			expectCount("draws", x, count, len(drawn), law.CDF(x))
		}
	}
	median, pairs := law.Quantile(0.5), 0
	for i := 0; i < len(drawn); i += 2 {
		if max(drawn[i], drawn[i+1]) <= median {
			pairs++
		}
	}
	expectCount("pairs", median, pairs, len(drawn)/2, law.CDF(median)*law.CDF(median))
}

func checkScale(t *testing.T, law delay.Law, e example) {
	scaled := delay.Scale(law, 1000)
	for _, p := range []float64{0, 0.05, 0.4, 0.9, 1} {
		if got, want := scaled.Quantile(p), 1000*law.Quantile(p); !scalar.EqualWithinRel(got, want, 1e-11) {
			t.Errorf("the scaled quantile at %g is %g, want %g", p, got, want)
		}
	}
	if law.String() != e.text {
		t.Errorf("scaling changed the original to %s", law)
	}
}

func TestDensityAtTheLowerEnd(t *testing.T) {
	for text, want := range map[string]float64{
		"gamma:0.5:2:1": inf, "gamma:1:2:1": 2, "gamma:3:2:1": 0,
		"weibull:4:0.5:1": inf, "weibull:4:1:1": 0.25, "weibull:4:2:1": 0,
		"exp:2:1": 2, "pareto:1:3": 3, "lognormal:1:1:1": 0,
	} {
		if got := given.Law(t, text).Density(1); got != want {
			t.Errorf("%s starts at a density of %g, want %g", text, got, want)
		}
	}
}

func BenchmarkFill(b *testing.B) {
	src, out := random.New(1), make([]float64, 1000)
	for _, e := range examples {
		law := given.Law(b, e.text)
		b.Run(e.text, func(b *testing.B) {
			for b.Loop() {
				law.Fill(src, out)
			}
		})
	}
}

func BenchmarkQuantile(b *testing.B) {
	for _, e := range examples {
		law := given.Law(b, e.text)
		b.Run(e.text, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				law.Quantile((float64(i%100) + 0.5) / 100)
			}
		})
	}
}
