package observe

import (
	"math"

	"quorumage/core/delay"
	"quorumage/core/internal/job"
	"quorumage/core/model"
)

// Budget is an amount of work, in units of about a nanosecond of a browser's
// time. Work is reckoned from the store and never timed, so that a link gives
// the same run on every machine.
type Budget float64

// Second is about a second of a browser's time.
const Second Budget = 1e9

const (
	partWork        = float64(job.UsualEffort)
	replicationWork = 3e6 // at the least, so that a first part holds several
)

// drawCost is that of one draw from a law, and invertCost that of one quantile.
func drawCost(law delay.Law) float64 {
	switch law := law.(type) {
	case nil, delay.Constant:
		return 1
	case delay.Exponential, delay.Uniform:
		return 5
	case delay.Pareto, delay.Lognormal:
		return 25
	case delay.Mixture:
		cost := 15.0
		for _, part := range law.Parts {
			cost += 1 + part.Weight*drawCost(part.Law)
		}
		return cost
	}
	return 60
}

func invertCost(law delay.Law) float64 {
	switch law.(type) {
	case delay.Gamma, delay.Own:
		return 2500
	}
	return 50 + 3*drawCost(law)
}

// writeCost is the work of drawing one write and its read, and of watching them.
func (s *Survey) writeCost(p *plan, look pilot) float64 {
	c, watch := s.cluster, s.watch
	nodes, writes, reads := float64(c.Live), float64(len(s.writes)), float64(len(s.reads))
	used, slots := float64(s.used), float64(p.slots)
	perNode := drawCost(c.Write) + drawCost(c.Ack) + 8
	if c.ShowsLate() {
		perNode += drawCost(c.ApplyDelay) + 5
	}
	if writes > 1 {
		perNode += 4 * math.Log2(1+float64(c.Awaited(s.writes[len(s.writes)-1])))
	}
	cost := 30 + drawCost(c.Every) + nodes*perNode + 5*writes
	if c.ReadsVary() {
		perNode = drawCost(c.Request) + drawCost(c.Response) + 8
		if !c.Alike() {
			perNode += 30
		}
		cost += 20 + float64(c.Asked(s.used))*perNode + 6*used
	}
	if watch.Latencies {
		cost += 15 * (writes + reads)
	}
	if watch.Visibility {
		cost += writes * (10 + 3*min(used, 20) + 12*min(reads, 10))
	}
	if p.weighsLate {
		cost += 0.3 * min(used, 2) * invertCost(c.Write)
	}
	if !watch.Ages {
		return cost
	}
	histories := float64(c.Histories(len(s.writes)))
	perTooth := 15 + 4*writes/histories
	if watch.AgeTails {
		perTooth += 30
	}
	if watch.Detail {
		perTooth += 20 + 5*min(look.depth, MaxBehind)
	}
	perTooth += s.followingCost()
	if c.Log {
		cost += 15 * nodes * writes
	}
	if watch.Missed {
		// Only the smaller read quorums miss often enough to cost more than a glance.
		cost += histories*(15+4*used+3*reads) + 6*writes*min(reads, 10) + histories*s.followingCost()*min(reads, 3)/2
	}
	if s.countsMisses() {
		cost += 12 * nodes
	}
	teeth := min(1, max(1, used/4)/look.fresh+0.3*(1-1/writes))
	return cost + histories*(20+6*float64(p.watched)+slots*(10+6*used+reads*(10+teeth*perTooth)))
}

// drainCost is the work of handing over one replication.
func (s *Survey) drainCost() float64 {
	histograms := 0
	if s.watch.AgeTails {
		histograms += s.views()
	}
	if s.watch.Visibility {
		histograms += len(s.writes) * len(s.reads) / 2
	}
	if s.watch.Missed {
		histograms += len(s.writes) * len(s.reads) / 2
	}
	if s.watch.Latencies {
		histograms += len(s.writes) + s.answerIndex(len(s.writes)-1, len(s.reads)-1)
	}
	return 100*float64(len(s.writes)*len(s.reads)) + 60*float64(histograms<<s.bins.ages.Bits)
}

// sweepCost is the work of one write of the sweep.
func sweepCost(s model.Store) float64 {
	perNode := drawCost(s.Write) + 8
	if _, exponential := s.Write.(delay.Exponential); !exponential {
		perNode += 4 * math.Log2(float64(s.N))
	}
	return 120 + float64(s.N)*perNode
}
