// Package advisor chooses w and r for a person's needs, and explains the choice
// in plain sentences.
package advisor

import (
	"cmp"
	"math"
	"slices"

	"quorumage/core/format"
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

const rounding = stats.Rounding

// Grid is every pair of some quorums, as far as they have been measured.
type Grid struct {
	Writes, Reads []store.Quorum
	Cell          func(write, read int) Cell
	Caution       func(write, read int) string

	Ready     bool // the cells can be compared, if only roughly as yet
	Refining  bool // parts are still to come
	Simulated int  // writes so far
}

// Advice is a recommendation and its grounds. Best, Nearest and Current point
// into Candidates. The first two are nil until Ready, and if no choice that meets
// the needs could be measured.
type Advice struct {
	Best    *Candidate
	Nearest *Candidate // only when nothing meets the needs
	Current *Candidate // the store's own quorums; nil if its level asks for more than n

	// Advised is Best, unless a choice within Slight of it has stronger guarantees.
	// Relaxed is what Advised would be without the need for strictness.
	Advised, Relaxed *Candidate

	// Candidates has a row of Columns read quorums for each write quorum. The
	// rivals for Efficient are those that meet the needs, or all if none does.
	Candidates []Candidate
	Columns    int

	Headline    string
	Details     []string
	Assumptions []string
	Caution     string // why the errors of Best or Nearest cannot be trusted, if they cannot

	Ready    bool // the choices can be compared, if only roughly as yet
	Refining bool // parts are still to come
	Writes   int  // simulated so far, and shared by all choices
}

// Advise picks from g, the grid of s, the choice that is best for the goal among
// those that meet the needs. Times are labelled with unit, which may be empty.
func Advise(s store.Store, needs Needs, g Grid, unit string) Advice {
	whole := s
	whole.Down = nil
	a := adviser{store: s, whole: store.NewCluster(whole), needs: needs, grid: g, unit: unit}
	a.Columns, a.Ready, a.Refining, a.Writes = len(g.Reads), g.Ready, g.Refining, g.Simulated
	a.judge(g)
	a.Current = a.find(store.Writing(s), store.Reading(s))
	a.Assumptions = assumptions(s, needs.Minimize)
	if !g.Ready {
		a.Headline = "Comparing every choice of w and r…"
		return a.Advice
	}
	var ties int
	a.Best, ties = a.pick(func(c *Candidate) bool { return c.Meets }, true)
	a.markEfficient()
	switch {
	case !a.possible(0):
		a.Headline = "No choice is available."
		a.say("%s.", format.Capital(store.NewCluster(s).Available(g.Writes[0], g.Reads[0]).Error()))
	case a.Best == nil:
		a.Nearest = a.nearest()
		a.explainConflict()
	case math.IsNaN(a.Best.Goal.Value):
		a.Headline = "The choices that meet your needs cannot be compared."
		a.sayUnmeasured()
		a.Best = nil
	default:
		a.recommend(ties)
		a.Advised = a.prudent(func(c *Candidate) bool { return c.Meets })
		a.Relaxed = a.prudent(func(c *Candidate) bool { return c.missed&^needStrict == 0 })
	}
	return a.Advice
}

// adviser is an Advice in the making.
type adviser struct {
	Advice
	store store.Store
	whole *store.Cluster // with every replica up
	needs Needs
	grid  Grid
	unit  string

	occurs [allNeeds + 1]bool // some available candidate misses exactly these needs
}

// find is the candidate of two quorums, or nil.
func (a *adviser) find(write, read store.Quorum) *Candidate {
	i := slices.IndexFunc(a.grid.Writes, func(q store.Quorum) bool { return a.whole.Same(q, write) })
	j := slices.IndexFunc(a.grid.Reads, func(q store.Quorum) bool { return a.whole.Same(q, read) })
	if i < 0 || j < 0 {
		return nil
	}
	return &a.Candidates[i*a.Columns+j]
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

func compareAges(c, d *Candidate) int {
	switch x, y := c.Age.Value, d.Age.Value; {
	case equal(x, y):
		return 0
	case less(x, y):
		return -1
	}
	return 1
}

func (a *adviser) sameGoal(c, d *Candidate) bool { return c.goal.Ties(d.goal) }

func equal(x, y float64) bool { return stats.Known(x).Ties(stats.Known(y)) }

// markEfficient walks the rivals from the quickest to the slowest, and marks
// each that is fresher than all quicker ones.
func (a *adviser) markEfficient() {
	const indexBits stats.Key = 1<<20 - 1
	keys := make([]stats.Key, 0, len(a.Candidates))
	for i := range a.Candidates {
		if c := &a.Candidates[i]; c.Meets || a.Best == nil && c.Available {
			keys = append(keys, stats.KeyOf(math.Abs(c.Latency())).Tagged(indexBits, i))
		}
	}
	stats.SortLeast(keys, len(keys))
	freshest := math.Inf(1)
	for len(keys) > 0 {
		equals, least := 0, freshest
		for ; equals < len(keys) && keys[equals]&^indexBits == keys[0]&^indexBits; equals++ {
			if staleness := a.Candidates[keys[equals]&indexBits].Staleness().Value; staleness < least {
				least = staleness
			}
		}
		if !equal(least, freshest) {
			for _, key := range keys[:equals] {
				c := &a.Candidates[key&indexBits]
				c.Efficient = equal(c.Staleness().Value, least)
			}
			freshest = least
		}
		keys = keys[equals:]
	}
}
