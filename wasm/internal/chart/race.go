package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/replay"
	"quorumage/wasm/internal/shape"
)

// Race is the delays of the write under way, as bars that grow and then sort themselves.
type Race struct {
	Run   *replay.Replay
	Still bool // show each write sorted at once
	Alike bool // the delays are independent draws of the write law
	Unit  string

	ranked ranking // of the latest write that was drawn
}

// ranking is a write's live replicas, in the order in which they confirm it.
type ranking struct {
	core.Write
	nodes   []int
	reading []bool // by node
	counted int    // the first so many made the commit
	first   int    // the rank, from 0, of the read set's fastest copy
}

func (k ranking) delay(rank int) float64 { return k.Land[k.nodes[rank]] - k.Issue }
func (k ranking) commit() float64        { return k.Commit - k.Issue }
func (k ranking) missed() bool           { return math.IsInf(k.Delivery, 1) }

// ranking sorts each write once, as a large store's would take up every frame.
func (c *Race) ranking() ranking {
	w := c.Run.Current()
	if c.ranked.nodes != nil && c.ranked.Index == w.Index {
		return c.ranked
	}
	k := ranking{Write: w, reading: make([]bool, len(w.Land))}
	var late []int
	for node, replica := range c.Run.Replicas {
		if w.Counted[node] {
			k.nodes = append(k.nodes, node)
		} else if !replica.Down {
			late = append(late, node)
		}
	}
	byAck := func(a, b int) int { return cmp.Compare(w.Acked[a], w.Acked[b]) }
	slices.SortFunc(k.nodes, byAck)
	slices.SortFunc(late, byAck)
	k.counted = len(k.nodes)
	k.nodes = append(k.nodes, late...)

	for _, node := range c.Run.ReadSet {
		k.reading[node] = true
	}
	k.first = slices.IndexFunc(k.nodes, func(node int) bool {
		return k.reading[node] && (k.missed() || w.Land[node] == w.Delivery && !w.Cancelled[node])
	})
	c.ranked = k
	return k
}

// Title implements Chart.
func (*Race) Title() string { return "A write’s race" }

// commitName is Y only if the next write starts at the commit.
func (c *Race) commitName() string {
	if c.Run.Store.Wait > 0 || c.Run.Store.Every != nil {
		return "commit"
	}
	return "Y"
}

// Describe implements Chart.
func (c *Race) Describe() string {
	text := "A simulated write's " + format.Counted(len(c.ranking().nodes), "delay", "delays") + ", as bars sorted from the fastest to the slowest. " +
		"The write commits at the last one that it waits for"
	if c.commitName() == "Y" {
		text += ", whose height is the write interval Y"
	}
	text += ". The first to land in the read set is the delivery delay D."
	if !c.Still {
		return text
	}
	k := c.ranking()
	text += fmt.Sprintf(" Write %d commits after %s, and ", k.Index+1, format.Time(k.commit(), 3, c.Unit))
	if k.missed() {
		return text + "misses the read set."
	}
	return text + "D is " + format.Time(k.Delivery-k.Issue, 3, c.Unit) + "."
}

// Table implements Chart.
func (c *Race) Table() Table {
	t := Table{Columns: []string{"rank", "node", column("copy_delay", c.Unit), column("ack_arrives_after", c.Unit), "in_read_set", "in_write_quorum", "cancelled", "mark"}}
	k := c.ranking()
	for rank, node := range k.nodes {
		var marks []string
		if rank == k.counted-1 {
			marks = append(marks, c.commitName())
		}
		if rank == k.first && !k.missed() {
			marks = append(marks, "D")
		}
		t.add([]any{rank + 1, node + 1, k.delay(rank), k.Acked[node] - k.Issue, k.reading[node], k.Counted[node], k.Cancelled[node]}, marks...)
	}
	return t
}

// raceMargin is the room, right of the bars, for the names of Y and D.
const raceMargin = 70

// LargeN is the number of replicas from which the sorted bars follow their law closely.
const LargeN = 50

func (c *Race) legend(s *sheet, k ranking) (bottom float64) {
	entries := []entry{s.swatchEntry("confirms", s.confirmedShade())}
	if k.counted < len(k.nodes) {
		name := "cancelled"
		if c.Run.Store.Finish {
			name = "too late to count"
		}
		entries = append(entries, s.swatchEntry(name, s.tint(missTerm)))
	}
	entries = append(entries, entry{"read set", false, func(at Point) { s.box(around(at, 10, 10), 2, none, pen{s.ink, 1.4, 0}) }})
	if c.showsLaw() {
		entries = append(entries, s.lineEntry("as n → ∞", pen{s.ink, 1.3, 4}))
	}
	bottom = s.legend(entries...)
	if s.Height < 260 && !s.Alone {
		return bottom
	}
	return s.yTitle(bottom, s.timeAxis("delay of each copy", c.Unit))
}

func (s *sheet) confirmedShade() shape.Color { return mix(s.paper, s.faint, 0.55) }

func (c *Race) showsLaw() bool { return c.Alike && c.Run.Store.N >= LargeN }

// top is the end of the axis of delay. It comes from the law where it can, so that
// it holds still from one write to the next, and may cut off the slowest bars.
func (c *Race) top(k ranking) float64 {
	slowest := k.Acked[k.nodes[len(k.nodes)-1]] - k.Issue
	if c.Alike {
		law := c.Run.Store.Write
		slowest = min(law.InverseSurvival(max(0.3/float64(len(k.nodes)+1), 0.01)), 8*law.Quantile(0.75))
	}
	return roundSpan(0, 1.05*max(slowest, k.commit())).hi
}

func (c *Race) draw(s *sheet) {
	k := c.ranking()
	count := len(k.nodes)
	progress := c.Run.Progress()
	if c.Still || s.Alone {
		progress = 1
	}
	room := Rect{0, c.legend(s, k) + 8, s.Width - raceMargin, s.Height - axisRoom}
	p := s.newPlot(room, span{lo: 0.5, hi: float64(count) + 0.5}, s.held("delay", span{hi: c.top(k)}, k.commit()), nil)

	// The bars grow, rest for a moment and sort themselves, and then stand for most of the write.
	bars := raceBars{plot: p, ranking: k, clock: p.y.hi * min(1, progress/0.18), sorted: eased(progress, 0.22, 0.42)}
	bars.draw()
	if c.showsLaw() && bars.sorted == 1 {
		law := c.Run.Store.Write
		p.curve(pen{s.ink, 1.3, 4}, p.sample(func(rank float64) float64 { return law.Quantile(min(max((rank-0.5)/float64(count), 0), 1)) }))
	}
	c.drawCut(p, k, bars.sorted == 1)
	if bars.sorted == 1 {
		c.drawLevels(bars)
	}
	title := "copies, from fastest to slowest"
	if bars.sorted == 0 {
		title = "copies, replica by replica"
	}
	p.xAxis(fitting(p.bounds.width(), title, "copies"), 1)
}

// drawCut parts the copies that the write waits for from the rest.
func (c *Race) drawCut(p plot, k ranking, sorted bool) {
	m := c.Run.Store
	if sorted && k.counted < len(k.nodes) {
		p.vertical(pen{p.accent, 1.5, 0}, p.x.at(float64(k.counted)+0.5), p.bounds.Top, p.bounds.Bottom+4)
	}
	if m.WLevel == "" {
		drag := counter("w", m.W, len(k.nodes), p.x)
		p.axisGrip(float64(m.W), "w = "+format.Count(m.W), "w", drag)
	}
}

// drawLevels carries the heights of Y and D to the margin, and names them there.
func (c *Race) drawLevels(b raceBars) {
	level := func(term Term, name string, rank int, height float64) {
		y := max(b.y.at(height), b.bounds.Top)
		ink := b.termPen(term, 1.3)
		ink.dash = 3
		b.horizontal(ink, y, b.place(rank), b.bounds.Right+4)
		b.spotBox(term, Rect{b.place(rank), y - 4, b.bounds.Right, y + 4})
		text := fitting(raceMargin-10, name+" = "+format.Short(height, 3), name)
		x := b.bounds.Right + 7
		b.name(term, text, shape.Start, pt(x, y+4), pt(x, y+11), pt(x, y+19), pt(x, y-11))
	}
	level(intervalTerm, c.commitName(), max(b.counted-1, 0), b.commit())
	if !b.missed() {
		level(deliveryTerm, "D", b.first, b.Delivery-b.Issue)
		return
	}
	x := b.bounds.Right + 7
	b.remark([]string{"missed,", "so no D"}, style{color: b.tone(missTerm), bold: true}, b.whole(),
		pt(x, b.bounds.Bottom-lineHeight-4), pt(x, b.y.at(b.commit())-2*lineHeight-4))
}
