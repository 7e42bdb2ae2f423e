package exact

import (
	"math"

	"quorumage/core/delay"
)

// momentTolerance bounds, on each panel, the relative difference between the
// coarse and the fine rule. The fine one, which is kept, is far more accurate.
const momentTolerance = 1e-9

// moments are the integrals of some chance against dx and against x·dx.
type moments struct{ first, second float64 }

// gapIntegrals integrates, for every j at once, the chance that exactly j
// copies have landed. Summed over j < k, these give E X(k) and E X(k)²/2.
type gapIntegrals struct {
	*arrivals
	total        []moments // over the panels kept
	fine, misfit []moments // on the panel tried: the fine rule, and its lead over the coarse
}

func (o *Orders) integrate(law delay.Law) {
	if law.Survival(0) == 0 {
		return // every delay is 0
	}
	count := len(o.byRank)
	g := &gapIntegrals{
		arrivals: newArrivals(law, o.n),
		total:    make([]moments, count), fine: make([]moments, count), misfit: make([]moments, count),
	}
	cover(law, g.onset, g)

	tail := newPowerTail(law, o.n)
	var sum moments
	for j, gap := range g.total {
		unit := g.unit(j)
		beyond := moments{tail.beyond(far, j, 1, unit), tail.beyond(far, j, 2, unit)}
		sum = sum.times(g.unitRatio(j)).plus(gap).plus(beyond)
		residual := (o.lower*o.lower/2 + sum.second) / (o.lower + sum.first)
		if math.IsInf(sum.second, 1) {
			residual = math.Inf(1)
		}
		o.byRank[j] = order{sum.first, residual}
		if !math.IsInf(sum.first, 1) { // the unit may have underflowed to 0
			o.byRank[j].excess *= unit
		}
	}
}

func (g *gapIntegrals) try(p *panel) bool {
	clear(g.fine)
	clear(g.misfit)
	for i, u := range chebyshevPoints {
		x, slope := p.at(u)
		first, chances := g.by(x)
		if first >= len(g.fine) {
			continue
		}
		chances = chances[:min(len(chances), len(g.fine)-first)]
		fine, misfit := g.fine[first:][:len(chances)], g.misfit[first:][:len(chances)]
		weight, lead := slope*fineWeights[i], slope*(fineWeights[i]-coarseWeights[i])
		for j, chance := range chances {
			fine[j].first += weight * chance
			fine[j].second += weight * chance * x
			misfit[j].first += lead * chance
			misfit[j].second += lead * chance * x
		}
	}

	// Each order statistic judges the panel against its own moments so far.
	var sum, misfit moments
	for j := range g.total {
		ratio := g.unitRatio(j)
		sum = sum.times(ratio).plus(g.total[j]).plus(g.fine[j])
		misfit = misfit.times(ratio).plus(g.misfit[j])
		if math.Abs(misfit.first) > momentTolerance*(sum.first+g.onset) ||
			math.Abs(misfit.second) > momentTolerance*(sum.second+g.onset*g.onset) {
			return false
		}
	}
	return true
}

func (g *gapIntegrals) keep(*panel) {
	for j, gap := range g.fine {
		g.total[j] = g.total[j].plus(gap)
	}
}

func (m moments) plus(other moments) moments {
	return moments{m.first + other.first, m.second + other.second}
}

func (m moments) times(factor float64) moments { return moments{m.first * factor, m.second * factor} }
