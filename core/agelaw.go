package core

import (
	"fmt"

	"quorumage/core/internal/exact"
	"quorumage/core/internal/figure"
	"quorumage/core/internal/job"
)

// AgeLaw is a distribution of the age.
type AgeLaw interface {
	// Quantile is the age that the given share of reads do not exceed.
	Quantile(level float64) Estimate
	// Survival is the chance that a read is older than x.
	Survival(x float64) Estimate
}

// AskAgeLaw asks for the whole distribution of the age of s, to plot. An exact one
// covers the levels from 1e-5 to 1 - 1e-9, and is NaN beyond them.
func AskAgeLaw(s Store) Question[AgeLaw] {
	return ask(func() (task, error) {
		s, err := available(s)
		if err == nil && IsExact(s) {
			return exactTask("tail", "", s), nil
		}
		return runTask(s, 0), err
	}, func(state any) (AgeLaw, error) {
		if table, simulated := state.(*figure.Table); simulated {
			return &Run{table}, table.Refusal(0, 0, figure.AgeP99)
		}
		return state.(*exactLaw), nil
	})
}

type exactLaw struct{ table exact.AgeTable }

func (l *exactLaw) Quantile(level float64) Estimate {
	return Estimate{Value: l.table.Quantile(level), Digits: exact.QuantileDigits}
}

func (l *exactLaw) Survival(x float64) Estimate { return Estimate{Value: l.table.Survival(x)} }

func startTail(t task) (job.Job, any, error) {
	theorem, ok := figure.Theorem(t.store)
	if !ok {
		return job.Job{}, nil, fmt.Errorf("no formula covers %s", LinkOf(t.store))
	}
	// A curve gives these percentiles too, and the two must agree.
	var levels []float64
	for _, measure := range []Measure{Median, P99, P999} {
		level, _ := measure.Level()
		levels = append(levels, level)
	}
	law := new(exactLaw)
	tabulate := func(int) exact.AgeTable { return theorem.Table(levels...) }
	return job.New(1, tabulate, func(_ int, table exact.AgeTable) { law.table = table }), law, nil
}
