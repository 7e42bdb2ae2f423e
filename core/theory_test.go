package core_test

import (
	"fmt"
	"go/build"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/given"
	"quorumage/core/internal/observe"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/setting"
	"quorumage/core/internal/store"
)

var otherLaws = []string{
	"pareto:1:5", "lognormal:2:0.8", "weibull:2:0.7:0.5", "gamma:0.5:1", "uniform:1:3", "const:2",
	"0.5@const:1,0.5@const:2", "0.3@const:0,0.7@exp:1", "0.9@exp:2:1,0.1@uniform:5:9", "quantiles:0@1,0.5@2,0.9@2,1@6",
	"exp:1e9:1e9", "exp:1e9:1e-9", // the first rounds every draw to the same number
}

func theory(s core.Store) exact.System { return exact.System{N: s.N, Write: s.Write, Wait: s.Wait} }

// agreeWithTheorem looks at the survey itself, since core would answer exactly.
func agreeWithTheorem(t *testing.T, s core.Store, writes int) {
	t.Helper()
	survey, err := observe.NewSurvey(store.NewCluster(s), []quorum.Quorum{store.Writing(s)}, []quorum.Quorum{store.Reading(s)}, observe.Watch{Ages: true, Latencies: true}, observe.Second, writes)
	if err != nil {
		t.Fatal(err)
	}
	survey.Job().Finish()
	cell, want, link := survey.Cell(0, 0), theory(s).At(s.W, s.R), core.LinkOf(s)
	agree(t, link+": age", cell.Age().Estimate(), exactly(want.Age))
	agree(t, link+": peak age", cell.PeakAge().Estimate(), exactly(want.PeakAge))
	agree(t, link+": write latency", cell.Commits().Mean().Estimate(), exactly(want.WriteLatency))
	if e := cell.Age().Estimate(); e.Error > 0.02*e.Value {
		t.Errorf("%s: an error of %v in %v is too large to test anything", link, e.Error, e.Value)
	}
}

func TestRunMatchesTheoremOneForStrictAndLooseQuorums(t *testing.T) {
	for _, n := range []int{1, 2, 5, 20} {
		for w := 1; w <= n; w += 1 + n/4 {
			for r := n; r >= 1; r -= 1 + n/4 {
				for _, delays := range []string{"lambda=0.5&c=1", "lambda=2&c=0&wait=0.5"} {
					agreeWithTheorem(t, given.Store(t, fmt.Sprintf("n=%d&w=%d&r=%d&%s", n, w, r, delays)), 15_000)
				}
			}
		}
	}
}

func TestRunMatchesTheoremOneForOtherLaws(t *testing.T) {
	for _, law := range append(otherLaws, "exp:1e9:1e9") { // the last ties by rounding
		for _, quorums := range []string{"n=5&w=4&r=2", "n=7&w=3&r=2", "n=16&w=9&r=1"} {
			agreeWithTheorem(t, given.Store(t, quorums+"&write="+law), 20_000)
		}
	}
}

// Delays that are drawn, but next to nothing, take the general path.
func TestGeneralPathReducesToTheoremOne(t *testing.T) {
	const tiny = "uniform:0:1e-9"
	for _, settings := range []string{
		"ack=" + tiny,
		"request=" + tiny + "&response=" + tiny,
		"ack=" + tiny + "&request=" + tiny + "&response=" + tiny + "&reads=fastest&wait=1",
		"w=9&stragglers=finish&request=" + tiny,
		"w=4&regions=a:4,b:6", "w=4&coordinator=replica", "w=4&slow=3&slowby=1", "w=10&order=log&stragglers=finish",
	} {
		agreeWithTheorem(t, given.Store(t, "n=10&r=2&"+settings), 60_000)
	}
}

func TestWarmUpOutlastsATinyHitChance(t *testing.T) {
	// A version lasts 400 writes, and each replication measures a few.
	const link = "n=400&w=1&r=1"
	agree(t, "age", run(t, link, 100).Age(), exactly(theory(given.Store(t, link)).At(1, 1).Age))
}

func TestWarmUpOutlastsSlowStragglers(t *testing.T) {
	// Some of the 60 copies nearly always land at 1, and the rest at 3000.
	agree(t, "age", run(t, "n=60&w=1&r=1&stragglers=finish&write=0.3@const:1,0.7@const:3000", 10_000).Age(), exactly(0.5+1/0.3))
	// Here a node that no fast copy has reached is rescued by a slow one.
	got := run(t, "n=1500&w=1&r=1&stragglers=finish&write=0.01@const:1,0.99@const:50", 500).Age()
	agree(t, "age", got, exactly(0.5+(1-math.Pow(0.99, 50))/0.01))
	// And here a thousand writes are under way at once.
	const overlapping = "n=3&w=1&r=2&stragglers=finish&write=exp:20:100&every=exp:10"
	agree(t, "age", run(t, overlapping, 20_000).Age(), answered(t, core.AskSummary(given.Store(t, overlapping))).Age)
}

func TestPercentilesMatchTheExactDistribution(t *testing.T) {
	for _, link := range []string{
		"n=20&w=7&r=3", "n=3&w=2&r=2&lambda=2", "n=1&w=1&lambda=1&c=0", "n=9&w=2&write=lognormal:2:0.8&wait=1", "n=5&w=2&write=const:1",
	} {
		s := given.Store(t, link)
		r, ages := run(t, link, 100_000), theory(s).Distribution(s.W, s.R)
		for _, level := range []float64{0.01, 0.5, 0.99, 0.999} {
			want := exactly(ages.Quantile(level))
			want.Error = 0.0005 * want.Value // four of these are the exact method's own 0.2%
			agree(t, fmt.Sprint(link, ": quantile ", level), r.Quantile(level), want)
			if x := r.Quantile(level).Value; math.Abs(r.Survival(x).Value-(1-level)) > 1e-9 {
				t.Errorf("%s: Survival does not undo Quantile at %v", link, level)
			}
		}
		if young, old := r.Survival(-1), r.Survival(math.Inf(1)); young.Value != 1 || old.Value != 0 {
			t.Errorf("%s: survival runs from %v to %v", link, young, old)
		}
	}
}

func TestALongResponseDoesNotBlurThePercentiles(t *testing.T) {
	const link = "n=5&w=2&response=const:1e6"
	got := run(t, link, 50_000).Quantile(0.5)
	if agree(t, "median", got, exactly(1e6+theory(given.Store(t, link)).Distribution(2, 1).Quantile(0.5))); got.Error > 0.1 {
		t.Errorf("the median is blurred: %+v", got)
	}
}

func TestVersionsBehindAreGeometricWhenEveryCopyLandsAtTheCommit(t *testing.T) {
	r := run(t, "n=10&w=2&r=1&write=const:1", 50_000)
	for k := range observe.MaxBehind + 1 {
		agree(t, fmt.Sprint("at most ", k), r.AtMostBehind(k), exactly(1-math.Pow(0.8, float64(k+1))))
	}
	if got := r.AtMostBehind(observe.MaxBehind + 1); !math.IsNaN(got.Value) {
		t.Errorf("got %v past the limit", got)
	}
}

// As in package observe's test, but with a chance of e^-20: no run would count one such read.
func TestARareStaleReadIsMeasured(t *testing.T) {
	got := partly(t, core.AskOperations(given.Store(t, "n=3&w=2&r=1&write=exp:1&ack=const:20&every=const:60&stragglers=finish")), 1)
	if agree(t, "stale", got.Stale, exactly(math.Exp(-20)/3/60)); got.Stale.Error > 0.01*got.Stale.Value || got.Caution != "" {
		t.Errorf("the answer is too unsure: %+v", got)
	}
}

func TestWhatIsCalledExactAgreesWithTheSimulation(t *testing.T) {
	for link, isExact := range map[string]bool{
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
		"wlevel=two&regions=eu:6":                            true,
		"w=2&lan=1":                                          false,
		"w=6&repair=blocking":                                false,
		"w=2&down=1":                                         false,
		"w=6&order=log&stragglers=finish":                    false,
		"w=2&every=uniform:1:2&stragglers=finish":            false,
	} {
		s := given.Store(t, "n=6&r=2&"+link)
		known := partly(t, core.AskSummary(s), 0)
		if core.IsExact(s) != isExact || math.IsNaN(known.Age.Value) == isExact || known.Age.Simulated == isExact {
			t.Errorf("%q: exact should be %v, but the summary is %+v", link, isExact, known)
		}
		if !isExact {
			continue
		}
		r := answered(t, core.AskRun(s, 30_000))
		agree(t, link+": age", r.Age(), known.Age)
		agree(t, link+": its terms", exactly(known.Delivery+known.Residual+known.Missed+known.Reading), known.Age)
		agree(t, link+": missed writes", exactly(known.Interval*known.Unreached/(1-known.Unreached)), exactly(known.Missed))
		want := answered(t, core.AskAgeLaw(s)).Quantile(0.9).Value
		agree(t, link+": p90", r.Quantile(0.9), core.Estimate{Value: want, Error: 0.0005 * want})
	}
}

// Whatever is added to Store, no formula may claim it until its list names it.
func TestASettingThatNoListNamesIsCoveredByNone(t *testing.T) {
	paper := given.Store(t, "")
	for _, field := range reflect.VisibleFields(reflect.TypeOf(paper)) {
		s := paper
		switch value := reflect.ValueOf(&s).Elem().FieldByIndex(field.Index); value.Kind() {
		case reflect.Interface:
			value.Set(reflect.ValueOf(delay.Constant{Value: 1}))
		case reflect.Slice:
			value.Set(reflect.MakeSlice(value.Type(), 1, 1))
		case reflect.Bool:
			value.SetBool(true)
		case reflect.String:
			value.SetString("x")
		default:
			value.Set(reflect.ValueOf(1).Convert(value.Type()))
		}
		if inUse := setting.InUse(s); !setting.Paper.And(field.Name).Covers(inUse) || setting.Paper.Covers(inUse) != slices.Contains([]string{"N", "W", "R", "Write", "Seed", "After"}, field.Name) {
			t.Errorf("%s is covered wrongly", field.Name)
		}
	}
}

func TestSimulationKnowsNoFormula(t *testing.T) {
	var visit func(dir string)
	visit = func(dir string) {
		pkg, err := build.ImportDir("internal/"+dir, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range pkg.Imports {
			if name, ours := strings.CutPrefix(path, "quorumage/core/internal/"); name == "exact" {
				t.Errorf("package %s imports %s", pkg.Name, path)
			} else if ours {
				visit(name)
			}
		}
	}
	visit("observe")
}
