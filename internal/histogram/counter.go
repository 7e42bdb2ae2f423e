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

// tally is a bin being filled. Its ends are kept as the bits of floats, which
// compare as the floats do and need no branch; low is inverted, so that an empty
// tally is all zeros.
type tally struct{ count, notLow, high int64 }

// Counter bins draws on a worker. Its zero value is ready to use.
type Counter struct {
	// Origin is the least value that can be drawn. Setting it keeps the bins
	// fine for a narrow law behind a long fixed delay.
	Origin  float64
	octaves [2048]*[binsPerOctave]tally
}

// Add counts values, none of which may be negative or NaN.
func (c *Counter) Add(values []float64) {
	origin := c.Origin
	for _, x := range values {
		// What rounding puts below the origin has its sign bit set, and joins the first bin.
		above := int64(math.Float64bits(x - origin))
		index := uint64(above&^(above>>63)) >> binShift
		octave := &c.octaves[index/binsPerOctave%2048]
		if *octave == nil {
			*octave = new([binsPerOctave]tally)
		}
		b := &(*octave)[index%binsPerOctave]
		bits := int64(math.Float64bits(x)) & math.MaxInt64
		b.count++
		b.notLow = max(b.notLow, math.MaxInt64-bits)
		b.high = max(b.high, bits)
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
				low, high := math.Float64frombits(uint64(math.MaxInt64-b.notLow)), math.Float64frombits(uint64(b.high))
				out = append(out, float64(i*binsPerOctave+j), float64(b.count), low, high)
				out[header]++
			}
		}
		clear(octave[:])
	}
	return out
}
