package exact

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/mathext"

	"quorumage/core/delay"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/setting"
)

// latencyTail is the share of operations slower than the latency reported.
const latencyTail = 0.01

// Exchange is the round trips of a write or a read among equal nodes. Its
// latency is an order statistic of them.
type Exchange struct {
	out, back delay.Law
	nodes     int  // that are up
	toAll     bool // all are asked, and not just as many as are awaited

	trip  func(tail float64) float64 // the time that one round trip exceeds with a chance
	means map[int]float64            // by the number of answers awaited
	p99s  []float64                  // likewise, and NaN until known. A map would be most of a grid's cost
}

// CoversCommits reports whether the exchange Commits is that of a write.
func (f *Formulas) CoversCommits(write quorum.Quorum) bool {
	return f.covered.writeLatency && write.Level == ""
}

// CoversAnswers reports whether the exchange Answers is that of a read.
func (f *Formulas) CoversAnswers(read quorum.Quorum) bool {
	return f.covered.readLatency && read.Level == ""
}

// Mean is the mean latency when so many answers are awaited. It needs OneLegFixed.
func (e *Exchange) Mean(awaited int) float64 {
	varying, fixed, _ := e.legs()
	if value, constant := delay.Fixed(varying); constant {
		return value + fixed
	}
	trips := awaited
	if e.toAll {
		trips = e.nodes
	}
	return remembered(&e.means, awaited, func() float64 {
		return fixed + System{N: trips, Write: varying}.At(awaited, trips).WriteLatency
	})
}

func (e *Exchange) legs() (varying delay.Law, fixed float64, ok bool) {
	if fixed, ok = delay.Fixed(e.back); ok {
		return e.out, fixed, true
	}
	fixed, ok = delay.Fixed(e.out)
	return e.back, fixed, ok
}

// OneLegFixed reports whether the way out or the way back takes a constant time.
// Otherwise P99 needs a convolution, which takes some milliseconds.
func (e *Exchange) OneLegFixed() bool {
	_, _, ok := e.legs()
	return ok
}

// P99 is the 99th percentile of the latency when so many answers are awaited. It is
// another percentile of one round trip.
func (e *Exchange) P99(awaited int) float64 {
	if e.trip == nil {
		e.trip, e.p99s = e.roundTrip(), slices.Repeat([]float64{math.NaN()}, e.nodes+1)
	}
	switch {
	case !math.IsNaN(e.p99s[awaited]):
	case e.toAll:
		e.p99s[awaited] = e.trip(orderTail(e.nodes, awaited))
	default:
		e.p99s[awaited] = e.trip(-math.Expm1(math.Log1p(-latencyTail) / float64(awaited)))
	}
	return e.p99s[awaited]
}

func (e *Exchange) roundTrip() func(tail float64) float64 {
	varying, fixed, ok := e.legs()
	if !ok {
		return sum{tabulate(e.out), tabulate(e.back)}.inverseSurvival
	}
	return func(tail float64) float64 { return varying.InverseSurvival(tail) + fixed }
}

// knownTails keeps orderTail for small stores. It depends on nothing else, and
// would be a quarter of the cost of redrawing an exact grid while a delay is dragged.
var knownTails [setting.MaxClusterNodes + 1]struct {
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
