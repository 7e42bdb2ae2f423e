package link_test

import (
	"flag"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"quorumage/core"
)

var (
	linkCount = flag.Uint64("links", 100, "how many random links to ask every question of")
	firstLink = flag.Uint64("first", 0, "the seed of the first of them")
	timeParts = flag.Bool("timed", false, "also hold each part's measured time to its reckoned effort")
)

// Nothing panics or is NaN without a reason, no part is far longer than the usual one,
// and summary, curve and grid agree on each figure that they share. A failure names its
// seed: run it again with -first SEED -links 1.
func TestEveryQuestionOfRandomLinks(t *testing.T) {
	const streams = 4
	g := grammarOf(t)
	for stream := range uint64(streams) {
		t.Run("", func(t *testing.T) {
			t.Parallel()
			for seed := *firstLink + stream; seed < *firstLink+*linkCount; seed += streams {
				s := g.draw(seed)
				if problems := problemsOf(s); len(problems) > 0 {
					t.Errorf("seed %d, %s:\n%s", seed, s.Link(), strings.Join(problems, "\n"))
				}
			}
		})
	}
}

// These once failed.
func TestEveryQuestionOfAwkwardLinks(t *testing.T) {
	for _, text := range []string{
		"view=choose&n=3&w=2&r=1&system=redis",
		"view=choose&n=2&w=1&r=2&system=redis",
		"view=choose&n=1&stragglers=finish&every=const:1000&system=redis",
		"n=5&w=5&write=pareto:1:1.5&response=exp:1000",
		"n=3&w=1&r=2&write=const:1&every=const:1e-5&slow=1",
		"n=3&w=1&r=2&write=const:1e5&every=const:1e-9&stragglers=finish&repair=blocking&maxread=0.001",
		"n=2&w=2&r=2&lan=1e9&every=const:1000&stragglers=finish&repair=blocking&reads=fastest",
	} {
		s, err := core.Parse(text)
		if problems := problemsOf(s); err != nil || len(problems) > 0 {
			t.Errorf("%s: %v\n%s", text, err, strings.Join(problems, "\n"))
		}
	}
}

// problemsOf takes first answers, which are quick. Their errors rest on a few batches, so
// now and then two stray apart by chance: a disagreement counts if it outlasts more of the work.
func problemsOf(s core.Scenario) (problems []string) {
	in := inquiry{Scenario: s, works: map[string]*core.Work{}}
	for _, in.share = range []float64{0, 0.1, 1} {
		in.askAll()
		if problems = in.disagreements(); len(in.problems) > 0 || len(problems) == 0 {
			return in.problems
		}
	}
	return problems
}

// inquiry asks every question of one link.
type inquiry struct {
	core.Scenario
	share    float64 // of each work that is done, at the least
	works    map[string]*core.Work
	found    []finding
	problems []string
}

// finding is what one question gave for a figure at the link's own quorums.
type finding struct {
	figure, question string
	core.Estimate
}

func (in *inquiry) complain(layout string, values ...any) {
	in.problems = append(in.problems, fmt.Sprintf(layout, values...))
}

// answer does a question's work until ready holds. A refusal is an answer, but a panic is not.
func answer[A any](in *inquiry, name string, q core.Question[A], ready func(A) bool) (found A, ok bool) {
	work, err := in.works[q.Name()], error(nil)
	if work == nil {
		work, err = q.Start()
		in.works[q.Name()] = work
	}
	for err == nil {
		if float64(work.Added()) >= in.share*float64(work.Parts()) {
			if found, err = q.SoFar(work); err == nil && (work.Done() || ready(found)) {
				return found, true
			}
		}
		if err == nil {
			err = work.Add(work.Added(), in.runPart(name, work))
		}
	}
	if text := err.Error(); strings.Contains(text, "panic") || strings.Contains(text, "damaged") || !in.fits(text) {
		in.complain("%s: %v", name, err)
	}
	return found, false
}

// longestPart is 100 times the usual one. Only a store that remembers very many writes comes near it.
const longestPart = 2500 * time.Millisecond

func (in *inquiry) runPart(name string, work *core.Work) (data []byte) {
	part := work.Added()
	effort := work.Effort(part)
	if effort > longestPart {
		in.complain("%s: part %d is reckoned at %v", name, part, effort)
	}
	run := func() { data = work.Run(part) }
	if !*timeParts {
		run()
	} else if over := overrun(run, effort); over > 0 {
		in.complain("%s: part %d takes %.0f times what it is reckoned at, %v", name, part, over, effort)
	}
	return data
}

// fits is false of a reason that cannot be true of the store.
func (in *inquiry) fits(reason string) bool {
	mayStandStill := in.Every == nil && in.Write.CDF(0) > 0 || in.Every != nil && in.Every.CDF(0) > 0
	return mayStandStill || !strings.Contains(reason, "clock")
}

func settled(e core.Estimate) bool { return !math.IsNaN(e.Value) || e.Caution != "" }

func allSettled(figures ...core.Estimate) bool {
	return !slices.ContainsFunc(figures, func(e core.Estimate) bool { return !settled(e) })
}

// sound checks a figure, of any quorums.
func (in *inquiry) sound(question, figure string, e core.Estimate) {
	hasReason := math.IsNaN(e.Value) && e.Caution != "" && in.fits(e.Caution)
	if !hasReason && !(e.Value >= 0 && e.Error >= 0 && (e.Simulated || e.Error == 0)) {
		in.complain("%s: %s is %+v", question, figure, e)
	}
}

// note checks a figure of the link's own quorums, and keeps it for comparison.
func (in *inquiry) note(question, figure string, e core.Estimate) {
	in.sound(question, figure, e)
	in.found = append(in.found, finding{figure, question, e})
}

func (in *inquiry) askAll() {
	in.found = nil
	in.askOfOwnQuorums()
	in.askCurves()
	in.askAcross()
	in.askChoices()
}

func (in *inquiry) askOfOwnQuorums() {
	s := in.Store
	means := func(sum core.Summary) bool { return allSettled(sum.Age, sum.Miss, sum.WriteLatency, sum.ReadLatency) }
	if sum, ok := answer(in, "summary", core.AskSummary(s), means); ok {
		in.note("summary", "mean", sum.Age)
		in.note("summary", "miss", sum.Miss)
		in.note("summary", "write latency", sum.WriteLatency)
		in.note("summary", "read latency", sum.ReadLatency)
		if !math.IsNaN(sum.PeakAge.Value) {
			in.note("summary", "peak", sum.PeakAge)
		}
		if math.IsInf(sum.Age.Value, 1) != (sum.Unbounded != "") {
			in.complain("summary: the age is %v, with the reason %q", sum.Age.Value, sum.Unbounded)
		}
	}
	if run, ok := answer(in, "run", core.AskRun(s, 0), func(r *core.Run) bool { return r.Writes() > 0 && allSettled(r.Age(), r.Quantile(0.5)) }); ok {
		in.note("run", "mean", run.Age())
	}
	if ages, ok := answer(in, "percentiles", core.AskPercentiles(s, []float64{0.5, 0.99}), func(e []core.Estimate) bool { return allSettled(e...) }); ok {
		in.note("percentiles", "p50", ages[0])
		in.note("percentiles", "p99", ages[1])
	}
	if law, ok := answer(in, "age law", core.AskAgeLaw(s), func(l core.AgeLaw) bool { return settled(l.Quantile(0.99)) }); ok {
		in.note("age law", "p99", law.Quantile(0.99))
	}
	traded := func(o core.Operations) bool {
		return allSettled(o.Stale, o.WriteP99, o.ReadP99, o.MissedShare, o.SafeAfter)
	}
	if o, ok := answer(in, "operations", core.AskOperations(s), traded); ok {
		in.note("operations", "stale", o.Stale)
		in.note("operations", "missed", o.MissedShare)
		in.note("operations", "safe after", o.SafeAfter)
		in.note("operations", "write p99", o.WriteP99)
		in.note("operations", "read p99", o.ReadP99)
	}
	seen := func(t *core.Trials) bool {
		return allSettled(t.Seen(0), t.TimeTo(0.999), t.WriteLatency(0.99), t.ReadLatency(0.99))
	}
	if trials, ok := answer(in, "visibility", core.AskVisibility(s, 0), seen); ok {
		in.note("visibility", "seen", trials.Seen(0))
		in.note("visibility", "visible", trials.TimeTo(0.999))
		in.note("visibility", "write p99", trials.WriteLatency(0.99))
		in.note("visibility", "read p99", trials.ReadLatency(0.99))
	}
}

func (in *inquiry) askCurves() {
	ready := func(c core.MeasureCurve) bool { return allSettled(c.Age...) }
	curve, ok := answer(in, "curve", core.AskCurve(in.Store, in.Measure), ready)
	for i := 0; ok && i < len(curve.W); i++ {
		in.sound("curve", fmt.Sprint("w = ", curve.W[i]), curve.Age[i])
		if curve.W[i] == in.W && in.WLevel != core.LevelNone && !in.WLevel.ByRegion() {
			in.note("curve", string(in.Measure), curve.Age[i])
		}
	}
	sweep, ok := answer(in, "sweep", core.AskSweep(in.Store, in.Measure), ready)
	for i := 0; ok && i < len(sweep.W); i++ {
		in.sound("sweep", fmt.Sprint("w = ", sweep.W[i]), sweep.Age[i])
	}
}

// askAcross varies one of the store's numbers, over its own value alone.
func (in *inquiry) askAcross() {
	keys := slices.DeleteFunc(in.NumericKeys(), func(key string) bool { return key == "k" || key == "r" }) // which set a level aside
	key := keys[len(in.Link())%len(keys)]
	ready := func(a core.Across) bool { return len(a.Notices) > 0 || settled(a.Points[0].Age) }
	if found, ok := answer(in, "across "+key, core.AskAcross(in.Store, in.Measure, key, []float64{in.Number(key)}), ready); ok && len(found.Notices) == 0 {
		in.note("across "+key, string(in.Measure), found.Points[0].Age)
	}
}

func (in *inquiry) askChoices() {
	found, ok := answer(in, "choices", core.AskChoices(in.Store, in.Needs, in.Unit), func(c core.Comparison) bool { return c.Ready })
	if !ok {
		return
	}
	said := strings.Join(slices.Concat([]string{found.Headline}, found.Details, found.Assumptions), "\n")
	for _, garbage := range []string{"NaN", "Inf", "%!", "  ", " ."} {
		if strings.Contains(said, garbage) {
			in.complain("choices: %q in %s", garbage, said)
		}
	}
	for i, c := range found.Candidates {
		check := in.sound
		if &found.Candidates[i] == found.Current {
			check = in.note
		}
		question := "choices at " + c.Label()
		check(question, "mean", c.Age)
		check(question, "write p99", c.WriteP99)
		check(question, "read p99", c.ReadP99)
		in.sound(question, "goal", c.Goal)
		if c.Meets && !math.IsInf(in.Needs.MaxReadP99, 1) && !(c.ReadP99.Value <= in.Needs.MaxReadP99*(1+1e-9)) {
			in.complain("%s: it meets the limit on reads with %+v", question, c.ReadP99)
		}
		if c.Strict && (c.ConfirmAtReceipt || c.MissedShare.Value > 0 || c.Stale.Value > 0) {
			in.complain("%s: it is strict, and yet is %+v", question, c)
		}
		if in.Needs.Minimize == core.GoalP99 {
			check(question, "p99", c.Goal)
		}
		if len(found.Candidates) <= 400 {
			check(question, "stale", c.Stale)
			check(question, "missed", c.MissedShare)
			check(question, "safe after", c.SafeAfter)
			check(question, "visible", c.Visible)
		}
	}
}

// disagreements lists the findings of one figure that are further apart than their errors allow.
// A simulated one with a caution claims nothing.
func (in *inquiry) disagreements() (list []string) {
	const errors = 5
	claims := slices.DeleteFunc(slices.Clone(in.found), func(f finding) bool { return f.Caution != "" || math.IsInf(f.Error, 1) })
	for i, a := range claims {
		for _, b := range claims[i+1:] {
			// Quadrature holds a mean to 1e-6, and a convolution holds a percentile to 0.2%.
			accuracy := 1e-6
			if a.Simulated != b.Simulated && strings.Contains(a.figure, "p") && a.figure != "peak" {
				accuracy = 2e-3
			}
			allowed := errors*math.Hypot(a.Error, b.Error) + accuracy*min(a.Value, b.Value)
			if a.figure == b.figure && a.Value != b.Value && !(math.Abs(a.Value-b.Value) <= allowed) {
				list = append(list, fmt.Sprintf("%s: %s gives %.7g ± %.2g, and %s %.7g ± %.2g", a.figure, a.question, a.Value, a.Error, b.question, b.Value, b.Error))
			}
		}
	}
	return list
}
