package session

import (
	"maps"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/delay"
)

var delayKeys = []string{"write", "ack", "request", "response", "apply"}

// The values of a law's picker that are neither a family nor a profile.
const (
	instantChoice = "instant"
	ownChoice     = "own" // a measured or mixed law
)

// lawPlace is where the law of a key is kept that the user left under a value of
// its picker, or under latestChoice.
func lawPlace(view core.View, key, choice string) string {
	return "law " + string(view) + " " + key + " " + choice
}

// latestChoice stands for the last law that was not a profile's.
const latestChoice = "latest"

// unitPlace is where the unit is kept while a profile, which is in ms, overrules it.
func unitPlace(view core.View) string { return "unit " + string(view) }

// profileOf is the published fit that a law is, or nil.
func profileOf(key string, law delay.Law) *delay.Profile {
	for i, profile := range delay.Profiles {
		fit := profile.Other
		if key == "write" {
			fit = profile.Write
		}
		if fit.String() == law.String() {
			return &delay.Profiles[i]
		}
	}
	return nil
}

func hasProfile(s core.Scenario) bool {
	return slices.ContainsFunc(delayKeys, func(key string) bool { return profileOf(key, s.Law(key)) != nil })
}

// choiceOf is the value of the picker that a law stands under.
func choiceOf(key string, law delay.Law) string {
	if key != "write" && delay.IsInstant(law) {
		return instantChoice
	}
	if family, _, parametric := delay.Describe(law); parametric {
		return family.Key
	}
	if profile := profileOf(key, law); profile != nil {
		return profile.Key
	}
	return ownChoice
}

// pickLaw follows a law's picker. Arrow keys step through every value on the way to
// another, so passing through loses nothing: each value comes back as it was left,
// and a profile leaves neither its scale nor its unit behind.
func (s *Session) pickLaw(from core.Scenario, key, choice string) (core.Scenario, error) {
	s.rememberLaw(from, key)
	if !hasProfile(from) {
		s.remember(unitPlace(from.View), from)
	}
	lawOf := func(state core.Scenario) core.Edit { return core.Edit{Key: key, Text: state.Law(key).String()} }
	edits := []core.Edit{{Key: key + ".family", Text: choice}}
	if latest, ok := s.left.recall(lawPlace(from.View, key, latestChoice)); ok {
		edits = slices.Insert(edits, 0, lawOf(latest)) // a new family takes its median
	}
	if earlier, ok := s.left.recall(lawPlace(from.View, key, choice)); ok {
		edits = []core.Edit{lawOf(earlier)}
		if earlier.Doubt != nil {
			edits = append(edits, core.Edit{Key: "doubt", Text: earlier.Text("doubt")})
		}
		if measured := earlier.Text("measured"); measured != "" {
			edits = append(edits, core.Edit{Key: "measured", Text: measured})
		}
	}
	next, err := from.Apply(edits...)
	if err != nil {
		return from, err
	}
	before, overruled := s.left.recall(unitPlace(from.View))
	if overruled && hasProfile(from) && !hasProfile(next) && next.Unit == "ms" {
		next.Unit = before.Unit
	}
	s.rememberLaw(next, key)
	return next, nil
}

// rememberLaw passes over a profile, which is always the same.
func (s *Session) rememberLaw(state core.Scenario, key string) {
	if law := state.Law(key); profileOf(key, law) == nil {
		s.remember(lawPlace(state.View, key, choiceOf(key, law)), state)
		s.remember(lawPlace(state.View, key, latestChoice), state)
	}
}

// forgetReplacedLaws drops what was left under a picker once a link or an import has
// put a law in its place that has nothing to do with those.
func (s *Session) forgetReplacedLaws(from, next core.Scenario) {
	if len(s.left) == 0 {
		return
	}
	for _, key := range delayKeys {
		law := next.Law(key)
		if law.String() == from.Law(key).String() {
			continue
		}
		if kept, ok := s.left.recall(lawPlace(next.View, key, choiceOf(key, law))); ok && law.String() == kept.Law(key).String() {
			continue
		}
		delete(s.left, unitPlace(next.View))
		maps.DeleteFunc(s.left, func(place, _ string) bool { return strings.HasPrefix(place, lawPlace(next.View, key, "")) })
	}
}
