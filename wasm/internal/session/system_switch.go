package session

import (
	"cmp"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/wasm/internal/module"
	"quorumage/wasm/internal/words"
)

var (
	// ruleKeys are what a system decides, whatever the user had set.
	ruleKeys = []string{"w", "r", "wlevel", "rlevel", "selected", "stragglers", "reads", "coordinator", "repair", "order", "confirm", "levels"}
	// placeKeys speak of each other's regions, so they stay or go together.
	placeKeys = slices.Concat([]string{"n", "regions", "rtt", "writer", "reader", "surviveregion"}, markKeys)
	// latencyKeys were measured together, in one unit.
	latencyKeys = []string{"write", "lambda", "c", "ack", "request", "response", "lan", "unit", "doubt", "measured"}
	// scaledKeys hold the example laws that join the user's latencies, in their unit.
	scaledKeys = []string{"every", "apply"}
	// askedKeys are among Choose's first questions, so the user has seen their values even if they left them.
	askedKeys = []string{"n", "strict", "survive", "minimize"}
)

// withSystem opens a preset, and keeps all that the user gave but a system's own rules.
// It says what else of theirs it changed, and which needs.
func (s *Session) withSystem(from core.Scenario, key string) (core.Scenario, []string, error) {
	if module.First {
		return from, nil, module.NeedWhole()
	}
	preset := presetOf(key)
	if preset.Key == "" {
		return noticed(from.Apply(core.Edit{Key: "system", Text: key}))
	}
	own := ownKeys(from)
	s.noteEntered(own)
	kept := slices.DeleteFunc(s.entered(), func(key string) bool { return key == "system" || key == "view" || slices.Contains(ruleKeys, key) })
	// The examples are in milliseconds.
	ownLatencies := examples(from.Store) != allExamples || millisecond(from.Unit) != 1
	kept = slices.DeleteFunc(kept, func(key string) bool { return key != "lan" && slices.Contains(latencyKeys, key) })
	if ownLatencies {
		kept = append(kept, latencyKeys...)
	}
	ownPlaces := slices.ContainsFunc(kept, func(key string) bool { return slices.Contains(placeKeys, key) })
	kept = slices.DeleteFunc(kept, func(key string) bool { return slices.Contains(placeKeys, key) })

	supplied, _ := core.Parse(preset.Link)
	next, err := core.Parse(mergedLink(supplied.Link(), from.Link(), kept))
	if err != nil {
		return from, nil, err
	}
	var edits []core.Edit
	if ownPlaces {
		edits = placeEdits(from, supplied.Regions[0].Region)
	}
	for _, key := range scaledKeys {
		if !slices.Contains(kept, key) && millisecond(from.Unit) != 1 {
			edits = append(edits, core.Edit{Key: key, Text: exampleLaw(preset, key, from.Unit)})
		}
	}
	next, err = next.Apply(edits...)
	next = followSelection(supplied, next)
	changed := slices.DeleteFunc(words.DifferingKeys(from.Link(), next.Link()), func(key string) bool {
		noticeable := slices.Contains(own, key) || slices.Contains(askedKeys, key)
		return !noticeable || key == "system" || key == "selected"
	})
	return next, alsoChanged(next, changed), err
}

// exampleLaw is a preset's law under one of scaledKeys, as a link in a unit spells it.
func exampleLaw(preset core.Preset, key, unit string) string {
	supplied, _ := core.Parse(preset.Link)
	return delay.Scale(supplied.Law(key), millisecond(unit)).String()
}

// hasExampleLaw reports whether a state's law under one of scaledKeys is the one that its system supplied.
func hasExampleLaw(state core.Scenario, key string) bool {
	preset := presetOf(state.Needs.System)
	return preset.Key != "" && state.Text(key) == exampleLaw(preset, key, state.Unit)
}

// mergedLink is a canonical link with some of its keys as another has them, or leaves them out.
func mergedLink(link, other string, keys []string) string {
	listed := func(pair string) bool {
		key, _, _ := strings.Cut(pair, "=")
		return slices.Contains(keys, key)
	}
	pairs := slices.DeleteFunc(strings.Split(link, "&"), listed)
	for pair := range strings.SplitSeq(other, "&") {
		if listed(pair) {
			pairs = append(pairs, pair)
		}
	}
	return strings.Join(pairs, "&")
}

// placeEdits give a state the replicas, clients and failures of from. home names a region that has no name.
func placeEdits(from core.Scenario, home string) []core.Edit {
	edits := []core.Edit{
		{Key: "regions", Text: cmp.Or(from.Text("regions"), home+":"+from.Text("n"))},
		{Key: "surviveregion", Text: cmp.Or(from.Text("surviveregion"), "0")},
	}
	for _, key := range append([]string{"rtt", "writer", "reader"}, markKeys...) {
		edits = append(edits, core.Edit{Key: key, Text: from.Text(key)})
	}
	// A doubt is about these replicas already, and must not follow them from the preset's.
	return append(edits, core.Edit{Key: "doubt", Text: from.Text("doubt")})
}

// ownKeys are those in which a state is the user's own, and not as the page supplied it.
func ownKeys(state core.Scenario) []string {
	differing := func(link string) []string {
		supplied, _ := core.Parse(link)
		return words.DifferingKeys(state.Link(), supplied.Link())
	}
	if preset := presetOf(state.Needs.System); preset.Key != "" {
		return slices.DeleteFunc(differing(preset.Link), func(key string) bool {
			return slices.Contains(scaledKeys, key) && hasExampleLaw(state, key)
		})
	}
	fromPaper := differing("")
	return slices.DeleteFunc(differing("view=choose"), func(key string) bool { return !slices.Contains(fromPaper, key) })
}

// enteredPlace is where the keys are kept that the user has set in Choose. A value that
// is also one system's default would otherwise be lost on the way through that system.
const enteredPlace = "entered"

func (s *Session) entered() []string { return strings.Fields(s.left[enteredPlace]) }

func (s *Session) noteEntered(keys []string) {
	all := append(s.entered(), keys...)
	slices.Sort(all)
	s.keep(enteredPlace, strings.Join(slices.Compact(all), " "))
}

// noteEdit keeps what an edit in Choose tells beyond its link.
func (s *Session) noteEdit(from, next core.Scenario) {
	if !module.First && from.View == core.Choose {
		s.noteEntered(words.DifferingKeys(from.Link(), next.Link()))
		s.keepSeats(next.Store, s.seats(next.Store)) // under the regions' new names
	}
}
