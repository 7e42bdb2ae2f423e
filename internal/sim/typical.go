package sim

import (
	"math"

	"quorumage/core/delay"
	"quorumage/internal/scenario"
)

// typicalInterval is the rough time from one write to the next.
func typicalInterval(m scenario.Store, w int) float64 {
	level := float64(w) / float64(m.N+1)
	return max(m.Write.Quantile(level)+m.Ack.Quantile(level)+m.Wait, 1e-18)
}

// typicalDepth is roughly how many writes old the version that a read returns
// is. It is large when few writes reach a read set or stragglers are slow.
func typicalDepth(m scenario.Store, w int) float64 {
	interval := typicalInterval(m, w)
	if !delay.IsFixed(m.Write) && !delay.IsFixed(m.Ack) {
		// An early ack needs a quick copy and a quick reply, so their chances multiply.
		level, bound := float64(w)/float64(m.N+1), math.Inf(1)
		for _, split := range []float64{0.02, 0.25, 0.5, 0.75, 0.98} {
			bound = min(bound, m.Write.Quantile(math.Pow(level, split))+m.Ack.Quantile(math.Pow(level, 1-split)))
		}
		interval = max(interval, bound+m.Wait)
	}
	used := float64(m.R) / float64(nodesAsked(m)+1)
	lastRequest := m.Request.Quantile(used)

	depth := 1.0
	for ; depth < float64(m.N); depth *= 1.25 {
		landed := float64(w) / float64(m.N)
		switch {
		case m.Finish:
			landed = max(landed, m.Write.CDF(interval*(depth+1)/2))
		case m.Ack.CDF(0) == 0:
			landed = max(landed, m.Write.CDF(interval))
		}
		// Nodes sampled long before the last one hold nothing new.
		timely := max(0, 1-m.Request.CDF(lastRequest-interval*depth/2)/used)
		if depth*landed*(1+timely*float64(m.R-1)) >= 1 {
			break
		}
	}
	return depth
}
