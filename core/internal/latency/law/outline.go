// Package law is the importer's fourth stage, from series to laws. A law is a
// quantile function of few enough knots to fit in a link.
package law

import (
	"fmt"
	"math"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/model"
)

// Knot is a point of a quantile function.
type Knot = model.Knot

// MaxKnots is the most that a law has.
const MaxKnots = 64

// The scales that a law may have, in ms.
const (
	shortest = delay.MinScale
	longest  = delay.MaxScale
)

// UsualLevels stay exact when a long table is reduced.
var UsualLevels = []float64{0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.98, 0.99, 0.999, 0.9999, 0.99999}

// Significant digits kept, so that links stay short.
const (
	StatedDigits   = 9 // of a value that a file states
	SampleDigits   = 7
	ComputedDigits = 5
)

// Outline reduces a quantile function of any length to MaxKnots, in one pass
// and little memory. It keeps both ends, the values at the pinned levels, and
// the moments on which the mean age rests.
type Outline struct {
	Pins     []float64 // increasing levels not yet reached
	Verbatim bool      // knots may be dropped, but none may move

	last    Knot // the latest knot added, which may not be kept
	pending bool // last is not in kept
	kept    []Knot
	pinned  []bool
	target  moments
}

// Add continues the function with a straight line to knot.
func (o *Outline) Add(knot Knot) {
	for len(o.Pins) > 0 && o.Pins[0] <= knot.Level {
		pin := Knot{Level: o.Pins[0], Value: knot.Value}
		if len(o.kept) > 0 && pin.Level < knot.Level {
			pin.Value = Between(o.last, knot, pin.Level)
		}
		o.Pins = o.Pins[1:]
		if len(o.kept) > 0 {
			o.extend(pin)
			o.keep()
			o.pinned[len(o.pinned)-1] = true
		}
	}
	o.extend(knot)
}

// Between is the value at level on the line from a to b.
func Between(a, b Knot, level float64) float64 {
	return a.Value + (b.Value-a.Value)*(level-a.Level)/(b.Level-a.Level)
}

// extend drops the knot before this one when it adds little detail. Both ends
// of a long atom or gap therefore stay.
func (o *Outline) extend(knot Knot) {
	const detail = 0.04
	if len(o.kept) > 0 && knot == o.last {
		return
	}
	o.target.addSegment(o.last, knot)
	if n := len(o.kept); n > 0 {
		from := o.kept[n-1]
		if n <= 2*MaxKnots || knot.Value > (1+detail)*from.Value+shortest ||
			knot.Level-from.Level > detail*min(0.25, 1-knot.Level) {
			o.keep()
		}
	}
	o.last, o.pending = knot, true
	if len(o.kept) == 0 {
		o.keep()
	}
}

func (o *Outline) keep() {
	if o.pending {
		o.kept, o.pinned, o.pending = append(o.kept, o.last), append(o.pinned, false), false
	}
}

// Knots removes, again and again, the knot whose loss matters least.
func (o *Outline) Knots() []Knot {
	o.keep()
	all := WithoutInnerKnots(o.kept)
	if len(all) <= MaxKnots {
		return all
	}
	all = o.kept
	n := len(all)
	before, after, cost := make([]int, n), make([]int, n), make([]float64, n)
	weights := o.weights()
	price := func(i int) {
		cost[i] = math.Inf(1)
		if i > 0 && i < n-1 && !o.pinned[i] {
			cost[i] = shortcutCost(all[before[i]:after[i]+1], weights[before[i]:])
		}
	}
	for i := range n {
		before[i], after[i] = i-1, i+1
		price(i)
	}
	for range n - MaxKnots {
		cheapest := after[0]
		for i := cheapest; i < n; i = after[i] {
			if cost[i] < cost[cheapest] {
				cheapest = i
			}
		}
		a, b := before[cheapest], after[cheapest]
		after[a], before[b] = b, a
		price(a)
		price(b)
	}
	var knots []Knot
	var pinned []bool
	for i := 0; i < n; i = after[i] {
		knots, pinned = append(knots, all[i]), append(pinned, o.pinned[i])
	}
	if !o.Verbatim {
		matchMoments(knots, pinned, &o.target)
	}
	return knots
}

// weights says, for each kept knot, by what share the moments change for each
// unit of area between the true curve and a line that passes near the knot.
func (o *Outline) weights() []float64 {
	const nudge = 1e-4
	weights := make([]float64, len(o.kept))
	for i, knot := range o.kept {
		level := min(knot.Level, 1-nudge)
		var low, high moments
		low.addSlice(level, knot.Value, 1)
		high.addSlice(level+nudge, knot.Value, 1)
		weights[i] = low.distance(&high, &o.target) / nudge
	}
	return weights
}

// shortcutCost is the weighted area between path and the line joining its ends.
func shortcutCost(path []Knot, weights []float64) float64 {
	a, b := path[0], path[len(path)-1]
	if a.Level == b.Level {
		return 0
	}
	cost, previous := 0.0, 0.0
	for i := 1; i < len(path); i++ {
		miss := Between(a, b, path[i].Level) - path[i].Value
		// The mean height of a strip whose sides may differ in sign.
		height := math.Abs(miss+previous) / 2
		if miss*previous < 0 {
			height = (miss*miss + previous*previous) / (2 * math.Abs(miss-previous))
		}
		cost += height * (path[i].Level - path[i-1].Level) * (weights[i-1] + weights[i]) / 2
		previous = miss
	}
	return cost
}

// WithoutInnerKnots drops repeats, and knots inside an atom or a gap.
func WithoutInnerKnots(knots []Knot) []Knot {
	var out []Knot
	for _, knot := range knots {
		n := len(out)
		switch {
		case n > 0 && knot == out[n-1]:
		case n > 1 && (knot.Level == out[n-2].Level || knot.Value == out[n-2].Value):
			out[n-1] = knot
		default:
			out = append(out, knot)
		}
	}
	return out
}

// Reduce brings knots down to MaxKnots, and keeps the values at the levels in pins.
func Reduce(knots []Knot, pins []float64) []Knot {
	o := Outline{Pins: pins}
	return o.Reduce(knots)
}

// Reduce brings knots down to MaxKnots.
func (o *Outline) Reduce(knots []Knot) []Knot {
	if len(knots) <= MaxKnots {
		return knots
	}
	for _, knot := range knots {
		o.Add(knot)
	}
	return o.Knots()
}

// Through rounds knots and makes a law of them that a link can carry.
func Through(knots []Knot, digits int) (delay.Law, error) {
	rounded := make([]Knot, len(knots))
	var previous Knot
	for i, knot := range knots {
		value := min(format.Round(knot.Value, digits), longest)
		if value < shortest {
			value = 0
		}
		previous = Knot{Level: max(previous.Level, RoundLevel(knot.Level)), Value: max(previous.Value, value)}
		rounded[i] = previous
	}
	var law delay.Quantiles
	for _, knot := range WithoutInnerKnots(append(rounded, previous)) {
		law.Levels, law.Values = append(law.Levels, knot.Level), append(law.Values, knot.Value)
	}
	parsed, err := delay.Parse(law.String())
	if err != nil {
		return nil, fmt.Errorf("the latencies make no delay law: %w", err)
	}
	return parsed, nil
}

// RoundLevel keeps five digits of the distance to the nearer of 0 and 1.
func RoundLevel(level float64) float64 {
	const digits, finest = 5, 14
	if level < shortest {
		return 0
	}
	if level <= 0.5 || level >= 1 {
		return format.Round(min(level, 1), digits)
	}
	return format.Round(level, min(finest, digits+int(-math.Log10(1-level))))
}

// Where a latency was measured.
const (
	AtReplica     = "replica"
	AtCoordinator = "coordinator"
	AtClient      = "client"
	AtUnknown     = "unknown"
)

// Milliseconds is a latency as a sentence gives it.
func Milliseconds(x float64) string { return format.Short(x, 4) + " ms" }
