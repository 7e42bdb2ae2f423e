// Package stats holds the tools of every simulation: selection, histograms, and
// errors from independent batches.
package stats

import (
	"math"

	"quorumage/core/format"
)

// Method says how a number was found.
type Method string

// The ways to find a number.
const (
	Exact     Method = "exact"
	Simulated Method = "simulated"
)

// Estimate is a number with its error and its method. Value is NaN when it is
// not known or does not apply, and +Inf when it is unbounded.
type Estimate struct {
	Value     float64
	Error     float64 // the standard error: 0 when exact, +Inf where the draws are too few to bound it
	Simulated bool
}

// The estimates that hold no number.
var (
	Unknown   = Estimate{Value: math.NaN()}
	Unbounded = Estimate{Value: math.Inf(1)}
)

// Method says how e was found.
func (e Estimate) Method() Method {
	if e.Simulated {
		return Simulated
	}
	return Exact
}

// Text writes e as a time in a link's unit, with its error if it has one.
func (e Estimate) Text(unit string) string { return format.WithError(e.Value, e.Error, unit) }
