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
		if allowed(c) && near && cmp.Or(a.compareGuarantees(c, chosen), cmp.Compare(chosen.Latency(), c.Latency())) > 0 {
			chosen = c
		}
	}
	return chosen
}

// surelyPrudent reports whether the advice would stand if every figure moved by its
// noise: the advised choice is surely near the best, and surely beats all that may be.
func (a *adviser) surelyPrudent() bool {
	advised := a.prudent(meets)
	if advised.close != 0 || a.best.close != 0 {
		return false
	}
	if gap, noise := a.beyondSlight(advised); advised != a.best && gap > -noise && noise > 0 {
		return false
	}
	for i := range a.rivals {
		c := &a.rivals[i]
		if c == advised || !mayMeet(c) {
			continue
		}
		if gap, noise := a.beyondSlight(c); !(gap <= noise) {
			continue
		}
		preferred := a.compareGuarantees(c, advised)
		tossUp := c.Latency() != advised.Latency() && c.latency.Ties(advised.latency)
		if preferred > 0 || preferred == 0 && tossUp {
			return false
		}
	}
	return true
}

// beyondSlight is how far the goal of c is above the most that counts as near the best,
// and how far noise could move that.
func (a *adviser) beyondSlight(c *rival) (gap, noise float64) {
	gap = c.Goal.Value - a.best.Goal.Value*(1+Slight)
	return gap, sureErrors * c.goal.Minus(a.best.goal).Estimate().Error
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
	)
}

// customary is false for the levels that are not used in a Cassandra cluster of
// several regions.
func (a *adviser) customary(c *rival) bool {
	odd := []string{"", quorum.One.Name(), quorum.Two.Name(), quorum.Three.Name()}
	return len(a.store.Regions) < 2 || !a.system.Levels || !slices.Contains(odd, c.WriteLevel) && !slices.Contains(odd, c.ReadLevel)
}
