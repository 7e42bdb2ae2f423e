package exact

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/mathext"

	"quorumage/core/delay"
	"quorumage/core/internal/store"
)

// latencyTail is the share of operations slower than the latency reported.
const latencyTail = 0.01

// Exchange is the round trips of a write or a read among equal nodes. Its
// latency is an order statistic of them.
type Exchange struct {
	out, back delay.Law
	nodes     int  // that are up
	toAll     bool // all are asked, and not just as many as are awaited
}

// Commits is the exchange of a write of s, if a formula covers it.
func Commits(s store.Store) (Exchange, bool) {
	return Exchange{s.Write, s.Ack, live(s), true}, writeLatencyCover.Cover(s)
}

// Answers is the exchange of a read of s, if a formula covers it.
func Answers(s store.Store) (Exchange, bool) {
	return Exchange{s.Request, s.Response, live(s), s.Reads == store.FastestReads}, readLatencyCovers.Cover(s)
}

// Mean is the mean latency when so many answers are awaited. It is known when
// one leg of the trips is constant, and is NaN otherwise.
func (e Exchange) Mean(awaited int) float64 {
	varying, fixed, ok := e.legs()
	if !ok {
		return math.NaN()
	}
	if value, constant := delay.Fixed(varying); constant {
		return value + fixed
	}
	trips := awaited
	if e.toAll {
		trips = e.nodes
	}
	return fixed + System{N: trips, Write: varying}.At(awaited, trips).WriteLatency
}

func (e Exchange) legs() (varying delay.Law, fixed float64, ok bool) {
	if fixed, ok = delay.Fixed(e.back); ok {
		return e.out, fixed, true
	}
	fixed, ok = delay.Fixed(e.out)
	return e.back, fixed, ok
}

// Quick reports whether P99 needs no convolution, which takes some milliseconds.
func (e Exchange) Quick() bool {
	_, _, ok := e.legs()
	return ok
}

// P99 gives the 99th percentile of the latency, by the number of answers awaited.
// Each is a percentile of one round trip.
func (e Exchange) P99() func(awaited int) float64 {
	varying, fixed, ok := e.legs()
	trip := func(tail float64) float64 { return varying.InverseSurvival(tail) + fixed }
	if !ok {
		trip = sum{tabulate(e.out), tabulate(e.back)}.inverseSurvival
	}
	return func(awaited int) float64 {
		if e.toAll {
			return trip(orderTail(e.nodes, awaited))
		}
		return trip(-math.Expm1(math.Log1p(-latencyTail) / float64(awaited)))
	}
}

// knownTails keeps orderTail for small stores. It depends on nothing else, and
// would be a quarter of the cost of redrawing an exact grid while a delay is dragged.
var knownTails [store.MaxClusterNodes + 1]struct {
	once  sync.Once
	tails []float64
}

// orderTail is the chance that one round trip is slower than the p99 of the k-th
// fastest of n.
func orderTail(n, k int) float64 {
	tail := func(k int) float64 { return mathext.InvRegIncBeta(float64(n-k+1), float64(k), latencyTail) }
	if n >= len(knownTails) {
		return tail(k)
	}
	entry := &knownTails[n]
	entry.once.Do(func() {
		for k := 1; k <= n; k++ {
			entry.tails = append(entry.tails, tail(k))
		}
	})
	return entry.tails[k-1]
}
