// Package advisor chooses w and r for a person's needs, and explains the choice
// in plain sentences.
package advisor

import (
	"cmp"
	"math"

	"quorumage/internal/grid"
	"quorumage/internal/job"
	"quorumage/internal/order"
	"quorumage/internal/scenario"
)

// rounding is the relative gap up to which two exact values are equal.
const rounding = 1e-12

// Candidate is one choice of quorums, judged against the needs.
type Candidate struct {
	grid.Cell
	Meets     bool // it meets every need
	Efficient bool // no rival is both as quick and as fresh, and better in one
	Tied      bool // it meets every need, is not Best, and is as good as Best for the goal

	// Fails has the short names of the needs it misses. Candidates share these
	// slices, which must not be changed.
	Fails []string

	missed needSet
	byAge  bool // the goal is no measure of staleness
}

// Latency is the p99 write latency plus the p99 read latency.
func (c Candidate) Latency() float64 { return c.WriteP99.Value + c.ReadP99.Value }

// Staleness is the value of the goal, or the mean age if the goal is latency.
func (c Candidate) Staleness() job.Estimate {
	if c.byAge {
		return c.Age
	}
	return c.Goal
}

// Advice is a recommendation and its grounds. Best and Nearest point into
// Candidates. Both are nil until the grid is ready, and if it could not measure
// any choice that meets the needs.
type Advice struct {
	Best    *Candidate
	Nearest *Candidate // only when nothing meets the needs

	// Candidates holds every cell, in the grid's order. The rivals for Efficient
	// are those that meet the needs, or all if none does.
	Candidates []Candidate

	Headline    string
	Details     []string
	Assumptions []string
}

// Advise picks from g, the grid of m, the choice that is best for g's goal among
// those that meet the needs. Times are labelled with unit, which may be empty.
func Advise(m scenario.Store, needs scenario.Needs, g grid.Grid, unit string) Advice {
	a := adviser{model: m, needs: needs, grid: g, unit: unit}
	a.judge()
	a.Assumptions = assumptions(m, g.Goal)
	if !g.Ready() {
		a.Headline = "Comparing every choice of w and r…"
		return a.Advice
	}
	var ties int
	a.Best, ties = a.pick(func(c *Candidate) bool { return c.Meets }, true)
	a.markEfficient()
	switch {
	case a.Best == nil:
		a.Nearest = a.nearest()
		a.explainConflict()
	case math.IsNaN(a.Best.Goal.Value):
		a.Headline = "The choices that meet your needs cannot be compared."
		a.sayUnmeasured()
		a.Best = nil
	default:
		a.recommend(ties)
	}
	return a.Advice
}

// adviser is an Advice in the making.
type adviser struct {
	Advice
	model scenario.Store
	needs scenario.Needs
	grid  grid.Grid
	unit  string

	occurs [allNeeds + 1]bool // some candidate misses exactly these needs
}

// pick finds the allowed candidate with the least goal. Among those that cannot
// be told from it, it takes the quickest, and then the one of least mean age. It
// also counts the other tied ones, and marks them if asked to.
func (a *adviser) pick(allowed func(*Candidate) bool, mark bool) (best *Candidate, ties int) {
	var rivals []*Candidate
	var leader *Candidate
	for i := range a.Candidates {
		if c := &a.Candidates[i]; allowed(c) {
			rivals = append(rivals, c)
			if leader == nil || less(c.Goal.Value, leader.Goal.Value) ||
				c.Goal.Value == leader.Goal.Value && c.Goal.Error < leader.Goal.Error {
				leader = c
			}
		}
	}
	if leader == nil {
		return nil, 0
	}
	for _, c := range rivals {
		if c != leader && !a.sameGoal(c, leader) {
			continue
		}
		c.Tied = mark
		ties++
		if best == nil || cmp.Or(cmp.Compare(c.Latency(), best.Latency()), compareAges(c, best)) < 0 {
			best = c
		}
	}
	best.Tied = false
	return best, ties - 1
}

// less orders unknown values last.
func less(x, y float64) bool { return x < y || math.IsNaN(y) && !math.IsNaN(x) }

func compareAges(c, d *Candidate) int {
	switch x, y := c.Age.Value, d.Age.Value; {
	case within(x, y, 0):
		return 0
	case less(x, y):
		return -1
	}
	return 1
}

func (a *adviser) sameGoal(c, d *Candidate) bool {
	// No pairing makes the error of a gap larger than the sum of the two errors.
	x, y := c.Goal, d.Goal
	return within(x.Value, y.Value, x.Error+y.Error) && within(x.Value, y.Value, a.grid.GapError(c.Cell, d.Cell))
}

// within reports whether two values cannot be told apart, given the standard
// error of their gap.
func within(x, y, gapError float64) bool {
	if x > y {
		x, y = y, x
	}
	return x == y || y-x <= job.TieErrors*gapError+rounding*x
}

// markEfficient walks the rivals from the quickest to the slowest, and marks
// each that is fresher than all quicker ones.
func (a *adviser) markEfficient() {
	keys := make([]order.Key, 0, len(a.Candidates))
	for i := range a.Candidates {
		if c := &a.Candidates[i]; c.Meets || a.Best == nil {
			keys = append(keys, order.Tagged(c.Latency(), i))
		}
	}
	order.Sort(keys)
	freshest := math.Inf(1)
	for len(keys) > 0 {
		equals, least := 0, freshest
		for ; equals < len(keys) && keys[equals].Time() == keys[0].Time(); equals++ {
			if staleness := a.Candidates[keys[equals].Tag()].Staleness().Value; staleness < least {
				least = staleness
			}
		}
		if !within(least, freshest, 0) {
			for _, key := range keys[:equals] {
				c := &a.Candidates[key.Tag()]
				c.Efficient = within(c.Staleness().Value, least, 0)
			}
			freshest = least
		}
		keys = keys[equals:]
	}
}
