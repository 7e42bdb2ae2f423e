package system

import (
	"fmt"

	"quorumage/core/internal/quorum"
)

var riak = System{
	Key:      "riak",
	Name:     "Riak",
	Rules:    "regions=eu:3&survive=1&wlevel=quorum&rlevel=quorum&reads=fastest",
	Replica:  "replica",
	Replicas: "replicas",
	Caveat:   "Without pw and pr, Riak lets fallback nodes stand in for replicas that are down: it then stays available, but no quorum is strict.",
	Offers:   func(q quorum.Quorum) bool { return q.Level == "" },
	say:      sayRiak,
}

func sayRiak(c Choice) Words {
	words := inNumbers(c)
	words.Settings = fmt.Sprintf(`{"props": {"n_val": %d, "w": %d, "pw": %[2]d, "dw": %[2]d, "r": %d, "pr": %[3]d}}`, c.N, c.Write.Count, c.Read.Count)
	return words
}
