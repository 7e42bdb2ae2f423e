package advisor

import (
	"fmt"
	"math"

	"quorumage/core/format"
)

// explainConflict says which needs are in the way, and how Nearest falls short.
func (a *adviser) explainConflict() {
	near := a.closest
	verb := "is"
	if near.missed.size() > 1 {
		verb = "are"
	}
	a.Headline = fmt.Sprintf("No choice meets your needs: %s %s in the way.", list(near.missed.describe(a.needName)), verb)

	var explained needSet
	for need := needSet(1); need <= near.missed; need <<= 1 {
		if near.missed&^explained&need != 0 {
			conflict := a.conflict(need)
			a.sayImpossible(conflict)
			explained |= conflict
		}
	}
	a.say("The nearest choice is to %s. To allow it, %s.", order(near), list(near.missed.describe(a.remedy)))
	a.sayFigures(near)
	if unnamed, _ := a.pick(func(c *rival) bool { return c.missed == needNamed }, false); unnamed != nil {
		a.say("A store that allows any quorum could meet the other needs with w = %d and r = %d.", unnamed.W, unnamed.R)
	}
	a.sayMethod(near)
}

func (a *adviser) sayImpossible(conflict needSet) {
	n, quickest := a.store.N, &a.rivals[0]
	equalNodes := len(a.store.Regions) < 2 && len(a.store.Down) == 0 && quickest.W > 0 && !a.system.Primary
	switch {
	case conflict == 0:
	case conflict == needSurvive|needStrict && a.system.Primary:
		a.say("A read asks one replica, so it is sure to see a write only if the write waited for all of them, and then one lost replica stops writes. " +
			"To have both, send the reads that must be fresh to the primary, and drop the need here.")
	case conflict == needStrict && quickest.ConfirmAtReceipt: // as are all then: such writes are listed last
		a.say("A replica confirms a write before reads see it, so no choice can be strict.")
	case conflict.size() == 1 && (!equalNodes || math.IsNaN(quickest.Latency()) || conflict > needReadLimit):
		a.say("No choice can %s.", a.demand(conflict))
	case conflict == needSurvive:
		a.say("Reads and writes need at least one node, so a store of %s survives %s at most. Surviving %s takes %s.",
			count(n, "node"), format.Count(n-1), count(a.needs.Survive, "failure"), count(a.needs.Survive+1, "node"))
	case conflict == needWriteLimit:
		a.say("Even with w = 1, p99 write latency is %s.", a.above(quickest.WriteP99.Value, a.needs.MaxWriteP99))
	case conflict == needReadLimit:
		a.say("Even with r = 1, p99 read latency is %s.", a.above(quickest.ReadP99.Value, a.needs.MaxReadP99))
	case conflict == needSurvive|needStrict && equalNodes:
		a.say("Strict quorums that survive %s take at least %d nodes, and there are %d.", count(a.needs.Survive, "failure"), 2*a.needs.Survive+1, n)
	default:
		a.say("No choice can %s at the same time.", list(conflict.describe(a.demand)))
	}
}

// above writes a time that is over a limit so that it reads as over it.
func (a *adviser) above(x, limit float64) string {
	text, _ := a.apart(x, limit)
	return text
}

// failures counts those beyond any replicas that are down already.
func (a *adviser) failures(number int) string {
	if len(a.store.Down) > 0 {
		return count(number, "more failure")
	}
	return count(number, "failure")
}

// needName is a need as the subject or object of a sentence.
func (a *adviser) needName(need needSet) string {
	switch need {
	case needSurvive:
		return "the need to survive " + a.failures(a.needs.Survive)
	case needWriteLimit:
		return "the limit of " + a.limit(a.needs.MaxWriteP99) + " on p99 write latency"
	case needReadLimit:
		return "the limit of " + a.limit(a.needs.MaxReadP99) + " on p99 read latency"
	case needStrict:
		return "the need for strict quorums"
	case needRegion:
		return "the need to survive the loss of a region"
	case needStaleLimit:
		return "the limit of " + format.Percent(a.needs.MaxStale) + " on stale reads"
	case needVisibleLimit:
		return "the limit of " + a.limit(a.needs.MaxVisible) + " on the time to visibility"
	case needMissedLimit:
		return "the limit of " + format.Percent(a.needs.MissedLimit()) + " on missed writes"
	case needOffered:
		return "the choices that " + a.system.Name + " has"
	default:
		return "the need for Cassandra's levels"
	}
}

// demand is what a need asks a choice to do.
func (a *adviser) demand(need needSet) string {
	switch need {
	case needSurvive:
		return "survive " + a.failures(a.needs.Survive)
	case needWriteLimit:
		return "keep p99 write latency within " + a.limit(a.needs.MaxWriteP99)
	case needReadLimit:
		return "keep p99 read latency within " + a.limit(a.needs.MaxReadP99)
	case needStrict:
		return "be strict"
	case needRegion:
		return "survive the loss of a region"
	case needStaleLimit:
		return "keep stale reads within " + format.Percent(a.needs.MaxStale)
	case needVisibleLimit:
		return "make a write visible within " + a.limit(a.needs.MaxVisible)
	case needMissedLimit:
		return "keep missed writes within " + format.Percent(a.needs.MissedLimit())
	case needOffered:
		return "keep to what " + a.system.Name + " has"
	default:
		return "keep to Cassandra's levels"
	}
}

// remedy is how to ease a need just enough for Nearest to meet it.
func (a *adviser) remedy(need needSet) string {
	for _, l := range a.limits(a.closest) {
		switch {
		case l.need != need:
		case math.IsNaN(l.figure.Value):
			return "drop " + a.needName(need) + ", which could not be checked"
		case math.IsInf(l.figure.Value, 1):
			return "drop " + a.needName(need)
		}
	}
	switch need {
	case needSurvive:
		return "settle for surviving " + a.failures(a.closest.Survives)
	case needWriteLimit:
		return "raise the write limit to " + a.limit(roundUp(a.closest.WriteP99.Value))
	case needReadLimit:
		return "raise the read limit to " + a.limit(roundUp(a.closest.ReadP99.Value))
	case needRegion:
		return "accept that losing a region stops it"
	case needStaleLimit:
		return "allow " + format.Percent(roundUp(max(a.closest.Stale.Value, a.closest.Stale.Error))) + " of reads to be stale"
	case needMissedLimit:
		missed := a.closest.MissedShare
		return "allow " + format.Percent(min(1, roundUp(max(missed.Value, missed.Error)))) + " of writes to be missed"
	case needVisibleLimit:
		return "allow " + a.limit(roundUp(a.closest.Visible.Value)) + " until a write is visible"
	default:
		return "accept that a read can miss a committed write"
	}
}

// roundUp is the least number of few digits that, as a limit, allows x.
func roundUp(x float64) float64 {
	rounded := format.Round(x, digits)
	if rounded*(1+rounding) < x {
		return format.Round(rounded+math.Pow(10, math.Floor(math.Log10(x))+1-digits), digits)
	}
	return rounded
}
