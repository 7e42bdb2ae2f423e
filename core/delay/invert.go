package delay

import "math"

// invert finds the least x in [lo, hi] with CDF(x) >= p, where s is 1-p. It
// works from whichever of the two is smaller, and so more accurate.
//
// The search runs over the bit patterns of the numbers, which is nearly a log
// scale. It takes secant steps (the Illinois rule), and bisects when they stop
// halving the bracket, as they do at an atom or in a gap.
func invert(law Law, p, s, lo, hi float64) float64 {
	excess := func(x float64) float64 {
		if p <= s {
			return law.CDF(x) - p
		}
		return s - law.Survival(x)
	}
	below, above := excess(lo), excess(hi)
	if below >= 0 {
		return lo
	}
	if above < 0 {
		return hi
	}
	left, right := math.Float64bits(math.Abs(lo)), math.Float64bits(hi)
	checkpoint, movedRight := right-left, false
	for step := 1; right-left > 1; step++ {
		width := right - left
		offset := width / 2
		if step%4 != 0 || width <= checkpoint/2 {
			offset = max(1, min(width-1, uint64(float64(width)*(below/(below-above)))))
		}
		if step%4 == 0 {
			checkpoint = width
		}
		e := excess(math.Float64frombits(left + offset))
		if e >= 0 {
			if movedRight {
				below /= 2
			}
			right, above = left+offset, max(e, min(p, s)*0x1p-53) // an exact hit must still step back
		} else {
			if !movedRight {
				above /= 2
			}
			left, below = left+offset, e
		}
		movedRight = e >= 0
	}
	return math.Float64frombits(right)
}
