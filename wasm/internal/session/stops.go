package session

import (
	"math"
	"slices"

	"quorumage/core/delay"
	"quorumage/core/format"
)

// decade is one power of ten in round steps of about a tenth each.
var decade = []float64{1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9}

// roundValues are the stops of a logarithmic slider from lo to hi.
func roundValues(lo, hi float64) (values []float64) {
	for power := math.Floor(math.Log10(lo)); power <= math.Log10(hi)+1e-9; power++ {
		for _, step := range decade {
			if x := format.Round(step*math.Pow(10, power), 2); x >= lo*(1-1e-9) && x <= hi*(1+1e-9) {
				values = append(values, x)
			}
		}
	}
	return values
}

func including(stops []float64, value float64) []float64 {
	stops = append(stops, value)
	slices.Sort(stops)
	return slices.Compact(stops)
}

// nodeStops are every n up to 20, and round ones beyond.
func nodeStops(n, limit int) (stops []float64) {
	for small := 1.0; small < 20; small++ {
		stops = append(stops, small)
	}
	if n <= 1000 {
		limit = 1000
	}
	return including(append(stops, roundValues(20, float64(limit))...), float64(n))
}

// paramStops cover 0.01 to 100, or the four decades that hold a value outside.
func paramStops(param delay.Param, value float64) []float64 {
	lo, hi := 0.01, 100.0
	if param.Kind == delay.Shape {
		lo, hi = 0.1, 20
	}
	for param.Kind != delay.Shape && value > hi*1.000001 {
		lo, hi = lo*1000, hi*1000
	}
	for param.Kind != delay.Shape && value > 0 && value < lo*0.999999 {
		lo, hi = lo/1000, hi/1000
	}
	stops := roundValues(max(lo, param.Min, delay.MinScale), min(hi, param.Max))
	if param.Min == 0 {
		stops = append(stops, 0)
	}
	return including(stops, value)
}
