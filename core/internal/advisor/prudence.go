package advisor

import (
	"cmp"
	"math"
	"slices"

	"quorumage/core/internal/quorum"
)

// Slight is the share of a goal's value that is too little to give up a guarantee for.
const Slight = 0.05

// prudent is the allowed choice to put before an operator. Of those within Slight
// of the best, it is the one with the strongest guarantees. Across regions, a level
// that ignores them, such as THREE, must be better by more than that to be named.
func (a *adviser) prudent(allowed func(*rival) bool) *rival {
	best, _ := a.pick(allowed, false)
	if best == nil || math.IsNaN(best.Goal.Value) {
		return nil
	}
	chosen := best
	for i := range a.rivals {
		c := &a.rivals[i]
		near := c.Goal.Value <= best.Goal.Value*(1+Slight) || a.sameGoal(c, best)
		if allowed(c) && near && a.compareGuarantees(c, chosen) > 0 {
			chosen = c
		}
	}
	return chosen
}

// compareGuarantees is positive if c is to be preferred to d at about the same cost.
func (a *adviser) compareGuarantees(c, d *rival) int {
	prefer := func(holds func(*rival) bool) int {
		switch x, y := holds(c), holds(d); {
		case x == y:
			return 0
		case x:
			return 1
		}
		return -1
	}
	return cmp.Or(
		prefer(func(c *rival) bool { return c.Survives > 0 }),
		prefer(func(c *rival) bool { return c.Strict }),
		prefer(a.customary),
		cmp.Compare(c.Survives, d.Survives),
		prefer(func(c *rival) bool { return c.SurvivesRegion }),
		prefer(func(c *rival) bool { return c.WLevel != "" && c.W > 0 }), // LOCAL_ONE before ONE
		prefer(func(c *rival) bool { return c.RLevel != "" }),
		cmp.Compare(d.Latency(), c.Latency()),
	)
}

// customary is false for the levels that are not used in a Cassandra cluster of
// several regions.
func (a *adviser) customary(c *rival) bool {
	odd := []string{"", quorum.One.Name(), quorum.Two.Name(), quorum.Three.Name()}
	return len(a.store.Regions) < 2 || !a.system.Levels || !slices.Contains(odd, c.WriteLevel) && !slices.Contains(odd, c.ReadLevel)
}
