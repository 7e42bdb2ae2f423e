package advisor

import (
	"math"
	"math/bits"

	"quorumage/core/model"
)

// needSet is a set of needs, one bit each.
type needSet uint16

const (
	needSurvive needSet = 1 << iota
	needWriteLimit
	needReadLimit
	needStrict
	needNamed
	needRegion
	needStaleLimit
	needVisibleLimit
	needMissedLimit
	needOffered
	needAvailable

	allNeeds = needAvailable<<1 - 1
)

// shortNames are in the order of the bits.
var shortNames = [...]string{
	"fault tolerance", "write latency", "read latency", "strictness", "Cassandra level",
	"losing a region", "stale reads", "time to visibility", "missed writes", "the system’s choices", "availability",
}

func (s needSet) size() int { return bits.OnesCount16(uint16(s)) }

// describe gives the words for each need in s.
func (s needSet) describe(words func(need needSet) string) []string {
	var list []string
	for need := needSet(1); need <= s; need <<= 1 {
		if s&need != 0 {
			list = append(list, words(need))
		}
	}
	return list[:len(list):len(list)]
}

func shortName(need needSet) string { return shortNames[bits.TrailingZeros16(uint16(need))] }

// sureErrors is how many standard errors settle on which side of a line a figure is.
// One that is exactly on the line lies further off once in 370 seeds.
const sureErrors = 3

// limit is a need that a figure be at most a bound.
type limit struct {
	need   needSet
	figure model.Estimate
	bound  float64
}

func (a *adviser) limits(c *rival) [5]limit {
	return [...]limit{
		{needWriteLimit, c.WriteP99, a.needs.MaxWriteP99},
		{needReadLimit, c.ReadP99, a.needs.MaxReadP99},
		{needStaleLimit, c.Stale, a.needs.MaxStale},
		{needVisibleLimit, c.Visible, a.needs.MaxVisible},
		{needMissedLimit, c.MissedShare, a.needs.MissedLimit()},
	}
}

func (l limit) onShare() bool { return l.need == needStaleLimit || l.need == needMissedLimit }

// reached is how high the figure is taken to be. A share too small to be seen is
// not shown to be within a limit smaller still.
func (l limit) reached() float64 {
	if l.onShare() && l.figure.Value == 0 {
		return l.figure.Error
	}
	return l.figure.Value
}

// exceeded is also true of a figure that could not be measured, as nothing shows it to be within.
func (l limit) exceeded() bool {
	if math.IsNaN(l.figure.Value) {
		return l.figure.Caution != "" && !math.IsInf(l.bound, 1)
	}
	return l.reached() > l.bound*(1+rounding)
}

// shortfall is by what share of the figure an exceeded limit is missed.
func (l limit) shortfall() float64 {
	if math.IsNaN(l.figure.Value) {
		return 1
	}
	return 1 - l.bound/l.reached()
}

// tooClose reports whether another seed could put the figure on the other side.
func (l limit) tooClose() bool {
	if l.figure.Error == 0 || l.bound == 0 || math.IsInf(l.bound, 1) {
		return false
	}
	return math.Abs(l.figure.Value-l.bound) <= sureErrors*l.figure.Error
}

// holdToNeeds finds the needs that a choice misses, and those that are too close to call.
func (a *adviser) holdToNeeds(c *rival, write, read side) {
	if !c.Available {
		c.missed = needAvailable
		return
	}
	c.missed = needSurvive.when(c.Survives < a.needs.Survive) |
		needStrict.when(a.needs.Strict && !c.Strict) |
		needNamed.when(a.needs.NamedOnly && (write.name == "" || read.name == "")) |
		needRegion.when(a.needs.SurviveRegion && !c.SurvivesRegion) |
		needOffered.when(!write.offered || !read.offered)
	for _, l := range a.limits(c) {
		c.missed |= l.need.when(l.exceeded())
		c.close |= l.need.when(l.tooClose())
	}
	c.close |= needVisibleLimit.when(c.mayBeVisible && !math.IsInf(a.needs.MaxVisible, 1))
}

func (s needSet) when(condition bool) needSet {
	if condition {
		return s
	}
	return 0
}

// nearest is the choice that misses the fewest needs, and those by the least. It
// keeps to the system's choices, and to Cassandra's levels if asked to, since no other could be acted on.
func (a *adviser) nearest() *rival {
	least := math.Inf(1)
	for i := range a.rivals {
		least = min(least, a.distance(&a.rivals[i]))
	}
	near := func(c *rival) bool { return c.Available && a.distance(c) == least }
	// Of equally near ones, a strict one is safer: a missed write goes unnoticed, and an outage does not.
	if a.needs.Strict {
		if c, _ := a.pick(func(c *rival) bool { return near(c) && c.Strict }, false); c != nil {
			return c
		}
	}
	c, _ := a.pick(near, false)
	return c
}

// distance counts the needs that c misses. Its fraction is how far c is from
// them, each shortfall taken as a share of at most 1.
func (a *adviser) distance(c *rival) float64 {
	if c.missed&(needNamed|needOffered|needAvailable) != 0 {
		return math.Inf(1)
	}
	var shortfall float64
	if c.missed&needSurvive != 0 {
		shortfall += 1 - float64(c.Survives)/float64(a.needs.Survive)
	}
	for _, l := range a.limits(c) {
		if l.exceeded() {
			shortfall += l.shortfall()
		}
	}
	shortfall += float64((c.missed & (needStrict | needRegion)).size())
	return float64(c.missed.size()) + shortfall/float64(len(shortNames))
}

// conflict is the smallest set of needs that no choice meets together and that
// holds one of the given needs. It is empty if there is none.
func (a *adviser) conflict(with needSet) needSet {
	var smallest needSet
	for set := needSet(1); set <= allNeeds; set++ {
		if set&with != 0 && !a.possible(set) && a.possible(set&^with) && (smallest == 0 || set.size() < smallest.size()) {
			smallest = set
		}
	}
	return smallest
}

// possible reports whether some choice meets all of a set of needs.
func (a *adviser) possible(set needSet) bool {
	for missed, occurs := range a.occurs {
		if occurs && needSet(missed)&set == 0 {
			return true
		}
	}
	return false
}
