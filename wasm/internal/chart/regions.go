package chart

import (
	"strings"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/core/model"
)

// Groups is the edit that gives a key such as "regions" or "down" these replicas.
func Groups(key string, groups []core.Replicas) Edit {
	return Edit{Key: key, Text: core.Scenario{Store: core.Store{Down: groups}}.Text("down")}
}

// Marks are the edits that make so many replicas of each region down, slow and lagging.
func Marks(layout []model.Region) []Edit {
	var down, slow, lagging []core.Replicas
	for _, region := range layout {
		down = append(down, core.Replicas{Region: region.Name, Count: region.Down})
		slow = append(slow, core.Replicas{Region: region.Name, Count: region.Slow})
		lagging = append(lagging, core.Replicas{Region: region.Name, Count: region.Lagging})
	}
	return []Edit{Groups("down", down), Groups("slow", slow), Groups("lagging", lagging)}
}

// OneMoreDown takes down a replica of a region: a slow one only if no usual one is left,
// and a lagging one last.
func OneMoreDown(s core.Store, region int) (_ []Edit, possible bool) {
	layout := s.Layout()
	place := &layout[region]
	place.Down++
	live := place.Replicas - place.Down
	place.Lagging = min(place.Lagging, live)
	place.Slow = min(place.Slow, live-place.Lagging)
	return Marks(layout), live >= 0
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
