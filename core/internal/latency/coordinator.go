package latency

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mathext"

	"quorumage/core/delay"
	"quorumage/core/format"
)

// maxNodes bounds the n of a measurement.
const maxNodes = 100_000

// FromCoordinator undoes the waiting of a coordinator. law is the time until w
// of n replicas had answered; replica is that of one replica, its answer's way
// back included. If u is the level of a value in law, its level in replica is
// the v at which the regularised incomplete beta I_v(w, n-w+1) equals u.
func FromCoordinator(law delay.Law, n, w int) (replica delay.Law, note string, err error) {
	if n < 1 || n > maxNodes {
		return nil, "", fmt.Errorf("the measurement's n is %d: choose n from 1 to %s", n, format.Count(maxNodes))
	}
	if w < 1 || w > n {
		return nil, "", fmt.Errorf("the coordinator cannot wait for %d of %s: choose from 1 to %d", w, counted(n, "replica"), n)
	}
	if n == 1 {
		return law, "With one replica, the coordinator's latency is that replica's, including the way back.", nil
	}
	quorum := func(v float64) float64 { return mathext.RegIncBeta(float64(w), float64(n-w+1), v) }
	knots := knotsOf(law)
	curve := []Knot{knots[0]}
	var pins []float64
	for i, b := range knots[1:] {
		a, from, to := knots[i], curve[len(curve)-1].Level, invert(quorum, b.Level)
		// A straight piece of law is a curved piece of replica.
		for step, steps := 1.0, math.Ceil(8+200*(to-from)); step < steps && a.Value < b.Value && from < to; step++ {
			level := from + (to-from)*step/steps
			curve = append(curve, Knot{level, max(a.Value, min(b.Value, between(a, b, quorum(level))))})
		}
		curve = append(curve, Knot{to, b.Value})
		if len(knots) <= maxKnots/2 {
			pins = append(pins, to)
		}
	}
	if pins == nil {
		for _, level := range usualLevels {
			pins = append(pins, invert(quorum, level))
		}
	}
	o := outline{pins: pins}
	if replica, err = lawThrough(o.reduce(curve), sampleDigits); err != nil {
		return nil, "", err
	}
	seen := invert(quorum, 0.99)
	note = fmt.Sprintf("The coordinator waited for %d of %d replicas, so its times were converted to those of one replica, including the way back.", w, n)
	if w < n {
		note += " They say little about a replica's slowest " + format.Percent(format.Round(1-seen, 2)) +
			", which lie above the coordinator's 99th percentile: ages for a w above " + format.Count(w) + " are uncertain."
	}
	return replica, note, nil
}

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

// knotsOf is the quantile function of law as straight pieces: exactly for a
// measured law, and otherwise closely, without its slowest millionth.
func knotsOf(law delay.Law) []Knot {
	var knots []Knot
	if measured, ok := law.(delay.Quantiles); ok {
		for i, level := range measured.Levels {
			knots = append(knots, Knot{level, measured.Values[i]})
		}
		return knots
	}
	for share := 1.0; share > 1e-6; share -= min(0.005, share/10) {
		knots = append(knots, Knot{1 - share, min(law.Quantile(1-share), longest)})
	}
	return withoutInnerKnots(append(knots, Knot{1, knots[len(knots)-1].Value}))
}
