package chart

import (
	"math"

	"quorumage/core/format"
)

// span is the range of an axis.
type span struct {
	lo, hi float64
	log    bool
}

// Axes remembers one chart's ranges, so that they can hold still.
type Axes struct {
	Hold  Hold
	spans map[string]span
}

// Hold says when an axis keeps its last range.
type Hold int

// The ways to hold.
const (
	Fit       Hold = iota // never
	WhileSeen             // while its subject stays in view: something else is being dragged
	Always                // this chart is being dragged
)

// held is the range to use for an axis whose best fit is fitted.
func (s *sheet) held(axis string, fitted span, subject float64) span {
	if s.Axes == nil {
		return fitted
	}
	last, known := s.Axes.spans[axis]
	seen := subject >= last.lo && subject <= last.hi && (last.log || subject > last.hi/8)
	if known && (s.Axes.Hold == Always || s.Axes.Hold == WhileSeen && seen) {
		return last
	}
	if s.Axes.spans == nil {
		s.Axes.spans = map[string]span{}
	}
	s.Axes.spans[axis] = fitted
	return fitted
}

// roundStep is the least of 1, 2 and 5 times a power of ten that is at least x.
func roundStep(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= x*(1-1e-9) {
			return factor * power
		}
	}
	return 10 * power
}

// roundSpan widens lo to hi to round numbers, and gives it a size if it has none.
func roundSpan(lo, hi float64) span {
	if !finite(hi-lo) || hi <= 0 {
		return span{0, 1, false}
	}
	if hi-lo < hi*1e-6 {
		lo, hi = 0, hi*1.5
	}
	step := roundStep((hi - lo) / 16)
	return span{math.Floor(lo/step) * step, math.Ceil(hi/step) * step, false}
}

// spanOver is logarithmic where lo to hi covers too much for a linear axis.
func spanOver(lo, hi float64) span {
	if lo > 0 && hi > 10*lo {
		return span{lo / 1.3, hi * 1.3, true}
	}
	pad := (hi - lo) * 0.08
	return roundSpan(max(0, lo-pad), hi+pad)
}

// grid is the points that divide a span into even steps, for a table.
func (s span) grid(steps int) []float64 {
	digits := 10 // undoes the rounding error of a step
	if s.log {
		digits = 4
	}
	axis := scale{s, 0, float64(steps)}
	points := make([]float64, steps+1)
	for i := range points {
		points[i] = format.Round(axis.value(float64(i)), digits)
	}
	return points
}

// scale maps a span to pixels.
type scale struct {
	span
	from, to float64
}

func (s scale) at(x float64) float64 {
	share := (x - s.lo) / (s.hi - s.lo)
	if s.log {
		share = math.Log(x/s.lo) / math.Log(s.hi/s.lo)
	}
	return s.from + min(max(share, -1e4), 1e4)*(s.to-s.from)
}

// value inverts at, also beyond the ends.
func (s scale) value(pixel float64) float64 {
	share := (pixel - s.from) / (s.to - s.from)
	if s.log {
		return s.lo * math.Pow(s.hi/s.lo, share)
	}
	return s.lo + share*(s.hi-s.lo)
}

// rounded is the value at a pixel, with no more digits than a pixel can tell.
func (s scale) rounded(pixel float64) float64 {
	x := s.value(pixel)
	step := roundStep(math.Abs(s.value(pixel+1) - x))
	return format.Round(math.Round(x/step)*step, 10)
}

// whole is the nearest integer from 1 to most.
func (s scale) whole(pixel float64, most int) int {
	return int(min(max(math.Round(s.value(pixel)), 1), float64(most)))
}

type tick struct {
	value float64
	text  string
}

// ticks are round values at least gap pixels and leastStep apart.
func (s scale) ticks(gap, leastStep float64) (ticks []tick) {
	room := min(max(2, math.Abs(s.to-s.from)/gap), 12)
	if s.log {
		decades := math.Log10(s.hi / s.lo)
		stride, factors := math.Ceil(decades/room), []float64{1}
		if decades*3 <= room*1.5 {
			factors = []float64{1, 2, 5}
		}
		for power := stride * math.Floor(math.Log10(s.lo)/stride); power <= math.Log10(s.hi) && len(ticks) < 50; power += stride {
			for _, factor := range factors {
				if x := factor * math.Pow(10, power); x >= s.lo && x <= s.hi {
					ticks = append(ticks, tick{x, format.Short(x, 2)})
				}
			}
		}
		return ticks
	}
	step := max(roundStep((s.hi-s.lo)/room), leastStep)
	digits := int(min(12, max(2, math.Log10(math.Abs(s.hi)/step)+2)))
	for i := math.Ceil(s.lo/step - 1e-9); i*step <= s.hi+step*1e-9 && len(ticks) < 50; i++ {
		ticks = append(ticks, tick{i * step, format.Short(i*step, digits)})
	}
	return ticks
}
