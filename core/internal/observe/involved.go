package observe

import (
	"math"
	"slices"

	"quorumage/core/internal/quorum"
	"quorumage/core/internal/store"
	"quorumage/core/model"
)

const (
	involvedDraws  = 1000
	involvedCopies = 100_000 // a large store gets fewer draws, as each has many replicas that are alike
)

// Involved counts which replicas the writes and the reads of a complete store wait for.
func Involved(s model.Store) (writes, reads model.Involvement) {
	c := store.NewCluster(s)
	writes = involvement(c, store.Writing(s), true, awaitedByWrites)
	reads = involvement(c, store.Reading(s), s.Reads == model.FastestReads, awaitedByReads)
	return writes, reads
}

// involvement takes from tally how many of some draws wait for each live node.
func involvement(c *store.Cluster, q quorum.Quorum, raced bool, tally func(*store.Cluster, quorum.Quorum, int) []int) model.Involvement {
	found := model.Involvement{Unavailable: c.Available(q), Raced: raced}
	for _, quota := range c.Quotas(q) {
		found.Quotas = append(found.Quotas, model.Quota(quota))
	}
	if found.Unavailable != nil {
		return found
	}
	found.Regions = make([]model.RegionShares, len(c.Layout()))
	if len(found.Quotas) == 0 {
		return found
	}
	draws := min(involvedDraws, 1+involvedCopies/c.Live)
	// Replicas of one kind are alike, so their counts are pooled.
	awaited, alike := map[model.Replica]int{}, map[model.Replica]int{}
	replicas := c.Replicas()
	for node, count := range tally(c, q, draws) {
		awaited[replicas[node]] += count
		alike[replicas[node]]++
	}
	for kind, size := range alike {
		share := float64(awaited[kind]) / float64(size*draws)
		e := model.Estimate{Value: share}
		// Only a race can have an outcome so rare that the draws miss it.
		mayVary := share > 0 && share < 1 || raced
		if mayVary && isChoice(found.Quotas, kind.Region) && size < c.Live {
			e.Simulated = true
			e.Error = math.Sqrt(max(share*(1-share), 1/float64(draws)) / float64(draws))
		}
		switch shares := &found.Regions[kind.Region]; {
		case kind.Slow:
			shares.Slow = e
		case kind.Lagging:
			shares.Lagging = e
		default:
			shares.Usual = e
		}
	}
	return found
}

// isChoice reports whether a region's replicas count towards a quota that does not need all of its own.
func isChoice(quotas []model.Quota, region int) bool {
	return slices.ContainsFunc(quotas, func(q model.Quota) bool {
		return (q.Region == region || q.Region == quorum.Anywhere) && q.Count < q.Live
	})
}

func awaitedByWrites(c *store.Cluster, q quorum.Quorum, draws int) []int {
	block := c.NewWrites([]quorum.Quorum{q}, draws, c.Live, true)
	block.Restart(math.MaxUint64)
	block.Draw()
	block.Play(0)
	awaited := make([]int, c.Live)
	acked, counted := make([]float64, c.Live), make([]bool, c.Live)
	for k := range draws {
		block.Acked(k, acked, counted)
		for node := range counted {
			if counted[node] {
				awaited[node]++
			}
		}
	}
	return awaited
}

func awaitedByReads(c *store.Cluster, q quorum.Quorum, draws int) []int {
	reads := c.NewReads([]quorum.Quorum{q}, draws)
	reads.Restart(math.MaxUint64)
	reads.Draw()
	awaited := make([]int, c.Live)
	for k := range draws {
		for _, answer := range reads.Read(k) {
			awaited[answer.Node]++
		}
	}
	return awaited
}
