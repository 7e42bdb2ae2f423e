package chart

import (
	"math"

	"quorumage/wasm/internal/shape"
)

// leastPitch is the room of the thinnest bar. A larger store shows evenly spaced ranks.
const leastPitch = 4

// raceBars are the bars of a race at one moment of their animation.
type raceBars struct {
	plot
	ranking
	clock  float64 // the delay up to which they have grown
	sorted float64 // from 0, in the replicas' order, to 1, in the order of the race
}

// place is the middle of the bar of a rank.
func (b raceBars) place(rank int) float64 {
	return b.x.at(between(float64(b.nodes[rank]), float64(rank), b.sorted) + 1)
}

func (b raceBars) draw() {
	count := len(b.nodes)
	stride := int(math.Ceil(leastPitch * float64(count) / b.bounds.width()))
	pitch := b.bounds.width() * float64(stride) / float64(count)
	width := min(pitch*0.7, 40)
	if pitch < 2*leastPitch { // gaps between such thin bars would shimmer
		width = pitch + 0.5
	}
	for rank := stride / 2; rank < count; rank += stride {
		b.drawBar(rank, width)
	}
	// The two that have names are always shown, and on top.
	if b.counted > 0 {
		b.drawBar(b.counted-1, max(width, 4))
	}
	b.drawBar(b.first, max(width, 4))
}

func (b raceBars) drawBar(rank int, width float64) {
	node, x := b.nodes[rank], b.place(rank)
	upTo := func(delay float64) Rect {
		top := min(max(b.y.at(min(delay, b.clock)), b.bounds.Top), b.bounds.Bottom-1)
		return Rect{x - width/2, top, x + width/2, b.bounds.Bottom}
	}
	bar, corner := upTo(b.delay(rank)), 2.0
	if width < 2.5*leastPitch {
		corner = 0
	}
	if acked := b.Acked[node] - b.Issue; acked > b.delay(rank) {
		b.line(pen{b.muted, 1, 0}, pt(x, bar.Top), pt(x, upTo(acked).Top))
		b.ack(pt(x, upTo(acked).Top), min(2.5, width/2))
	}
	term, fill := b.look(rank)
	if b.Cancelled[node] { // it runs until the commit, and the rest is what might have been
		b.box(bar, corner, mix(b.paper, fill, 0.42), pen{})
		b.box(upTo(b.commit()), 0, fill, pen{})
	} else {
		b.box(bar, corner, fill, pen{})
	}
	if term == deliveryTerm && rank == b.counted-1 { // it is both D and Y
		b.box(Rect{x, bar.Top, bar.Right, bar.Bottom}, corner, b.tone(intervalTerm), pen{})
	}
	if b.reading[node] {
		frame := bar
		if corner == 0 && rank != b.first { // whole frames would hide such thin bars
			frame.Top = frame.Bottom - 4
		}
		b.box(frame, corner, none, pen{b.ink, min(1.6, width/4), 0})
	}
	if b.clock >= b.y.hi && b.delay(rank) > b.y.hi {
		b.pointer(pt(x, bar.Top-7), 5, b.faint)
	}
	if term != "" {
		b.spotBox(term, bar.grow(3))
	}
}

// look is the term that a bar stands for, if any, and its colour. A bar takes on
// its part once it has stopped growing.
func (b raceBars) look(rank int) (Term, shape.Color) {
	switch {
	case b.clock < min(b.delay(rank), b.commit(), b.y.hi):
		return "", b.confirmedShade()
	case rank == b.first && !b.missed():
		return deliveryTerm, b.tone(deliveryTerm)
	case rank == b.counted-1:
		return intervalTerm, b.tone(intervalTerm)
	case rank >= b.counted:
		return missTerm, b.tint(missTerm)
	}
	return "", b.confirmedShade()
}
