package figure

import (
	"slices"

	"quorumage/core/internal/exact"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
	"quorumage/core/model"
)

// pair is a store under one write quorum and one read quorum, both Plain.
type pair struct {
	*exact.Formulas
	write, read quorum.Quorum
}

func (p pair) tails() exact.Tails { return p.Tails(p.write, p.read) }

// way is how a figure is found.
type way uint8

const (
	noWay way = iota // the figure does not apply
	unavailable
	byFormula
	byTails
	byObserving
)

// route decides how a figure is found, in a table of so many cells. Nothing else does.
// With byFormula it also gives the formula.
func route(f Figure, p pair, cells int) (way, *formula) {
	d := &definitions[f.Kind]
	if p.Spare(p.write) < 0 || p.Spare(p.read) < 0 {
		return unavailable, nil
	}
	if d.applies != nil && !d.applies(p) {
		return noWay, nil
	}
	for i := range d.formulas {
		if formula := &d.formulas[i]; formula.covers(p, f.At) && formula.affords(cells) {
			return byFormula, formula
		}
	}
	return d.withoutFormula(p), nil
}

// withoutFormula is the rest of the route. A simulation that is to check a formula takes it.
func (d *definition) withoutFormula(p pair) way {
	if d.byTails != nil {
		if _, settled := d.byTails(p.tails()); settled {
			return byTails
		}
	}
	return byObserving
}

// ownPair is a store in its simplest form, under its own quorums.
func ownPair(s model.Store) pair {
	formulas := exact.For(s, s.W)
	return pair{formulas, formulas.Plain(store.Writing(s)), formulas.Plain(store.Reading(s))}
}

// Applies reports whether a store in its simplest form can have a figure at all.
func Applies(s model.Store, f Figure) bool {
	applies := definitions[f.Kind].applies
	return applies == nil || applies(ownPair(s))
}

// NeedsRun reports whether any of the figures of a store in its simplest form must be observed.
func NeedsRun(s model.Store, figures ...Figure) bool {
	p := ownPair(s)
	return slices.ContainsFunc(figures, func(f Figure) bool {
		way, _ := route(f, p, 1)
		return way == byObserving
	})
}

// ByFormula reports whether a formula gives a figure of a store in its simplest form.
func ByFormula(s model.Store, f Figure) bool {
	way, _ := route(f, ownPair(s), 1)
	return way == byFormula
}

// Solver gives a figure of a store in its simplest form at one w after another, where
// the route to it is by formula at every w.
func Solver(s model.Store, f Figure) func(w int) Value {
	formulas := exact.For(s, s.N)
	read := formulas.Plain(store.Reading(s))
	return func(w int) Value {
		p := pair{formulas, quorum.Quorum{Count: w}, read}
		_, formula := route(f, p, 1)
		return Value{Result: stats.Known(formula.solve(p, f.At)), digits: formula.digits}
	}
}

// Theorem is the system whose distribution gives every percentile of the age of a
// store in its simplest form, if the route to them is by that formula.
func Theorem(s model.Store) (exact.Theorem, bool) {
	p := ownPair(s)
	if way, _ := route(AgeP99, p, 1); way != byFormula {
		return exact.Theorem{}, false
	}
	return p.Theorem(p.write, p.read), true
}
