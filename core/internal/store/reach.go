package store

import (
	"slices"

	"quorumage/core/internal/quorum"
	"quorumage/core/internal/stats"
	"quorumage/core/model"
)

// Reach marks the nodes on which a copy can land under a write quorum, before the
// latest possible commit cancels it. It is nil where that is plainly all of them.
func (c *Cluster) Reach(write quorum.Quorum) []bool {
	if c.Finish || c.Alike() {
		return nil
	}
	w := c.NewWrites([]quorum.Quorum{write}, 1, c.Live, false)
	soonestCopy := c.Write.Quantile(0)
	slowestTrip := c.Write.Quantile(1) + c.Ack.Quantile(1)
	reached := make([]bool, c.Live)
	for _, route := range w.net.routes {
		for node, leg := range route.legs {
			w.acked[node] = 2*leg + slowestTrip*w.net.scale[node]
		}
		latestCommit := w.lastAck(w.quorums[0], stats.Keys(w.acked))
		for node, leg := range route.legs {
			if leg+soonestCopy*w.net.scale[node] <= latestCommit {
				reached[node] = true
			}
		}
	}
	return reached
}

// Unreached reports whether some reads are certain to use only nodes that are
// beyond the Reach of the writes.
func (c *Cluster) Unreached(reached []bool, read quorum.Quorum) bool {
	if !slices.Contains(reached, false) {
		return false
	}
	home := c.regions[c.reader]
	for _, q := range c.quotas(read) {
		staysHome := c.PrefersNear() && !c.maySteer() && q.region == quorum.Anywhere && q.count <= home.to-home.from
		if staysHome {
			q.from, q.to = home.from, home.to
		}
		unreached := 0
		for _, ok := range reached[q.from:q.to] {
			if !ok {
				unreached++
			}
		}
		// Only a random choice is sure to fall on a given few nodes now and then.
		if unreached < q.count || c.Reads != model.RandomReads && unreached < q.to-q.from {
			return false
		}
	}
	return true
}
