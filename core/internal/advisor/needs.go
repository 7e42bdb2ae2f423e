package advisor

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"quorumage/core/format"
	"quorumage/core/internal/store"
)

// Goal names what the advisor minimises. Its value is its spelling in a link.
type Goal string

// The advisor's goals.
const (
	GoalAge        Goal = "age"        // mean age
	GoalP99        Goal = "p99"        // 99th percentile of the age
	GoalVisibility Goal = "visibility" // time until 99.9% of reads see a write
	GoalLatency    Goal = "latency"    // p99 write latency plus p99 read latency
	GoalStale      Goal = "stale"      // share of stale reads
)

// MeasuredApart reports whether g is neither the mean age nor the latency.
func (g Goal) MeasuredApart() bool { return g != GoalAge && g != GoalLatency }

// Needs are what a choice of quorums must satisfy. A limit of +Inf is none.
type Needs struct {
	Minimize      Goal
	Survive       int  // replicas lost beyond those that are down, in the worst place
	SurviveRegion bool // writes go on with any region but the writer's lost, and reads likewise
	MaxWriteP99   float64
	MaxReadP99    float64
	MaxStale      float64 // a share of reads
	MaxVisible    float64 // the time until 99.9% of reads see a write
	Strict        bool    // every read sees the last committed write
	NamedOnly     bool    // only quorums that Cassandra has a consistency level for
	System        string  // one of Systems, or "": only its choices are compared, and in its words
}

// NoNeeds minimises the mean age, and allows any choice.
func NoNeeds() Needs {
	none := math.Inf(1)
	return Needs{Minimize: GoalAge, MaxWriteP99: none, MaxReadP99: none, MaxStale: none, MaxVisible: none}
}

// Check reports why n makes no sense for a store, if it does not.
func (n Needs) Check(s store.Store) error {
	if goalNames[n.Minimize] == "" {
		return fmt.Errorf("minimize is %q: choose age, p99, visibility, latency or stale", string(n.Minimize))
	}
	if n.System != "" && !slices.Contains(Systems, n.System) {
		return fmt.Errorf("system is %q: choose %s", n.System, format.List(Systems, "or"))
	}
	if n.SurviveRegion && len(s.Regions) < 2 {
		return errors.New("surviveregion is 1, but there is only one region: add another, or drop that need")
	}
	return nil
}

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
	needAvailable

	allNeeds = needAvailable<<1 - 1
)

// shortNames are in the order of the bits.
var shortNames = [...]string{
	"fault tolerance", "write latency", "read latency", "strictness", "Cassandra level",
	"losing a region", "stale reads", "time to visibility", "availability",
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

// judge makes a candidate of every pair of quorums.
func (a *adviser) judge(g Grid) {
	c, needs := store.NewCluster(a.store), a.needs
	var fails [allNeeds + 1][]string
	reads := sidesOf(c, g.Reads)
	a.Candidates = make([]Candidate, 0, len(g.Writes)*len(g.Reads))
	for i, write := range sidesOf(c, g.Writes) {
		for j, read := range reads {
			x := newCandidate(write, read, g.Cell(i, j), needs.Minimize, a.store.Every != nil)
			x.system, x.n = needs.System, a.store.N
			x.Strict = a.whole.Overlap(write.Quorum, read.Quorum)
			// A share too small to be seen is not shown to be within a limit smaller still.
			stale := x.Stale.Value > needs.MaxStale || x.Stale.Value == 0 && x.Stale.Error > needs.MaxStale
			x.missed = needSurvive.when(x.Survives < needs.Survive) |
				needWriteLimit.when(x.WriteP99.Value > needs.MaxWriteP99*(1+rounding)) |
				needReadLimit.when(x.ReadP99.Value > needs.MaxReadP99*(1+rounding)) |
				needStrict.when(needs.Strict && !x.Strict) |
				needNamed.when(needs.NamedOnly && (write.name == "" || read.name == "")) |
				needRegion.when(needs.SurviveRegion && !x.SurvivesRegion) |
				needStaleLimit.when(stale) |
				needVisibleLimit.when(x.Visible.Value > needs.MaxVisible*(1+rounding))
			if !x.Available {
				x.missed = needAvailable
			}
			if fails[x.missed] == nil {
				fails[x.missed] = x.missed.describe(shortName)
			}
			x.Meets, x.Fails = x.missed == 0, fails[x.missed]
			a.occurs[x.missed] = x.Available
			a.Candidates = append(a.Candidates, x)
		}
	}
}

func (s needSet) when(condition bool) needSet {
	if condition {
		return s
	}
	return 0
}

// nearest is the choice that misses the fewest needs, and those by the least. It
// keeps to Cassandra's levels if asked to, since no other could be acted on.
func (a *adviser) nearest() *Candidate {
	least := math.Inf(1)
	for i := range a.Candidates {
		least = min(least, a.distance(&a.Candidates[i]))
	}
	c, _ := a.pick(func(c *Candidate) bool { return c.Available && a.distance(c) == least }, false)
	return c
}

// distance counts the needs that c misses. Its fraction is how far c is from
// them, each shortfall taken as a share of at most 1.
func (a *adviser) distance(c *Candidate) float64 {
	if c.missed&(needNamed|needAvailable) != 0 {
		return math.Inf(1)
	}
	var shortfall float64
	if c.missed&needSurvive != 0 {
		shortfall += 1 - float64(c.Survives)/float64(a.needs.Survive)
	}
	if c.missed&needWriteLimit != 0 {
		shortfall += 1 - a.needs.MaxWriteP99/c.WriteP99.Value
	}
	if c.missed&needReadLimit != 0 {
		shortfall += 1 - a.needs.MaxReadP99/c.ReadP99.Value
	}
	if c.missed&needStaleLimit != 0 {
		shortfall += 1 - a.needs.MaxStale/max(c.Stale.Value, c.Stale.Error)
	}
	if c.missed&needVisibleLimit != 0 {
		shortfall += 1 - a.needs.MaxVisible/c.Visible.Value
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
