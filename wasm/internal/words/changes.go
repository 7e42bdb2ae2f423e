package words

import (
	"cmp"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
)

// DifferingKeys lists the keys whose values are not the same in all the canonical links.
func DifferingKeys(links ...string) []string {
	var keys []string
	values := make([]map[string]string, len(links))
	for i, link := range links {
		values[i] = map[string]string{}
		for pair := range strings.SplitSeq(link, "&") {
			key, _, _ := strings.Cut(pair, "=")
			values[i][key] += pair // a key may repeat, as pin does
			if !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
		}
	}
	return slices.DeleteFunc(keys, func(key string) bool {
		return !slices.ContainsFunc(values, func(other map[string]string) bool { return other[key] != values[0][key] })
	})
}

// settingNames are link keys in plain words. One that is not here goes by its key.
var settingNames = map[string]string{
	"w": "the write quorum", "wlevel": "the write quorum", "r": "the read quorum", "rlevel": "the read quorum",
	"write": "the write delay", "lambda": "the write delay", "c": "the write delay",
	"ack": "the ack delay", "request": "the read request", "response": "the read response",
	"wait": "the pause after a commit", "every": "the write rate", "stragglers": "the rule for slow copies",
	"reads": "the replicas that a read asks", "repair": "read repair", "order": "the order of writes", "coordinator": "the coordinator",
	"regions": "the regions", "rtt": "the round trips", "lan": "the round trip in a region",
	"writer": "the writer’s region", "reader": "the reader’s region",
	"down": "the replicas that are down", "slow": "the slow replicas", "slowby": "how slow they are",
	"lagging": "the lagging replicas", "lagby": "how far they lag",
	"apply": "the time to apply a write", "confirm": "when a replica confirms", "after": "when the writer reads",
	"unit": "the unit", "older": "the x of “older than x”", "doubt": "the warning about measured latencies", "system": "the system",
	"measured":      "the level of the measured latencies",
	"surviveregion": "the need to survive a region’s loss", "levels": "the levels allowed",
	"n": "the number of replicas", "survive": "the failures to survive", "strict": "the need for strict reads", "minimize": "the goal",
	"from": "the range of the axis", "to": "the range of the axis",
}

// AlsoChanged tells of the keys that an action changed without naming them. now is
// the state that it led to.
func AlsoChanged(now core.Scenario, keys []string) string {
	var names []string
	for _, key := range keys {
		name := cmp.Or(settingNames[key], key)
		if key == "unit" {
			name += " to " + cmp.Or(format.Unit(now.Unit), "none")
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return "This also changed " + format.List(names, "and") + "."
}
