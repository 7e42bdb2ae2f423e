package core_test

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/internal/given"
)

// WAIT 1 is w = r = 1 of 2: a write reaches the read's replica half of the time.
func TestASystemsChoicesHaveTheirOwnAges(t *testing.T) {
	found := rough(t, "view=choose&n=2&w=1&r=2&system=redis")
	if c := found.Candidates[0]; c.Label() != "WAIT 1" || c.Age != exactly(5.25) {
		t.Errorf("%s has the age %+v", c.Label(), c.Age)
	}
	if own := found.Current; own.R != 2 || own.Meets || found.Advised.R != 1 {
		t.Errorf("Redis cannot read from two replicas, but the advice is %s", found.Advised.Label())
	}
}

func TestAPercentileBesideAnUnboundedMeanKeepsItsCaution(t *testing.T) {
	s := given.Store(t, "n=5&w=5&write=pareto:1:1.5&response=exp:1000")
	p99 := partly(t, core.AskPercentiles(s, []float64{0.99}), 0.05)[0]
	if !p99.Simulated || !strings.Contains(p99.Caution, "heavy tail") {
		t.Errorf("the p99 is %+v", p99)
	}
	if sum := partly(t, core.AskSummary(s), 0.05); !math.IsInf(sum.Age.Value, 1) || sum.Caution == "" {
		t.Errorf("the summary is %+v", sum)
	}
}

// A read finds the quickest of thousands of copies that are all under way. A response
// of mean 1 only adds that to the age which a formula gives without it.
func TestTheRingHoldsEveryWriteThatMayBeNewest(t *testing.T) {
	for _, link := range []string{
		"n=1&w=1&r=1&write=exp:1e-8&every=exp:1",
		"n=4&w=1&r=2&write=lognormal:1e5:1&every=exp:1",
		"n=3&w=2&r=1&write=uniform:1e6:2e6&every=exp:1",
	} {
		link += "&stragglers=finish"
		want := answered(t, core.AskSummary(given.Store(t, link))).Age.Value + 1
		got := partly(t, core.AskSummary(given.Store(t, link+"&response=uniform:0.999:1.001")), 0.3).Age
		if agree(t, link, got, exactly(want)); !got.Simulated || got.Error > 0.1*want {
			t.Errorf("%s: %+v tests nothing", link, got)
		}
	}
}

func TestARingThatMustBeCutShortSaysSo(t *testing.T) {
	run := partly(t, core.AskRun(given.Store(t, "n=2&w=1&write=exp:1e-8&every=exp:1&stragglers=finish&order=log"), 0), 0)
	if !strings.Contains(run.Caution(), "more writes than a run can hold") {
		t.Errorf("the caution is %q", run.Caution())
	}
}

func TestFiguresLostInRoundingAreRefused(t *testing.T) {
	s := given.Store(t, "n=3&w=1&r=2&write=const:1e5&every=const:1e-9&stragglers=finish&repair=blocking")
	run := answered(t, core.AskRun(s, 1000))
	if p99 := run.Quantile(0.99); !math.IsNaN(p99.Value) || !strings.Contains(p99.Caution, "rounding") || math.Abs(run.Age().Value/1e5-1) > 1e-9 {
		t.Errorf("the mean is %+v, and the p99 %+v", run.Age(), p99)
	}
	if _, err := core.AskPercentiles(s, []float64{0.99}).Answer(t.Context()); err == nil || !strings.Contains(err.Error(), "write less often") {
		t.Errorf("got %v", err)
	}
}

func TestAdviceAtTheEdgeOfALimitIsTooCloseToCall(t *testing.T) {
	headlines := map[string]bool{}
	for seed := range 6 {
		found := partly(t, choices(t, fmt.Sprint(core.Presets()[0].Link, "&maxread=4.7&seed=", seed)), 0.2)
		if found.Undecided == nil || found.Undecided.Label() != "QUORUM/QUORUM" || found.Caution == "" {
			t.Fatalf("seed %d: %s", seed, text(found))
		}
		headlines[found.Headline] = true
	}
	if !headlines["Too close to call: write at QUORUM (w = 2) and read at QUORUM (r = 2), if it does meet the limit of 4.7\u00a0ms on p99 read latency."] || len(headlines) > 1 {
		t.Errorf("the headlines are %v", headlines)
	}
}

func TestAnExactPercentileIsOneValue(t *testing.T) {
	s := given.Store(t, "n=100&w=100&write=pareto:2.9:1.5")
	direct := answered(t, core.AskPercentiles(s, []float64{0.99}))[0]
	plotted := answered(t, core.AskAgeLaw(s)).Quantile(0.99)
	onCurve := answered(t, core.AskCurve(s, core.P99)).Age[99]
	for _, e := range []core.Estimate{direct, plotted, onCurve} {
		if math.Abs(e.Value/direct.Value-1) > 1e-12 || e.Text("") != "347,500" {
			t.Errorf("%v is written %s, beside %v", e.Value, e.Text(""), direct.Value)
		}
	}
}

func TestAGridTooLargeToSimulateIsRefusedAtOnce(t *testing.T) {
	err := refusal(choices(t, "view=choose&n=100&ack=exp:1&slow=3&repair=blocking&minimize=stale"))
	if err == nil || !strings.Contains(err.Error(), "lower n") {
		t.Errorf("got %v", err)
	}
}

func TestALongRingIsNotPlayedUnderEveryQuorum(t *testing.T) {
	work, err := core.AskCurve(given.Store(t, "regions=a:20,b:20&r=5&repair=blocking&ack=exp:1"), core.Mean).Start()
	if err != nil {
		t.Fatal(err)
	}
	for part := range work.Parts() {
		if effort := work.Effort(part); effort > 200*time.Millisecond {
			t.Fatalf("part %d is reckoned at %v", part, effort)
		}
	}
}

func TestTheWorkOfAnotherQuestionIsRefused(t *testing.T) {
	a, b := core.AskSummary(given.Store(t, "n=5&ack=exp:1")), core.AskSummary(given.Store(t, "n=5&ack=exp:2"))
	ours, _ := a.Start()
	theirs, _ := b.Start()
	if _, err := a.SoFar(theirs); err == nil {
		t.Error("it read another store's work")
	}
	for name, part := range map[string][]byte{
		"another store's": theirs.Run(1), "another part": ours.Run(2), "one past the end": ours.Run(ours.Parts()), "an empty one": nil,
	} {
		if err := ours.Add(1, part); err == nil {
			t.Errorf("it took in %s", name)
		}
	}
	if err := ours.Add(0, ours.Run(0)); err != nil || ours.Added() != 1 {
		t.Errorf("after refusing those it has %d parts (%v)", ours.Added(), err)
	}
}

// scaled is a caller's own law, which no link can spell.
type scaled float64

func (s scaled) CDF(x float64) float64      { return min(1, max(0, x/float64(s))) }
func (s scaled) Quantile(p float64) float64 { return p * float64(s) }
func (s scaled) Prob(float64) float64       { return 1 / float64(s) }
func (s scaled) Survival(x float64) float64 { return 1 - s.CDF(x) }

func TestOwnLawsAreToldApart(t *testing.T) {
	ask := func(s scaled) core.Question[core.Summary] {
		return core.AskSummary(core.Store{N: 3, W: 2, R: 1, Write: delay.Own{Continuous: s}})
	}
	work, err := ask(1).Start()
	if _, mixedUp := ask(2).SoFar(work); err != nil || mixedUp == nil {
		t.Errorf("it read the work of another law (%v)", err)
	}
}

// brittle is a law that panics when it is drawn from in bulk, as a part does.
type brittle struct{ delay.Exponential }

func (b brittle) Fill(source *delay.Source, out []float64) {
	if len(out) > 500 {
		panic("out of luck")
	}
	b.Exponential.Fill(source, out)
}

func TestAPanicFailsOneQuestionWithItsCause(t *testing.T) {
	s := core.Store{N: 3, W: 2, R: 1, Write: brittle{delay.Exponential{Rate: 1}}, Finish: true}
	if _, err := core.AskRun(s, 0).Answer(t.Context()); err == nil || !strings.Contains(err.Error(), "out of luck") {
		t.Errorf("got %v", err)
	}
}

func TestQuestionsOverAllQuorumsNeedNone(t *testing.T) {
	s := core.Store{N: 100, R: 1, Write: delay.Exponential{Rate: 0.5, Shift: 1}}
	if best := answered(t, core.AskCurve(s, core.Mean)).BestW; best != 62 {
		t.Errorf("the best w is %d", best)
	}
	s.N, s.R = 3, 0
	if found := answered(t, core.AskChoices(s, core.NoNeeds(), "")); found.Best == nil || found.Current != nil {
		t.Errorf("the best is %v, and the store's own %v", found.Best, found.Current)
	}
}

// Four limits were released with +Inf for "none". Any other need must be off at its zero value.
func TestANeedThatIsLeftOutIsOff(t *testing.T) {
	none := math.Inf(1)
	want := core.Needs{Minimize: core.GoalAge, MaxWriteP99: none, MaxReadP99: none, MaxStale: none, MaxVisible: none}
	if blank, _ := core.Parse(""); core.NoNeeds() != want || blank.Needs != want {
		t.Errorf("no needs are %+v, and those of the empty link %+v", core.NoNeeds(), blank.Needs)
	}
}

func TestEveryPublicTypeIsARealStructOfAPublicPackage(t *testing.T) {
	seen := map[reflect.Type]bool{}
	var visit func(reflect.Type)
	visit = func(typ reflect.Type) {
		if seen[typ] {
			return
		}
		seen[typ] = true
		if strings.Contains(typ.PkgPath(), "internal") && typ != reflect.TypeFor[delay.Source]() {
			t.Errorf("%v is internal", typ)
		}
		switch typ.Kind() {
		case reflect.Pointer, reflect.Slice:
			visit(typ.Elem())
		case reflect.Struct:
			for field := range typ.Fields() {
				if field.IsExported() {
					visit(field.Type)
				}
			}
		}
	}
	for _, value := range []any{
		core.Scenario{}, core.Edit{}, core.Summary{}, core.MeasureCurve{}, core.Comparison{}, core.Path{}, core.Write{}, core.Average{},
		core.LatencyReport{}, core.LatencyQuestion{}, core.Measurement{}, core.Calibration{}, core.Exact,
	} {
		visit(reflect.TypeOf(value))
	}
}
