package chart

import (
	"cmp"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
)

// Regions are those of a store, or one without a name that holds all its replicas.
func Regions(s core.Store) []core.Replicas {
	if len(s.Regions) == 0 {
		return []core.Replicas{{Count: s.N}}
	}
	return s.Regions
}

// SlowBy is how many times slower a slow replica of s is.
func SlowBy(s core.Store) float64 { return cmp.Or(s.SlowBy, core.DefaultSlowBy) }

// Groups is the edit that gives a key such as "regions" or "down" these replicas.
func Groups(key string, groups []core.Replicas) Edit {
	return Edit{Key: key, Text: core.Scenario{Store: core.Store{Down: groups}}.Text("down")}
}

// PlaceOf is the index of a region's name, where "" is the first.
func PlaceOf(s core.Store, name string) int {
	return max(0, slices.IndexFunc(s.Regions, func(g core.Replicas) bool { return g.Region == name }))
}

func countIn(s core.Store, groups []core.Replicas, region int) (count int) {
	for _, g := range groups {
		if PlaceOf(s, g.Region) == region {
			count += g.Count
		}
	}
	return count
}

// setHealth gives one region so many replicas that are down and slow.
func setHealth(s core.Store, region, down, slow int) []Edit {
	set := func(key string, groups []core.Replicas, count int) Edit {
		groups = slices.DeleteFunc(slices.Clone(groups), func(g core.Replicas) bool { return PlaceOf(s, g.Region) == region })
		return Groups(key, append(groups, core.Replicas{Region: Regions(s)[region].Region, Count: count}))
	}
	return []Edit{set("down", s.Down, down), set("slow", s.Slow, slow)}
}

// OneMoreDown takes down a replica of a region, a slow one only if no other is left.
func OneMoreDown(s core.Store, region int) (_ []Edit, possible bool) {
	size, down := Regions(s)[region].Count, countIn(s, s.Down, region)+1
	return setHealth(s, region, down, min(countIn(s, s.Slow, region), size-down)), down <= size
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
