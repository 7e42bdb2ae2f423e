// Package advisor chooses w and r for a person's needs, and explains the choice
// in plain sentences.
package advisor

import (
	"cmp"
	"math"
	"slices"

	"quorumage/core/format"
	"quorumage/core/internal/advisor/system"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
	"quorumage/core/model"
)

const rounding = stats.Rounding

// Advise picks from g, the grid of a complete store s, the choice that is best for the
// goal among those that meet the needs. Times are labelled with unit, which may be empty.
func Advise(s model.Store, needs model.Needs, g Grid, unit string) model.Comparison {
	whole := s
	whole.Down = nil
	a := adviser{
		store: s, needs: needs, system: system.Of(needs.System), grid: g, unit: unit,
		formulas: exact.For(s.Simplest(), s.N), whole: store.NewCluster(whole),
	}
	a.Columns = len(g.Reads)
	a.Ready, a.Refining, a.Writes = g.Figures.Ready(), !g.Figures.Done(), g.Figures.Writes()
	a.judge()
	a.Current = a.find(ownWrite(s), store.Reading(s)).candidate()
	a.Assumptions = assumptions(s, needs.Minimize)
	if a.Ready {
		a.decide()
	} else {
		a.Headline = "Comparing every choice of w and r…"
	}
	return a.Comparison
}

// adviser is a Comparison in the making.
type adviser struct {
	model.Comparison
	store    model.Store
	needs    model.Needs
	system   *system.System
	grid     Grid
	unit     string
	formulas *exact.Formulas // of the store as it is
	whole    *store.Cluster  // with every replica up

	rivals        []rival            // beside Candidates
	best, closest *rival             // Best and Nearest
	occurs        [allNeeds + 1]bool // some available candidate misses exactly these needs
}

// decide picks the choices, and says why.
func (a *adviser) decide() {
	var ties int
	a.best, ties = a.pick(meets, true)
	a.markEfficient()
	if !a.possible(0) {
		a.Headline, a.Sure = "No choice is available.", true
		a.say("%s.", format.Capital(store.NewCluster(a.store).Available(a.grid.Writes[0].Quorum, a.grid.Reads[0]).Error()))
		return
	}
	if a.best != nil && math.IsNaN(a.best.Goal.Value) {
		a.Headline = "The choices that meet your needs cannot be compared."
		a.sayUnmeasured()
		return
	}
	if a.best == nil {
		a.closest = a.nearest()
		a.Nearest = a.closest.candidate()
	} else {
		a.Best = a.best.candidate()
		a.Advised = a.prudent(meets).candidate()
		a.Relaxed = a.prudent(func(c *rival) bool { return c.missed&^needStrict == 0 }).candidate()
	}
	switch undecided := a.prudent(mayMeet); {
	case undecided != nil && undecided.close != 0:
		a.explainUndecided(undecided)
	case a.best == nil:
		a.Sure = a.closest.close == 0
		a.explainConflict()
	default:
		a.Sure = a.surelyPrudent()
		a.recommend(ties)
	}
}

// find is the choice of a write and a read, or nil.
func (a *adviser) find(write system.Write, read quorum.Quorum) *rival {
	i := slices.IndexFunc(a.grid.Writes, func(w system.Write) bool { return sameWrite(a.whole, w, write) })
	j := slices.IndexFunc(a.grid.Reads, func(q quorum.Quorum) bool { return a.whole.Same(q, read) })
	if i < 0 || j < 0 {
		return nil
	}
	return &a.rivals[i*a.Columns+j]
}

// pick finds the allowed candidate with the least goal. Among those that cannot
// be told from it, it takes the quickest, and then the one of least mean age. It
// also counts the other tied ones, and marks them if asked to.
func (a *adviser) pick(allowed func(*rival) bool, mark bool) (best *rival, ties int) {
	var allowedOnes []*rival
	var leader *rival
	for i := range a.rivals {
		if c := &a.rivals[i]; allowed(c) {
			allowedOnes = append(allowedOnes, c)
			if leader == nil || less(c.Goal.Value, leader.Goal.Value) ||
				c.Goal.Value == leader.Goal.Value && c.Goal.Error < leader.Goal.Error {
				leader = c
			}
		}
	}
	if leader == nil {
		return nil, 0
	}
	for _, c := range allowedOnes {
		if c != leader && !a.sameGoal(c, leader) {
			continue
		}
		c.Tied = c.Tied || mark
		ties++
		if best == nil || cmp.Or(cmp.Compare(c.Latency(), best.Latency()), compareAges(c, best)) < 0 {
			best = c
		}
	}
	best.Tied = best.Tied && !mark
	return best, ties - 1
}

// less orders unknown values last.
func less(x, y float64) bool { return x < y || math.IsNaN(y) && !math.IsNaN(x) }

func compareAges(c, d *rival) int {
	switch x, y := c.Age.Value, d.Age.Value; {
	case equal(x, y):
		return 0
	case less(x, y):
		return -1
	}
	return 1
}

func (a *adviser) sameGoal(c, d *rival) bool { return c.goal.Ties(d.goal) }

func equal(x, y float64) bool { return stats.Known(x).Ties(stats.Known(y)) }

// markEfficient walks the rivals from the quickest to the slowest, and marks
// each that is fresher than all quicker ones.
func (a *adviser) markEfficient() {
	const indexBits stats.Key = 1<<20 - 1
	keys := make([]stats.Key, 0, len(a.rivals))
	for i := range a.rivals {
		if c := &a.rivals[i]; c.Meets || a.best == nil && c.Available {
			keys = append(keys, stats.KeyOf(math.Abs(c.Latency())).Tagged(indexBits, i))
		}
	}
	stats.SortLeast(keys, len(keys))
	freshest := math.Inf(1)
	for len(keys) > 0 {
		equals, least := 0, freshest
		for ; equals < len(keys) && keys[equals]&^indexBits == keys[0]&^indexBits; equals++ {
			if staleness := a.rivals[keys[equals]&indexBits].Staleness().Value; staleness < least {
				least = staleness
			}
		}
		if !equal(least, freshest) {
			for _, key := range keys[:equals] {
				c := &a.rivals[key&indexBits]
				c.Efficient = equal(c.Staleness().Value, least)
			}
			freshest = least
		}
		keys = keys[equals:]
	}
}
