package store

import (
	"slices"

	"quorumage/core/internal/stats"
	"quorumage/core/model"
)

// badness is how many times worse than the best for its place a node's score must be
// for a read to leave the order of nearness. It is Cassandra's: 1 plus its default
// dynamic_snitch_badness_threshold.
const badness = 2

// PrefersNear reports whether a read starts from the nodes nearest to its coordinator.
func (c *Cluster) PrefersNear() bool {
	return c.Reads == model.NearestReads || c.Reads == model.AdaptiveReads
}

// scores are the usual times of a read of each node, from one coordinator. They stand
// for the steady state of Cassandra's dynamic snitch.
type scores struct{ byNode, sorted []float64 }

// scoreRoutes is nil unless reads are steered.
func (c *Cluster) scoreRoutes(net network) (all []scores) {
	if c.Reads != model.AdaptiveReads {
		return nil
	}
	usual := c.Request.Quantile(0.5) + c.Response.Quantile(0.5)
	for _, route := range net.routes {
		var s scores
		for node, leg := range route.legs {
			s.byNode = append(s.byNode, 2*leg+usual*net.scale[node])
		}
		s.sorted = slices.Sorted(slices.Values(s.byNode))
		all = append(all, s)
	}
	return all
}

// maySteer reports whether some read might leave the order of nearness.
func (c *Cluster) maySteer() bool {
	farIsQuicker := slices.ContainsFunc(c.RTT, func(rtt float64) bool { return rtt < c.LAN }) || c.RTT == nil && c.LAN > 0
	return c.Reads == model.AdaptiveReads && (len(c.Slow) > 0 || farIsQuicker)
}

// steer takes the nodes in the order of nearness. If one of them scores badly for its
// place, it sorts them by score, with ties left in that order.
func (r *Reads) steer(s *scores, ranked []int) {
	bad := false
	for place, node := range ranked {
		bad = bad || s.byNode[node] > badness*s.sorted[place]
	}
	if !bad {
		return
	}
	for place, node := range ranked {
		r.keys[place] = stats.KeyOf(s.byNode[node]).Tagged(placeBits, place)
	}
	stats.SortLeast(r.keys, len(r.keys))
	copy(r.order, ranked) // any order will do for the next shuffle
	r.rank()
}
