package chart

import (
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
)

// Groups is the edit that gives a key such as "regions" or "down" these replicas.
func Groups(key string, groups []core.Replicas) Edit {
	return Edit{Key: key, Text: core.Scenario{Store: core.Store{Down: groups}}.Text("down")}
}

// setHealth gives one region so many replicas that are down and slow.
func setHealth(s core.Store, region, down, slow int) []Edit {
	set := func(key string, groups []core.Replicas, count int) Edit {
		groups = slices.DeleteFunc(slices.Clone(groups), func(g core.Replicas) bool { return s.RegionIndex(g.Region) == region })
		return Groups(key, append(groups, core.Replicas{Region: s.Layout()[region].Name, Count: count}))
	}
	return []Edit{set("down", s.Down, down), set("slow", s.Slow, slow)}
}

// OneMoreDown takes down a replica of a region, a slow one only if no other is left.
func OneMoreDown(s core.Store, region int) (_ []Edit, possible bool) {
	place := s.Layout()[region]
	down := place.Down + 1
	return setHealth(s, region, down, min(place.Slow, place.Replicas-down)), down <= place.Replicas
}

// SetRoundTrip changes that between two regions, given by index.
func SetRoundTrip(s core.Store, a, b int, trip float64) []Edit {
	var trips []string
	for i := range s.Regions {
		for j := i + 1; j < len(s.Regions); j++ {
			value := s.RoundTrip(i, j)
			if i == min(a, b) && j == max(a, b) {
				value = trip
			}
			trips = append(trips, format.Exact(value))
		}
	}
	return edit("rtt", strings.Join(trips, ","))
}
