package core

import (
	"fmt"

	"quorumage/internal/study"
)

// Percentiles finds, for each level such as 0.99, the age that this share of
// the reads of s do not exceed.
func Percentiles(s Scenario, levels []float64) ([]float64, error) {
	m, err := s.model()
	if err != nil {
		return nil, err
	}
	for _, level := range levels {
		if !(level > 0 && level < 1) {
			return nil, fmt.Errorf("a level is %v: choose levels above 0 and below 1, such as 0.99 for the 99th percentile", level)
		}
	}
	if study.IsExact(m) {
		return study.ExactQuantiles(m, levels), nil
	}
	run, err := finishedRun(s)
	if err != nil {
		return nil, err
	}
	ages := make([]float64, len(levels))
	for i, level := range levels {
		ages[i] = run.Quantile(level).Value
	}
	return ages, nil
}
