package system

import "quorumage/core/internal/quorum"

var scyllaDB = System{
	Key:      "scylladb",
	Name:     "ScyllaDB",
	Rules:    ringRules + "&reads=nearest", // it has no dynamic snitch
	Needs:    ringNeeds,
	Levels:   true,
	Replica:  "replica",
	Replicas: "replicas",
	Caveat:   "ScyllaDB retries the slowest reads, and sends fewer to a replica whose cache is cold. Both are left out.",
	Checked:  "Not checked against a running ScyllaDB.",
	Offers:   scyllaOffers,
	say:      sayLevels,
}

// scyllaOffers are Cassandra's levels, but for reads at EACH_QUORUM, which it refuses.
func scyllaOffers(q quorum.Quorum) bool {
	if q.Read && q.Level == quorum.EachQuorum {
		return false
	}
	return q.Level.InCassandra()
}
