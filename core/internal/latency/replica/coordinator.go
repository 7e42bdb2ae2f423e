package replica

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"quorumage/core/delay"
	"quorumage/core/internal/latency/law"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/store"
	"quorumage/core/model"
)

// A coordinator's latency is not a replica's: it is the time until enough of
// them have answered, each after its own round trip. This file undoes that.

// waiting is how an operation's latency follows from the time that a replica takes.
type waiting struct {
	groups []store.Awaiting
	trips  []float64 // the distinct ones, rising
}

func waitingFor(s model.Store, q quorum.Quorum, atClient bool) (w waiting) {
	groups, clientTrip := store.Awaits(s, q)
	for _, g := range groups {
		for i := range g.Trips {
			if atClient {
				g.Trips[i] += clientTrip
			}
		}
		w.groups, w.trips = append(w.groups, g), append(w.trips, g.Trips...)
	}
	slices.Sort(w.trips)
	w.trips = slices.Compact(w.trips)
	return w
}

// chance is that of being done, given the chance that a replica at the end of
// each round trip has answered.
func (w waiting) chance(answered func(trip float64) float64) float64 {
	done := 1.0
	for _, g := range w.groups {
		n := len(g.Trips)
		if p := max(0, min(1, answered(g.Trips[0]))); g.Trips[0] == g.Trips[n-1] {
			if g.Chosen {
				n = g.Count
			}
			done *= mathext.RegIncBeta(float64(g.Count), float64(n-g.Count+1), p)
			continue
		}
		exactly := append(make([]float64, 0, n+1), 1) // by the number of answers
		for _, trip := range g.Trips {
			p := answered(trip)
			exactly = append(exactly, 0)
			for k := len(exactly) - 1; k > 0; k-- {
				exactly[k] = exactly[k]*(1-p) + exactly[k-1]*p
			}
			exactly[0] *= 1 - p
		}
		sum := 0.0
		for k := g.Count; k <= n; k++ {
			picked := 1.0 // the chance that those chosen are among the k
			for i := 0; g.Chosen && i < g.Count; i++ {
				picked *= float64(k-i) / float64(n-i)
			}
			sum += picked * exactly[k]
		}
		done *= sum
	}
	return min(done, 1)
}

func (w waiting) cdf(replica func(float64) float64, y float64) float64 {
	return w.chance(func(trip float64) float64 { return replica(y - trip) })
}

// quantile is +Inf where the replica's CDF never gets there.
func (w waiting) quantile(replica func(float64) float64, level float64) float64 {
	const span = 45 // in the logarithm, down from twice the longest time
	at := func(x float64) float64 { return 2 * longest * math.Exp(span*(x-1)) }
	if w.cdf(replica, at(1)) < level {
		return math.Inf(1)
	}
	return at(invert(func(x float64) float64 { return w.cdf(replica, at(x)) }, level))
}

// sway is how much the chance of being done at y moves with that of the
// replicas at the end of one round trip.
func (w waiting) sway(replica func(float64) float64, y, trip float64) float64 {
	const nudge = 1e-4
	moved := func(by float64) float64 {
		return w.chance(func(other float64) float64 {
			if other == trip {
				return max(0, min(1, replica(y-other)+by))
			}
			return replica(y - other)
		})
	}
	return max(0, moved(nudge)-moved(-nudge))
}

// decisive is the replica's time that decides a latency of y.
func (w waiting) decisive(replica func(float64) float64, y float64) float64 {
	best, most := w.trips[0], 0.0
	for _, trip := range w.trips {
		density := replica(1.02*(y-trip)) - replica(0.98*(y-trip))
		if sway := w.sway(replica, y, trip) * density / max(y-trip, shortest); sway > most {
			best, most = trip, sway
		}
	}
	return y - best
}

// undo gives the knots of the replica's time under which w has the law measured.
func (w waiting) undo(measured []Knot) []Knot {
	if len(w.trips) == 1 {
		return w.undoAlike(measured)
	}
	// Each knot moves by the misfit at the latencies that it decides, until none is left.
	const rounds, damping, steps, reach = 60, 0.7, 50, 4.0
	target := quantilesOf(measured)
	replica := delay.Quantiles{Levels: []float64{0}}
	for i := range steps + 1 {
		replica.Levels = append(replica.Levels, law.RoundLevel(normal(reach*(2*float64(i)/steps-1))))
	}
	replica.Levels = append(replica.Levels, 1)
	floor := w.quantile(delay.Constant{}.CDF, 0.5)
	for _, level := range replica.Levels {
		replica.Values = append(replica.Values, max(target.Quantile(level)-floor, level*target.Quantile(level)/100))
	}
	for range rounds {
		next := slices.Clone(replica.Values)
		for i, x := range replica.Values {
			misfit, weight := 0.0, 0.0
			for _, trip := range w.trips {
				sway := w.sway(replica.CDF, x+trip, trip) + 1e-15
				misfit += sway * (target.Quantile(w.cdf(replica.CDF, x+trip)) - x - trip)
				weight += sway
			}
			next[i] = max(x/2, x+damping*misfit/weight)
		}
		slices.Sort(next)
		replica.Values = next
	}
	return knotsOf(replica)
}

// polished closes the gap that undo leaves at the usual percentiles. A measured law often
// bends sharply at its p99, between two of the replica's knots.
func (w waiting) polished(replica delay.Quantiles, measured []Knot) []Knot {
	if len(w.trips) == 1 { // undoAlike leaves none
		return knotsOf(replica)
	}
	under := func(tried delay.Law) (latencies, error) {
		return func(level float64) float64 { return w.quantile(tried.CDF, level) }, nil
	}
	best, _, err := w.match(replica, quantilesOf(measured).Quantile, search{under: under, trials: 8, gap: 0.003})
	if err != nil {
		return knotsOf(replica)
	}
	return knotsOf(best)
}

// undoAlike serves replicas that are equally far. If u is the level of a
// latency, its level for one replica is the v at which the chance of being done is u.
func (w waiting) undoAlike(knots []Knot) []Knot {
	quorum := func(v float64) float64 { return w.chance(func(float64) float64 { return v }) }
	curve := []Knot{knots[0]}
	var pins []float64
	for i, b := range knots[1:] {
		a, from, to := knots[i], curve[len(curve)-1].Level, invert(quorum, b.Level)
		// A straight piece of the measured law is a curved piece of the replica's.
		for step, steps := 1.0, math.Ceil(8+200*(to-from)); step < steps && a.Value < b.Value && from < to; step++ {
			level := from + (to-from)*step/steps
			curve = append(curve, Knot{Level: level, Value: max(a.Value, min(b.Value, law.Between(a, b, quorum(level))))})
		}
		curve = append(curve, Knot{Level: to, Value: b.Value})
		if len(knots) <= law.MaxKnots/2 || slices.Contains(law.UsualLevels, b.Level) && !slices.Contains(pins, to) {
			pins = append(pins, to)
		}
	}
	for i := range curve {
		curve[i].Value = max(0, curve[i].Value-w.trips[0])
	}
	return law.Reduce(curve, pins)
}

// normal is the standard normal CDF.
func normal(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

// invert finds where a function that rises from 0 to 1 on [0, 1] reaches level.
func invert(rising func(float64) float64, level float64) float64 {
	if level <= 0 || level >= 1 {
		return level
	}
	low, high := 0.0, 1.0
	for range 50 {
		if middle := (low + high) / 2; rising(middle) < level {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}

// knotsOf is the quantile function of a law as straight pieces: exactly for a
// measured law, and otherwise closely, without its slowest millionth.
func knotsOf(given delay.Law) []Knot {
	var knots []Knot
	if measured, ok := given.(delay.Quantiles); ok {
		for i, level := range measured.Levels {
			knots = append(knots, Knot{Level: level, Value: measured.Values[i]})
		}
		return knots
	}
	for share := 1.0; share > 1e-6; share -= min(0.005, share/10) {
		knots = append(knots, Knot{Level: 1 - share, Value: min(given.Quantile(1-share), longest)})
	}
	return law.WithoutInnerKnots(append(knots, Knot{Level: 1, Value: knots[len(knots)-1].Value}))
}

func quantilesOf(knots []Knot) (q delay.Quantiles) {
	for _, knot := range knots {
		q.Levels, q.Values = append(q.Levels, knot.Level), append(q.Values, knot.Value)
	}
	return q
}
