package core

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"quorumage/core/format"
	"quorumage/core/internal/figure"
	"quorumage/core/internal/job"
	"quorumage/core/internal/observe"
)

// The limits on the length of a run.
const (
	minWrites = 100
	maxWrites = 100_000_000
)

const runBudget = 1.5 * observe.Second

// Run is a simulation of a store that draws every copy of every write, and uses
// no formula for the age. It is an [AgeLaw].
type Run struct{ table *figure.Table }

// AskRun asks for a simulation of so many writes, even where the age is known
// exactly. If writes is 0, it takes as many as a browser draws in a second or two.
func AskRun(s Store, writes int) Question[*Run] {
	return ask(func() (task, error) {
		s, err := available(s)
		if err == nil && writes != 0 && (writes < minWrites || writes > maxWrites) {
			err = fmt.Errorf("writes is %s: choose from %d to %s", format.Count(writes), minWrites, format.Count(maxWrites))
		}
		return runTask(s, writes), err
	}, func(table *figure.Table) (*Run, error) {
		return &Run{table}, table.Refusal(0, 0, figure.Of(figure.MeanAge))
	})
}

// runTask observes all but visibility, so that every question about one store can share it.
func runTask(s Store, writes int) task {
	return task{kind: "run", argument: strconv.Itoa(writes), store: s}
}

func startRun(t task) (job.Job, any, error) {
	r := figure.Own(t.store)
	r.Watch = observe.Watch{Ages: true, AgeTails: true, Detail: true, Missed: true, Latencies: true}
	r.Budget = runBudget
	r.Count, _ = strconv.Atoi(t.argument)
	return startTable(r)
}

func (r *Run) observed(kind figure.Kind, at float64) Estimate {
	return r.table.Observed(figure.Figure{Kind: kind, At: at}, 0, 0).Estimate()
}

// Age is the simulated mean age, or +Inf if the mean is unbounded.
func (r *Run) Age() Estimate { return r.observed(figure.MeanAge, 0) }

// Caution is that of the mean age, or else that of the percentiles. It may be "", and is
// known before the first results.
func (r *Run) Caution() string {
	return cmp.Or(r.table.Caution(figure.Of(figure.MeanAge), 0, 0), r.table.Caution(figure.AgeP99, 0, 0))
}

// Writes is the number of writes measured so far.
func (r *Run) Writes() int { return r.table.Writes() }

// Quantile is the age that the given share of reads do not exceed.
func (r *Run) Quantile(level float64) Estimate {
	if !isShare(level) {
		return unknown
	}
	return r.observed(figure.AgeQuantile, level)
}

// Survival is the chance that a read is older than x.
func (r *Run) Survival(x float64) Estimate {
	if math.IsNaN(x) {
		return unknown
	}
	return r.observed(figure.OlderThan, x)
}

// AtMostBehind is the chance that at most so many writes, from 0 to 16, were
// committed before a read started and are newer than the one it returns.
func (r *Run) AtMostBehind(versions int) Estimate {
	if versions < 0 || versions > observe.MaxBehind {
		return unknown
	}
	return r.observed(figure.AtMostBehind, float64(versions))
}

func isShare(level float64) bool { return level >= 0 && level <= 1 }
