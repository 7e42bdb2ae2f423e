package system

import (
	"fmt"

	"quorumage/core/internal/quorum"
)

// ringRules are what Cassandra and ScyllaDB share.
const ringRules = "regions=eu:3&wlevel=local_quorum&rlevel=local_quorum&coordinator=replica&repair=blocking"

const ringNeeds = strictAndQuick + "&survive=1&levels=cassandra"

var cassandra = System{
	Key:      "cassandra",
	Name:     "Cassandra",
	Rules:    ringRules + "&reads=adaptive",
	Needs:    ringNeeds,
	Levels:   true,
	Replica:  "replica",
	Replicas: "replicas",
	Caveat: "A Cassandra coordinator writes or reads its own copy before it asks the others, so a slow disk there slows all its requests. " +
		"Steering reads away from a slow replica takes a while, and the slowest reads are retried. All three are left out.",
	Checked: "Against a running Cassandra, missed writes were off by up to 20%; 104% from imports; 90% with a slow disk.",
	// The key "levels" says whether counts that have no name are allowed.
	Offers: func(q quorum.Quorum) bool { return q.Level.InCassandra() },
	say:    sayLevels,
}

// driverProfiles sets the levels where applications do. The servers have no such setting.
const driverProfiles = `datastax-java-driver.profiles {
  writes.basic.request.consistency = %s
  reads.basic.request.consistency = %s
}`

func sayLevels(c Choice) Words {
	if c.Levels() == "" {
		return inNumbers(c)
	}
	return Words{
		Label:    c.Levels(),
		Order:    []string{"write at ", c.WriteName, " and read at ", c.ReadName},
		Settings: fmt.Sprintf(driverProfiles, c.WriteName, c.ReadName),
		Place:    "In the Java driver’s application.conf",
		Warning:  "A statement must name its profile, writes or reads. In other drivers, set the level on each statement.",
	}
}
