package core

import (
	"fmt"
	"strconv"
	"strings"

	"quorumage/core/format"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/job"
	"quorumage/core/internal/stats"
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
	s, err := available(s)
	if err != nil || !IsExact(s) {
		return ask(runTask(s, 0), err, func(r *Run) (AgeLaw, error) { return r, r.refusal() })
	}
	s.Seed = 1
	return ask(task{kind: "tail", store: s}, nil, func(law *exactLaw) (AgeLaw, error) { return law, nil })
}

type exactLaw struct{ table exact.AgeTable }

func (l *exactLaw) Quantile(level float64) Estimate { return Estimate{Value: l.table.Quantile(level)} }
func (l *exactLaw) Survival(x float64) Estimate     { return Estimate{Value: l.table.Survival(x)} }

// exactly makes a job of one part, which solves the store of t into *answer.
func exactly[A any](t task, answer *A, solve func(exact.Theorem) A) (job.Job, error) {
	theorem, ok := exact.TheoremFor(t.store)
	if !ok {
		return job.Job{}, fmt.Errorf("no formula covers %s", LinkOf(t.store))
	}
	return job.New(1, func(int) A { return solve(theorem) }, func(_ int, solved A) { *answer = solved }), nil
}

func startTail(t task) (job.Job, any, error) {
	law := new(exactLaw)
	j, err := exactly(t, &law.table, func(theorem exact.Theorem) exact.AgeTable { return theorem.Table(t.store.W) })
	return j, law, err
}

const mostLevels = 1000

// AskPercentiles asks, for each level such as 0.99, for the age that this share
// of the reads of s do not exceed. A level too near 1 for the method is refused.
func AskPercentiles(s Store, levels []float64) Question[[]Estimate] {
	s, err := available(s)
	if err == nil && len(levels) > mostLevels {
		err = fmt.Errorf("there are %d levels, and the limit is %d", len(levels), mostLevels)
	}
	texts := make([]string, len(levels))
	for i, level := range levels {
		switch texts[i] = format.Exact(level); {
		case err != nil:
		case !(level > 0 && level < 1):
			err = fmt.Errorf("a level is %s, which is not between 0 and 1: choose levels above 0 and below 1, such as 0.99 for the 99th percentile", texts[i])
		case 1-level < exact.LeastTail:
			err = fmt.Errorf("a level is %s, and percentiles are resolved only up to 1 − 1e-10: choose a lower one", texts[i])
		}
	}
	each := func(age func(i int) Estimate) []Estimate {
		ages := make([]Estimate, len(levels))
		for i := range ages {
			ages[i] = age(i)
		}
		return ages
	}
	if err == nil && IsExact(s) {
		return ask(task{kind: "percentiles", argument: strings.Join(texts, " "), store: s}, nil, func(ages *[]float64) ([]Estimate, error) {
			return each(func(i int) Estimate {
				if *ages == nil {
					return stats.Unknown
				}
				return Estimate{Value: (*ages)[i]}
			}), nil
		})
	}
	return ask(runTask(s, 0), err, func(r *Run) ([]Estimate, error) {
		writes, reads, _ := r.survey.Planned()
		for i, level := range levels {
			if !stats.Resolves(float64(reads), level) && !r.tails.Stalls() {
				return nil, fmt.Errorf("a level is %s, and this store is simulated from %s writes, too few to place it: choose a lower one", texts[i], format.Count(writes))
			}
		}
		return each(func(i int) Estimate { return r.Quantile(levels[i]) }), r.refusal()
	})
}

func startPercentiles(t task) (job.Job, any, error) {
	var levels, ages []float64
	for text := range strings.FieldsSeq(t.argument) {
		level, _ := strconv.ParseFloat(text, 64)
		levels = append(levels, level)
	}
	j, err := exactly(t, &ages, func(theorem exact.Theorem) []float64 { return theorem.Quantiles(t.store.W, levels...) })
	return j, &ages, err
}
