package lesson

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/task"
)

// Quantity is a figure that a lesson may ask about.
type Quantity struct {
	Key, Name string
	kind      kind
	measure   func(*task.Order, core.Scenario) (core.Estimate, error)
}

type kind int

const (
	duration   kind = iota
	chance          // from 0 to 1
	percentage      // a chance, which the student gives from 0 to 100
	count
)

// Quantities are in the order in which the editor offers them.
var Quantities = []Quantity{
	{"age", "mean age", duration, ofSummary(func(s core.Summary) core.Estimate { return s.Age })},
	{"peakAge", "peak age", duration, ofSummary(func(s core.Summary) core.Estimate { return s.PeakAge })},
	{"p99", "p99 age", duration, p99Age},
	{"miss", "miss chance", chance, ofSummary(func(s core.Summary) core.Estimate { return s.Miss })},
	{"writeLatency", "write latency", duration, ofSummary(func(s core.Summary) core.Estimate { return s.WriteLatency })},
	{"bestW", "best w", count, bestW},
	{"stale", "percentage of stale reads", percentage, ofOperations(func(o core.Operations) core.Estimate { return o.Stale })},
	{"writeP99", "p99 write latency", duration, ofOperations(func(o core.Operations) core.Estimate { return o.WriteP99 })},
	{"readP99", "p99 read latency", duration, ofOperations(func(o core.Operations) core.Estimate { return o.ReadP99 })},
}

func quantityOf(key string) (Quantity, error) {
	var keys []string
	for _, q := range Quantities {
		if q.Key == key {
			return q, nil
		}
		keys = append(keys, q.Key)
	}
	return Quantity{}, fmt.Errorf("this lesson’s quantity must be one of %s", strings.Join(keys, ", "))
}

func ofSummary(pick func(core.Summary) core.Estimate) func(*task.Order, core.Scenario) (core.Estimate, error) {
	return func(jobs *task.Order, s core.Scenario) (core.Estimate, error) {
		summary, err := task.Ask(jobs, core.AskSummary(s.Store))
		return pick(summary), err
	}
}

func ofOperations(pick func(core.Operations) core.Estimate) func(*task.Order, core.Scenario) (core.Estimate, error) {
	return func(jobs *task.Order, s core.Scenario) (core.Estimate, error) {
		operations, err := task.Ask(jobs, core.AskOperations(s.Store))
		return pick(operations), err
	}
}

func p99Age(jobs *task.Order, s core.Scenario) (core.Estimate, error) {
	ages, err := task.Ask(jobs, core.AskPercentiles(s.Store, []float64{0.99}))
	if len(ages) == 0 {
		return core.Estimate{Value: math.NaN()}, err
	}
	return ages[0], err
}

func bestW(jobs *task.Order, s core.Scenario) (core.Estimate, error) {
	curve, err := task.Ask(jobs, core.AskCurve(s.Store, s.Measure))
	best := core.Estimate{Value: float64(curve.BestW), Simulated: curve.Best.Simulated, Caution: curve.Caution}
	if curve.BestW == 0 {
		best.Value = math.NaN()
	}
	if len(curve.Tied) > 0 {
		best.Caution = cmp.Or(best.Caution, "The simulation cannot tell the best w from some others.")
	}
	return best, err
}

// text writes a figure with its error and unit.
func (q Quantity) text(figure core.Estimate, unit string) string {
	switch q.kind {
	case percentage:
		unit = "%"
	case chance, count:
		unit = ""
	}
	text := figure.Text(unit)
	if q.kind == count {
		text = format.Count(int(figure.Value))
	}
	const mark = " (simulated)"
	if figure.Simulated && !strings.HasSuffix(text, mark) {
		text += mark
	}
	return text
}

// scale turns a figure into the number that a student would type.
func (q Quantity) scale() float64 {
	if q.kind == percentage {
		return 100
	}
	return 1
}
