package importer

import (
	"math"
	"slices"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/wasm/internal/qr"
)

const (
	// shownDigits is the most significant digits that the page shows of a time.
	shownDigits = 4
	// roundingError is the most, relatively, that rounding to them moves a time.
	roundingError = 5e-4
	// addressRoom is the characters left in a QR code for the page's address.
	addressRoom = 120
	// slowestKnots, those of the two slowest samples, stay whole: under a heavy tail the mean age rests on them.
	slowestKnots = 4
)

// thinForCode writes the imported laws in fewer digits, if the link is too long
// for a QR code and that can make it fit.
func (u *usage) thinForCode(before core.Scenario) {
	if len(u.after.Link())+addressRoom <= qr.Capacity {
		return
	}
	edits := slices.Clone(u.edits)
	for i, edit := range edits {
		law, _ := delay.Parse(edit.Text)
		if measured, ok := law.(delay.Quantiles); ok {
			edits[i].Text = thinned(measured).String()
		}
	}
	after, err := before.Apply(edits...)
	if err != nil || len(after.Link()) > qr.Capacity {
		return
	}
	u.edits, u.after = edits, after
	u.Notes = append(u.Notes, "The times are kept to four digits, so that the link fits a QR code.")
}

// thinned is law with its knots rounded to the digits shown, and then moved
// to a still rounder level wherever that bends the curve no more
// than the rounding did. Levels such as 0.5 and 0.99 are round already, and stay.
func thinned(law delay.Quantiles) delay.Quantiles {
	thin := delay.Quantiles{Levels: slices.Clone(law.Levels), Values: slices.Clone(law.Values)}
	kept := max(0, len(law.Levels)-slowestKnots)
	for i := range kept { // rounding up must not pass the first knot that stays whole
		thin.Levels[i] = min(roundLevel(law.Levels[i], shownDigits), law.Levels[kept])
		thin.Values[i] = min(format.Round(law.Values[i], shownDigits), law.Values[kept])
	}
	for i := 1; i < kept; i++ {
		for digits := 1; digits < shownDigits; digits++ {
			if slide(thin, law, i, roundLevel(law.Levels[i], digits)) {
				break
			}
		}
	}
	return thin
}

// slide moves knot i of thin to level, unless thin would then pass too far from
// the knot that law has.
func slide(thin, law delay.Quantiles, i int, level float64) bool {
	inGap := thin.Levels[i] == thin.Levels[i-1] || thin.Levels[i] == thin.Levels[i+1]
	if inGap || level <= thin.Levels[i-1] || level >= thin.Levels[i+1] {
		return false
	}
	// Parallel to the line between its neighbours, a knot keeps the area under the curve, which is the mean.
	slope := (thin.Values[i+1] - thin.Values[i-1]) / (thin.Levels[i+1] - thin.Levels[i-1])
	value := format.Round(law.Values[i]+slope*(level-law.Levels[i]), shownDigits)
	moved := delay.Quantiles{
		Levels: []float64{thin.Levels[i-1], level, thin.Levels[i+1]},
		Values: []float64{thin.Values[i-1], value, thin.Values[i+1]},
	}
	miss := math.Abs(moved.Quantile(law.Levels[i]) - law.Values[i])
	if !slices.IsSorted(moved.Values) || miss > roundingError*law.Values[i] {
		return false
	}
	thin.Levels[i], thin.Values[i] = level, value
	return true
}

// roundLevel keeps some digits of a level's distance to the nearer of 0 and 1.
func roundLevel(level float64, digits int) float64 {
	if level <= 0.5 {
		return format.Round(level, digits)
	}
	const floatDigits = 15 // undoes the rounding error of the subtraction
	return format.Round(1-format.Round(1-level, digits), floatDigits)
}
