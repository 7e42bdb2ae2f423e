package grid

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/mathext"

	"quorumage/core/delay"
	"quorumage/internal/scenario"
)

// latencyTail is the share of writes or reads slower than the latency reported.
const latencyTail = 0.01

// latencies is the p99 write latency of each w, then the p99 read latency of
// each r. Each is an order statistic of round trips, so it is a percentile of
// one round trip.
func latencies(m scenario.Store) []float64 {
	write, read := roundTrip(m.Write, m.Ack), roundTrip(m.Request, m.Response)
	values := make([]float64, 2*m.N)
	for i, tail := range orderTails(m.N) {
		values[i] = write(tail)
		if !m.Fastest { // the slowest of i+1
			tail = -math.Expm1(math.Log1p(-latencyTail) / float64(i+1))
		}
		values[m.N+i] = read(tail)
	}
	return values
}

// knownTails keeps orderTails by n. They depend on nothing else, and would be a
// quarter of the cost of redrawing an exact grid while a delay is dragged.
var knownTails [MaxNodes + 1]struct {
	once  sync.Once
	tails []float64
}

// orderTails is, for the k-th fastest of n round trips at index k-1, the chance
// that a single trip is slower than its p99.
func orderTails(n int) []float64 {
	entry := &knownTails[n]
	entry.once.Do(func() {
		for k := 1; k <= n; k++ {
			entry.tails = append(entry.tails, mathext.InvRegIncBeta(float64(n-k+1), float64(k), latencyTail))
		}
	})
	return entry.tails
}

// roundTrip is the inverse survival function of the sum of two delays.
func roundTrip(out, back delay.Law) func(tail float64) float64 {
	if delay.IsFixed(out) {
		out, back = back, out
	}
	if fixed, ok := delay.Fixed(back); ok {
		return func(tail float64) float64 { return out.InverseSurvival(tail) + fixed }
	}
	return sum{tabulate(out), tabulate(back)}.inverseSurvival
}

func needsConvolution(m scenario.Store) bool {
	return !delay.IsFixed(m.Write) && !delay.IsFixed(m.Ack) || !delay.IsFixed(m.Request) && !delay.IsFixed(m.Response)
}
