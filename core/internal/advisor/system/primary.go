package system

import "quorumage/core/internal/quorum"

// The stores with a primary share their rules: it streams a log to two replicas,
// and a read asks the nearest.
const primaryRules = "n=2&w=2&r=1&regions=eu:2&reads=nearest&order=log"

// closeFromImports ends a sentence on a running system. Its figure is from docs/validation.md.
const closeFromImports = ", mean ages predicted from imported latencies came within 8%. A log’s delays are correlated, so yours may be further off."

// primaryOffers lets a write wait for any number of replicas or for none, and a read ask one.
func primaryOffers(q quorum.Quorum) bool {
	if q.Read {
		return q.Level == "" && q.Count == 1
	}
	return q.Level == "" || q.Level == quorum.None
}

// asynchronous is the words for a write that waits for no replica.
func asynchronous(settings string) Words {
	return Words{Label: "asynchronous", Order: []string{"replicate ", "asynchronously"}, Settings: settings}
}
