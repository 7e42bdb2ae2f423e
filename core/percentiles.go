package core

import (
	"fmt"
	"strconv"
	"strings"

	"quorumage/core/format"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/figure"
	"quorumage/core/internal/job"
	"quorumage/core/internal/stats"
)

const mostLevels = 1000

// AskPercentiles asks, for each level such as 0.99, for the age that this share
// of the reads of s do not exceed. A level too near 1 for the method is refused.
func AskPercentiles(s Store, levels []float64) Question[[]Estimate] {
	return ask(func() (task, error) {
		s, err := available(s)
		if err == nil {
			err = checkLevels(levels)
		}
		if err != nil || figure.NeedsRun(s, figure.AgeP99) {
			return runTask(s, 0), err
		}
		texts := make([]string, len(levels))
		for i, level := range levels {
			texts[i] = format.Exact(level)
		}
		return exactTask("percentiles", strings.Join(texts, " "), s), nil
	}, func(table *figure.Table) ([]Estimate, error) { return percentilesOf(table, levels) })
}

func checkLevels(levels []float64) error {
	if len(levels) > mostLevels {
		return fmt.Errorf("there are %d levels, and the limit is %d", len(levels), mostLevels)
	}
	for _, level := range levels {
		switch {
		case !(level > 0 && level < 1):
			return fmt.Errorf("a level is %s, which is not between 0 and 1: choose levels above 0 and below 1, such as 0.99 for the 99th percentile", format.Exact(level))
		case 1-level < exact.LeastTail:
			return fmt.Errorf("a level is %s, and percentiles are resolved only up to 1 − 1e-10: choose a lower one", format.Exact(level))
		}
	}
	return nil
}

func startPercentiles(t task) (job.Job, any, error) {
	var figures []figure.Figure
	for text := range strings.FieldsSeq(t.argument) {
		level, _ := strconv.ParseFloat(text, 64)
		figures = append(figures, figure.Figure{Kind: figure.AgeQuantile, At: level})
	}
	return startTable(figure.Own(t.store, figures...))
}

func percentilesOf(table *figure.Table, levels []float64) ([]Estimate, error) {
	ages := make([]Estimate, len(levels))
	for i, level := range levels {
		ages[i] = table.At(figure.Figure{Kind: figure.AgeQuantile, At: level}, 0, 0).Estimate()
		if !ages[i].Simulated {
			continue
		}
		if writes, reads := table.Planned(); !stats.Resolves(float64(reads), level) {
			return nil, fmt.Errorf("a level is %s, and this store is simulated from %s writes, too few to place it: choose a lower one", format.Exact(level), format.Count(writes))
		}
	}
	return ages, table.Refusal(0, 0, figure.AgeP99)
}
