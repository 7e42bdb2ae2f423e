// Package format writes numbers and words for people to read.
package format

import (
	"math"
	"strconv"
	"strings"
)

// Number rounds x to the given significant digits and keeps trailing zeros. It
// writes "unbounded" for +Inf and a dash for NaN.
func Number(x float64, digits int) string {
	switch {
	case math.IsNaN(x):
		return "–"
	case math.IsInf(x, 0):
		return "unbounded"
	case x == 0:
		return "0"
	}
	_, power, _ := strings.Cut(scientific(x, digits), "e")
	exponent, _ := strconv.Atoi(power)
	if exponent < -4 || exponent > 6 {
		return scientific(x, digits)
	}
	return group(strconv.FormatFloat(x, 'f', max(0, digits-1-exponent), 64))
}

// Short is Number without trailing zeros.
func Short(x float64, digits int) string {
	mantissa, power, hasPower := strings.Cut(Number(x, digits), "e")
	if math.IsInf(x, 0) {
		return Number(x, digits)
	}
	if strings.Contains(mantissa, ".") {
		mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	}
	if hasPower {
		return mantissa + "e" + power
	}
	return mantissa
}

// Count writes an integer, with thousands separated from five digits on.
func Count(n int) string { return group(strconv.Itoa(n)) }

// Time is Number followed by a link's unit, which may be empty.
func Time(x float64, digits int, unit string) string {
	if unit == "" || math.IsNaN(x) || math.IsInf(x, 0) {
		return Number(x, digits)
	}
	return Number(x, digits) + "\u00a0" + Unit(unit)
}

// WithError writes a time down to the first digit of its standard error, and
// with at most four digits. An error below the last digit is rounded up to it.
func WithError(x, standardError float64, unit string) string {
	const most = 4
	switch {
	case !(standardError > 0) || !(x > 0) || math.IsInf(x, 1):
		return Time(x, most, unit)
	case math.IsInf(standardError, 1):
		return "roughly " + Time(x, 2, unit)
	}
	magnitude := math.Floor(math.Log10(x))
	standardError = Round(max(standardError, math.Pow(10, magnitude+1-most)), 1)
	digits := max(2, magnitude-math.Floor(math.Log10(standardError)+1e-9)+1)
	value, spread := Number(Round(x, int(digits)), int(digits)), Time(standardError, 1, unit)
	if strings.Contains(value, "e") {
		spread = scientific(standardError, 1) + strings.TrimPrefix(spread, Number(standardError, 1))
	}
	return value + "\u00a0±\u00a0" + spread
}

// Unit is the symbol of a link's unit.
func Unit(unit string) string {
	if unit == "us" {
		return "µs"
	}
	return unit
}

// Percent writes a chance with three digits, and never rounds up to 100%.
func Percent(p float64) string {
	if math.IsNaN(p) {
		return Number(p, 0)
	}
	digits := 3
	for p < 1 && digits < 8 && Short(100*p, digits) == "100" {
		digits++
	}
	return Short(100*p, digits) + "%"
}

// Chance is Percent, with a standard error if that is above 0. An error below the
// last digit is rounded up to it.
func Chance(p, standardError float64) string {
	if !(standardError > 0) {
		return Percent(p)
	}
	text := strings.TrimSuffix(Percent(p), "%")
	_, decimals, _ := strings.Cut(text, ".")
	place := math.Pow(10, math.Floor(math.Log10(100*min(p, 0.99)))-2) // of its third digit
	if p > 0.99 {
		place = min(place, math.Pow10(-len(decimals)))
	}
	standardError = Round(max(100*standardError, place), 1)
	spread := Number(standardError, 1)
	if places := -int(math.Floor(math.Log10(standardError) + 1e-9)); p > 0 && places > 0 && !strings.Contains(text, "e") {
		text, spread = strconv.FormatFloat(100*p, 'f', max(places, len(decimals)), 64), strconv.FormatFloat(standardError, 'f', places, 64)
	}
	return text + "%\u00a0±\u00a0" + spread + "%"
}

// Exact is the shortest text that reads back as x. It holds no plus sign, so
// it survives in a link.
func Exact(x float64) string {
	if size := math.Abs(x); x == 0 || math.IsNaN(x) || math.IsInf(x, 0) || size >= 1e-5 && size < 1e7 {
		return strconv.FormatFloat(x+0, 'f', -1, 64)
	}
	return scientific(x, 0)
}

// scientific has the given digits, or as many as x needs if that is 0.
func scientific(x float64, digits int) string {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	exponent, _ := strconv.Atoi(power)
	return mantissa + "e" + strconv.Itoa(exponent)
}

// Round is x at the given significant digits.
func Round(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return rounded
}

func group(text string) string {
	whole, _, _ := strings.Cut(strings.TrimPrefix(text, "-"), ".")
	if len(whole) < 5 {
		return text
	}
	start := strings.Index(text, whole)
	for i := start + len(whole) - 3; i > start; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}
