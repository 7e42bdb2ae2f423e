package grid

import (
	"quorumage/internal/order"
	"quorumage/internal/random"
	"quorumage/internal/scenario"
)

// nodeTags are the tags that name a node. The rest of a tag can be random.
const nodeTags = 128

// draws are the delays of a run of writes and of as many reads, arranged to
// serve every w and r. Each table has a row of n for each write or read.
type draws struct {
	model scenario.Store
	count int

	lands     []float64 // by node
	firstLand []float64 // one per write
	commit    []float64 // by w-1
	survives  []uint8   // by node: the least w at which the copy is not cancelled

	// A read uses its first r nodes. Nodes are alike and independent of the read,
	// so the order can be laid over any of them.
	sampled []float64 // by place in the order: the request delay
	done    []float64 // by r-1: the read's latency

	keys, landKeys []order.Key
	spare          []float64
}

func newDraws(m scenario.Store, count int) *draws {
	table := func() []float64 { return make([]float64, count*m.N) }
	return &draws{
		model: m, count: count,
		lands: table(), commit: table(), sampled: table(), done: table(),
		firstLand: make([]float64, count), survives: make([]uint8, count*m.N),
		keys: make([]order.Key, m.N), landKeys: make([]order.Key, m.N), spare: make([]float64, 2*m.N),
	}
}

func (d *draws) redraw(src *random.Source) {
	m := d.model
	m.Write.Fill(src, d.lands)
	m.Ack.Fill(src, d.commit)
	m.Request.Fill(src, d.sampled)
	m.Response.Fill(src, d.done)
	writeOrigin, readOrigin := m.Write.Quantile(0)+m.Ack.Quantile(0), m.Request.Quantile(0)+m.Response.Quantile(0)
	for k := range d.count {
		d.arrangeWrite(src, k, writeOrigin)
		d.arrangeRead(k, readOrigin)
	}
}

// arrangeWrite turns a row of ack delays into commit times. Keys count from
// origin, the least round trip, so that a fixed delay costs them no precision.
func (d *draws) arrangeWrite(src *random.Source, k int, origin float64) {
	n, keys := d.model.N, d.keys
	lands, commit, acked := d.lands[k*n:][:n], d.commit[k*n:][:n], d.spare[:n]
	first := lands[0]
	for node, land := range lands {
		acked[node] = land + commit[node]
		keys[node] = order.Tagged(acked[node]-origin, node)
		if land < first {
			first = land
		}
	}
	d.firstLand[k] = first
	if !d.model.Finish {
		// A node's landing and its ack share a random turn among simultaneous events.
		for node, land := range lands {
			turn := int(src.Uint64()%order.Tags)&^(nodeTags-1) | node
			keys[node] = order.Tagged(acked[node]-origin, turn)
			d.landKeys[node] = order.Tagged(land-origin, turn)
			if land < origin {
				d.landKeys[node] = order.Tagged(0, node)
			}
		}
	}
	order.Sort(keys)
	for i, key := range keys {
		commit[i] = acked[key.Tag()%nodeTags]
	}
	if !d.model.Finish {
		d.rankCopies(d.survives[k*n:][:n])
	}
}

// rankCopies counts the acks that come before each landing.
func (d *draws) rankCopies(survives []uint8) {
	order.Sort(d.landKeys)
	acks := 0
	for _, landing := range d.landKeys {
		for acks < len(d.keys) && d.keys[acks] < landing {
			acks++
		}
		survives[landing.Tag()%nodeTags] = uint8(acks + 1)
	}
}

// arrangeRead turns a row of response delays into latencies.
func (d *draws) arrangeRead(k int, origin float64) {
	n, keys := d.model.N, d.keys
	sampled, done := d.sampled[k*n:][:n], d.done[k*n:][:n]
	if d.model.Fastest {
		requests, responses := d.spare[:n], d.spare[n:]
		for i, request := range sampled {
			requests[i], responses[i] = request, done[i]
			keys[i] = order.Tagged(request+done[i]-origin, i)
		}
		order.Sort(keys)
		for i, key := range keys {
			sampled[i], done[i] = requests[key.Tag()], responses[key.Tag()]
		}
	}
	slowest := 0.0
	for i, request := range sampled {
		if answered := request + done[i]; answered > slowest {
			slowest = answered
		}
		done[i] = slowest
	}
}
