package store

import (
	"math"

	"quorumage/core/internal/stats"
)

// History is what comes of a block of writes, played in order. Every time is
// counted from its own write's issue.
type History struct {
	Gap  []float64 // by write: until the next one is issued
	Land []float64 // by write, then watched node: when reads see the copy, and +Inf if it is cancelled

	// First is the first of the quorums that share these gaps and landings, and
	// Commit has a list for each of them.
	First  int
	Commit [][]float64

	// Ring sets these. Held takes the place of Land: it is the time from which a
	// node holds this version or a newer one, and +Inf if it never takes any. Due
	// is, beside Commit, the time from which such a version is committed. Both
	// have one more write, which is the first again.
	Held []float64
	Due  [][]float64
	Lap  float64 // the sum of the gaps

	issues  []float64 // from the first write's issue, by write; made when a repair needs them
	acked   []float64 // beside Land, for a log
	backlog []float64 // by node, for a log: the last landing, from the next write's issue

	// For a log whose copies show later than they land:
	received []float64 // beside Land: when the copy lands
	unshown  []float64 // by node: the last showing, from the next write's issue
}

func (h *History) emptyLog() {
	clear(h.backlog)
	clear(h.unshown)
}

// Histories is the number of different histories that the quorums give. A writer
// that ignores commits, with stragglers that finish, gives one for all.
func (c *Cluster) Histories(quorums int) int {
	if c.Every != nil && c.Finish {
		return 1
	}
	return quorums
}

// Play plays the block, after the one played before it. The result is valid
// until the next call.
func (w *Writes) Play(index int) *History {
	c, h := w.cluster, &w.history
	if h.Gap == nil {
		h.Gap, h.Held = make([]float64, w.Count), make([]float64, len(w.land)+w.Watched)
		h.Land = h.Held[:len(w.land)]
		for range len(w.quorums) / c.Histories(len(w.quorums)) {
			h.Commit, h.Due = append(h.Commit, make([]float64, w.Count)), append(h.Due, make([]float64, w.Count+1))
		}
		if c.Log {
			h.acked, h.backlog = make([]float64, len(w.land)), make([]float64, w.Watched)
		}
		if c.Log && w.applier != nil {
			h.received, h.unshown = make([]float64, len(w.land)), make([]float64, w.Watched)
		}
	}
	h.First = index
	if c.Log {
		for k := range w.Count {
			w.playInOrder(k)
		}
		return h
	}
	for q, commits := range h.Commit {
		for k := range commits {
			commits[k] = w.Commit(index+q, k)
		}
	}
	for k := range h.Gap {
		h.Gap[k] = w.gapAfter(k)
	}
	if w.turnBits == 0 && c.Finish {
		copy(h.Land, w.land)
		return h
	}
	for k := range h.Gap {
		w.Alone(index, k, h.Land[k*w.Watched:])
	}
	return h
}

func (w *Writes) gapAfter(k int) float64 {
	if w.gaps != nil {
		return w.gaps[k]
	}
	return w.history.Commit[0][k] + w.cluster.Wait
}

// Ring plays the block as if its last write were followed by its first again. A
// ring has no beginning, so it needs no warm-up: it need only be longer than a
// node remembers.
func (w *Writes) Ring(index int) *History {
	w.history.emptyLog()
	h := w.Play(index)
	for k := 0; w.cluster.Log && k < w.Count && w.playInOrder(k); {
		k++
	}
	h.Lap, h.issues = 0, h.issues[:0]
	for _, gap := range h.Gap {
		h.Lap += gap
	}
	keepNewest(h.Held, h.Gap)
	for q, commits := range h.Commit {
		copy(h.Due[q], commits)
		keepNewest(h.Due[q], h.Gap)
	}
	return h
}

// keepNewest replaces each write's times by the earliest of its own and those of
// all later writes on the ring. times has a spare row at its end.
func keepNewest(times, gaps []float64) {
	width := len(times) / (len(gaps) + 1)
	last := times[len(gaps)*width:]
	for i := range last {
		last[i] = math.Inf(1)
	}
	for lap := range 2 {
		for k, changed := len(gaps)-1, true; k >= 0 && (changed || lap == 0); k-- {
			row, gap := times[k*width:][:2*width], gaps[k]
			own := stats.Keys(row[:width])
			changed = false
			for i, next := range row[width:] {
				newer := stats.KeyOf(gap + next)
				changed = changed || lap > 0 && newer < own[i]
				own[i] = min(own[i], newer)
			}
		}
		copy(last, times)
	}
}

// Acked is when each node's ack of write k reaches the coordinator, or would
// have, in the history last played. counted marks those that made the commit of
// its first quorum. The block must keep its acks.
func (w *Writes) Acked(k int, acked []float64, counted []bool) {
	n, times := w.cluster.Live, w.acked
	if w.cluster.Log {
		times = w.history.acked
	}
	times = times[k*n:][:n]
	for node, at := range times {
		acked[node], counted[node] = w.plain(at), false
	}
	quotas := w.quorums[w.history.First]
	for i, q := range quotas {
		last := w.lastAck(quotas[i:i+1], stats.Keys(times))
		for node := q.from; node < q.to; node++ {
			counted[node] = times[node] <= last
		}
	}
}

// Uncancelled is when a node's copy of write k would land if nothing stopped it.
func (w *Writes) Uncancelled(k, node int) float64 { return w.plain(w.land[k*w.Watched+node]) }
