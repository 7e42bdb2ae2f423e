package model

import (
	"slices"

	"quorumage/core/internal/quorum"
)

// Replicas are so many replicas of a region.
type Replicas struct {
	// Region is a name. In a store's Down, Slow and Lagging, "" is the first region.
	Region string
	// Count is the number of replicas.
	Count int
}

// Region is one region of a store, and how its replicas fare.
type Region struct {
	// Name is "" in a store that names no regions.
	Name string
	// Replicas counts them all, whether up or down.
	Replicas int
	// Down, Slow and Lagging count those that are so. None is more than one of these.
	Down, Slow, Lagging int
}

// Layout lists the regions of s. A store that names none has one, which holds all its replicas.
func (s Store) Layout() []Region {
	groups := s.Regions
	if len(groups) == 0 {
		groups = []Replicas{{Count: s.N}}
	}
	layout := make([]Region, len(groups))
	for i, group := range groups {
		layout[i] = Region{
			Name: group.Region, Replicas: group.Count,
			Down: s.countIn(s.Down, i), Slow: s.countIn(s.Slow, i), Lagging: s.countIn(s.Lagging, i),
		}
	}
	return layout
}

// RegionIndex is the place of a region in Layout, or -1 if s has none of that
// name. "" is the first.
func (s Store) RegionIndex(name string) int {
	if name == "" {
		return 0
	}
	return slices.IndexFunc(s.Regions, func(r Replicas) bool { return r.Region == name })
}

// RoundTrip is that between two regions, given by index, or within one.
func (s Store) RoundTrip(a, b int) float64 {
	if a == b {
		return s.LAN
	}
	if len(s.RTT) == 0 {
		return 0
	}
	first, second := min(a, b), max(a, b)
	earlierPairs := first * (2*len(s.Regions) - first - 1) / 2 // those of the regions before first
	return s.RTT[earlierPairs+second-first-1]
}

func (s Store) countIn(groups []Replicas, region int) (count int) {
	for _, group := range groups {
		if s.RegionIndex(group.Region) == region {
			count += group.Count
		}
	}
	return count
}

// placement has every replica up.
func (s Store) placement() quorum.Placement {
	var regions []quorum.Region
	for _, region := range s.Layout() {
		regions = append(regions, quorum.Region{Size: region.Replicas, Live: region.Replicas})
	}
	return quorum.Place(regions, s.RegionIndex(s.Writer), s.RegionIndex(s.Reader))
}

func total(groups []Replicas) (count int) {
	for _, group := range groups {
		count += group.Count
	}
	return count
}

func inOneRegion(groups []Replicas) []Replicas {
	if count := total(groups); count > 0 {
		return []Replicas{{Count: count}}
	}
	return nil
}
