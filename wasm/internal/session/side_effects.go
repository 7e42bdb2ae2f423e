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
)

// keysOfEdit are the link keys that an edit stands for, where they are more than its own.
var keysOfEdit = map[string][]string{
	"n": layoutKeys, "regions": layoutKeys, "replicas": layoutKeys, "roundtrips": layoutKeys,
	"addregion": append([]string{"down", "slow"}, layoutKeys...), // which only gain the first region's name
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
