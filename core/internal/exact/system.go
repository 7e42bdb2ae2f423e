// Package exact holds the formulas, each with the list of stores that it covers.
// Most are for the system of Zhong, Yates and Soljanin: instant acks and reads, a
// random read set, and stragglers cancelled at the commit. The write delay may
// follow any law. [Formulas] says which of them hold for a store.
//
// X(k) is the k-th smallest of the n write delays, Y the interval between
// writes, and D the time until a write first reaches the read set, given that
// it does. Quorums are trusted to satisfy 1 <= w, r <= n.
package exact

import (
	"math"

	"quorumage/core/delay"
)

// System is a store of N nodes whose source pauses for Wait after each commit.
type System struct {
	N     int
	Write delay.Law
	Wait  float64
}

// Point holds the means at one choice of quorums. An unbounded mean is +Inf,
// and none is NaN.
type Point struct {
	Age float64 // Delivery + Residual + Missed

	Delivery float64 // E D
	Residual float64 // E Y² / (2 E Y): the time since the last write was issued
	Missed   float64 // E Y for each write that misses the read set

	PeakAge      float64
	Miss         float64 // the chance that a write misses the read set
	WriteLatency float64 // E X(w)
}

// At is one point of a curve. For several, use Orders.
func (s System) At(w, r int) Point { return s.orders(w).walk(r).to(w) }

// Curve is the point of every w, at index w-1. It costs O(n).
func (o *Orders) Curve(r int) []Point {
	points, along := make([]Point, o.n), o.walk(r)
	for i := range points {
		points[i] = along.to(i + 1)
	}
	return points
}

// walk goes along the curve of one r. Every term of Theorem 1 is a running sum in
// w, so a step to the next w costs a few operations.
type walk struct {
	*Orders
	w         int
	reads     readSet
	delivered float64 // E[D - lower end], times the chance of a hit
}

func (o *Orders) walk(r int) *walk { return &walk{Orders: o, reads: newReadSet(o.n, r)} }

// terms are those of Theorem 1, at a w that the walk has not passed.
func (k *walk) terms(w int) (delivery, residual, missed float64) {
	for ; k.w < w; k.w++ {
		if first := k.reads.land(); first > 0 {
			k.delivered += first * k.byRank[k.w].excess
		}
	}
	commit := k.byRank[w-1]
	latency := k.lower + commit.excess
	interval := latency + k.wait
	delivery, residual = k.lower+k.delivered/k.reads.hit, commit.residual
	if k.wait > 0 && !math.IsInf(commit.residual, 1) {
		residual = (latency*(commit.residual+k.wait) + k.wait*k.wait/2) / interval
	}
	if k.reads.miss > 0 {
		missed = k.reads.miss / k.reads.hit * interval
	}
	return delivery, residual, missed
}

// to is all the means at such a w.
func (k *walk) to(w int) Point {
	var p Point
	p.Delivery, p.Residual, p.Missed = k.terms(w)
	p.Miss, p.WriteLatency = k.reads.miss, k.lower+k.byRank[w-1].excess
	p.Age = p.Delivery + p.Residual + p.Missed
	p.PeakAge = p.Delivery + (p.WriteLatency + k.wait) + p.Missed
	return p
}

// roundingTie is the relative difference below which two ages count as equal.
const roundingTie = 4e-15

// BestW is the w whose value, at index w-1, is least. Among values that differ
// only by rounding it is the smallest w. It is 0 if no value is finite.
func BestW(values []float64) int {
	least := math.MaxFloat64
	for _, value := range values {
		if value < least {
			least = value
		}
	}
	for i, value := range values {
		if value-least <= roundingTie*least {
			return i + 1
		}
	}
	return 0
}
