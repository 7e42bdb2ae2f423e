package link

import (
	"slices"

	"quorumage/core/internal/quorum"
	"quorumage/core/model"
)

// followDoubt carries what a measurement cannot tell over to another number of replicas
// or regions. A level stays free of doubt only if it waits for as many, of as many
// replicas, as one that was.
func (s *Scenario) followDoubt(before model.Store) {
	sameSize := func(a, b model.Region) bool { return a.Replicas == b.Replicas }
	if len(s.Doubt) == 0 || slices.Contains(s.Doubt, "fit") || slices.EqualFunc(before.Layout(), s.Layout(), sameSize) {
		return
	}
	var told []wait
	for _, level := range doubtLevels(before) {
		if !slices.Contains(s.Doubt, string(level)) {
			told = append(told, waitAt(before, level))
		}
	}
	// A doubt names one of the levels that wait alike, as 2 of 2 is both QUORUM and ALL.
	for _, level := range s.Doubt {
		told = slices.DeleteFunc(told, func(w wait) bool { return level != "other" && w == waitAt(before, quorum.Level(level)) })
	}
	s.Doubt = nil
	for _, level := range doubtLevels(s.Store) {
		if !slices.Contains(told, waitAt(s.Store, level)) {
			s.Doubt = append(s.Doubt, string(level))
		}
	}
	const mostNamed = 3 // ONE, QUORUM and ALL are then all the counts that there are
	if s.N > mostNamed {
		s.Doubt = append(s.Doubt, "other")
	}
}

// doubtLevels are those that a doubt about s goes by.
func doubtLevels(s model.Store) []quorum.Level {
	if len(s.Regions) < 2 {
		return []quorum.Level{quorum.One, quorum.Majority, quorum.All}
	}
	return []quorum.Level{quorum.Majority, quorum.All, quorum.LocalOne, quorum.LocalQuorum, quorum.EachQuorum}
}

// wait is so many answers from so many replicas, in so many groups.
type wait struct{ count, among, groups int }

// waitAt is what a write at a level waits for, with every replica up.
func waitAt(s model.Store, level quorum.Level) (w wait) {
	var regions []quorum.Region
	for _, region := range s.Layout() {
		regions = append(regions, quorum.Region{Size: region.Replicas, Live: region.Replicas})
	}
	placed := quorum.Place(regions, s.RegionIndex(s.Writer), s.RegionIndex(s.Reader))
	for _, quota := range placed.Quotas(quorum.Quorum{Level: level}) {
		w = wait{w.count + quota.Count, w.among + quota.Live, w.groups + 1}
	}
	return w
}
