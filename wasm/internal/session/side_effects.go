package session

import (
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/wasm/internal/words"
)

var (
	writeKeys = []string{"write", "lambda", "c"}
	// Apply itself tells of the quorums, clients and round trips that follow these.
	layoutKeys = []string{"n", "regions", "w", "r", "writer", "reader", "rtt"}
	// markKeys count the replicas that are not as the others.
	markKeys = []string{"down", "slow", "lagging"}
)

// keysOfEdit are the link keys that an edit stands for, where they are more than its own.
var keysOfEdit = map[string][]string{
	"n": layoutKeys, "regions": layoutKeys, "replicas": layoutKeys, "roundtrips": layoutKeys, "remove": layoutKeys,
	"addregion": layoutKeys,
	"lagging":   {"lagby"},
	"w":         {"wlevel"}, "wlevel": {"w"}, "r": {"rlevel"}, "rlevel": {"r"},
	"write": writeKeys, "lambda": writeKeys, "c": writeKeys,
	"every": {"wait"}, "rate": {"every", "wait"}, // Apply tells of the wait too
	"store": {"stragglers"}, "unpin": {"pin"}, "reseed": {"seed"},
}

// sideEffects holds every edit to one rule: it changes only what it names, or says
// what else it changed.
func sideEffects(from, next core.Scenario, edits []core.Edit) []string {
	keys := words.DifferingKeys(from.Link(), next.Link())
	for _, edit := range edits {
		name, _, _ := strings.Cut(edit.Key, ".")
		keys = slices.DeleteFunc(keys, func(key string) bool { return key == name || slices.Contains(keysOfEdit[name], key) })
	}
	keys = slices.DeleteFunc(keys, func(key string) bool { return key == "measured" }) // it only goes with the delays
	// A mark that only follows its region to another name has not changed.
	marked := func(s core.Scenario) map[string]int {
		counts := map[string]int{}
		for _, region := range s.Layout() {
			counts["down"] += region.Down
			counts["slow"] += region.Slow
			counts["lagging"] += region.Lagging
		}
		return counts
	}
	keys = slices.DeleteFunc(keys, func(key string) bool { return slices.Contains(markKeys, key) && marked(from)[key] == marked(next)[key] })
	return alsoChanged(next, keys)
}

// importAsides tells of the keys that an import sets although its dialog does not ask about them.
func importAsides(from, next core.Scenario) []string {
	keys := words.DifferingKeys(from.Link(), next.Link())
	return alsoChanged(next, slices.DeleteFunc(keys, func(key string) bool { return key != "older" && key != "reads" }))
}

func alsoChanged(next core.Scenario, keys []string) (notices []string) {
	if len(keys) == 0 {
		return nil
	}
	return []string{words.AlsoChanged(next, keys)}
}
