package chart

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/shape"
	"quorumage/wasm/internal/words"
)

// Heatmap shows the goal over all (w, r).
type Heatmap struct {
	Quorums
	Untitled bool // tabs stand in place of its title, so its legend names the goal
}

// Title implements Chart.
func (c Heatmap) Title() string {
	unit, _ := c.unitOf(c.Goal)
	return inUnit(format.Capital(words.GoalName(c.Goal)), unit) + " by w and r"
}

// Describe implements Chart.
func (c Heatmap) Describe() string {
	here := c.current()
	unit, _ := c.unitOf(c.Goal)
	text := fmt.Sprintf("The %s for every write and read quorum of %s.", words.GoalName(c.Goal), format.Counted(c.Store.N, "node", "nodes"))
	if here.Available {
		text += fmt.Sprintf(" At %s it is %s (%s).", quorumName(here), bare(here.Goal, unit), here.Goal.Method())
	}
	if advised := c.Advice.Advised; advised != nil && c.Advice.Undecided == nil {
		return text + " The advice is " + quorumName(*advised) + "."
	}
	return text + " " + c.Advice.Headline
}

const bands = 10

// shading maps values to bands of colour. The bands are narrower near the best
// value, where the choice is made, and the worst tenth of a large grid share one.
// So that a slight difference looks slight, the first band spans 5%, and all of
// them at least a factor of two.
type shading struct{ lo, hi float64 }

func (c Heatmap) shading() shading {
	var values []float64
	for _, cell := range c.shown() {
		if finite(cell.Goal.Value) {
			values = append(values, cell.Goal.Value)
		}
	}
	if len(values) == 0 {
		return shading{}
	}
	slices.Sort(values)
	last := len(values) - 1
	if top := values[last*9/10]; last > 100 && top > values[0] {
		last = last * 9 / 10
	}
	return shading{values[0], max(values[last], 2*values[0])}
}

func (sh shading) band(value float64) int {
	slight := sh.lo * (1 + core.Slight)
	if value <= slight {
		return 0
	}
	if !(value < sh.hi) {
		return bands - 1
	}
	return int(bands * math.Sqrt((value-slight)/(sh.hi-slight)))
}

func (s *sheet) bandColor(band int) shape.Color {
	return mix(s.ramp[0], s.ramp[1], float64(band)/(bands-1))
}

func (c Heatmap) draw(s *sheet) {
	columns, rows, sh := len(c.writes), len(c.reads), c.shading()
	unit, factor := c.unitOf(c.Goal)
	method := c.method(func(cell core.Candidate) core.Estimate { return cell.Goal })
	extent := format.Short(factor*sh.lo, 3) + " to " + format.Short(factor*sh.hi, 3) + ", " + method
	if c.Untitled {
		extent = fitting(s.Width-28, inUnit(words.GoalName(c.Goal), unit)+": "+extent, extent)
	}
	selected := "on screen"
	if s.Alone {
		selected = "selected"
	}
	top := s.legend(
		entry{extent, true, func(at Point) {
			for band := range bands {
				s.box(around(pt(at.X-9+2*float64(band), at.Y), 2, 10), 0, s.bandColor(band), pen{})
			}
		}},
		s.diamondEntry(c.adviceName()),
		s.dotEntry(selected, 4, none, pen{s.accent, 2, 0}),
		s.lineEntry("edge of strict", pen{s.ink, 2, 0}),
		entry{"fails a need", false, func(at Point) { s.hatch(around(at, 10, 10), 5) }},
	)
	across, upward := span{lo: 0.5, hi: float64(columns) + 0.5}, span{lo: 0.5, hi: float64(rows) + 0.5}
	room := Rect{0, top + 24, s.Width - 8, s.Height - axisRoom}
	s.label("read quorum r", style{color: s.muted}, s.whole(), pt(1, top+15))
	p := s.newPlot(room, across, upward, c.ticks(scale{upward, room.Bottom, room.Top}, rows, func(row int) string {
		return shortLevel(c.at(1, row).R, c.at(1, row).RLevel)
	}))
	run := func(from, to, row int) Rect {
		return Rect{p.x.at(float64(from) - 0.5), p.y.at(float64(row) + 0.5), p.x.at(float64(to) + 0.5), p.y.at(float64(row) - 0.5)}
	}
	cell := func(column, row int) Rect { return run(column, column, row) }
	c.eachRun(func(a core.Candidate) int { return sh.band(a.Goal.Value) }, func(from, to, row, band int) {
		s.box(run(from, to, row), 0, s.bandColor(band), pen{})
	})
	c.eachRun(func(a core.Candidate) int { return min(len(words.SureFailures(a)), 1) }, func(from, to, row, fails int) {
		if fails > 0 {
			s.hatch(run(from, to, row), 9)
		}
	})
	for column := 1; column <= columns && roomy(cell(1, 1)); column++ {
		for row := 1; row <= rows; row++ {
			c.drawValue(s, cell(column, row), c.at(column, row), sh.band(c.at(column, row).Goal.Value))
		}
	}
	c.drawStrictEdge(s, cell)

	under := func(at Point) core.Candidate { return c.at(p.x.whole(at.X, columns), p.y.whole(at.Y, rows)) }
	drag := Handle{Name: "w and r", Move: func(to Point) []Edit { return Select(under(to)) }}
	c.drawMarks(p, cell, drag)
	title := "write quorum w"
	if c.at(columns, 1).WLevel != "" && columns > 1 {
		title = fitting(s.Width-8, title+" (L1: LOCAL_ONE, LQ: LOCAL_QUORUM, EQ: EACH_QUORUM)", title+" (L: local, E: each, Q: quorum)", title)
		if c.current().WLevel == core.LevelLocalAll { // it has a column only then
			title = fitting(s.Width-8, "write quorum w (L: local, E: each, Q: quorum, A: all)", "w (L: local, E: each, Q: quorum, A: all)", "write quorum w")
		}
	}
	if c.mixesConfirms() {
		title = fitting(s.Width-8, "write quorum w (r: confirmed at receipt)", "w (r: at receipt)")
	}
	p.xAxisWith(title, c.ticks(p.x, columns, func(column int) string { return c.shortWrite(c.at(column, 1)) }))
	s.surface(p.bounds, "w", drag)
	if p.probed() {
		c.tooltip(s, under(*s.Probe))
	}
}

// drawStrictEdge parts the strict choices from the others.
func (c Heatmap) drawStrictEdge(s *sheet, cell func(column, row int) Rect) {
	var edges [][2]Point
	for column := 1; column <= len(c.writes); column++ {
		for row := 1; row <= len(c.reads); row++ {
			box, strict := cell(column, row), c.at(column, row).Strict
			if row > 1 && strict != c.at(column, row-1).Strict {
				edges = append(edges, [2]Point{pt(box.Left, box.Bottom), pt(box.Right, box.Bottom)})
			}
			if column > 1 && strict != c.at(column-1, row).Strict {
				edges = append(edges, [2]Point{pt(box.Left, box.Top), pt(box.Left, box.Bottom)})
			}
		}
	}
	if last := len(edges) - 1; last > 0 && cell(1, 1).width() < 8 && len(c.Store.Regions) < 2 { // steps this small would only look ragged
		edges = [][2]Point{{edges[0][0], edges[last][1]}}
	}
	for _, ink := range []pen{{s.paper, 5, 0}, {s.ink, 2, 0}} {
		for _, edge := range edges {
			s.line(ink, edge[0], edge[1])
		}
	}
}

// roomy reports whether a cell can hold its value.
func roomy(cell Rect) bool { return cell.width() >= 50 && cell.height() >= 34 }

// place is the column and the row of a candidate, each from 1.
func (c Heatmap) place(a core.Candidate) (column, row int) {
	at := slices.IndexFunc(c.shown(), func(b core.Candidate) bool { return words.SameChoice(a, b) })
	return at/len(c.reads) + 1, at%len(c.reads) + 1
}

// ticks name each of count columns or rows, or round ones where they are only numbers.
func (c Heatmap) ticks(axis scale, count int, name func(int) string) (ticks []tick) {
	if name(count) == format.Count(count) {
		return axis.ticks(24, 1)
	}
	stride := int(math.Ceil(14 * float64(count) / math.Abs(axis.to-axis.from)))
	for i := count; i >= 1; i -= max(stride, 1) {
		ticks = append(ticks, tick{float64(i), name(i)})
	}
	slices.Reverse(ticks)
	return ticks
}

// eachRun visits each stretch of a row whose cells are of one kind, which keeps
// a large grid to few shapes.
func (c Heatmap) eachRun(kind func(core.Candidate) int, visit func(from, to, row, kind int)) {
	for row := 1; row <= len(c.reads); row++ {
		start, last := 1, kind(c.at(1, row))
		for column := 2; column <= len(c.writes); column++ {
			if next := kind(c.at(column, row)); next != last {
				visit(start, column-1, row, last)
				start, last = column, next
			}
		}
		visit(start, len(c.writes), row, last)
	}
}

// hatch veils a box. Its lines continue those of neighbouring boxes.
func (s *sheet) hatch(box Rect, gap float64) {
	s.box(box, 0, s.paper.Fade(0.6), pen{})
	if box.height() < 8 {
		gap *= 2
	}
	for sum := math.Ceil((box.Left+box.Top)/gap) * gap; sum < box.Right+box.Bottom; sum += gap {
		if a, b, visible := clip(pt(sum-box.Top, box.Top), pt(sum-box.Bottom, box.Bottom), box); visible {
			s.line(pen{s.ink.Fade(0.17), 1, 0}, a, b)
		}
	}
}

func (c Heatmap) drawValue(s *sheet, box Rect, a core.Candidate, band int) {
	s.box(box, 0, none, pen{s.paper.Fade(0.6), 1, 0})
	_, factor := c.unitOf(c.Goal)
	value := core.Estimate{Value: factor * words.Held(a.Goal), Error: factor * a.Goal.Error}
	brief := format.Number(value.Value, 3)
	if math.IsInf(a.Goal.Value, 1) {
		brief = "∞"
	}
	lines := []string{fitting(box.width()-20, value.Text(""), brief)}
	if pair := a.Label(); box.height() >= 64 && !strings.Contains(pair, "=") {
		if textWidth(pair) < box.width()-18 {
			lines = append(lines, pair)
		} else if parts := strings.SplitAfter(pair, "/"); max(textWidth(parts[0]), textWidth(parts[len(parts)-1])) < box.width()-14 {
			lines = append(lines, parts...)
		}
	}
	ink := s.ink
	if band < bands*4/10 && len(words.SureFailures(a)) == 0 {
		ink = s.paper
	}
	for i, line := range lines {
		y := box.Centre().Y + 12 + lineHeight*(float64(i)-float64(len(lines))/2)
		s.text(pt(box.Centre().X, y), line, style{ink, shape.Middle, i == 0})
	}
}

func (c Heatmap) drawMarks(p plot, cell func(column, row int) Rect, drag Handle) {
	here := cell(c.place(c.current()))
	if roomy(here) {
		p.box(here.grow(-5), 5, none, pen{p.paper, 6, 0})
		p.box(here.grow(-5), 5, none, pen{p.accent, 3, 0})
	} else {
		p.dot(here.Centre(), 9, none, pen{p.paper, 5, 0})
		p.dot(here.Centre(), 9, none, pen{p.accent, 2.5, 0})
		if p.draggable("w") {
			drag.Box = around(here.Centre(), touchTarget, touchTarget)
			p.handles = append(p.handles, drag)
		}
	}
	if best := c.Advice.Advised; best != nil {
		box := cell(c.place(*best))
		at := box.Centre()
		if roomy(here) {
			at = pt(box.Left+min(20, box.width()/8), box.Top+min(20, box.height()/7))
		}
		p.diamond(at, 8.5, p.paper)
		p.diamond(at, 6, p.ink)
	}
}
