package chart

import (
	"math"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/replay"
	"quorumage/wasm/internal/shape"
)

// averageTexts say what the run's area over time has come to, at greater and lesser length.
func (c Proof) averageTexts() []string {
	average := c.Run.Average() // for its error, as it differs from the polygons' only at the two ends
	average.Value = c.Run.Tally.Heights().Sum()
	if math.IsInf(c.Mean.Value, 1) {
		return []string{"Area over time never settles: the mean is unbounded", "Area over time never settles"}
	}
	if math.IsNaN(average.Error) {
		return []string{"Area over time: too few polygons to judge", "Too few polygons yet"}
	}
	amount := bare(average, c.Unit)
	if !c.theoremHolds() {
		return []string{"Area over time, simulated: " + amount + ". Theorem 1 does not hold for this store", amount + " simulated; Theorem 1 does not hold here", "Theorem 1 does not hold here"}
	}
	return []string{"Area over time, simulated: " + amount + " after " + format.Counted(c.Run.Tally.Polygons, "polygon", "polygons"), "Area over time, simulated: " + amount, "Simulated: " + amount}
}

// layer is one band of a stack of the three terms.
type layer struct {
	term Term
	top  func(replay.Areas) float64
}

// layers are in the order of painting: each covers the lower part of the one before.
var layers = []layer{
	{missTerm, replay.Areas.Sum},
	{intervalTerm, func(a replay.Areas) float64 { return a.Delivery + a.Between }},
	{deliveryTerm, func(a replay.Areas) float64 { return a.Delivery }},
}

// drawAverage stacks the running averages of the three kinds of area, beside the
// terms of Theorem 1 that they settle on.
func (c Proof) drawAverage(s *sheet, room Rect) {
	const columnRoom = 104
	room = s.heading(room, c.averageTexts()...)
	if s.Alone {
		s.label(s.timeAxis("age", c.Unit), style{color: s.muted}, s.whole(), pt(room.Left+1, room.Top+6))
		room.Top += lineHeight
	}
	room.Top += 4
	goal := c.Mean
	if c.theoremHolds() {
		goal = core.Estimate{Value: c.Terms.Sum()}
	}
	height := c.Run.Tally.Heights().Sum()
	if finite(goal.Value) {
		height = max(goal.Value, height/1.4)
		room.Right -= columnRoom
	}
	room.Right -= 6
	p := s.settlingPlot(room, c.Run, roundSpan(0, 1.5*height), nil)

	var total []Point
	for _, l := range layers {
		line := p.settling(c.Run, func(t replay.Tally) float64 { return l.top(t.Heights()) })
		p.stack(l.term, line)
		if total == nil {
			total = line
		}
	}
	p.curve(pen{s.ink, 1.8, 0}, total)
	if len(total) > 0 && p.bounds.grow(1).holds(total[len(total)-1]) {
		s.dot(total[len(total)-1], 3.5, s.paper, pen{s.ink, 1.8, 0})
	}
	if !finite(goal.Value) {
		return
	}
	x, y := p.bounds.Right+8, p.y.at(goal.Value)
	s.horizontal(pen{s.ink, 1.2, 5}, y, p.bounds.Left, x)
	if !c.theoremHolds() {
		s.remark([]string{string(goal.Method()) + " mean", bare(goal, "")}, style{color: s.ink}, s.whole(), pt(x+2, y-2))
		return
	}
	s.label(fitting(columnRoom-4, format.Short(goal.Value, 4)+" exact", "exact"), style{s.ink, shape.Start, true}, s.whole(), pt(x, y-7))
	s.label("Theorem 1", style{color: s.ink}, s.whole(), pt(x, y-7-lineHeight))
	c.drawTheorem(p, x)
}

// stack fills the plot below a line with a term's colour.
func (p plot) stack(term Term, line []Point) {
	p.under(p.tint(term), line)
	p.curve(p.termPen(term, 1), line)
	for i := 1; i < len(line); i++ {
		p.spotBox(term, Rect{line[i-1].X, max(line[i].Y, p.bounds.Top), line[i].X + 1, p.bounds.Bottom})
	}
}

// drawTheorem is a column of the three terms.
func (c Proof) drawTheorem(p plot, x float64) {
	const width = 12
	names := map[Term]string{deliveryTerm: "E[D]", intervalTerm: "E[Y²]/2E[Y]", missTerm: "(q/p)·E[Y]"}
	for i, l := range layers {
		band := Rect{x, p.y.at(l.top(c.Terms)), x + width, p.bounds.Bottom}
		if i+1 < len(layers) {
			band.Bottom = p.y.at(layers[i+1].top(c.Terms))
			p.horizontal(pen{p.tone(layers[i+1].term).Fade(0.7), 1, 2}, band.Bottom, p.bounds.Left, x)
		}
		if band.height() == 0 {
			continue
		}
		p.box(band, 0, p.tone(l.term), pen{})
		p.spotBox(l.term, band)
		left, middle := x+width+5, band.Centre().Y+4
		p.name(l.term, names[l.term], shape.Start, pt(left, middle), pt(left, middle+5), pt(left, middle+10))
	}
}
