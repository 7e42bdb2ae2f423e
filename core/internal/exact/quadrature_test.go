package exact_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/mathext"

	"quorumage/core/delay"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/given"
)

// momentTolerance is a hundredth of what the product promises.
const momentTolerance = 1e-8

// expectMoments holds every X(k) to the moments that want gives.
func expectMoments(t *testing.T, n int, law string, want func(k int) (first, second float64)) {
	t.Run(fmt.Sprintf("%.40s n=%d", law, n), func(t *testing.T) {
		for i, point := range (exact.System{N: n, Write: given.Law(t, law)}).Orders().Curve(1) {
			first, second := want(i + 1)
			residual := second / (2 * first)
			if math.IsInf(second, 1) {
				residual = second
			}
			expect(t, fmt.Sprintf("E X(%d)", i+1), point.WriteLatency, first, momentTolerance)
			expect(t, fmt.Sprintf("the residual of X(%d)", i+1), point.Residual, residual, momentTolerance)
			if t.Failed() {
				return
			}
		}
	})
}

func TestParetoOrderStatisticsUpToTheEdgeOfDivergence(t *testing.T) {
	for _, n := range []int{1, 2, 5, 100, 2000} {
		for _, law := range []delay.Pareto{
			{Min: 1, Alpha: 2.001}, {Min: 1e-9, Alpha: 1.0005}, {Min: 1e9, Alpha: 0.667}, {Min: 3, Alpha: 2},
			{Min: 1, Alpha: 1}, {Min: 1e9, Alpha: 0.1}, {Min: 1e-9, Alpha: 0.1001}, {Min: 1, Alpha: 2.0000001},
			{Min: 1e9, Alpha: 2.2}, {Min: 1e-9, Alpha: 2.51}, {Min: 1e9, Alpha: 1000},
		} {
			moment := func(k int, power float64) float64 {
				product := math.Pow(law.Min, power)
				for j := n; j > n-k; j-- {
					index := float64(law.Alpha * float64(j))
					product *= index / max(0, index-power)
				}
				return product
			}
			expectMoments(t, n, law.String(), func(k int) (float64, float64) { return moment(k, 1), moment(k, 2) })
		}
	}
}

func TestQuadratureAgreesWithTheClosedFormOfTheExponential(t *testing.T) {
	for _, n := range []int{1, 3, 100, 2000} {
		for _, law := range []delay.Exponential{
			{Rate: 0.5, Shift: 1}, {Rate: 1e9}, {Rate: 1e-9}, {Rate: 1e9, Shift: 1e9}, {Rate: 1, Shift: 1e9},
			{Rate: 1e-3, Shift: 1e3}, {Rate: 1e-9, Shift: 1e-9},
		} {
			closed := exact.System{N: n, Write: law}.Orders().Curve(1)
			expectMoments(t, n, delay.Gamma{Shape: 1, Rate: law.Rate, Shift: law.Shift}.String(), func(k int) (float64, float64) {
				return closed[k-1].WriteLatency, 2 * closed[k-1].WriteLatency * closed[k-1].Residual
			})
		}
	}
}

func TestUniformOrderStatisticsHoweverTheLawIsWritten(t *testing.T) {
	manyKnots := "quantiles:0@0"
	for i := 1; i < delay.MaxKnots; i++ {
		level := float64(i) / (delay.MaxKnots - 1)
		manyKnots += fmt.Sprintf(",%v@%v", level, 4*level)
	}
	for _, n := range []int{1, 7, 2000} {
		for _, law := range []string{"uniform:0:4", "0.25@uniform:0:1,0.75@uniform:1:4", manyKnots} {
			expectMoments(t, n, law, func(k int) (float64, float64) {
				first := 4 * float64(k) / float64(n+1)
				return first, first * 4 * float64(k+1) / float64(n+2)
			})
		}
	}
}

func TestTwoAtomsFarApart(t *testing.T) {
	for _, n := range []int{1, 5, 100, 2000} {
		for _, law := range []string{"0.75@const:1e-9,0.25@const:1e9", "quantiles:0@1e-9,0.75@1e-9,0.75@1e9,1@1e9"} {
			expectMoments(t, n, law, func(k int) (float64, float64) {
				slow := mathext.RegIncBeta(float64(n-k+1), float64(k), 0.25)
				return 1e-9*(1-slow) + 1e9*slow, 1e-18*(1-slow) + 1e18*slow
			})
		}
	}
}

// The moments of the order statistics add up to n times those of the law.
func TestAwkwardLawsKeepTheirMoments(t *testing.T) {
	for _, c := range []struct {
		law           string
		first, second float64
	}{
		{"lognormal:1e9:10", 1e9 * math.Exp(50), 1e18 * math.Exp(200)},
		{"lognormal:1e-9:10", 1e-9 * math.Exp(50), 1e-18 * math.Exp(200)},
		{"lognormal:2:0.001", 2 * math.Exp(5e-7), 4 * math.Exp(2e-6)},
		{"lognormal:1e-9:1:1e9", 1e9, 1e18},
		{"weibull:1e9:0.05", 1e9 * math.Gamma(21), 1e18 * math.Gamma(41)},
		{"weibull:1e-9:0.05", 1e-9 * math.Gamma(21), 1e-18 * math.Gamma(41)},
		{"weibull:1:0.5:3", 5, 45},
		{"weibull:1:1000", math.Gamma(1.001), math.Gamma(1.002)},
		{"gamma:0.05:1e9", 0.05e-9, 0.05 * 1.05e-18},
		{"gamma:0.5:1:2", 2.5, 6.75},
		{"gamma:10000:1e-9", 1e13, 1e4 * 10001e18},
		{"0.999999@exp:1e9,0.000001@exp:1e-9", 1e3 + 1e-9, 2e12},
		{"0.5@lognormal:1e-6:0.001,0.5@lognormal:1e6:0.001", 0.5 * (1e6 + 1e-6) * math.Exp(5e-7), 0.5e12 * math.Exp(2e-6)},
		{"0.3@const:0,0.3@gamma:0.05:1,0.4@gamma:0.1:1:5", 0.015 + 0.4*5.1, 0.3*0.0525 + 0.4*26.11},
		{"0.5@pareto:1:2.001,0.5@pareto:10:2.002", 0.5*2.001/1.001 + 5*2.002/1.002, 0.5*2001 + 50*1001},
		{"0.999999999@exp:1,1e-9@pareto:1:2.000000001", 1 + 1e-9, 2*0.999999999 + 2e-9/(float64(2.000000001)-2)},
		{tiedLaw, 0.75 + 0.8 + 1.6, 0.5*7/3 + 1.6 + 0.1*964/3},
	} {
		for _, n := range []int{1, 4, 100, 2000} {
			var first, second float64
			for _, point := range (exact.System{N: n, Write: given.Law(t, c.law)}).Orders().Curve(1) {
				first += point.WriteLatency / float64(n)
				second += 2 * point.WriteLatency * point.Residual / float64(n)
			}
			expect(t, fmt.Sprint("E X of ", c.law, " at n=", n), first, c.first, momentTolerance)
			expect(t, fmt.Sprint("E X² of ", c.law, " at n=", n), second, c.second, momentTolerance)
		}
	}
}

// The least of n Weibull delays is a Weibull delay, here as much as 1e66 times shorter.
func TestFirstArrivalWhereTheDensityIsInfiniteAtZero(t *testing.T) {
	for _, shape := range []float64{0.05, 0.3, 0.9} {
		point := exact.System{N: 2000, Write: delay.Weibull{Scale: 1e-9, Shape: shape}}.Orders().Curve(1)[0]
		scale := 1e-9 * math.Pow(2000, -1/shape)
		expect(t, "E X(1)", point.WriteLatency, scale*math.Gamma(1+1/shape), momentTolerance)
		expect(t, "the residual", point.Residual, scale*math.Gamma(1+2/shape)/math.Gamma(1+1/shape)/2, momentTolerance)
	}
}

// With half the copies instant, all but one write in 2^n take no time at w = 1.
// The time then passes in those others, which last an exponential of rate n.
func TestAgeSurvivesAMeanIntervalThatUnderflows(t *testing.T) {
	for _, n := range []int{100, 2000} {
		system := exact.System{N: n, Write: given.Law(t, "0.5@const:0,0.5@exp:1")}
		expect(t, "the age", system.At(1, 1).Age, 1/float64(n), momentTolerance)
		expect(t, "p99", system.Distribution(1, 1).Quantile(0.99), math.Log(100)/float64(n), 1e-4)
		system.Wait = 2
		expect(t, "the age with a pause", system.At(1, n).Age, 1, momentTolerance)
		expect(t, "the median with a pause", system.Distribution(1, n).Quantile(0.5), 1, 1e-4)
	}
}
