package main

import (
	"context"
	"fmt"
	"math"

	"quorumage/core"
)

// quantity is how one of the figures is shown and judged.
type quantity struct {
	name, unit string
	scale      float64 // from its value to its unit
	target     float64 // the largest gap, as a share of the measured value, beyond sampling error
}

var quantities = [quantityCount]quantity{
	meanAge:    {"mean age", "ms", 1, 0.05},
	p99Age:     {"p99 age", "ms", 1, 0.10},
	staleShare: {"stale reads", "%", 100, 0.10},
	p99Write:   {"p99 write latency", "ms", 1, 0.10},
}

type verdict string

const (
	met         verdict = "met"
	withinError verdict = "met within error" // the gap is over the target, but not by more than chance allows
	missed      verdict = "MISSED"
	tooFew      verdict = "too few samples"
	notCompared verdict = "not compared"
)

// judge allows 1.96 standard errors of the difference, as a 95% interval does.
func judge(measured, predicted core.Estimate, target float64) verdict {
	excess := math.Abs(predicted.Value-measured.Value) - target*measured.Value
	chance := 1.96 * math.Hypot(measured.Error, predicted.Error)
	switch {
	case math.IsNaN(excess+chance) || math.IsInf(chance, 0):
		return tooFew
	case excess <= 0:
		return met
	case excess <= chance:
		return withinError
	}
	return missed
}

// gap is the prediction's excess, as a share of the measured value.
func gap(measured, predicted core.Estimate) float64 {
	if predicted.Value == measured.Value {
		return 0
	}
	return predicted.Value/measured.Value - 1
}

// comparison is one quantity of one scenario.
type comparison struct {
	scenario                      scenario
	measured, predicted, anyOrder core.Estimate
	verdict, anyOrderVerdict      verdict
}

// findings are those of one store.
type findings struct {
	storeRecording
	overhead overhead
	compared [quantityCount][]comparison
	imported []imported
}

func compare(ctx context.Context, s storeRecording) (findings, error) {
	f := findings{storeRecording: s, overhead: s.Calibration.overhead()}
	preset, err := presetLink(s.Preset)
	if err != nil {
		return f, err
	}
	for _, t := range s.Traces {
		link, measured := preset+t.Scenario.keys(f.overhead), t.measured()
		predicted, err := predict(ctx, link)
		if err != nil {
			return f, fmt.Errorf("%s: %w", t.Scenario.Name, err)
		}
		anyOrder, err := predict(ctx, link+"&order=any")
		if err != nil {
			return f, fmt.Errorf("%s: %w", t.Scenario.Name, err)
		}
		for i, q := range quantities {
			c := comparison{t.Scenario, measured[i], predicted[i], anyOrder[i],
				judge(measured[i], predicted[i], q.target), judge(measured[i], anyOrder[i], q.target)}
			// The model's write latency is the wait for replicas, and such a write has none.
			if i == p99Write && t.Scenario.Await == 0 {
				c.verdict, c.anyOrderVerdict = notCompared, notCompared
			}
			f.compared[i] = append(f.compared[i], c)
		}
	}
	f.imported, err = importAll(ctx, preset, s.Traces)
	return f, err
}

// tally sums up one quantity over all stores.
type tally struct {
	compared, met, withinError, anyOrderMissed int
	worst, anyOrderWorst                       float64 // the largest gaps, either way
}

func tallyOf(all []findings, quantity int) (t tally) {
	for _, f := range all {
		for _, c := range f.compared[quantity] {
			if c.verdict == notCompared {
				continue
			}
			t.compared++
			switch c.verdict {
			case met:
				t.met++
			case withinError:
				t.withinError++
			}
			if c.anyOrderVerdict == missed {
				t.anyOrderMissed++
			}
			t.worst = max(t.worst, math.Abs(gap(c.measured, c.predicted)))
			t.anyOrderWorst = max(t.anyOrderWorst, math.Abs(gap(c.measured, c.anyOrder)))
		}
	}
	return t
}

func (t tally) failed() int { return t.compared - t.met - t.withinError }
