package chart

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"quorumage/core/format"
	"quorumage/wasm/internal/shape"
)

// oneLineWidth is the width from which a sentence, or the legend with the hint, takes one line.
const oneLineWidth = 680

// draw keeps the same room for the words whatever they are, so that a press moves no replica.
func (c Cluster) draw(s *sheet) {
	editable := s.draggable(clusterControl)
	lines := 1.0
	if s.Width < oneLineWidth {
		lines = 2
	}
	sentence, foot := lines*lineHeight+10, float64(lineHeight+4)
	if editable {
		foot = lines*lineHeight + 4
	}
	cards := c.cardsHeight(s.Width - 2)
	s.wanted = cards + 2*sentence + foot

	// A low room keeps its cards' wires first, then the sentences, and then the legend.
	spare := s.Height - cards*(leastWiredHeight+20)/cardHeight
	if spare < 2*sentence+foot {
		foot = 0
	}
	if spare < 2*sentence {
		sentence = lineHeight + 10
	}
	if spare < 2*sentence {
		sentence = 0
	}
	l := c.layOut(Rect{1, max(street+1, sentence), s.Width - 1, s.Height - max(street+1, sentence) - foot}, editable)
	if sentence > 0 {
		c.drawSentences(s, l.block, sentence)
	}
	for i, card := range l.cards {
		s.box(card, 10, s.rule.Fade(0.45), pen{s.rule, 1, 0})
		s.cardName(card, c.name(i))
	}
	if l.offer.width() > 0 {
		s.offerRegion(l.offer)
	}
	var legend []entry
	if l.wired() {
		legend = c.drawWires(s, l)
	}
	for i := range l.cards {
		c.drawReplicas(s, i, l.seatRow(i))
	}
	if l.wired() {
		c.drawHubs(s, l.cards)
	} else {
		c.drawFootnotes(s, l.cards)
	}
	if foot > 0 {
		c.drawFoot(s, l.block.Bottom+sentence+lineHeight-2, legend)
	}
}

// cardName sets a long name a little smaller before it cuts it.
func (s *sheet) cardName(card Rect, name string) {
	size, room := float64(fontSize), card.width()-nameMargins
	if 1.08*nameWidth(name, size) > room { // the rounding is worst at this size
		size = smallestName
	}
	if excess := nameWidth(name, size) / room; excess > 1 {
		name = fitting(textWidth(name)/excess, name)
	}
	s.add(shape.Shape{Kind: shape.Text, Points: []Point{pt(card.Left+9, card.Top+17)}, Text: name, Size: size, Bold: true, Fill: s.ink})
}

// drawSentences says above the cards what a write does, and below them what a read does.
func (c Cluster) drawSentences(s *sheet, block Rect, height float64) {
	linesOf := func(text string) []string {
		if lines := balanced(text, s.Width-4); float64(len(lines))*lineHeight <= height {
			return lines
		}
		return []string{fitting(s.Width-4, text)}
	}
	write := func(lines []string, baseline float64, stopped bool) {
		look := style{color: s.ink, anchor: shape.Middle}
		if stopped {
			look.color = s.lost
		}
		for i, line := range lines {
			s.text(pt(s.Width/2, baseline+lineHeight*float64(i)), line, look)
		}
	}
	above := linesOf(c.WriteSentence)
	write(above, block.Top-12-lineHeight*float64(len(above)-1), c.Writes.Unavailable != nil)
	write(linesOf(c.ReadSentence), block.Bottom+lineHeight+4, c.Reads.Unavailable != nil)
}

// drawFoot sets the legend and the hint at the two ends of a line, or else one above the other.
func (c Cluster) drawFoot(s *sheet, baseline float64, legend []entry) {
	const sample, space = 25, 12
	width := -float64(space)
	for _, e := range legend {
		width += sample + textWidth(e.text) + space
	}
	x := (s.Width - width) / 2
	if s.draggable(clusterControl) {
		var healths []string
		for _, health := range c.cycle()[1:] {
			healths = append(healths, health.word())
		}
		hint := "Press a " + c.System.Replica + ": " + strings.Join(healths, ", ") + "."
		hints := []string{hint}
		if len(c.Store.Regions) > 1 {
			hints = []string{hint + " Drag the reader, or a round trip.", hint}
		}
		if s.Width < oneLineWidth {
			s.text(pt(s.Width/2, baseline+lineHeight), fitting(s.Width-4, hints...), style{color: s.muted, anchor: shape.Middle})
		} else {
			x = 1
			s.text(pt(s.Width-1, baseline), fitting(s.Width-width-2*space, hints...), style{color: s.muted, anchor: shape.End})
		}
	}
	if width > s.Width {
		return
	}
	for _, e := range legend {
		e.mark(pt(x+10, baseline-4))
		s.text(pt(x+sample, baseline), e.text, style{color: s.muted})
		x += sample + textWidth(e.text) + space
	}
}

// offerRegion is an empty place that a press fills with a region.
func (s *sheet) offerRegion(box Rect) {
	s.box(box, 10, none, pen{s.rule, 1.5, 0})
	at := box.Centre()
	s.line(pen{s.accent, 2, 0}, pt(at.X-7, at.Y-10), pt(at.X+7, at.Y-10))
	s.line(pen{s.accent, 2, 0}, pt(at.X, at.Y-17), pt(at.X, at.Y-3))
	s.text(pt(at.X, at.Y+16), "region", style{color: s.accent, anchor: shape.Middle})
	s.button(Handle{Name: "add a region", Box: box}, edit("addregion", ""))
}

// button makes a handle a place to press. A press that slips a little is a press all the same.
func (s *sheet) button(h Handle, edits []Edit) {
	h.Press = func() []Edit { return edits }
	h.Move = func(Point) []Edit { return edits }
	s.handles = append(s.handles, h)
}

// drawHubs puts each client on its region's hub. Another region's hub has its round trip
// from that client: always for writes, which go everywhere, and for reads if they go there.
func (c Cluster) drawHubs(s *sheet, cards []Rect) {
	writer, reader := c.Store.RegionIndex(c.Store.Writer), c.Store.RegionIndex(c.Store.Reader)
	for i, card := range cards {
		if i != writer {
			c.drawTrip(s, writeHub(card), writer, i)
		}
		switch {
		case i == reader || !c.readsReach(i):
		case i == writer || reader == writer: // that round trip has a grip already
			s.tag(readHub(card), c.shortTrip(reader, i))
		default:
			c.drawTrip(s, readHub(card), reader, i)
		}
	}
	c.drawClient(s, cards, writeHub, "writer", c.writer(), writer)
	c.drawClient(s, cards, readHub, "reader", "reader", reader)
}

// tag is a hub that cannot be dragged.
func (s *sheet) tag(at Point, text string) {
	s.box(around(at, textWidth(text)+16, 21), 11, s.paper, pen{s.faint, 1, 0})
	s.text(pt(at.X, at.Y+4), text, style{color: s.ink, anchor: shape.Middle})
}

// drawClient draws the writer or the reader, which can be dragged to another region's hub.
func (c Cluster) drawClient(s *sheet, cards []Rect, hub func(Rect) Point, key, text string, home int) {
	if len(cards) == 1 {
		s.tag(hub(cards[0]), text)
		return
	}
	move := func(region int) []Edit { return edit(key, c.name(region)) }
	s.grip(hub(cards[home]), text, clusterControl, Handle{
		Name: key,
		Step: func(side int) []Edit { return move((home + side + len(cards)) % len(cards)) },
		Move: func(to Point) []Edit {
			distance := func(card Rect) float64 { return math.Hypot(card.Centre().X-to.X, card.Centre().Y-to.Y) }
			nearest := slices.MinFunc(cards, func(a, b Rect) int { return cmp.Compare(distance(a), distance(b)) })
			return move(slices.Index(cards, nearest))
		},
	})
}

func (c Cluster) shortTrip(a, b int) string {
	return fitting(56, c.trip(a, b), format.Short(c.Store.RoundTrip(a, b), 2))
}

// drawTrip is a round trip's grip. It doubles with each stretch that it is dragged to the right.
func (c Cluster) drawTrip(s *sheet, at Point, a, b int) {
	const stretch = 70
	scaled := func(factor float64) []Edit {
		return SetRoundTrip(c.Store, a, b, format.Round(cmp.Or(c.Store.RoundTrip(a, b), 1)*factor, 2))
	}
	s.grip(at, c.shortTrip(a, b), clusterControl, Handle{
		Name: "rtt " + strconv.Itoa(min(a, b)) + " " + strconv.Itoa(max(a, b)),
		Move: func(to Point) []Edit { return scaled(math.Exp2((to.X - at.X) / stretch)) },
		Step: func(side int) []Edit { return scaled(math.Pow(1.1, float64(side))) },
	})
}

// drawFootnotes names each card's clients, or else its round trip from the writer.
func (c Cluster) drawFootnotes(s *sheet, cards []Rect) {
	writer, reader := c.Store.RegionIndex(c.Store.Writer), c.Store.RegionIndex(c.Store.Reader)
	for i, card := range cards {
		texts := []string{c.shortTrip(writer, i)}
		if i == writer {
			texts = []string{c.writer()}
		}
		if i == reader {
			texts = []string{texts[0] + ", reader", "reader"}
		}
		if hasFootnote(card) {
			s.text(pt(card.Centre().X, card.Bottom-7), fitting(card.width()-6, texts...), style{color: s.muted, anchor: shape.Middle})
		}
	}
}
