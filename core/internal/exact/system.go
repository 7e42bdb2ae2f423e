// Package exact holds the formulas, each with the list of stores that it covers.
// Most are for the system of Zhong, Yates and Soljanin: instant acks and reads, a
// random read set, and stragglers cancelled at the commit. The write delay may
// follow any law. A store passed in is complete, and in its simplest form.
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
func (s System) At(w, r int) Point {
	var point [1]Point
	s.orders(w).fill(point[:], w, r)
	return point[0]
}

// Curve is the point of every w, at index w-1. It costs O(n).
func (o *Orders) Curve(r int) []Point {
	points := make([]Point, o.n)
	o.fill(points, 1, r)
	return points
}

// fill applies Theorem 1 at w = firstW, firstW+1, and so on.
func (o *Orders) fill(points []Point, firstW, r int) {
	reads := newReadSet(o.n, r)
	var delivered float64 // E[D - lower end], times the chance of a hit
	for k, order := range o.byRank[:firstW-1+len(points)] {
		if first := reads.land(); first > 0 {
			delivered += first * order.excess
		}
		w := k + 1
		if w < firstW {
			continue
		}
		latency := o.lower + order.excess
		interval := latency + o.wait
		p := &points[w-firstW]
		p.WriteLatency, p.Miss = latency, reads.miss
		p.Delivery = o.lower + delivered/reads.hit
		p.Residual = order.residual
		if o.wait > 0 && !math.IsInf(order.residual, 1) {
			p.Residual = (latency*(order.residual+o.wait) + o.wait*o.wait/2) / interval
		}
		if reads.miss > 0 {
			p.Missed = reads.miss / reads.hit * interval
		}
		p.Age = p.Delivery + p.Residual + p.Missed
		p.PeakAge = p.Delivery + interval + p.Missed
	}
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
