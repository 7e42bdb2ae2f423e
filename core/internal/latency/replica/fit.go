package replica

import (
	"math"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/internal/latency/law"
)

// FitExponential finds the shifted exponential, the paper's law, whose CDF
// strays least from that of the law given. gap is the largest difference between the
// two, and verdict says in plain words whether the fit can stand in for it.
func FitExponential(given delay.Law) (fit delay.Exponential, gap float64, verdict string) {
	points := densePoints(knotsOf(given))
	scale := max(points[len(points)-1].Value, shortest)
	fit = delay.Exponential{Rate: 1 / scale}
	low, high := 0.0, 1.0
	for range 14 {
		middle := (low + high) / 2
		if within, ok := fitWithin(points, middle, scale); ok {
			fit, high = within, middle
		} else {
			low = middle
		}
	}
	fit.Rate = max(1/longest, min(format.Round(fit.Rate, 4), 1/shortest))
	// A shift far above the mean of the rest needs more digits.
	fit.Shift = format.Round(fit.Shift, 4+int(math.Log10(1+fit.Shift*fit.Rate)))
	if fit.Shift*fit.Rate < 1e-4 || fit.Shift < shortest {
		fit.Shift = 0
	}
	for _, p := range points {
		gap = max(gap, math.Abs(fit.CDF(p.Value)-p.Level))
	}
	return fit, gap, judge(given, fit, gap)
}

// densePoints adds points along the sloping pieces of knots.
func densePoints(knots []Knot) []Knot {
	const spacing = 0.004
	points := knots[:1:1]
	for i, b := range knots[1:] {
		a := knots[i]
		for level := a.Level + spacing; level < b.Level && a.Value < b.Value; level += spacing {
			points = append(points, Knot{Level: level, Value: law.Between(a, b, level)})
		}
		points = append(points, b)
	}
	return points
}

// fitWithin looks for a law whose CDF is within gap of every point. A point
// bounds shift + mean·t from both sides, so the room left for the shift is
// concave in the mean, and a ternary search finds where it is widest.
func fitWithin(points []Knot, gap, scale float64) (fit delay.Exponential, ok bool) {
	early, late := make([]float64, len(points)), make([]float64, len(points))
	for i, p := range points {
		early[i], late[i] = -math.Log(1-(p.Level-gap)), -math.Log(max(0, 1-(p.Level+gap)))
	}
	shifts := func(logMean float64) (least, most float64) {
		mean := math.Exp(logMean)
		most = scale
		for i, p := range points {
			if shift := p.Value - mean*late[i]; shift > least {
				least = shift
			}
			if shift := p.Value - mean*early[i]; shift < most && early[i] > 0 {
				most = shift
			}
		}
		return least, most
	}
	low, high := math.Log(shortest), math.Log(2*scale)
	for range 36 {
		a, b := (2*low+high)/3, (low+2*high)/3
		leastA, mostA := shifts(a)
		if leastB, mostB := shifts(b); mostA-leastA <= mostB-leastB {
			low = a
		} else {
			high = b
		}
	}
	least, most := shifts(low)
	return delay.Exponential{Rate: math.Exp(-low), Shift: (least + most) / 2}, least <= most
}

func judge(given delay.Law, fit delay.Exponential, gap float64) string {
	const good, rough, farOff, tailLevel = 0.05, 0.15, 1.5, 0.999
	difference := "its distribution is within " + format.Short(100*gap, 2) + " percentage points of the measured one"
	measured, fitted := given.Quantile(tailLevel), fit.Quantile(tailLevel)
	tail := "99.9th percentile is " + law.Milliseconds(fitted) + " against the imported law's " + law.Milliseconds(measured) + ". "
	const keep = "Use the measured law for decisions."
	switch {
	case gap > rough:
		return "A poor fit: its distribution is off by up to " + format.Short(100*gap, 2) + " percentage points, and its " + tail + keep
	case measured > farOff*fitted:
		return "The fit misses the slow tail: " + difference + ", but its " + tail + keep
	case gap > good || fitted > farOff*measured:
		return "A rough fit: " + difference + ", and its " + tail + keep
	}
	return "A good fit: " + difference + ", and its " + tail + "The paper's formulas apply well."
}
