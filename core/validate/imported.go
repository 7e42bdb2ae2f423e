package main

import (
	"context"
	"fmt"
	"math"

	"quorumage/core"
)

// imported is a mean age predicted from the write latencies of another scenario.
type imported struct {
	from, to            int // replicas awaited
	measured, predicted core.Estimate
}

// importAll predicts each plain scenario from the latencies of each other one.
func importAll(ctx context.Context, preset string, traces []*trace) (all []imported, err error) {
	for _, from := range traces {
		if !from.Scenario.plain() {
			continue
		}
		store, err := from.importInto(preset)
		if err != nil {
			return nil, fmt.Errorf("importing the latencies of %q: %w", from.Scenario.Name, err)
		}
		for _, to := range traces {
			if to == from || !to.Scenario.plain() {
				continue
			}
			store.W = to.Scenario.Await
			run, err := core.AskRun(store, 0).Answer(ctx)
			if err != nil {
				return nil, err
			}
			all = append(all, imported{from.Scenario.Await, store.W, to.measured()[meanAge], run.Age()})
		}
	}
	return all, nil
}

// importInto does what the page's dialog does with a file of the writer's own
// times. It is told how the cluster is laid out, and none of its delays.
func (t *trace) importInto(preset string) (core.Store, error) {
	file := []byte("write_latency_ms\n")
	for _, write := range t.latencies(t.Writes) {
		file = fmt.Appendf(file, "%.3f\n", write.value)
	}
	report, err := core.InspectLatency(file, core.LatencyOptions{}, nil)
	if err != nil {
		return core.Store{}, err
	}
	store, err := storeOf(preset + t.Scenario.layoutKeys())
	if err != nil {
		return store, err
	}
	calibrated, err := core.Calibrate(store, core.Measurement{At: "client", Write: report.Series[0]})
	return calibrated.Store, err
}

// worstImported is the largest gap, either way.
func worstImported(all []findings) (worst float64) {
	for _, f := range all {
		for _, row := range f.imported {
			worst = max(worst, math.Abs(gap(row.measured, row.predicted)))
		}
	}
	return worst
}
