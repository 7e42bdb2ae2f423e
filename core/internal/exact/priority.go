package exact

import (
	"math"

	"quorumage/core/internal/quorum"
)

// A priority group is a region all of whose replicas a write waits for, while the copies
// to all others are cancelled at the commit. It is the system of Zhong, Yates and Soljanin,
// "Multicast with Prioritized Delivery", and the pre-selected scheme of their "Status
// Updates Through Multicast Networks".

// CoversPriority reports whether PriorityAge holds: the write waits for the whole of its
// region, and the read asks one replica.
func (f *Formulas) CoversPriority(write, read quorum.Quorum) bool {
	return f.covered.priority && write.Level != "" && f.Awaited(read) == 1 && f.Same(write, quorum.Quorum{Level: quorum.LocalAll})
}

// PriorityAge is the mean age of such a store.
func (f *Formulas) PriorityAge(write, read quorum.Quorum) float64 {
	k := f.Awaited(write)
	inGroup := float64(k) / float64(f.N) // the chance that the read asks a member
	if read.Level != "" || f.PrefersNear() {
		inGroup = 0
		if f.Home(read) == f.Home(write) {
			inGroup = 1
		}
	}
	age := f.reading
	if inGroup > 0 {
		age += inGroup * System{N: k, Write: f.Write, Wait: f.Wait}.At(k, 1).Age
	}
	if inGroup < 1 {
		age += (1 - inGroup) * outsiderAge(System{N: k + 1, Write: f.Write, Wait: f.Wait})
	}
	return age
}

// outsiderAge is the mean age at a replica beside a group of k. s has k+1 nodes.
//
// The outsider takes a write unless its copy is the last of the k+1. That write then lasts
// until X(k+1), and each that it misses until X(k). So between two that it takes lie one
// interval of the first kind, and a geometric number of the second.
func outsiderAge(s System) float64 {
	o, k := s.Orders(), s.N-1
	taken, takenSquare := o.interval(k + 1)
	missed, missedSquare := o.interval(k)
	if math.IsInf(takenSquare, 1) {
		return takenSquare
	}
	delivery := 0.0
	for _, order := range o.byRank[:k] {
		delivery += (o.lower + order.excess) / float64(k)
	}
	misses := 1 / float64(k)         // E G
	missPairs := 2 * misses * misses // E G(G-1)
	between := taken + misses*missed
	betweenSquare := takenSquare + 2*taken*misses*missed + misses*missedSquare + missPairs*missed*missed
	return delivery + betweenSquare/(2*between)
}

// interval is the first two moments of X(k) plus the pause.
func (o *Orders) interval(k int) (mean, square float64) {
	order := o.byRank[k-1]
	if math.IsInf(order.residual, 1) {
		return math.Inf(1), math.Inf(1)
	}
	latency := o.lower + order.excess
	return latency + o.wait, 2*latency*(order.residual+o.wait) + o.wait*o.wait
}
