package visibility

import (
	"math"

	"quorumage/core/delay"
	"quorumage/internal/exact"
	"quorumage/internal/histogram"
	"quorumage/internal/order"
	"quorumage/internal/random"
	"quorumage/internal/scenario"
)

// batchMessages is about how many delays of each kind are drawn at a time: few
// enough to stay in the processor's cache.
const batchMessages = 1024

// unrolled is how many keys a loop makes at a time. Buffers have that much to spare.
const unrolled = 4

// exchange is a batch of round trips: copies and their acks, or requests and
// their responses. Each trial has width of them, and waits for quorum.
type exchange struct {
	outLaw, backLaw delay.Law
	width, quorum   int

	out, back []float64
	keys      []order.Key // round trips less latencies.Origin, tagged with their index
	last      []order.Key // per trial: the round trip that completed the quorum
	latency   []float64   // per trial
	latencies histogram.Counter
}

func newExchange(out, back delay.Law, width, quorum, trials int) *exchange {
	messages := trials*width + unrolled
	return &exchange{
		outLaw: out, backLaw: back, width: width, quorum: quorum,
		out: make([]float64, messages), back: make([]float64, messages), keys: make([]order.Key, messages),
		last: make([]order.Key, trials), latency: make([]float64, trials),
		latencies: histogram.Counter{Origin: out.Quantile(0) + back.Quantile(0)},
	}
}

// draw makes a batch of trials and counts their latencies.
func (e *exchange) draw(src *random.Source, trials int) {
	keys, origin := e.keys[:trials*e.width], e.latencies.Origin
	out, back := e.out[:len(keys)], e.back[:len(keys)]
	e.outLaw.Fill(src, out)
	e.backLaw.Fill(src, back)
	for i := 0; i < len(keys); i += unrolled {
		k, o, b := (*[unrolled]order.Key)(keys[i:i+unrolled]), (*[unrolled]float64)(out[i:i+unrolled]), (*[unrolled]float64)(back[i:i+unrolled])
		k[0], k[1] = order.Tagged(o[0]+b[0]-origin, i), order.Tagged(o[1]+b[1]-origin, i+1)
		k[2], k[3] = order.Tagged(o[2]+b[2]-origin, i+2), order.Tagged(o[3]+b[3]-origin, i+3)
	}
	latency := e.latency[:trials]
	order.SelectEach(keys, e.quorum-1, e.last[:trials])
	for trial, last := range e.last[:trials] {
		latency[trial] = out[last.Tag()] + back[last.Tag()]
	}
	e.latencies.Add(latency)
}

// sampler runs trials in batches.
//
// Nodes are alike, and a read's delays are independent of the write's. So any
// pairing of the two exchanges' nodes is as good as a random one, and a read of
// r random nodes need only be drawn for the first r.
type sampler struct {
	model       scenario.Store
	known       bool // visibility is exact, and only latencies are wanted
	write, read *exchange
	miss        []float64 // by the number of copies that survive cancelling
	seenAfter   []float64 // per trial
	seen        histogram.Counter
}

func newSampler(m scenario.Store) *sampler {
	trials, asked := max(1, batchMessages/m.N), m.R
	if m.Fastest {
		asked = m.N
	}
	s := &sampler{
		model:     m,
		write:     newExchange(m.Write, m.Ack, m.N, m.W, trials),
		read:      newExchange(m.Request, m.Response, asked, m.R, trials),
		seenAfter: make([]float64, trials),
	}
	if _, s.known = Never(m); !s.known && !m.Finish {
		s.miss = make([]float64, m.N+1)
		for copies := m.W; copies <= m.N-m.R; copies++ {
			s.miss[copies] = exact.Miss(m.N, copies, m.R)
		}
	}
	return s
}

// run returns the drained counts of times to be seen, read latencies and write
// latencies.
func (s *sampler) run(src *random.Source, trials int) []float64 {
	for ; trials > 0; trials -= len(s.seenAfter) {
		batch := s.seenAfter[:min(trials, len(s.seenAfter))]
		s.write.draw(src, len(batch))
		s.read.draw(src, len(batch))
		switch {
		case s.known:
			continue
		case s.model.Finish:
			s.whenStragglersLand(batch)
		default:
			s.whenStragglersAreCancelled(src, batch)
		}
		s.seen.Add(batch)
	}
	return s.write.latencies.Drain(s.read.latencies.Drain(s.seen.Drain(nil)))
}

// whenStragglersLand finds how long after each commit a read must start for one
// of the nodes it uses to have the copy when the request arrives.
func (s *sampler) whenStragglersLand(seenAfter []float64) {
	// A copy's index is a request's plus a gap for the nodes that earlier reads did not ask.
	lands, requests, commits, gap := s.write.out, s.read.out, s.write.latency, s.write.width-s.read.width
	lasts, width, several := s.read.last[:len(seenAfter)], s.read.width, s.read.quorum > 1
	for trial, last := range lasts {
		soonest := lands[trial*gap+last.Tag()] - requests[last.Tag()] - commits[trial]
		for i := trial * width; several && soonest > 0 && i < (trial+1)*width; i++ {
			if answer := s.read.keys[i]; answer < last {
				if after := lands[trial*gap+answer.Tag()] - requests[answer.Tag()] - commits[trial]; after < soonest {
					soonest = after
				}
			}
		}
		seenAfter[trial] = (soonest + math.Abs(soonest)) / 2 // max(soonest, 0), without a branch to mispredict
	}
}

// whenStragglersAreCancelled uses the fact that nothing lands after the commit:
// a read sees the write at once or never, by a chance that depends only on how
// many copies survived. Simultaneous events are ordered by node, and drawing the
// miss afresh makes that order a random one as far as the read can tell.
func (s *sampler) whenStragglersAreCancelled(src *random.Source, seenAfter []float64) {
	write := s.write
	origin := write.latencies.Origin
	src.FillUniform(seenAfter)
	for trial, u := range seenAfter {
		commit, first, survivors := write.last[trial], trial*write.width, 0
		for node, lands := range write.out[first:][:write.width] {
			if lands < origin || order.Tagged(lands-origin, first+node) <= commit {
				survivors++
			}
		}
		seenAfter[trial] = 0
		if u < s.miss[survivors] {
			seenAfter[trial] = math.Inf(1)
		}
	}
}
