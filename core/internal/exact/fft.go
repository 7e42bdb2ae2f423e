package exact

import (
	"math"
	"math/bits"
	"math/cmplx"
)

// fft transforms real sequences whose length is a power of two, as a complex
// sequence of half that length. Neither direction is normalised. gonum's
// transform takes any length, and its code for that is too large a part of the
// page's first download.
type fft struct {
	roots []complex128 // of unity, clockwise round the lower half of the circle
	pairs []complex128
}

func newFFT(length int) *fft {
	f := &fft{make([]complex128, length/2), make([]complex128, length/2)}
	for k := range f.roots {
		f.roots[k] = cmplx.Rect(1, -2*math.Pi*float64(k)/float64(length))
	}
	return f
}

func conjugate(z complex128) complex128 { return complex(real(z), -imag(z)) }

// forward sets the length/2+1 coefficients of a sequence.
func (f *fft) forward(coefficients []complex128, sequence []float64) {
	half := len(f.pairs)
	for k := range half {
		f.pairs[f.reversed(k)] = complex(sequence[2*k], sequence[2*k+1])
	}
	f.butterflies()
	for k, root := range f.roots {
		a, b := f.pairs[k], conjugate(f.pairs[(half-k)&(half-1)])
		coefficients[k] = 0.5 * (a + b - 1i*root*(a-b))
	}
	coefficients[half] = complex(real(f.pairs[0])-imag(f.pairs[0]), 0)
}

// backward undoes forward, but for a factor of the length.
func (f *fft) backward(sequence []float64, coefficients []complex128) {
	half := len(f.pairs)
	for k, root := range f.roots {
		a, b := conjugate(coefficients[k]), coefficients[half-k]
		f.pairs[f.reversed(k)] = a + b - 1i*root*(a-b)
	}
	f.butterflies()
	for k, pair := range f.pairs {
		sequence[2*k], sequence[2*k+1] = real(pair), -imag(pair)
	}
}

func (f *fft) reversed(k int) int {
	return int(bits.Reverse32(uint32(k)) >> (33 - bits.Len(uint(len(f.pairs)))))
}

// butterflies transforms pairs, which stand in bit-reversed order.
func (f *fft) butterflies() {
	for span := 1; span < len(f.pairs); span *= 2 {
		stride := len(f.pairs) / span
		for start := 0; start < len(f.pairs); start += 2 * span {
			low, high := f.pairs[start:start+span], f.pairs[start+span:start+2*span]
			for k, a := range low {
				b := high[k] * f.roots[k*stride]
				low[k], high[k] = a+b, a-b
			}
		}
	}
}
