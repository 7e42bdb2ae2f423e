package link

import (
	"slices"

	"quorumage/core/format"
	"quorumage/core/model"
)

// followRegions fits to new regions whatever the edits left as it was before
// them. A region keeps its settings by its name, or by its place if it was renamed.
func (s *Scenario) followRegions(before model.Store, edited func(key string) bool) {
	if !edited("n") && len(s.Regions) > 0 {
		s.N = model.Store{Regions: s.Regions}.Complete().N
	}
	named := func(regions []model.Replicas, name string) int {
		return slices.IndexFunc(regions, func(r model.Replicas) bool { return r.Region == name })
	}
	was := make([]int, len(s.Regions)) // each region's index before, or -1
	for i, r := range s.Regions {
		renamed := len(before.Regions) == len(s.Regions) && named(s.Regions, before.Regions[i].Region) < 0
		if was[i] = named(before.Regions, r.Region); was[i] < 0 && (renamed || i == 0 && len(before.Regions) == 0) {
			was[i] = i
		}
	}
	now := func(name string) (string, bool) {
		if i := slices.Index(was, max(0, named(before.Regions, name))); i >= 0 {
			return s.Regions[i].Region, true
		}
		return "", name == "" || len(s.Regions) == 0 && len(before.Regions) == 1
	}
	for i, client := range []*string{&s.Writer, &s.Reader} {
		if key := []string{"writer", "reader"}[i]; !edited(key) {
			name, kept := now(*client)
			if *client = name; !kept {
				s.notices = append(s.notices, "The "+key+" moved to the first region.")
			}
		}
	}
	for i, groups := range []*[]model.Replicas{&s.Down, &s.Slow} {
		if given := *groups; !edited([]string{"down", "slow"}[i]) {
			*groups = nil
			for _, group := range given {
				if name, kept := now(group.Region); kept {
					*groups = append(*groups, model.Replicas{Region: name, Count: group.Count})
				}
			}
		}
	}
	if len(s.Regions) < 2 && !edited("surviveregion") {
		s.Needs.SurviveRegion = false
	}
	if !edited("rtt") {
		s.carryRoundTrips(before, was)
	}
}

func (s *Scenario) carryRoundTrips(before model.Store, was []int) {
	s.RTT = nil
	longest, guessed := slices.Max(append([]float64{0}, before.RTT...)), false
	for i, a := range was {
		for _, b := range was[i+1:] {
			if a < 0 || b < 0 {
				s.RTT, guessed = append(s.RTT, longest), true
			} else {
				s.RTT = append(s.RTT, before.RoundTrip(a, b))
			}
		}
	}
	if guessed {
		s.notices = append(s.notices, "Round trips to a new region start at "+format.Exact(longest)+": set yours.")
	}
}
