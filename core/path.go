package core

import (
	"quorumage/core/internal/observe"
	"quorumage/core/internal/stats"
)

// Path is an endless simulated run of a store, seen from one read set.
type Path struct {
	// Replicas says where each replica is and how it fares, with the live ones first.
	// The lists of a [Write] follow it.
	Replicas []Replica
	// ReadSet has the indexes into Replicas of those that one read drew.
	ReadSet []int

	run *observe.Path
}

// NewPath starts a run of s at time 0. A seed gives the same delays whatever the
// quorums are.
func NewPath(s Store) (*Path, error) {
	s, err := available(s)
	if err != nil {
		return nil, err
	}
	run := observe.NewPath(s)
	return &Path{Replicas: run.Replicas, ReadSet: run.ReadSet, run: run}, nil
}

// Next draws the next write. The caller owns its lists.
func (p *Path) Next() Write { return p.run.Next() }

// Average is the time average of something read off a path, such as its sawtooth, in
// constant memory. The zero value is empty.
type Average struct{ batches stats.Average }

// Add takes the next piece of the run: the area under it, and its length.
func (a *Average) Add(area, time float64) { a.batches.Add(area, time) }

// Estimate is the average so far, with an error that allows for the correlation of
// the pieces. The error is NaN until there are more than 32 of them.
func (a *Average) Estimate() Estimate { return a.batches.Estimate() }
