// Package report holds predictions against a recording, and writes up the result.
package report

import (
	"context"
	"fmt"
	"math"

	"quorumage/core/model"
	"quorumage/core/validate/internal/predict"
	"quorumage/core/validate/internal/recording"
	"quorumage/core/validate/internal/trace"
)

// quantity is how one of the figures is shown and judged.
type quantity struct {
	name, unit string
	scale      float64 // from its value to its unit
	target     float64 // the largest gap, as a share of the measured value, beyond sampling error
}

var quantities = [trace.Quantities]quantity{
	trace.MeanAge:     {"mean age", "ms", 1, 0.05},
	trace.P99Age:      {"p99 age", "ms", 1, 0.10},
	trace.StaleShare:  {"stale", "%", 100, 0.10},
	trace.MissedShare: {"missed", "%", 100, 0.10},
	trace.P99Write:    {"p99 write", "ms", 1, 0.10},
	trace.P99Read:     {"p99 read", "ms", 1, 0.10},
}

type verdict string

const (
	met         verdict = "met"
	withinError verdict = "met within error" // the gap is over the target, but not by more than chance allows
	notMet      verdict = "not met"
	tooFew      verdict = "too few samples"
	notCompared verdict = "not compared"
)

// judge allows 1.96 standard errors of the difference, as a 95% interval does.
func judge(measured, predicted model.Estimate, target float64) verdict {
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
	return notMet
}

// comparison is one quantity of one scenario.
type comparison struct {
	measured, predicted model.Estimate
	verdict             verdict
}

// gap is the prediction's excess, as a share of the measured value.
func (c comparison) gap() float64 {
	if c.predicted.Value == c.measured.Value {
		return 0
	}
	return c.predicted.Value/c.measured.Value - 1
}

// row is one prediction of one scenario.
type row struct {
	name  string
	cells [trace.Quantities]comparison
}

// Findings are those of one store.
type Findings struct {
	recording.Store
	rows       []row            // from the rig's own delays
	departures []row            // the same, where the store is known to break a rule of the model
	wrong      map[string][]row // by the wrong rule that they add
	imported   []row            // from imported latencies
}

// Compare predicts every scenario of a store.
func Compare(ctx context.Context, store recording.Store) (Findings, error) {
	f := Findings{Store: store, wrong: map[string][]row{}}
	for _, sitting := range store.Sittings {
		overhead := sitting.Overhead()
		for _, t := range sitting.Traces {
			if err := f.addScenario(ctx, t, predict.DelayKeys(t.Delays, overhead)); err != nil {
				return f, err
			}
		}
	}
	for _, file := range store.Imports {
		if err := f.addImport(ctx, file); err != nil {
			return f, fmt.Errorf("importing the latencies of %q: %w", file.Name, err)
		}
	}
	return f, nil
}

func (f *Findings) addScenario(ctx context.Context, t *trace.Trace, delays string) error {
	own, err := f.compare(ctx, t, delays)
	if err != nil {
		return err
	}
	if t.Departure {
		f.departures = append(f.departures, own)
		return nil
	}
	f.rows = append(f.rows, own)
	if t.WrongRule == "" {
		return nil
	}
	wrong, err := f.compare(ctx, t, delays+"&"+t.WrongRule)
	f.wrong[t.WrongRule] = append(f.wrong[t.WrongRule], wrong)
	return err
}

// addImport predicts each plain scenario from a file, unless the file is its own.
func (f *Findings) addImport(ctx context.Context, file recording.Import) error {
	delays, err := predict.ImportedKeys(f.Key, file)
	if err != nil {
		return err
	}
	for _, t := range f.Traces() {
		ownFile := file.At == "client" && t.Name == file.Name
		if !t.Plain || ownFile {
			continue
		}
		predicted, err := f.compare(ctx, t, delays)
		if err != nil {
			return err
		}
		predicted.name = file.Name + " → " + t.Name
		f.imported = append(f.imported, predicted)
	}
	return nil
}

// compare predicts a trace from its layout and more keys.
func (f *Findings) compare(ctx context.Context, t *trace.Trace, keys string) (row, error) {
	predicted, err := predict.Figures(ctx, f.Key, t.Layout+keys)
	if err != nil {
		return row{}, fmt.Errorf("%s: %w", t.Name, err)
	}
	measured := t.Measured()
	measured[trace.StaleShare] = withCountingError(measured[trace.StaleShare], predicted[trace.StaleShare].Value, len(t.Staleness()))
	measured[trace.MissedShare] = withCountingError(measured[trace.MissedShare], predicted[trace.MissedShare].Value, len(t.Misses()))
	r := row{name: t.Name}
	for i, q := range quantities {
		r.cells[i] = comparison{measured[i], predicted[i], judge(measured[i], predicted[i], q.target)}
	}
	if !t.WritesWait {
		r.cells[trace.P99Write].verdict = notCompared
	}
	if !t.ReadsWait {
		r.cells[trace.P99Read].verdict = notCompared
	}
	return r, nil
}

// withCountingError gives a share that was never seen the error that so many reads would
// have at the predicted one. Its batches all agree, yet do not prove that it is 0.
func withCountingError(measured model.Estimate, predicted float64, reads int) model.Estimate {
	if measured.Value == 0 {
		measured.Error = math.Sqrt(predicted * (1 - predicted) / float64(reads))
	}
	return measured
}

// isClear is false for a gap that may be all chance: it is over the target but within
// error, and the measurement's own error is over the target too.
func (c comparison) isClear(target float64) bool {
	return c.verdict != withinError || c.measured.Error <= target*c.measured.Value
}

// tally sums up one quantity over some rows.
type tally struct {
	compared int
	verdicts map[verdict]int
	worst    float64 // the largest gap that is clear, either way
}

func tallyOf(rows []row, quantity int) tally {
	t := tally{verdicts: map[verdict]int{}}
	for _, r := range rows {
		if c := r.cells[quantity]; c.verdict != notCompared {
			t.compared++
			t.verdicts[c.verdict]++
			if c.isClear(quantities[quantity].target) {
				t.worst = max(t.worst, math.Abs(c.gap()))
			}
		}
	}
	return t
}

func (t tally) failed() int { return t.verdicts[notMet] + t.verdicts[tooFew] }
