package core

import (
	"errors"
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
	count  int // the writes that each simulation draws; 0 until the first is planned
}

// stop is one value on the axis.
type stop struct {
	value   float64
	store   Store // in its simplest form
	problem error

	// A stop has either its figures, which a part of their own gives, or a way to read
	// them from the work of its own quorum and of its curve.
	solved solvedStop
	here   *figure.Table
	curve  func() MeasureCurve
}

// solvedStop holds exact figures.
type solvedStop struct {
	age, best float64
	bestW     int
}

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
	for _, s := range heavy {
		jobs = append(jobs, a.plan(s, max(leastValueBudget, acrossBudget/observe.Budget(len(heavy)))))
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
	} else if a.seeksBest() {
		found.best = math.Inf(1)
	}
	return found
}

// plan prepares the work of a stop that is not light.
func (a *across) plan(s *stop, budget observe.Budget) job.Job {
	var jobs []job.Job
	size := curveSize{budget: min(budget, curveBudget(s.store.N)), count: a.count}
	if a.seeksBest() {
		var curve curveWork
		if curve, s.problem = newCurve(withW(s.store, 1).Simplest(), a.figure, size); s.problem != nil {
			return job.Job{}
		}
		s.curve, jobs = curve.soFar, append(jobs, curve.job)
		a.shareDraws(curve.table)
		if s.store.WLevel == "" && slices.Contains(curve.quorums, s.store.W) {
			return curve.job
		}
	}
	r := figure.Own(s.store, a.figure)
	r.Budget, r.Count = size.budget, size.count
	if s.here, s.problem = figure.NewTable(r); s.problem != nil {
		return job.Job{}
	}
	a.shareDraws(s.here)
	return job.Together(append(jobs, s.here.Job())...)
}

// shareDraws holds later simulations to the length of the first. Runs of one length and
// one seed draw the same random numbers in the same places, so the line through them is smooth.
func (a *across) shareDraws(table *figure.Table) {
	if a.count == 0 && a.key != "n" {
		a.count, _ = table.Planned()
	}
}

func (a *across) soFar() Across {
	out := Across{Points: make([]AcrossPoint, len(a.stops))}
	var refused []*stop
	for i := range a.stops {
		s := &a.stops[i]
		var problem error
		if out.Points[i], problem = a.pointOf(s); problem != nil {
			refused = append(refused, &stop{value: s.value, problem: problem})
		}
	}
	const mostNotices = 3
	for _, s := range refused[:min(len(refused), mostNotices)] {
		out.Notices = append(out.Notices, fmt.Sprintf("At %s = %s there is no answer: %v.", a.key, format.Exact(s.value), s.problem))
	}
	if more := len(refused) - mostNotices; more > 0 {
		out.Notices = append(out.Notices, "Nor is there at "+format.Counted(more, "further value", "further values")+".")
	}
	return out
}

// pointOf also says why the point has no age, if it will never have one.
func (a *across) pointOf(s *stop) (AcrossPoint, error) {
	nan := math.NaN()
	p := AcrossPoint{Value: s.value, Age: unknown, Best: unknown, ApproxAge: nan, ApproxBestW: nan, ApproxBestAge: nan}
	if s.problem != nil {
		return p, s.problem
	}
	p.N, p.W = s.store.N, s.store.W
	p.Age.Value, p.BestW, p.Best.Value = s.solved.age, s.solved.bestW, s.solved.best
	if s.curve != nil {
		curve := s.curve()
		p.BestW, p.Best = curve.BestW, curve.Best
		if i, found := slices.BinarySearch(curve.W, p.W); found {
			p.Age = curve.Age[i]
		}
	}
	if s.here != nil {
		p.Age = s.here.At(a.figure, 0, 0).Estimate()
	}
	if law, ok := s.store.Write.(delay.Exponential); ok && a.figure.Kind == figure.MeanAge && s.store.PaperRules() {
		p.ApproxAge = exact.ApproxAge(p.N, p.W, s.store.R, law)
		p.ApproxBestW, p.ApproxBestAge = exact.ApproxBest(p.N, s.store.R, law)
	}
	if math.IsNaN(p.Age.Value) && p.Age.Caution != "" {
		return p, errors.New(strings.TrimSuffix(strings.ToLower(p.Age.Caution[:1])+p.Age.Caution[1:], "."))
	}
	return p, nil
}
