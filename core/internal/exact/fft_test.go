package exact

import (
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"
)

func TestFFTAgreesWithGonum(t *testing.T) {
	for _, length := range []int{2, 4, 64, gridCells} {
		sequence, back := make([]float64, length), make([]float64, length)
		for k := range sequence {
			sequence[k] = math.Sin(float64(k*k + 1))
		}
		f, got := newFFT(length), make([]complex128, length/2+1)
		f.forward(got, sequence)
		for k, want := range fourier.NewFFT(length).Coefficients(nil, sequence) {
			if cmplx.Abs(got[k]-want) > 1e-11 {
				t.Fatalf("length %d: coefficient %d is %v, want %v", length, k, got[k], want)
			}
		}
		f.backward(back, got)
		for k, want := range sequence {
			if math.Abs(back[k]/float64(length)-want) > 1e-13 {
				t.Fatalf("length %d: term %d came back as %v, want %v", length, k, back[k]/float64(length), want)
			}
		}
	}
}
