package random_test

import (
	"math"
	"testing"

	"quorumage/core/internal/random"
)

func TestRaiseAgreesWithExp(t *testing.T) {
	xs := []float64{0, -800, 800, math.Inf(1), math.Inf(-1)}
	for x := -720.0; x < 720; x += 0.0137 {
		xs = append(xs, x, x/1000)
	}
	for _, x := range xs {
		got := []float64{x / 2}
		random.Raise(got, 0, 0.25, 2)
		if want := 0.25 * math.Exp(x); got[0] != want && !(math.Abs(got[0]/want-1) < 2e-13) {
			t.Fatalf("at %v: got %v, want %v", x, got[0], want)
		}
	}
}
