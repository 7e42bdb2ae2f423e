package store

import (
	"quorumage/core/delay"
	"quorumage/core/internal/quorum"
)

// ShowsLate reports whether reads may see a copy later than it lands.
func (c *Cluster) ShowsLate() bool {
	return !delay.IsInstant(c.ApplyDelay) || c.LagBy > 0 && len(c.Lagging) > 0
}

// SeesCommits reports whether every read sees every write committed before its start:
// it must use a node that confirmed the write, and that node must show what it confirms.
func (c *Cluster) SeesCommits(write, read quorum.Quorum) bool {
	confirmsEarly := c.ConfirmAtReceipt && c.ShowsLate()
	return !confirmsEarly && c.Overlap(write, read)
}

// applier holds the time that a block's copies take from landing to showing.
type applier struct {
	lag []float64 // by node

	// delays and landings are by write, then node. A log keeps them for the whole
	// block, to play it in order. Any other store needs only one chunk's delays.
	delays, landings []float64
	ready            []float64 // by node, for a log: when a copy could show
}

func (w *Writes) newApplier() *applier {
	c := w.cluster
	a := &applier{lag: make([]float64, c.Live)}
	for node, replica := range c.Replicas()[:c.Live] {
		if replica.Lagging {
			a.lag[node] = c.LagBy
		}
	}
	if !c.Log {
		a.delays = make([]float64, max(chunkCopies, c.Live))
		return a
	}
	a.delays, a.landings = make([]float64, len(w.land)), make([]float64, len(w.land))
	a.ready = make([]float64, c.Live)
	return a
}

// apply moves the landings of a chunk, which begins at write first, to when they show.
// Their acks move with them, unless those leave at receipt.
func (w *Writes) apply(first int, land, acked []float64) {
	c, a := w.cluster, w.applier
	delays := a.delays
	if c.Log {
		delays = delays[first*c.Live:]
		copy(a.landings[first*c.Live:], land)
	}
	delays = delays[:len(land)]
	fill(c.ApplyDelay, w.source, delays)
	for at := 0; at < len(land); at += c.Live {
		for node, lag := range a.lag {
			i := at + node
			delays[i] = delays[i]*w.net.scale[node] + lag
			land[i] += delays[i]
			if !c.ConfirmAtReceipt {
				acked[i] += delays[i]
			}
		}
	}
}
