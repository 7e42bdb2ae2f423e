package store

import (
	"slices"

	"quorumage/core/internal/quorum"
	"quorumage/core/model"
)

// Awaiting is Count answers that an operation needs from some replicas.
type Awaiting struct {
	Trips  []float64 // the network's round trip from the coordinator to each
	Count  int
	Chosen bool // Count of them are picked at random; otherwise the first to answer do
}

// Awaits is what an operation at q waits for, with every replica up and none
// slow, and the round trip between its client and its coordinator.
func Awaits(s model.Store, q quorum.Quorum) (all []Awaiting, clientTrip float64) {
	s.Down, s.Slow = nil, nil
	c := NewCluster(s)
	net := c.network(c.Home(q))
	for _, quota := range c.quotas(q) {
		a := Awaiting{Count: quota.count, Chosen: q.Read && s.Reads == model.RandomReads}
		for _, leg := range net.routes[0].legs[quota.from:quota.to] {
			a.Trips = append(a.Trips, 2*leg)
		}
		if slices.Sort(a.Trips); q.Read && c.PrefersNear() {
			a.Trips = a.Trips[:a.Count]
		}
		all = append(all, a)
	}
	return all, 2 * net.hop
}
