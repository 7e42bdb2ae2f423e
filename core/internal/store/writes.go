package store

import (
	"math"
	"math/bits"

	"quorumage/core/delay"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/random"
	"quorumage/core/internal/stats"
)

// chunkCopies is about how many copies are drawn at a time: few enough to stay
// in the processor's cache.
const chunkCopies = 1024

// longestDelay caps what the heaviest tails draw, so that sums cannot overflow.
const longestDelay = 1e60

// Writes is a block of successive writes. One draw of their delays serves
// several write quorums. Every time is counted from its own write's issue.
//
// Where simultaneous events are possible, each node has a random turn in the
// lowest bits of its times, which puts them in order.
type Writes struct {
	Count   int
	Watched int // copies are kept for the first so many nodes

	cluster  *Cluster
	net      network
	quorums  [][]quota
	turnBits stats.Key

	land  []float64   // by write, then watched node: when the copy would land and show
	acked []float64   // by write, then node; of one chunk only, unless all are kept
	back  []float64   // beside land, for a log: the ack's way back
	heard [][]float64 // by quorum, then write: when the coordinator has the quorum
	gaps  []float64   // by write, under Every
	route []int       // by write

	applier *applier // nil where a copy shows as it lands
	history History

	row     []float64 // the landings of a chunk, if not all nodes are watched
	turns   []int
	scratch []stats.Key
	source  *random.Source
	ties    *random.Source
}

// NewWrites prepares blocks of count writes, under quorums that are available.
// Unless nodes are alike and take writes in any order, all must be watched.
// keepAcks keeps what Acked and StillOut need.
func (c *Cluster) NewWrites(quorums []quorum.Quorum, count, watched int, keepAcks bool) *Writes {
	w := &Writes{Count: count, Watched: watched, cluster: c, net: c.network(c.writer)}
	for _, q := range quorums {
		w.quorums, w.heard = append(w.quorums, c.quotas(q)), append(w.heard, make([]float64, count))
	}
	chunk := min(count, max(1, chunkCopies/c.Live)) * c.Live
	w.land, w.scratch, w.route = make([]float64, count*watched), make([]stats.Key, c.Live), make([]int, count)
	if watched < c.Live {
		w.row = make([]float64, chunk)
	}
	if keepAcks {
		chunk = count * c.Live
	}
	w.acked = make([]float64, chunk)
	if c.Log {
		w.back = make([]float64, len(w.land))
	}
	if c.ShowsLate() {
		w.applier = w.newApplier()
	}
	if c.Every != nil {
		w.gaps = make([]float64, count)
	}
	if c.MayTie() {
		w.turnBits, w.turns = 1<<bits.Len(uint(c.Live))-1, make([]int, c.Live)
	}
	return w
}

// MayTie reports whether two acks may arrive at one instant, by the laws' atoms
// or by rounding.
func (c *Cluster) MayTie() bool {
	grain := 1e-7 * (c.Write.Quantile(0.5) + c.Ack.Quantile(0.5) + c.LAN)
	coarse := func(law delay.Law) bool {
		return len(delay.Atoms(law)) > 0 || law.Quantile(0.75)-law.Quantile(0.25) <= grain || law.Quantile(0.01)-law.Quantile(0) <= grain/100
	}
	return coarse(c.Write) && coarse(c.Ack)
}

// The purposes of the random streams.
const (
	streamWrites = 0x5100 + iota
	streamTies
	streamReads
	streamSorted
)

// Restart switches to the random streams of the given name, with an empty log.
// The delays are the same whatever the quorums.
func (w *Writes) Restart(name uint64) {
	w.source, w.ties = random.New(w.cluster.Seed, streamWrites, name), random.New(w.cluster.Seed, streamTies, name)
	for node := range w.turns {
		w.turns[node] = node
	}
	w.history.emptyLog()
}

// Draw replaces the block with the next writes.
func (w *Writes) Draw() {
	c, n := w.cluster, w.cluster.Live
	if c.Every != nil {
		fill(c.Every, w.source, w.gaps)
	}
	chunk := max(1, chunkCopies/n)
	instant := delay.IsInstant(c.Ack) && w.net.bare && !c.Log && w.applier == nil
	for first := 0; first < w.Count; first += chunk {
		size := min(chunk, w.Count-first) * n
		land, acked := w.row, w.acked
		if land == nil {
			land = w.land[first*n:]
		}
		if len(acked) == w.Count*n {
			acked = acked[first*n:]
		}
		land, acked = land[:size], acked[:size]
		if fill(c.Write, w.source, land); instant {
			copy(acked, land)
		} else {
			fill(c.Ack, w.source, acked)
			w.travel(first, land, acked)
		}
		for k, at := first, 0; at < size; k, at = k+1, at+n {
			if w.turnBits != 0 {
				w.takeTurns(land[at:at+n], acked[at:at+n])
			}
			w.hear(k, stats.Keys(acked[at:at+n]))
			if w.row != nil {
				copy(w.land[k*w.Watched:], land[at:at+w.Watched])
			}
		}
	}
}

func fill(law delay.Law, source *random.Source, out []float64) {
	if law.Fill(source, out); law.TailIndex() < 1 {
		for i, x := range out {
			out[i] = min(x, longestDelay)
		}
	}
}

// travel turns the drawn delays of copies and acks into the times they arrive.
func (w *Writes) travel(first int, land, acked []float64) {
	if net, n := &w.net, w.cluster.Live; !net.bare {
		for at := 0; at < len(land); at += n {
			w.route[first+at/n] = net.pick(w.source)
			for node, leg := range net.routes[w.route[first+at/n]].legs {
				land[at+node] = net.hop + leg + land[at+node]*net.scale[node]
				acked[at+node] = leg + acked[at+node]*net.scale[node]
			}
		}
	}
	if w.back != nil {
		copy(w.back[first*w.Watched:], acked)
	}
	for i, x := range land[:len(acked)] {
		acked[i] += x
	}
	if w.applier != nil {
		w.apply(first, land, acked)
	}
}

// pick chooses the route of an operation.
func (n *network) pick(source *random.Source) int {
	if len(n.routes) == 1 {
		return 0
	}
	return source.IntN(len(n.routes))
}

func shuffle(source *random.Source, order []int) {
	for i := len(order) - 1; i > 0; i-- {
		j := source.IntN(i + 1)
		order[i], order[j] = order[j], order[i]
	}
}

// takeTurns gives a node's landing and its ack the same random turn.
func (w *Writes) takeTurns(land, acked []float64) {
	shuffle(w.ties, w.turns)
	lands, acks := stats.Keys(land), stats.Keys(acked)
	for node, turn := range w.turns {
		lands[node], acks[node] = lands[node].Tagged(w.turnBits, turn), acks[node].Tagged(w.turnBits, turn)
	}
}

// plain is a time without its turn.
func (w *Writes) plain(time float64) float64 { return (stats.KeyOf(time) &^ w.turnBits).Time() }

// fewQuorums is the most for which selecting each ack is quicker than a sort.
const fewQuorums = 3

// hear finds when the coordinator has each quorum of write k.
func (w *Writes) hear(k int, acked []stats.Key) {
	sorted := 0
	if len(w.quorums) > fewQuorums {
		for _, quotas := range w.quorums {
			if len(quotas) == 1 && quotas[0].region == quorum.Anywhere {
				sorted = max(sorted, quotas[0].count)
			}
		}
		copy(w.scratch, acked)
		stats.SortLeast(w.scratch, sorted)
		for q, quotas := range w.quorums {
			if len(quotas) == 1 && quotas[0].region == quorum.Anywhere {
				w.heard[q][k] = w.scratch[quotas[0].count-1].Time()
			}
		}
	}
	for q, quotas := range w.quorums {
		if sorted == 0 || len(quotas) != 1 || quotas[0].region != quorum.Anywhere {
			w.heard[q][k] = w.lastAck(quotas, acked)
		}
	}
}

// lastAck is when the quotas are all met. With none, that is as the write arrives.
func (w *Writes) lastAck(quotas []quota, acked []stats.Key) float64 {
	if len(quotas) == 0 {
		return w.net.hop
	}
	var last stats.Key
	for _, q := range quotas {
		keys := acked[q.from:q.to]
		if len(keys) > 3 && q.count > 1 { // selecting will move them
			keys = w.scratch[:copy(w.scratch, keys)]
		}
		last = max(last, stats.Select(keys, q.count-1))
	}
	return last.Time()
}

// Commit is when the client hears that write k has a quorum, if no log holds it up.
func (w *Writes) Commit(q, k int) float64 { return w.plain(w.heard[q][k]) + w.net.hop }

// Alone is when each watched node shows its copy of write k under a quorum, if no
// log holds it up: +Inf if it is cancelled. It may use out.
func (w *Writes) Alone(q, k int, out []float64) []float64 {
	land := w.land[k*w.Watched:][:w.Watched]
	if w.turnBits == 0 && w.cluster.Finish {
		return land
	}
	commit := stats.KeyOf(w.heard[q][k])
	if w.cluster.Finish {
		commit = never
	}
	keys := stats.Keys(out[:len(land)])
	for node, at := range stats.Keys(land) {
		keys[node] = cancelledAfter(at, commit) &^ w.turnBits
	}
	return out[:len(land)]
}

// never is the key of +Inf. Its lowest bits are 0, so it holds no turn.
const never stats.Key = 0x7ff << 52

// cancelledAfter is at, or never if at is later than commit. It has no branch,
// which would be mispredicted for half of all copies.
func cancelledAfter(at, commit stats.Key) stats.Key {
	late := (commit - at) >> 63 // all ones if the difference is negative, and else 0
	return max(at, never&late)
}

// sent is the network's part of a copy's way, and the factor on its drawn delay.
func (w *Writes) sent(k, node int) (start, scale float64) {
	return w.net.hop + w.net.routes[w.route[k]].legs[node], w.net.scale[node]
}

// StillOut is the chance that a copy of write k lands after a time from the
// commit on, given all else and whether its ack came too late for the commit.
func (w *Writes) StillOut(k, node int, after float64) float64 {
	acked, heard := w.acked[k*w.cluster.Live+node], w.heard[0][k]
	if acked <= heard {
		return 0
	}
	start, scale := w.sent(k, node)
	soonest := heard - (acked - w.land[k*w.Watched+node])
	out := w.cluster.Write.Survival((after - start) / scale)
	return out / max(out, w.cluster.Write.Survival((soonest-start)/scale), math.SmallestNonzeroFloat64)
}

// Later draws again the landing of a copy of write k that is known to come
// after a given time. share must be uniform from 0 to 1, and a small one gives a
// late landing.
func (w *Writes) Later(k, node int, after, share float64) float64 {
	law := w.cluster.Write
	start, scale := w.sent(k, node)
	after = (after - start) / scale
	beyond := law.Survival(after)
	if mixture, ok := law.(delay.Mixture); ok { // one of its parts is far quicker to invert
		left := beyond * w.ties.Float64()
		for _, part := range mixture.Parts {
			if own := part.Law.Survival(after); own > 0 && left >= 0 {
				law, beyond, left = part.Law, own, left-part.Weight*own
			}
		}
	}
	return start + scale*law.InverseSurvival(max(share*beyond, 1e-300))
}

// CanRedraw reports whether the write law alone says when a late copy shows, as Later assumes.
func (c *Cluster) CanRedraw() bool { return c.Finish && !c.ShowsLate() }

// CopiesStandAlone reports whether a copy that made no commit has no effect on any
// other copy or write, so that StillOut and Later may be used on it.
func (c *Cluster) CopiesStandAlone() bool { return c.CanRedraw() && !c.Log && !c.MayTie() }
