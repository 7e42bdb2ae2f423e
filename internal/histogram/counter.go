// Package histogram keeps the distribution of any number of independent draws
// in bounded memory, and reads chances and percentiles from it with their
// standard errors.
//
// Bins are 1/256 of an octave wide, counted from an origin. Each remembers its
// least and greatest value, so that zero, +Inf and other atoms come back exactly.
package histogram

import "math"

const (
	binsPerOctave = 256
	binShift      = 52 - 8 // a bin is a float's exponent and the top 8 bits of its fraction
	binWidth      = 4      // numbers per bin in drained form: index, count, low, high
)

type bin struct{ count, low, high float64 }

// Counter bins draws on a worker. Its zero value is ready to use.
type Counter struct {
	// Origin is the least value that can be drawn. Setting it keeps the bins
	// fine for a narrow law behind a long fixed delay.
	Origin  float64
	octaves [2048]*[binsPerOctave]bin
}

// Add counts values, none of which may be NaN.
func (c *Counter) Add(values []float64) {
	for _, x := range values {
		index := math.Float64bits(x-c.Origin) >> binShift
		if x <= c.Origin {
			index = 0
		}
		octave := &c.octaves[index/binsPerOctave%2048]
		if *octave == nil {
			*octave = new([binsPerOctave]bin)
		}
		b := &(*octave)[index%binsPerOctave]
		if b.count++; b.count == 1 {
			b.low, b.high = x, x
		} else if x < b.low {
			b.low = x
		} else if x > b.high {
			b.high = x
		}
	}
}

// Drain appends the counts to out, in the form that Histogram.Merge takes, and
// empties the counter.
func (c *Counter) Drain(out []float64) []float64 {
	header := len(out)
	out = append(out, 0)
	for i, octave := range &c.octaves {
		if octave == nil {
			continue
		}
		for j, b := range octave {
			if b.count > 0 {
				out = append(out, float64(i*binsPerOctave+j), b.count, b.low, b.high)
				out[header]++
			}
		}
		clear(octave[:])
	}
	return out
}
