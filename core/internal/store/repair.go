package store

import (
	"math"
	"sort"

	"quorumage/core/delay"
)

// repairs holds the further delays of the read last repaired, so that all its
// quorums share them.
type repairs struct {
	delays [4]dealer // request, response, write and ack
	legs   []repairLeg
	read   int // that they were drawn for, counted from 1
}

// repairLeg is one node's part in a repair, with the network's times.
type repairLeg struct {
	read                 int
	request, trip, write float64
}

// dealer hands out draws one by one from a buffer.
type dealer struct {
	buffer [64]float64
	left   int
}

func (r *repairs) forget() {
	for i := range r.delays {
		r.delays[i].left = 0
	}
	r.read++
}

// Repairs reports whether a read that uses so many nodes may need a second round.
func (c *Cluster) Repairs(used int) bool { return (c.Repair || c.Reread) && used > 1 }

// NextRead says that the repairs which follow are those of another read.
func (r *Reads) NextRead() { r.repairs.read++ }

func (r *Reads) repairLeg(k, node int) *repairLeg {
	c, p := r.cluster, &r.repairs
	if p.legs == nil {
		p.legs = make([]repairLeg, c.Live)
	}
	if p.legs[node].read != p.read {
		var drawn [4]float64
		for i, law := range [4]delay.Law{c.Request, c.Response, c.Write, c.Ack} {
			d := &p.delays[i]
			if d.left == 0 {
				fill(law, r.source, d.buffer[:])
				d.left = len(d.buffer)
			}
			d.left--
			drawn[i] = r.net.routes[r.route[k]].legs[node] + d.buffer[d.left]*r.net.scale[node]
		}
		p.legs[node] = repairLeg{p.read, drawn[0], drawn[0] + drawn[1], drawn[2] + drawn[3]}
	}
	return &p.legs[node]
}

// Repair finishes read k, whose answers differed: the coordinator asks the same
// nodes again and, under Repair, sends the newest version to those that lack it. The first
// round found write j of the ring h, and ended for the client at a time done
// after j's issue. The answers are moved along the watched nodes by the given
// number.
//
// It returns the write that the read returns, how long after j that was issued,
// and how much longer the read takes.
func (r *Reads) Repair(k int, answers []Answer, moved int, h *History, j int, done float64) (write int, newer, longer float64) {
	writes := len(h.Gap)
	watched, begun := h.watched(), done-r.net.hop
	// lacking is the longest repair of the nodes that the second round finds
	// without a write, and whether any node has it.
	lacking := func(write int, newer float64) (repair float64, found bool) {
		held := h.Held[write*watched:]
		for i := range answers {
			leg := r.repairLeg(k, answers[i].Node)
			if newer+held[Moved(answers[i].Node, moved, watched)] <= begun+leg.request {
				found = true
			} else if leg.write > repair {
				repair = leg.write
			}
		}
		return repair, found
	}
	write = j
	if _, found := lacking((j+1)%writes, h.Gap[j]); found {
		since := 0.0 // the longest that a node has had j when it is asked again
		for _, a := range answers {
			since = max(since, begun+r.repairLeg(k, a.Node).request-h.Held[j*watched+Moved(a.Node, moved, watched)])
		}
		laps := math.Floor(since/h.Lap) * h.Lap
		ahead := firstFrom(writes, func(i int) bool {
			_, found := lacking((j+i+1)%writes, laps+h.between(j, j+i+1))
			return !found
		})
		write, newer = (j+ahead)%writes, laps+h.between(j, j+ahead)
	}
	if r.cluster.Repair {
		longer, _ = lacking(write, newer)
	}
	slowest := 0.0
	for i := range answers {
		if trip := r.repairLeg(k, answers[i].Node).trip; trip > slowest {
			slowest = trip
		}
	}
	return write, newer, longer + slowest
}

// SecondRound is the clock of read k from which its second round, if it makes one,
// finds a write of the ring h or a newer one. The clock counts from that write's issue.
func (r *Reads) SecondRound(k int, answers []Answer, h *History, write int) float64 {
	held := h.Held[write*h.watched():]
	begun := math.Inf(1) // when the coordinator must ask again
	for _, a := range answers {
		begun = min(begun, held[a.Node]-r.repairLeg(k, a.Node).request)
	}
	return begun + r.net.hop - answers[len(answers)-1].Rest
}

// firstFrom is sort.Search for an answer that is mostly near 0. It doubles its steps
// until it has passed that, so a long ring costs no more than a short one.
func firstFrom(count int, holds func(int) bool) int {
	low, high := 0, 1
	for high < count && !holds(high-1) {
		low, high = high, 2*high
	}
	high = min(high, count)
	return low + sort.Search(high-low, func(i int) bool { return holds(low + i) })
}

// between is the time from the issue of a write to that of a later one, which
// may be some laps on.
func (h *History) between(from, to int) float64 {
	if len(h.issues) == 0 {
		issue := 0.0
		for _, gap := range h.Gap {
			h.issues, issue = append(h.issues, issue), issue+gap
		}
	}
	return float64(to/len(h.Gap))*h.Lap + h.issues[to%len(h.Gap)] - h.issues[from]
}

func (h *History) watched() int { return len(h.Held) / (len(h.Gap) + 1) }

// Agreement finds the newest version older than a write of the ring h that all of a
// read's nodes hold before some clock. They hold it and nothing newer from one clock to
// another, so that the read makes no repair; to is before from if they never do.
// Clocks count from that write's issue. found is false if there is no such version on the ring.
func (h *History) Agreement(answers []Answer, write int, before float64) (from, to float64, found bool) {
	writes := len(h.Gap)
	// reached is when the first and the last of the nodes hold the version so many writes back.
	reached := func(back int) (first, last float64) {
		older := (write + writes - back) % writes
		held, since := h.Held[older*h.watched():], h.between(older, older+back)
		first, last = math.Inf(1), math.Inf(-1)
		for _, a := range answers {
			at := held[a.Node] + a.Lag - since
			first, last = min(first+a.Shift, at), max(last+a.Shift, at)
		}
		return first, last
	}
	back := 1 + firstFrom(writes, func(i int) bool {
		_, last := reached(i + 1)
		return last < before
	})
	if back > writes {
		return 0, 0, false
	}
	_, from = reached(back)
	to, _ = reached(back - 1)
	return from, min(to, before), true
}
