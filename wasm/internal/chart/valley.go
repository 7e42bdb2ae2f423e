package chart

import (
	"math"
	"slices"

	"quorumage/core/format"
	"quorumage/wasm/internal/shape"
)

// The age axis of a chart of curves. One end of a curve may be twenty times its
// lowest value, and an axis that holds it, linear or logarithmic, shows a cliff
// and a flat floor. So the usual axis is cut off above the valley.

// ageSpan is the age axis for some curves, by the link's scale: "log" or "linear"
// for all of every curve, and otherwise linear up to the rim of the highest valley.
func ageSpan(scale string, curves ...[]float64) span {
	lowest, highest, rim := math.Inf(1), 0.0, 0.0
	for _, curve := range curves {
		ages := slices.DeleteFunc(slices.Clone(curve), func(age float64) bool { return !finite(age) })
		if len(ages) > 0 {
			lowest, highest = min(lowest, slices.Min(ages)), max(highest, slices.Max(ages))
			rim = max(rim, rimOf(ages))
		}
	}
	switch {
	case scale == "log" && lowest > 0 && finite(lowest):
		ratio := max(highest/lowest, 1.5)
		return span{lowest / math.Pow(ratio, 0.19), lowest * math.Pow(ratio, 1.04), true}
	case scale != "linear" && rim > lowest && highest > 1.25*rim: // a cut that saves less is not worth its mark
		highest = rim
	}
	depth := highest - lowest
	return roundSpan(max(0, lowest-floorRoom*depth), highest+0.05*depth)
}

// floorRoom is the space below the lowest age, for its label, as a share of the range above it.
const floorRoom = 0.2

// rimOf is the age up to which a curve reads as a valley: twice its lowest, or more
// if that would cut off over a fifth of it, or the top of a wall that is nearly as low.
func rimOf(ages []float64) float64 {
	sorted := slices.Sorted(slices.Values(ages))
	rim := max(2*sorted[0], sorted[(4*len(sorted)-1)/5])
	if lowerWall := min(ages[0], ages[len(ages)-1]); lowerWall < 2*rim {
		return max(rim, lowerWall)
	}
	return rim
}

// givingWayTo stretches a linear axis just enough to keep an age in view, with room
// for its handle. Nothing is rounded, so the axis moves no more abruptly than the age.
func (s span) givingWayTo(age float64) span {
	rise := age + 0.04*(age-s.lo) - s.hi
	if s.log || !finite(rise) || rise <= 0 {
		return s
	}
	return span{lo: max(0, s.lo-floorRoom*rise), hi: s.hi + rise}
}

// exit is where a curve leaves through the top of the plot.
type exit struct {
	at   Point
	peak float64 // the highest finite age beyond it
}

// exits finds one exit for each stretch of a curve above the plot.
func (p plot) exits(xs, ages []float64) (exits []exit) {
	above := func(i int) bool { return i < len(ages) && finite(ages[i]) && ages[i] > p.y.hi }
	for first := 0; first < len(ages); first++ {
		if !above(first) {
			continue
		}
		last := first
		for above(last + 1) {
			last++
		}
		outside, inside := first, first-1
		if first == 0 {
			outside, inside = last, min(last+1, len(ages)-1)
		}
		at := pt(p.x.at(xs[outside]), p.bounds.Top)
		if _, crossing, visible := clip(p.point(xs[inside], ages[inside]), p.point(xs[outside], ages[outside]), p.bounds); visible {
			at = crossing
		}
		exits = append(exits, exit{at, slices.Max(ages[first : last+1])})
		first = last
	}
	return exits
}

// markExits puts an arrowhead at each exit, and says how high the curve goes.
func (p plot) markExits(exits []exit, color shape.Color) {
	for _, e := range exits {
		p.pointer(pt(e.at.X, e.at.Y-7), 9, color)
		p.taken = append(p.taken, around(pt(e.at.X, e.at.Y-2), 8, 9))
		text := "to " + format.Short(e.peak, 3)
		aside := textWidth(text)/2 + 11
		p.note(text, style{color: color, anchor: shape.Middle}, Rect{p.bounds.Left - 2, p.bounds.Top - 11, p.Width, p.bounds.Bottom},
			pt(e.at.X-aside, e.at.Y+3), pt(e.at.X+aside, e.at.Y+3))
	}
}
