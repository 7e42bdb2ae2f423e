package advisor

import (
	"math"
	"math/bits"

	"quorumage/internal/scenario"
)

// needSet is a set of needs, one bit each.
type needSet uint8

const (
	needSurvive needSet = 1 << iota
	needWriteLimit
	needReadLimit
	needStrict
	needNamed

	allNeeds = needNamed<<1 - 1
)

// shortNames are in the order of the bits.
var shortNames = [...]string{"fault tolerance", "write latency", "read latency", "strictness", "Cassandra level"}

func (s needSet) size() int { return bits.OnesCount8(uint8(s)) }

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

func shortName(need needSet) string { return shortNames[bits.TrailingZeros8(uint8(need))] }

// survives is how many nodes can fail with both quorums still within reach.
func (a *adviser) survives(c *Candidate) int { return a.grid.N - max(c.W, c.R) }

// judge makes a candidate of every cell.
func (a *adviser) judge() {
	n, needs := a.grid.N, a.needs
	named := make([]bool, n+1)
	for k := range named {
		named[k] = !needs.NamedOnly || LevelName(n, k) != ""
	}
	var fails [allNeeds + 1][]string
	a.Candidates = make([]Candidate, len(a.grid.Cells))
	for i := range a.Candidates {
		c := &a.Candidates[i]
		c.Cell, c.byAge = a.grid.Cells[i], a.grid.Goal == scenario.GoalLatency
		c.missed = needSurvive.when(a.survives(c) < needs.Survive) |
			needWriteLimit.when(c.WriteP99.Value > needs.MaxWriteP99*(1+rounding)) |
			needReadLimit.when(c.ReadP99.Value > needs.MaxReadP99*(1+rounding)) |
			needStrict.when(needs.Strict && c.W+c.R <= n) |
			needNamed.when(!named[c.W] || !named[c.R])
		if !a.occurs[c.missed] {
			a.occurs[c.missed], fails[c.missed] = true, c.missed.describe(shortName)
		}
		c.Meets, c.Fails = c.missed == 0, fails[c.missed]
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
	distances, least := make([]float64, len(a.Candidates)), math.Inf(1)
	for i := range a.Candidates {
		if distances[i] = a.distance(&a.Candidates[i]); distances[i] < least {
			least = distances[i]
		}
	}
	c, _ := a.pick(func(c *Candidate) bool { return distances[(c.W-1)*a.grid.N+c.R-1] == least }, false)
	return c
}

// distance counts the needs that c misses. Its fraction is how far c is from
// them, each shortfall taken as a share of at most 1.
func (a *adviser) distance(c *Candidate) float64 {
	if c.missed&needNamed != 0 {
		return math.Inf(1)
	}
	var shortfall float64
	if c.missed&needSurvive != 0 {
		shortfall += 1 - float64(a.survives(c))/float64(a.needs.Survive)
	}
	if c.missed&needWriteLimit != 0 {
		shortfall += 1 - a.needs.MaxWriteP99/c.WriteP99.Value
	}
	if c.missed&needReadLimit != 0 {
		shortfall += 1 - a.needs.MaxReadP99/c.ReadP99.Value
	}
	if c.missed&needStrict != 0 {
		shortfall++
	}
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
