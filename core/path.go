package core

import (
	"quorumage/core/internal/observe"
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

// Path is an endless simulated run of a store, seen from one read set. Its
// method Next draws the next [Write]. Its field Replicas says where each replica
// is and how it fares, and ReadSet lists those that one read drew.
type Path = observe.Path

// Write is one write of a [Path]:
//
//	Index, Issue, Commit   its number, and when it is issued and committed
//	Land, Acked            by replica: when the copy lands and its ack arrives, or would have
//	Cancelled, Counted     by replica: the copy is dropped; its ack helped to make the commit
//	Delivery               the first landing on the read set, or +Inf
type Write = observe.Write

// Replica is one of a path's replicas: the index of its Region, and whether it is
// Slow or Down.
type Replica = store.Replica

// NewPath starts a run of s at time 0. A seed gives the same delays whatever the
// quorums are.
func NewPath(s Store) (*Path, error) {
	s, err := available(s)
	if err != nil {
		return nil, err
	}
	return observe.NewPath(s), nil
}

// Average is the time average of something read off a path, such as its
// sawtooth. Add(area, time) takes each piece in turn, and Estimate gives the
// average with an error that allows for their correlation.
type Average = stats.Average
