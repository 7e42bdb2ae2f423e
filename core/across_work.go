package core

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/figure"
	"quorumage/core/internal/job"
	"quorumage/core/internal/observe"
)

const (
	// acrossBudget is shared among the values that are simulated. Each gets at least leastValueBudget.
	acrossBudget     = 6 * observe.Second
	leastValueBudget = observe.Second / 20
	// Exact curves in closed form are solved at once, up to this many points in all.
	quickPoints = 30_000
)

// across is the state of the work of AskAcross.
type across struct {
	key    string
	figure figure.Figure
	stops  []stop
}

// stop is one value on the axis.
type stop struct {
	value   float64
	store   Store // in its simplest form
	problem error

	// A stop has either its figures, which a part of their own gives, or a way to read
	// them from the work of its own quorum and of its curve.
	solved  solvedStop
	here    *figure.Table
	curve   func() MeasureCurve
	planned int // the writes that it simulates
}

// solvedStop holds exact figures.
type solvedStop struct {
	age, best   float64
	bestW, ties int
}

//nolint:unparam // every starter has this signature
func startAcross(t task) (job.Job, any, error) {
	fields := strings.Fields(t.argument)
	a := &across{key: fields[1], stops: make([]stop, len(fields[2:]))}
	a.figure, _ = figure.OfMeasure(Measure(fields[0]))
	var light, heavy []*stop
	for i, text := range fields[2:] {
		s := &a.stops[i]
		s.value, _ = strconv.ParseFloat(text, 64)
		s.solved = solvedStop{age: math.NaN(), best: math.NaN()}
		s.store, s.problem = a.storeAt(t.store, s.value)
		switch {
		case s.problem != nil:
		case a.isLight(s.store):
			light = append(light, s)
		default:
			heavy = append(heavy, s)
		}
	}
	var jobs []job.Job
	size := a.sizeOf(heavy)
	for _, s := range heavy {
		jobs = append(jobs, a.plan(s, size))
	}
	return job.InTurn(a.solving(light), job.Together(jobs...)), a, nil
}

func (a *across) storeAt(base Store, value float64) (Store, error) {
	s, err := vary(base, a.key, value)
	if err != nil {
		return s, err
	}
	s = s.Simplest()
	if !figure.Applies(s, a.figure) {
		return s, errNoPeak
	}
	return s, nil
}

func (a *across) seeksBest() bool { return a.key != "k" }

// isLight reports whether formulas give all of a stop's figures in a few milliseconds.
func (a *across) isLight(s Store) bool {
	if a.figure.Kind == figure.AgeQuantile || !figure.ByFormula(s, a.figure) {
		return false
	}
	return !a.seeksBest() || figure.ByFormula(withW(s, 1).Simplest(), a.figure)
}

// solving is the job of the light stops. It keeps three numbers of each curve, which may
// have 100,000 points.
func (a *across) solving(stops []*stop) job.Job {
	points, closedForm := 0, true
	for _, s := range stops {
		_, exponential := s.store.Write.(delay.Exponential)
		points += s.store.N
		closedForm = closedForm && exponential && s.store.Every == nil
	}
	if !closedForm || points > quickPoints {
		return job.New(len(stops), func(i int) solvedStop { return a.solve(stops[i].store) }, func(i int, found solvedStop) { stops[i].solved = found })
	}
	for _, s := range stops {
		s.solved = a.solve(s.store)
	}
	return job.Job{}
}

func (a *across) solve(s Store) solvedStop {
	r := figure.Own(s, a.figure)
	if a.seeksBest() {
		r.Writes = append(counts(spread(s, s.N)), r.Writes...)
	}
	table, _ := figure.NewTable(r) // only a simulation can be refused
	table.Job().Finish()
	ages := make([]float64, len(r.Writes))
	for i, value := range table.Row(a.figure, 0) {
		ages[i] = value.Value
	}
	own := len(ages) - 1
	found := solvedStop{age: ages[own], bestW: exact.BestW(ages[:own]), best: math.NaN()}
	if found.bestW > 0 {
		found.best = ages[found.bestW-1]
		if !slices.ContainsFunc(ages[:own], func(age float64) bool { return age != found.best }) && !IsExact(s) {
			found.ties = own - 1 // at a fixed write rate, no w changes the age
		}
	} else if a.seeksBest() {
		found.best = math.Inf(1)
	}
	return found
}

// plan prepares the work of a stop that is not light.
func (a *across) plan(s *stop, size curveSize) job.Job {
	var jobs []job.Job
	size.budget = min(size.budget, curveBudget(s.store.N))
	if a.seeksBest() {
		var curve curveWork
		if curve, s.problem = newCurve(withW(s.store, 1).Simplest(), a.figure, size); s.problem != nil {
			return job.Job{}
		}
		s.curve, jobs = curve.soFar, append(jobs, curve.job)
		s.planned, _ = curve.table.Planned()
		if s.store.WLevel == "" && slices.Contains(curve.quorums, s.store.W) {
			return curve.job
		}
	}
	r := figure.Own(s.store, a.figure)
	r.Budget, r.Count = size.budget, size.count
	if s.here, s.problem = figure.NewTable(r); s.problem != nil {
		return job.Job{}
	}
	if s.planned == 0 {
		s.planned, _ = s.here.Planned()
	}
	return job.Together(append(jobs, s.here.Job())...)
}

// sizeOf gives every simulation one length. Runs of one length and one seed draw the same
// random numbers in the same places, so the line through them is smooth. The length is
// what the costlier end of the axis can afford.
func (a *across) sizeOf(stops []*stop) curveSize {
	if len(stops) == 0 {
		return curveSize{}
	}
	each := curveSize{budget: max(leastValueBudget, acrossBudget/observe.Budget(len(stops)))}
	if a.key == "n" {
		return each // another n draws other numbers anyway
	}
	shared := each
	for _, end := range []stop{*stops[0], *stops[len(stops)-1]} {
		a.plan(&end, each)
		if end.planned > 0 && (shared.count == 0 || end.planned < shared.count) {
			shared.count = end.planned
		}
	}
	return shared
}

func (a *across) soFar() Across {
	const mostNotices = 3
	out := Across{Points: make([]AcrossPoint, len(a.stops))}
	unanswered := 0
	for i := range a.stops {
		var whyNot string
		if out.Points[i], whyNot = a.pointOf(&a.stops[i]); whyNot == "" {
			continue
		}
		if unanswered++; unanswered <= mostNotices {
			out.Notices = append(out.Notices, fmt.Sprintf("At %s = %s there is no answer: %s", a.key, format.Exact(a.stops[i].value), whyNot))
		}
	}
	if more := unanswered - mostNotices; more > 0 {
		out.Notices = append(out.Notices, "Nor is there at "+format.Counted(more, "further value", "further values")+".")
	}
	return out
}

// pointOf also says why the point has no age, if it will never have one.
func (a *across) pointOf(s *stop) (_ AcrossPoint, whyNot string) {
	nan := math.NaN()
	p := AcrossPoint{Value: s.value, Age: unknown, Best: unknown, ApproxAge: nan, ApproxBestW: nan, ApproxBestAge: nan}
	if s.problem != nil {
		return p, s.problem.Error() + "."
	}
	p.N, p.W = s.store.N, s.store.W
	p.Age.Value, p.Best.Value = s.solved.age, s.solved.best
	p.BestW, p.Ties = s.solved.bestW, s.solved.ties
	p.LeastTied, p.MostTied = p.BestW, p.BestW+p.Ties // in a formula's curve no w ties, or all do
	if s.curve != nil {
		curve := s.curve()
		p.BestW, p.Best, p.Ties = curve.BestW, curve.Best, len(curve.Tied)
		tied := append([]int{curve.BestW}, curve.Tied...)
		p.LeastTied, p.MostTied = slices.Min(tied), slices.Max(tied)
		if i, found := slices.BinarySearch(curve.W, p.W); found {
			p.Age = curve.Age[i]
		}
	}
	if s.here != nil {
		p.Age = s.here.At(a.figure, 0, 0).Estimate()
	}
	if law, ok := exact.For(s.store, 1).CorollaryLaw(); ok && a.figure.Kind == figure.MeanAge {
		p.ApproxAge = exact.ApproxAge(p.N, p.W, s.store.R, law)
		p.ApproxBestW, p.ApproxBestAge = exact.ApproxBest(p.N, s.store.R, law)
	}
	if math.IsNaN(p.Age.Value) {
		return p, p.Age.Caution
	}
	return p, ""
}
