package main

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
)

// row is the answer to one link, at one combination of values.
type row struct {
	link   string // canonical, or as it was given if it is bad
	values []core.Edit

	scenario  core.Scenario // the zero one if the link is bad
	age, best core.Estimate
	bestW     int
	more      moreFigures

	cautions, notices []string
	problem           error
}

// moreFigures are those of the flag --more.
type moreFigures struct {
	p50, p99, p999, stale, writeP99, readP99, visible, missed, safeAfter core.Estimate
}

var unknown = core.Estimate{Value: math.NaN()}

func newRow(link string, values []core.Edit) *row {
	return &row{
		link: link, values: values, age: unknown, best: unknown,
		more: moreFigures{unknown, unknown, unknown, unknown, unknown, unknown, unknown, unknown, unknown},
	}
}

// answer fills in all that can be answered, and keeps the first problem.
func (r *row) answer(ctx context.Context, more bool) {
	if r.problem = r.open(); r.problem != nil {
		return
	}
	r.problem = cmp.Or(r.askAge(ctx), r.askBest(ctx))
	if more && r.problem == nil {
		r.problem = r.askMore(ctx)
	}
}

func (r *row) open() error {
	s, err := core.Parse(r.link)
	r.notices = s.Notices()
	// A title or a stray word would otherwise be answered as the default store.
	if err == nil && len(r.notices) > 0 && s.Link() == defaultLink && !namesAKey(r.link) {
		r.notices = nil
		err = errors.New("this is no link: give keys such as n=100&w=60, or an address of the page")
	}
	if err != nil {
		return err
	}
	r.link = s.Link()
	if s, err = varied(s, nFirst(r.values)); err != nil {
		for _, value := range r.values {
			r.link += "&" + value.Key + "=" + value.Text
		}
		return err
	}
	r.scenario, r.link = s, s.Link()
	if len(r.values) > 0 {
		r.notices = append(r.notices, s.Notices()...)
	}
	return nil
}

var defaultLink = func() string {
	s, _ := core.Parse("")
	return s.Link()
}()

// namesAKey is for a link that opens the default store: whether it does so by one of its keys.
func namesAKey(link string) bool {
	return slices.ContainsFunc([]string{"n", "w", "r", "lambda", "c"}, func(key string) bool {
		_, given := core.Given(link, key)
		return given
	})
}

// keep notes a figure's caution.
func (r *row) keep(e core.Estimate) core.Estimate {
	r.caution(e.Caution)
	return e
}

func (r *row) caution(text string) {
	if text != "" && !slices.Contains(r.cautions, text) {
		r.cautions = append(r.cautions, text)
	}
}

func (r *row) askAge(ctx context.Context) error {
	var err error
	if r.age, err = ageOf(ctx, r.scenario); err != nil {
		return err
	}
	r.caution(r.age.Caution)
	if math.IsInf(r.age.Value, 1) {
		r.caution(whyUnbounded(r.scenario.Store))
	}
	return nil
}

// ageOf is the scenario's measure of the age, at its own w.
func ageOf(ctx context.Context, s core.Scenario) (core.Estimate, error) {
	if level, percentile := s.Measure.Level(); percentile {
		ages, err := core.AskPercentiles(s.Store, []float64{level}).Answer(ctx)
		if err != nil {
			return unknown, err
		}
		return ages[0], nil
	}
	sum, err := core.AskSummary(s.Store).Answer(ctx)
	switch {
	case err != nil:
		return unknown, err
	case s.Measure == core.Peak:
		return sum.PeakAge, nil
	}
	return sum.Age, nil
}

// whyUnbounded needs none of the summary's work, as no simulation can show it.
func whyUnbounded(s core.Store) string {
	question := core.AskSummary(s)
	work, err := question.Start()
	if err != nil {
		return ""
	}
	sum, _ := question.SoFar(work) // which is empty if it fails
	return sum.Unbounded
}

func (r *row) askBest(ctx context.Context) error {
	curve, err := core.AskCurve(r.scenario.Store, r.scenario.Measure).Answer(ctx)
	if err != nil {
		return err
	}
	r.bestW, r.best = curve.BestW, r.keep(curve.Best)
	r.notices = append(r.notices, curve.Notices...)
	if len(curve.Tied) > 0 {
		r.notices = append(r.notices, "The best w is tied with "+format.Counted(len(curve.Tied), "other", "others")+".")
	}
	return nil
}

func (r *row) askMore(ctx context.Context) error {
	s, m := r.scenario.Store, &r.more
	ages, errAges := core.AskPercentiles(s, []float64{0.5, 0.99, 0.999}).Answer(ctx)
	if errAges == nil {
		m.p50, m.p99, m.p999 = r.keep(ages[0]), r.keep(ages[1]), r.keep(ages[2])
	}
	operations, errOperations := core.AskOperations(s).Answer(ctx)
	if errOperations == nil {
		m.stale, m.writeP99, m.readP99 = r.keep(operations.Stale), r.keep(operations.WriteP99), r.keep(operations.ReadP99)
		m.missed, m.safeAfter = r.keep(operations.MissedShare), r.keep(operations.SafeAfter)
	}
	trials, errTrials := core.AskVisibility(s, 0).Answer(ctx)
	if errTrials == nil {
		m.visible = r.keep(trials.TimeTo(0.999))
	} else { // its limit on n is lower than that of the rest
		r.notices = append(r.notices, "There is no t999: "+errTrials.Error()+".")
	}
	return cmp.Or(errAges, errOperations)
}

// problemText is on one line, though a link may have several faults.
func (r *row) problemText() string {
	if r.problem == nil {
		return ""
	}
	return strings.ReplaceAll(r.problem.Error(), "\n", "; ")
}
