// Package figure is the one route to every number about a store. A summary, a point
// of a curve and a cell of a comparison ask it the same thing: this figure, of this
// store, at these quorums.
//
// definitions.go says, for each figure, which formula gives it and how it is observed
// in a simulation. route.go chooses between the two. A [Table] takes that route for
// many quorums at once, and shares what work it can among them.
package figure

import (
	"cmp"
	"math"

	"quorumage/core/internal/stats"
	"quorumage/core/model"
)

// Figure names a number about a store.
type Figure struct {
	Kind Kind
	At   float64 // the level, time or count of a Kind that has one
}

// Kind is a figure, or a family of them.
type Kind int

// The kinds. Those from Stale on are shares, but for TimeToVisible and TimeToSafe.
const (
	MeanAge       Kind = iota
	PeakAge            // just before a newer version comes into view
	AgeQuantile        // that the share At of reads do not exceed
	MeanWrite          // latency
	MeanRead           // latency
	WriteQuantile      // of the latency, at the level At
	ReadQuantile       // of the latency, at the level At
	Stale              // reads older than the newest write committed before their start
	OlderThan          // reads older than At
	AtMostBehind       // reads at most At versions behind
	Miss               // reads that use none of the nodes whose acks made a commit
	Seen               // reads that see a write made on its own, At after its commit
	TimeToVisible      // from its commit until the share At of reads see it
	Missed             // writes of the stream that a read does not see, the store's After from their commit
	TimeToSafe         // the least After at which the share At of writes are seen

	kinds
)

// The figures that an operator is shown.
var (
	AgeP99    = Figure{AgeQuantile, 0.99}
	WriteP99  = Figure{WriteQuantile, 0.99}
	ReadP99   = Figure{ReadQuantile, 0.99}
	Visible   = Figure{TimeToVisible, 0.999}
	SafeAfter = Figure{TimeToSafe, 0.999}
)

// Of is the figure of a Kind that has no At.
func Of(kind Kind) Figure { return Figure{Kind: kind} }

// OfMeasure is the figure that a measure of the age stands for, if it is one.
func OfMeasure(m model.Measure) (f Figure, ok bool) {
	if level, percentile := m.Level(); percentile {
		return Figure{AgeQuantile, level}, true
	}
	if m == model.Peak {
		return Of(PeakAge), true
	}
	return Of(MeanAge), m == model.Mean
}

// Value is a figure's number. Unlike its Estimate, it can be compared with another
// from the same simulation so that the noise which they share cancels.
type Value struct {
	stats.Result
	Caution string
	digits  uint8
}

// None is the value of a figure that does not apply, or was not asked for.
var None = Value{Result: stats.Known(math.NaN())}

// Estimate is the value as it leaves package core.
func (v Value) Estimate() model.Estimate {
	e := v.Result.Estimate()
	e.Caution, e.Digits = v.Caution, v.digits
	return e
}

// Plus is the sum of two values of one table.
func (v Value) Plus(other Value) Value {
	return Value{Result: v.Result.Plus(other.Result), Caution: cmp.Or(v.Caution, other.Caution)}
}
