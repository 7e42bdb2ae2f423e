package chart

import (
	"math"
	"slices"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/wasm/internal/words"
)

// Range is a stretch of a setting's values, as an axis.
type Range struct {
	words.Setting
	span
}

// RangeOf is the axis that a scenario asks for. An end that it leaves out is a round
// number beyond its own value, so a small change of that value leaves the axis alone.
func RangeOf(s core.Scenario) Range {
	setting := words.SettingOf(s, s.Across.Key)
	lo, hi := usualEnds(s, setting)
	from, to := s.Across.From, s.Across.To
	if from != nil {
		lo = *from
	}
	if to != nil {
		hi = *to
	}
	if setting.Whole {
		lo, hi = math.Floor(lo), math.Ceil(hi)
	}
	switch {
	case lo < hi:
	case to == nil:
		hi = 2 * max(lo, hi)
	case setting.Whole:
		lo = hi - 1
	default:
		lo = hi / 10
	}
	const mostLinearCount = 100
	log := lo > 0 && hi >= 99*lo && (!setting.Whole || hi > mostLinearCount)
	return Range{setting, span{lo: lo, hi: hi, log: log}}
}

func usualEnds(s core.Scenario, setting words.Setting) (lo, hi float64) {
	own := s.Number(s.Across.Key)
	switch {
	case s.Across.Key == "n":
		lo, hi = float64(s.R), max(10, roundStep(1.25*own))
	case setting.Whole:
		lo, hi = setting.Min, setting.Max
	case setting.Kind == delay.Shape:
		lo, hi = roundStep(own/4), roundStep(1.5*own)
	case setting.Min > 0:
		decade := math.Pow(10, math.Round(math.Log10(own)))
		lo, hi = format.Round(decade/10, 1), format.Round(decade*10, 1)
	case own > 0:
		hi = roundStep(1.5 * own)
	default: // a time that is not in use, which begins to matter at about the write delay
		hi = roundStep(max(2*s.Write.Quantile(0.5), delay.MinScale*1000))
	}
	return max(lo, setting.Min), min(hi, setting.Max)
}

// Values are both ends, and at most about the given number of round values between.
func (r Range) Values(most int) []float64 {
	values := []float64{r.lo, r.hi}
	if r.log {
		for _, value := range r.grid(most) {
			values = append(values, r.roundOnLog(value))
		}
	} else {
		step := roundStep((r.hi - r.lo) / float64(most))
		if r.Whole {
			step = max(step, 1)
		}
		first := math.Ceil(r.lo / step)
		for i := range most + 1 {
			values = append(values, format.Round((first+float64(i))*step, 10))
		}
	}
	values = slices.DeleteFunc(values, func(value float64) bool { return value < r.lo || value > r.hi })
	slices.Sort(values)
	return slices.Compact(values)
}

// WithSmallCounts adds to values every count up to 40. There w's rounding makes the age
// jump from one n to the next, and a line through fewer values would hide that.
func (r Range) WithSmallCounts(values []float64) []float64 {
	const mostSmallCount = 40
	if !r.Whole {
		return values
	}
	for count := r.lo; count <= min(r.hi, mostSmallCount); count++ {
		values = append(values, count)
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// roundOnLog keeps two digits. From 10 on a count is a multiple of 5, at which
// a usual share of n is a whole w, and the line does not jump with w's rounding.
func (r Range) roundOnLog(value float64) float64 {
	value = format.Round(value, 2)
	switch {
	case !r.Whole:
		return value
	case value < 10:
		return math.Round(value)
	}
	return 5 * math.Round(value/5)
}

// nearest is the value that a pixel of an axis stands for.
func (r Range) nearest(axis scale, pixel float64) float64 {
	value := axis.rounded(pixel)
	if r.Whole {
		value = math.Round(axis.value(pixel))
	}
	return min(max(value, r.lo, r.Min), r.hi, r.Max)
}
