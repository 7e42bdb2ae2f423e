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
	Caution           string   // the first that one of the figures has
}

// AskOperations asks how often the reads of s are stale, and how long its writes
// and reads take.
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
	}
	o.Caution = cmp.Or(o.Stale.Caution, o.WriteP99.Caution, o.ReadP99.Caution)
	if math.IsNaN(o.Stale.Value) || math.IsNaN(o.ReadP99.Value) {
		return o, table.Refusal(0, 0, figure.Of(figure.Stale), figure.ReadP99)
	}
	return o, nil
}
