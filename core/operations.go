package core

import (
	"cmp"
	"math"

	"quorumage/core/internal/figure"
)

// Operations is what an operator trades.
type Operations struct {
	Stale             Estimate // the share of reads older than the newest write committed before their start
	WriteP99, ReadP99 Estimate // latencies
	Writes            int      // simulated
	Caution           string   // the first that one of those three figures has

	// MissedShare is the share of writes that a read does not see, if it starts in the
	// reader's region the store's After from their commit.
	MissedShare Estimate
	// SafeAfter is the least After at which at most 0.1% of writes are missed.
	SafeAfter Estimate
}

// AskOperations asks how often a reader of s misses their own write, how often its
// reads are stale, and how long its writes and reads take.
func AskOperations(s Store) Question[Operations] {
	return ask(func() (task, error) {
		s, err := available(s)
		return runTask(s, 0), err
	}, operationsOf)
}

func operationsOf(table *figure.Table) (Operations, error) {
	o := Operations{
		Stale:    table.At(figure.Of(figure.Stale), 0, 0).Estimate(),
		WriteP99: table.At(figure.WriteP99, 0, 0).Estimate(),
		ReadP99:  table.At(figure.ReadP99, 0, 0).Estimate(),
		Writes:   table.Writes(),

		MissedShare: table.At(figure.Of(figure.Missed), 0, 0).Estimate(),
		SafeAfter:   table.At(figure.SafeAfter, 0, 0).Estimate(),
	}
	o.Caution = cmp.Or(o.Stale.Caution, o.WriteP99.Caution, o.ReadP99.Caution)
	if math.IsNaN(o.Stale.Value) || math.IsNaN(o.ReadP99.Value) {
		return o, table.Refusal(0, 0, figure.Of(figure.Stale), figure.ReadP99)
	}
	return o, nil
}
