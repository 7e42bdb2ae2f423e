package model

import (
	"math"
	"strings"

	"quorumage/core/format"
)

// Method says how a number was found.
type Method string

// The ways to find a number.
const (
	Exact     Method = "exact"
	Simulated Method = "simulated"
)

// Estimate is a figure: a number with its error, its method and its caution.
type Estimate struct {
	// Value is +Inf if the figure is unbounded. It is NaN if it does not apply, is
	// not known yet, or could not be found, in which case Caution says why.
	Value float64
	// Error is the standard error. It is 0 for an exact figure, and +Inf where the
	// draws are too few to bound it.
	Error float64
	// Simulated is true if the value comes from a simulation.
	Simulated bool
	// Digits is how many significant digits hold of an exact value that was computed
	// on a grid, as a percentile of the age is. It is 0 for every other.
	Digits uint8
	// Caution says, as a sentence, why the value or its error cannot be trusted. It is
	// "" if there is no such reason.
	Caution string
}

// Method says how e was found.
func (e Estimate) Method() Method {
	if e.Simulated {
		return Simulated
	}
	return Exact
}

// Text writes e for people, with only the digits that hold. A simulated figure is
// followed by its error, or else says that it is simulated. unit is that of a link,
// which may be "", or "%" for a share. The caution is too long to be part of it.
func (e Estimate) Text(unit string) string {
	value := e.Value
	if e.Digits > 0 {
		value = format.Round(value, int(e.Digits))
	}
	text := format.WithError(value, e.Error, unit)
	if unit == "%" {
		text = format.Chance(value, e.Error)
	}
	if e.Simulated && !math.IsNaN(value) && !strings.Contains(text, "±") {
		return text + " (simulated)"
	}
	return text
}
