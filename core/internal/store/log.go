package store

import "quorumage/core/internal/stats"

// playInOrder plays write k of a log: a node lands each copy no sooner than the one
// before it, and shows it no sooner than it showed that one. It reports whether any
// of those times differs from the one that it replaces.
func (w *Writes) playInOrder(k int) (changed bool) {
	h := &w.history
	row := func(times []float64) []float64 { return times[k*w.Watched:][:w.Watched] }
	shown := row(h.Land)
	landed := shown
	if w.applier == nil {
		changed = w.holdBack(landed, row(w.land), h.backlog)
	} else {
		landed = row(h.received)
		changed = w.holdBack(landed, row(w.applier.landings), h.backlog)
		ready := w.applier.ready
		for node, applying := range row(w.applier.delays) {
			ready[node] = landed[node] + applying
		}
		changed = w.holdBack(shown, ready, h.unshown) || changed
	}

	confirmed := shown
	if w.cluster.ConfirmAtReceipt {
		confirmed = landed
	}
	acked, drawn := row(h.acked), row(w.land)
	for node, back := range row(w.back) {
		turn := int(stats.KeyOf(drawn[node]) & w.turnBits)
		acked[node] = stats.KeyOf(confirmed[node]+back).Tagged(w.turnBits, turn).Time()
	}
	for q, commits := range h.Commit {
		commits[k] = w.plain(w.lastAck(w.quorums[h.First+q], stats.Keys(acked))) + w.net.hop
	}

	h.Gap[k] = w.gapAfter(k)
	for node := range h.backlog {
		h.backlog[node] = landed[node] - h.Gap[k]
	}
	for node := range h.unshown {
		h.unshown[node] = shown[node] - h.Gap[k]
	}
	return changed
}

// holdBack sets each node's time to the later of its own and that of the copy before.
func (w *Writes) holdBack(times, own, before []float64) (changed bool) {
	for node, at := range own {
		at = w.plain(at)
		if before[node] > at {
			at = before[node]
		}
		changed = changed || at != times[node]
		times[node] = at
	}
	return changed
}
