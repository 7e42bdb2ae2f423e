package system

import "quorumage/core/internal/quorum"

// The stores with a primary share their rules: it streams a log to two replicas,
// and a read asks the nearest.
const primaryRules = "n=2&r=1&regions=eu:2&reads=nearest&order=log"

// exampleApply is for a replica that stores a write first and replays it later. Like
// the other example latencies, it is made up.
const exampleApply = "&apply=lognormal:1:0.8"

// timeoutMillis bounds a write's wait for its replicas, where the system can.
const timeoutMillis = "5000"

// primaryOffers lets a write wait for any number of replicas or for none, and a read ask one.
func primaryOffers(q quorum.Quorum) bool {
	if q.Read {
		return q.Level == "" && q.Count == 1
	}
	return q.Level == "" || q.Level == quorum.None
}

// asynchronous is the words for a write that waits for no replica.
func asynchronous(place, settings string) Words {
	return Words{
		Label:    "asynchronous",
		Order:    []string{"replicate ", "asynchronously"},
		Settings: settings,
		Place:    place,
		Warning:  "A failover can lose writes that were confirmed.",
	}
}
