package chart

import (
	"math"

	"quorumage/core"
)

// wiring draws the ways between the clients and the replicas, and notes for the legend
// which kinds it drew.
type wiring struct {
	*sheet
	always, sometimes, unawaited bool
	// A race may go another way once in a long while, though in the draws it never did.
	nearlyAlways, seldom bool
}

// traffic is one kind of operation, as the picture has it.
type traffic struct {
	core.Involvement
	home int              // its client's region
	hub  func(Rect) Point // of a card
	edge func(Rect) Point // of a replica, on the hub's side
	side float64          // -1 if its wires keep above and to the left, and 1 if below and to the right
}

// drawWires returns the legend of what it drew.
func (c Cluster) drawWires(s *sheet, l clusterLayout) []entry {
	top := func(body Rect) Point { return pt(body.Centre().X, body.Top) }
	bottom := func(body Rect) Point { return pt(body.Centre().X, body.Bottom) }
	w := &wiring{sheet: s}
	c.drawTraffic(w, l, traffic{c.Writes, c.Store.RegionIndex(c.Store.Writer), writeHub, top, -1})
	c.drawTraffic(w, l, traffic{c.Reads, c.Store.RegionIndex(c.Store.Reader), readHub, bottom, 1})
	return w.entries()
}

func (c Cluster) drawTraffic(w *wiring, l clusterLayout, t traffic) {
	if t.Unavailable != nil {
		return
	}
	var awaited [][]Point // between regions; they are drawn last, over the faint ones
	for region, card := range l.cards {
		row := l.seatRow(region)
		for _, seat := range c.seatsIn(region, row) {
			if seat.health != down {
				w.wire(t, shareOf(t.Involvement, region, seat.health), t.hub(card), t.edge(seat.body))
			}
		}
		if place := c.Store.Layout()[region]; place.Replicas > place.Down && len(c.seatsIn(region, row)) == 0 {
			w.wire(t, mostAwaited(t.Involvement, region), t.hub(card), t.edge(countedSeat(row)))
		}
		switch {
		case region == t.home, c.Store.Layout()[region].Replicas == 0:
		case mostAwaited(t.Involvement, region).Value > 0:
			awaited = append(awaited, t.way(l, card))
		case t.Raced:
			w.line(w.faintPen(), t.way(l, card)...)
		}
	}
	for _, way := range awaited {
		w.line(pen{w.accent, 1.6, 0}, way...)
	}
}

// way leads from one card's hub to another's. It runs between the cards, as a wire through
// a third hub would seem to add that one's round trip.
func (t traffic) way(l clusterLayout, to Rect) []Point {
	from := l.cards[t.home]
	start, end := t.hub(from), t.hub(to)
	beside := func(card Rect, right bool) float64 {
		switch alone := card.Left == l.block.Left && card.Right == l.block.Right; {
		case alone && t.side < 0:
			return crisp(card.Left - street)
		case alone:
			return crisp(card.Right + street)
		case right:
			return crisp(card.Right + l.gap/2 + 2*t.side)
		}
		return crisp(card.Left - l.gap/2 + 2*t.side)
	}
	leavesRight := to.Left > from.Left || to.Left == from.Left && from.Left == l.block.Left
	entersRight := to.Left < from.Left || to.Left == from.Left && leavesRight
	out, in := beside(from, leavesRight), beside(to, entersRight)
	if math.Abs(out-in) < street {
		if from.Top == to.Top {
			return []Point{start, end}
		}
		return []Point{start, pt(out, start.Y), pt(out, end.Y), end}
	}
	across := crisp(to.Centre().Y + t.side*(to.height()/2+street))
	return []Point{start, pt(out, start.Y), pt(out, across), pt(in, across), pt(in, end.Y), end}
}

// mostAwaited is the greatest share of one of a region's replicas.
func mostAwaited(found core.Involvement, region int) (most core.Estimate) {
	for _, health := range []Health{up, slow, lagging} {
		if share := shareOf(found, region, health); share.Value > most.Value {
			most = share
		}
	}
	return most
}

// readsReach reports whether a read may be sent to a region.
func (c Cluster) readsReach(region int) bool {
	sentToAll := c.Reads.Raced && c.Reads.Unavailable == nil
	return sentToAll || mostAwaited(c.Reads, region).Value > 0
}

func (w *wiring) faintPen() pen { return pen{w.faint, 1, 0} }

// sharePen is the heavier the more often its replica is awaited.
func (w *wiring) sharePen(share float64) pen {
	if share == 1 {
		return pen{w.accent, 2.2, 0}
	}
	return pen{w.accent.Fade(0.5 + 0.5*share), 0.9 + 1.1*share, 3}
}

// wire joins a hub to a replica, unless nothing is sent there.
func (w *wiring) wire(t traffic, share core.Estimate, hub, replica Point) {
	switch {
	case share.Value == 1:
		w.always = true
		w.nearlyAlways = w.nearlyAlways || share.Simulated
		w.line(w.sharePen(1), replica, hub)
	case share.Value > 0:
		w.sometimes = true
		w.line(w.sharePen(share.Value), replica, hub)
	case t.Raced:
		w.unawaited = true
		w.seldom = w.seldom || share.Simulated
		w.line(w.faintPen(), replica, hub)
	}
}

func (w *wiring) entries() []entry {
	always, sometimes, unawaited := "always", "sometimes", "sent, not awaited"
	if !w.always && !w.unawaited {
		sometimes = "sometimes: which of them varies each time"
	}
	if w.nearlyAlways {
		always = "nearly always"
	}
	if w.seldom {
		unawaited = "seldom"
	}
	var legend []entry
	if w.always {
		legend = append(legend, w.lineEntry(always, w.sharePen(1)))
	}
	if w.sometimes {
		legend = append(legend, w.lineEntry(sometimes, w.sharePen(0.6)))
	}
	if w.unawaited {
		legend = append(legend, w.lineEntry(unawaited, w.faintPen()))
	}
	return legend
}
