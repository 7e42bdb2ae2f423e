package exact_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"

	"quorumage/core/delay"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/given"
)

func bestW(n, r int, law delay.Law) int {
	return exact.BestW(ages(exact.System{N: n, Write: law}.Orders().Curve(r)))
}

func TestBestWRisesWithTheRateAndFallsWithR(t *testing.T) {
	rates, readers := []float64{0.5, 1, 2}, []int{1, 5, 20}
	for i, rate := range rates {
		law := delay.Exponential{Rate: rate, Shift: 1}
		for j, r := range readers {
			best := bestW(100, r, law)
			if i > 0 && best <= bestW(100, r, delay.Exponential{Rate: rates[i-1], Shift: 1}) {
				t.Errorf("at r=%d, the best w does not rise from λ=%g to %g", r, rates[i-1], rate)
			}
			if j > 0 && best >= bestW(100, readers[j-1], law) {
				t.Errorf("at λ=%g, the best w does not fall from r=%d to %d", rate, readers[j-1], r)
			}
		}
	}
}

func TestBestWIsTheSmallestOfEqualsAndNeverUnbounded(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct {
		values []float64
		want   int
	}{
		{[]float64{3, 2, 2, 4}, 2},
		{[]float64{3, math.Nextafter(2, 3), 2}, 2},
		{[]float64{2 + 1e-12, 2}, 2},
		{[]float64{math.NaN(), inf, 5}, 3},
		{[]float64{inf, inf}, 0},
		{nil, 0},
	} {
		if got := exact.BestW(c.values); got != c.want {
			t.Errorf("BestW(%v) is %d, want %d", c.values, got, c.want)
		}
	}
	if got := bestW(9, 3, delay.Constant{Value: 0.1}); got != 7 {
		t.Errorf("under a constant delay the best w is %d, want the least strict one, 7", got)
	}
}

func TestExtremesOfTheShiftedExponential(t *testing.T) {
	const n = 100_000
	// When the random part is negligible the age is c·(1/2 + 1/p), with p = w/n.
	for i, point := range (exact.System{N: n, Write: delay.Exponential{Rate: 1e9, Shift: 1e9}}).Orders().Curve(1) {
		if want := 1e9 * (0.5 + n/float64(i+1)); !scalar.EqualWithinRel(point.Age, want, 1e-11) {
			t.Fatalf("at λc = 1e18 and w=%d the age is %.15g, want %.15g", i+1, point.Age, want)
		}
	}
	// Without a fixed delay, w = 1 gives (1/n + 1/r)/λ.
	for _, r := range []int{1, 317, n} {
		for _, law := range []delay.Exponential{{Rate: 1e-9}, {Rate: 1e9}, {Rate: 1e-9, Shift: 1e-9}} {
			expect(t, "the age at w = 1", exact.System{N: n, Write: law}.At(1, r).Age, (1.0/n+1/float64(r))/law.Rate, 1e-11)
		}
	}
	expect(t, "Corollary 2 at λc = 1e-18", exact.ApproxBestW(n, 1, delay.Exponential{Rate: 1e-9, Shift: 1e-9}), n*math.Sqrt(2e-18), 1e-8)
	expect(t, "Corollary 2 at λc = 1e18", exact.ApproxBestW(n, 1, delay.Exponential{Rate: 1e9, Shift: 1e9}), n, 1e-11)
}

func TestAPauseLengthensTheInterval(t *testing.T) {
	// X is uniform on [0, 2], so Y is uniform on [3, 5], with E Y² = 49/3.
	point := exact.System{N: 1, Write: delay.Uniform{Hi: 2}, Wait: 3}.At(1, 1)
	expect(t, "the age", point.Age, 1+49.0/24, 1e-12)
	expect(t, "the peak age", point.PeakAge, 5, 1e-12)
	expect(t, "the write latency", point.WriteLatency, 1, 1e-12)

	instant := exact.System{N: 4, Write: delay.Constant{}, Wait: 2}
	expect(t, "the age of instant writes", instant.At(1, 1).Age, 1+3*2, 1e-12)
	expect(t, "their median age", instant.Distribution(4, 1).Quantile(0.5), 1, 1e-3)
}

func TestMeansAreUnboundedExactlyWhenTheTailIsTooHeavy(t *testing.T) {
	const n = 12
	for _, alpha := range []float64{0.1, 0.2, 0.25, 0.5, 1, 1.01, 2, 2.01} {
		system := exact.System{N: n, Write: given.Law(t, fmt.Sprintf("0.99@exp:1,0.01@pareto:1:%v", alpha)), Wait: 1}
		for _, r := range []int{1, n} {
			for i, point := range system.Orders().Curve(r) {
				index := alpha * float64(n-i)
				median := system.Distribution(i+1, r).Quantile(0.5)
				for _, c := range []struct {
					name      string
					value     float64
					unbounded bool
				}{
					{"age", point.Age, index <= 2},
					{"peak age", point.PeakAge, index <= 1},
					{"write latency", point.WriteLatency, index <= 1},
					{"median", median, index <= 1},
				} {
					if math.IsInf(c.value, 1) != c.unbounded || !(c.value > 0) {
						t.Errorf("α=%g, w=%d, r=%d: the %s is %g", alpha, i+1, r, c.name, c.value)
					}
				}
			}
		}
	}
}
