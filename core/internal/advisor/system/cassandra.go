package system

import (
	"fmt"

	"quorumage/core/internal/quorum"
)

var cassandra = System{
	Key:  "cassandra",
	Name: "Cassandra, ScyllaDB",
	Rules: "regions=eu:3&survive=1&wlevel=local_quorum&rlevel=local_quorum" +
		"&reads=nearest&coordinator=replica&repair=blocking&levels=cassandra",
	Levels:   true,
	Replica:  "replica",
	Replicas: "replicas",
	Caveat:   "Cassandra steers reads away from a slow replica and retries slow ones, so a slow replica hurts its reads less than here.",
	// The key "levels" says whether counts that have no name are allowed.
	Offers: func(q quorum.Quorum) bool { return q.Level.InCassandra() },
	say:    sayCassandra,
}

func sayCassandra(c Choice) Words {
	if c.Levels() == "" {
		return inNumbers(c)
	}
	return Words{
		Label:    c.Levels(),
		Order:    []string{"write at ", c.WriteName, " and read at ", c.ReadName},
		Settings: fmt.Sprintf("CONSISTENCY %s; -- writes\nCONSISTENCY %s; -- reads", c.WriteName, c.ReadName),
	}
}
