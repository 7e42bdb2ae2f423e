package link

import (
	"slices"

	"quorumage/core/format"
	"quorumage/core/model"
)

// followRegions fits to new regions whatever the edits left as it was before them.
// A region keeps its settings by its name, also when that is changed.
func (s *Scenario) followRegions(before model.Store, edited func(key string) bool) {
	if !edited("n") && len(s.Regions) > 0 {
		s.N = model.Store{Regions: s.Regions}.Complete().N
	}
	l := trace(before.Regions, s.Regions)
	if len(before.Regions) == 0 && len(s.Regions) > 0 {
		l.was[0] = 0 // the one region gains a name
	}
	for _, i := range l.guessed {
		s.notices = append(s.notices, s.Regions[i].Region+" is taken to be "+before.Regions[l.was[i]].Region+" renamed. If it is not, check its round trips.")
	}
	now := func(name string) (string, bool) {
		if i := slices.Index(l.was, before.RegionIndex(name)); i >= 0 {
			return s.Regions[i].Region, true
		}
		return "", len(s.Regions) == 0 && len(before.Regions) <= 1
	}
	followClient := func(key string, client *string) {
		if edited(key) {
			return
		}
		name, kept := now(*client)
		*client = name
		if !kept && len(s.Regions) > 0 {
			s.notices = append(s.notices, "The "+key+" moved to "+s.Regions[0].Region+".")
		}
	}
	followClient("writer", &s.Writer)
	followClient("reader", &s.Reader)

	marked := map[string]int{} // by region, so that one that shrinks keeps no more marks than replicas
	followMarks := func(key string, groups *[]model.Replicas) {
		if edited(key) {
			return
		}
		given := *groups
		*groups = nil
		for _, group := range given {
			if name, kept := now(group.Region); kept {
				count := min(group.Count, s.Layout()[s.RegionIndex(name)].Replicas-marked[name])
				marked[name] += count
				*groups = append(*groups, model.Replicas{Region: name, Count: count})
			}
		}
	}
	followMarks("down", &s.Down)
	followMarks("slow", &s.Slow)
	followMarks("lagging", &s.Lagging)

	if len(s.Regions) < 2 && !edited("surviveregion") {
		s.Needs.SurviveRegion = false
	}
	if !edited("rtt") {
		s.carryRoundTrips(before, l.was)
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
