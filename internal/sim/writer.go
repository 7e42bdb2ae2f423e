package sim

import (
	"quorumage/core/delay"
	"quorumage/internal/random"
	"quorumage/internal/scenario"
)

// writer draws one write at a time and commits it under several write quorums
// at once. Times are measured from the write's issue.
type writer struct {
	quorums      []int // increasing
	writes, acks draws
	instantAcks  bool
	ties         *random.Source

	land, acked []float64 // per node
	commit      []float64 // per quorum in use
	keptFrom    []int     // per node: the first quorum whose commit does not cancel the copy

	order   []float64 // acked, in order as far as the quorums need
	turns   []int     // the order in which nodes act within one instant
	earlier []int     // per quorum: acks that came before, while ties are broken
}

func newWriter(m scenario.Store, quorums []int) *writer {
	return &writer{
		quorums:     quorums,
		writes:      newDraws(m.Write, m.N),
		acks:        newDraws(m.Ack, m.N),
		instantAcks: delay.IsInstant(m.Ack),
		commit:      make([]float64, len(quorums)),
		keptFrom:    make([]int, m.N),
		order:       make([]float64, m.N),
		turns:       make([]int, m.N),
		earlier:     make([]int, len(quorums)+1),
	}
}

// restart switches to the random streams of the given part. Ties have their own
// stream, so the delays are the same whatever the quorums.
func (w *writer) restart(seed, part uint64) {
	w.writes.restart(random.New(seed, streamWrites, part))
	w.acks.restart(random.New(seed, streamAcks, part))
	w.ties = random.New(seed, streamTies, part)
	for node := range w.turns {
		w.turns[node] = node
	}
}

// next draws a write and finds its commit under the first inUse quorums.
func (w *writer) next(inUse int) {
	land := w.writes.next()
	acked := land
	if !w.instantAcks {
		acked = w.acks.next()[:len(land)]
		for i, x := range land {
			acked[i] += x
		}
	}
	w.land, w.acked = land, acked

	order, quorums, commit := w.order, w.quorums[:inUse], w.commit[:inUse]
	copy(order, acked)
	// One ack past the last quorum shows whether that commit is a tie.
	arrange(order, quorums[0]-1, quorums[inUse-1])
	for k, quorum := range quorums {
		commit[k] = order[quorum-1]
	}
	w.commit = commit
}

// cancel sets keptFrom for at least the first nodes.
func (w *writer) cancel(nodes int) {
	commit, keptFrom := w.commit, w.keptFrom[:nodes]
	for i, x := range w.land[:nodes] {
		k := countBelow(commit, x)
		keptFrom[i] = k
		if commit[k-oneIf(k == len(commit))] != x {
			continue
		}
		// With instant acks, a copy that lands at the commit usually made it.
		if next := w.quorums[k]; !w.instantAcks || next < len(w.order) && w.order[next] == x {
			w.breakTies(nil)
			return
		}
	}
}

// breakTies sets keptFrom for every node, letting nodes act in random order
// within an instant: a copy is kept if it lands before the ack that commits.
// Unless counted is nil, it marks the acks that make up the first quorum.
func (w *writer) breakTies(counted []bool) {
	commit, earlier := w.commit, w.earlier[:len(w.commit)+1]
	clear(earlier)
	// Equal commits share the count of the first among them.
	for _, x := range w.acked {
		k := countBelow(commit, x)
		earlier[k+oneIf(k < len(commit) && commit[k] == x)]++
	}
	for k := range commit {
		earlier[k+1] += earlier[k]
	}

	for turn := range w.turns {
		pick := turn + w.ties.IntN(len(w.turns)-turn)
		node := w.turns[pick]
		w.turns[pick], w.turns[turn] = w.turns[turn], node

		land, acked := w.land[node], w.acked[node]
		k := countBelow(commit, land)
		for before := earlier[k]; k < len(commit) && commit[k] == land && before >= w.quorums[k]; {
			k++
		}
		w.keptFrom[node] = k

		if counted != nil {
			counted[node] = acked < commit[0] || acked == commit[0] && earlier[0] < w.quorums[0]
		}
		if k = countBelow(commit, acked); k < len(commit) && commit[k] == acked {
			earlier[k]++
		}
	}
}
