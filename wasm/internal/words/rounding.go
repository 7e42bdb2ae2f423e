package words

import (
	"math"

	"quorumage/core"
	"quorumage/core/format"
)

// Choose writes a figure to two digits and without its error, which "All the numbers" has.
// A simulation may stop as soon as those digits are sure.

// Shares beyond these are written as "under" and "over".
const (
	leastShare = 0.00001
	mostShare  = 0.995
)

// sureDigits is how many digits of a figure are sure, or 0 if it is still too rough.
// A digit is sure if the standard error is at most half a unit of it. From a first digit
// of 5 on, one is enough, as leaving out the second changes the figure by under a tenth.
func sureDigits(e core.Estimate) int {
	value := format.Round(e.Value, 2)
	firstUnit := math.Pow(10, math.Floor(math.Log10(value)+1e-9))
	switch {
	case e.Error <= firstUnit/10/2:
		return 2
	case e.Error <= firstUnit/2 && value >= 5*firstUnit:
		return 1
	}
	return 0
}

// rounded writes a figure above 0 with its sure digits, or says that it is rough.
func rounded(e core.Estimate, write func(value float64, digits int) string) string {
	digits, prefix := sureDigits(e), ""
	if digits == 0 {
		digits, prefix = 2, "about "
		if e.Error > e.Value/10 {
			digits = 1
		}
	}
	return prefix + write(format.Round(e.Value, digits), digits)
}

// roundTime writes a time for Choose.
func (p *printer) roundTime(e core.Estimate) string {
	write := func(value float64, digits int) string { return format.Time(value, digits, p.unit) }
	if !(e.Value > 0) || unbounded(e) {
		return p.print(write(e.Value, 2), e)
	}
	return p.print(rounded(e, write), e)
}

// roundShare writes a probability for Choose. Only a guarantee is "none" or "100%".
func (p *printer) roundShare(e core.Estimate) string {
	percent := func(share float64, digits int) string { return format.Number(100*share, digits) + "%" }
	text := ""
	switch {
	case !known(e):
	case guaranteedZero(e):
		text = "none"
	case e.Value == 0:
		text = "none seen"
	case e.Value == 1 && !e.Simulated:
		text = "100%"
	case e.Value >= mostShare:
		text = "over 99%"
	case format.Round(e.Value, 1) == 1 && sureDigits(e) < 2: // one digit would be "100%"
		text = "about " + percent(e.Value, 2)
	case surelyTiny(e):
		text = underLeastShare()
	default:
		text = rounded(e, percent)
	}
	return p.print(text, e)
}

func underLeastShare() string { return "under " + format.Percent(leastShare) }

func surelyTiny(share core.Estimate) bool { return share.Value+2*share.Error < leastShare }

// guaranteedZero is true of a guarantee, and not of a simulation that met no case.
func guaranteedZero(e core.Estimate) bool { return e.Value == 0 && !e.Simulated }

// timeSettled reports whether more simulation would leave the digits of a time as they are.
func timeSettled(e core.Estimate) bool {
	if !known(e) || e.Error == 0 {
		return true
	}
	return e.Value > 0 && sureDigits(e) > 0
}

func shareSettled(e core.Estimate) bool {
	const fewestTrials = 10_000 // before "none seen" is left standing
	if e.Value == 0 {
		return e.Error <= 1.0/fewestTrials
	}
	return surelyTiny(e) || timeSettled(e)
}
