package system

import (
	"fmt"

	"quorumage/core/internal/quorum"
)

var riak = System{
	Key:      "riak",
	Name:     "Riak",
	Rules:    "regions=eu:3&wlevel=quorum&rlevel=quorum&reads=fastest",
	Needs:    strictAndQuick + "&survive=1",
	Replica:  "replica",
	Replicas: "replicas",
	Caveat:   "Riak writes the coordinator’s own copy before it sends the others, so its writes take one local write longer than these.",
	RegionsCaveat: "Riak has no quorum across data centres: each has its own cluster, and copies to the others in the background. " +
		"These figures are for one ring stretched over the regions.",
	Checked: "Not checked against a running Riak.",
	Offers:  func(q quorum.Quorum) bool { return q.Level == "" },
	say:     sayRiak,
}

// sayRiak leaves n_val alone, which must not change once a bucket has data.
func sayRiak(c Choice) Words {
	words := inNumbers(c)
	words.Settings = fmt.Sprintf(`{"props": {"w": %d, "pw": %[1]d, "dw": %[1]d, "r": %d, "pr": %[2]d}}`, c.Write.Count, c.Read.Count)
	words.Place = fmt.Sprintf("For riak admin bucket-type update, on a type whose n_val is %d", c.N)
	words.Warning = "With pw and pr, no fallback node stands in for a replica that is down, so a request fails where Riak’s defaults would answer."
	return words
}
