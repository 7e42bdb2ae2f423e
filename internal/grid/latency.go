package grid

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"quorumage/internal/delay"
	"quorumage/internal/scenario"
)

// latencyTail is the share of writes or reads slower than the latency reported.
const latencyTail = 0.01

// latencies is the p99 write latency of each w, then the p99 read latency of
// each r. Each is an order statistic of round trips, so it is a percentile of
// one round trip.
func latencies(m scenario.Model) []float64 {
	write, read := roundTrip(m.Write, m.Ack), roundTrip(m.Request, m.Response)
	values := make([]float64, 2*m.N)
	for k := 1; k <= m.N; k++ {
		tail := orderTail(m.N, k)
		values[k-1] = write(tail)
		if !m.Fastest {
			tail = orderTail(k, k)
		}
		values[m.N+k-1] = read(tail)
	}
	return values
}

// orderTail is the chance that one round trip is slower than the p99 of the k-th
// fastest of n.
func orderTail(n, k int) float64 {
	if k == n {
		return -math.Expm1(math.Log1p(-latencyTail) / float64(n))
	}
	return mathext.InvRegIncBeta(float64(n-k+1), float64(k), latencyTail)
}

// roundTrip is the inverse survival function of the sum of two delays.
func roundTrip(out, back delay.Law) func(tail float64) float64 {
	if _, ok := delay.Fixed(out); ok {
		out, back = back, out
	}
	if fixed, ok := delay.Fixed(back); ok {
		return func(tail float64) float64 { return out.InverseSurvival(tail) + fixed }
	}
	return sum{tabulate(out), tabulate(back)}.inverseSurvival
}

func needsConvolution(m scenario.Model) bool {
	varies := func(law delay.Law) bool {
		_, fixed := delay.Fixed(law)
		return !fixed
	}
	return varies(m.Write) && varies(m.Ack) || varies(m.Request) && varies(m.Response)
}
