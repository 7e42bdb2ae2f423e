package sim

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestArrangeAgreesWithSorting(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		values := make([]float64, 1+rng.IntN(1<<rng.IntN(10)))
		distinct := 1 + rng.IntN(1<<rng.IntN(20))
		for i := range values {
			values[i] = float64(rng.IntN(distinct))
		}
		sorted := slices.Sorted(slices.Values(values))
		first := rng.IntN(1 + rng.IntN(len(values)))
		last := first + rng.IntN(1+rng.IntN(len(values)-first))

		arrange(values, first, last)
		if !slices.Equal(values[first:last+1], sorted[first:last+1]) {
			t.Fatalf("places %d to %d of %v are not in order", first, last, values)
		}
		if below := values[:first]; len(below) > 0 && slices.Max(below) > values[first] {
			t.Fatalf("%v has a larger value before place %d", values, first)
		}
		if slices.Sort(values); !slices.Equal(values, sorted) {
			t.Fatalf("values were lost from %v", sorted)
		}
		x := float64(rng.IntN(distinct + 1))
		if want, _ := slices.BinarySearch(sorted, x); countBelow(sorted, x) != want {
			t.Fatalf("%d of %v are below %v, not %d", want, sorted, x, countBelow(sorted, x))
		}
	}
}
