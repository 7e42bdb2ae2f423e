package chart

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/shape"
)

// Heatmap shows the goal over all (w, r).
type Heatmap struct{ Quorums }

// Title implements Chart.
func (c Heatmap) Title() string {
	return inUnit(format.Capital(GoalName(c.Goal)), c.Unit) + " by w and r"
}

// Describe implements Chart.
func (c Heatmap) Describe() string {
	here := c.current()
	return fmt.Sprintf("The %s for every write and read quorum of %s. At %s it is %s (%s). %s",
		GoalName(c.Goal), format.Counted(c.Store.N, "node", "nodes"), QuorumName(here),
		here.Goal.Text(c.Unit), here.Goal.Method(), c.Advice.Headline)
}

const bands = 10

// shading maps values to bands of colour. The bands are narrower near the best
// value, where the choice is made, and the worst tenth of a large grid share one.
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
		return shading{values[0], top}
	}
	return shading{values[0], values[last]}
}

func (sh shading) band(value float64) int {
	if value <= sh.lo {
		return 0
	}
	if !(value < sh.hi) {
		return bands - 1
	}
	return int(bands * math.Sqrt((value-sh.lo)/(sh.hi-sh.lo)))
}

func (s *sheet) bandColor(band int) shape.Color {
	return mix(s.ramp[0], s.ramp[1], float64(band)/(bands-1))
}

func (c Heatmap) draw(s *sheet) {
	n, sh := len(c.Sizes), c.shading()
	method := c.method(func(cell core.Candidate) core.Estimate { return cell.Goal })
	top := s.legend(
		entry{format.Short(sh.lo, 3) + " to " + format.Short(sh.hi, 3) + ", " + method, true, func(at Point) {
			for band := range bands {
				s.box(around(pt(at.X-9+2*float64(band), at.Y), 2, 10), 0, s.bandColor(band), pen{})
			}
		}},
		s.diamondEntry("recommended"),
		s.dotEntry("on screen", 4, none, pen{s.accent, 2, 0}),
		s.lineEntry("strict above", pen{s.ink, 2, 0}),
		entry{"fails a need", false, func(at Point) { s.hatch(around(at, 10, 10), 5) }},
	)
	whole := span{lo: 0.5, hi: float64(n) + 0.5}
	room := Rect{0, top + 24, s.Width - 8, s.Height - axisRoom}
	s.label("read quorum r", style{color: s.muted}, s.whole(), pt(1, top+15))
	ticks := c.ticks(scale{whole, room.Bottom, room.Top})
	p := s.newPlot(room, whole, whole, ticks)
	run := func(from, to, row int) Rect {
		return Rect{p.x.at(float64(from) - 0.5), p.y.at(float64(row) + 0.5), p.x.at(float64(to) + 0.5), p.y.at(float64(row) - 0.5)}
	}
	cell := func(w, r int) Rect { return run(c.place(w), c.place(w), c.place(r)) }
	c.eachRun(func(a core.Candidate) int { return sh.band(a.Goal.Value) }, func(from, to, row, band int) {
		s.box(run(from, to, row), 0, s.bandColor(band), pen{})
	})
	c.eachRun(func(a core.Candidate) int { return min(len(a.Fails), 1) }, func(from, to, row, fails int) {
		if fails > 0 {
			s.hatch(run(from, to, row), 9)
		}
	})
	one := cell(1, 1)
	if roomy(one) {
		for _, a := range c.shown() {
			c.drawValue(s, cell(a.W, a.R), a, sh.band(a.Goal.Value))
		}
	}
	var boundary []Point
	for _, w := range c.Sizes {
		lowest := cell(w, c.Store.N+1-w)
		boundary = append(boundary, pt(lowest.Left, lowest.Bottom), pt(lowest.Right, lowest.Bottom))
	}
	if one.width() < 8 { // steps this small would only look ragged
		boundary = []Point{boundary[0], boundary[len(boundary)-1]}
	}
	s.line(pen{s.paper, 5, 0}, boundary...)
	s.line(pen{s.ink, 2, 0}, boundary...)

	under := func(at Point) (w, r int) { return c.Sizes[p.x.whole(at.X, n)-1], c.Sizes[p.y.whole(at.Y, n)-1] }
	drag := Handle{Name: "w and r", Move: func(to Point) []Edit { return pick(under(to)) }}
	c.drawMarks(p, cell, drag)
	p.xAxisWith("write quorum w", ticks)
	s.surface(p.bounds, "w", drag)
	if p.probed() {
		c.tooltip(s, c.at(under(*s.Probe)))
	}
}

// roomy reports whether a cell can hold its value.
func roomy(cell Rect) bool { return cell.width() >= 50 && cell.height() >= 34 }

// place is the row or column, from 1, of the least size shown that is at least size.
func (c Heatmap) place(size int) int {
	i, _ := slices.BinarySearch(c.Sizes, size)
	return i + 1
}

func (c Heatmap) ticks(axis scale) []tick {
	if len(c.Sizes) == c.Store.N {
		return axis.ticks(24, 1)
	}
	ticks := make([]tick, len(c.Sizes))
	for i, size := range c.Sizes {
		ticks[i] = tick{float64(i + 1), format.Count(size)}
	}
	return ticks
}

// eachRun visits each stretch of a row whose cells are of one kind, which keeps
// a large grid to few shapes.
func (c Heatmap) eachRun(kind func(core.Candidate) int, visit func(from, to, row, kind int)) {
	for row, r := range c.Sizes {
		start, last := 0, kind(c.at(1, r))
		for i, w := range c.Sizes {
			if next := kind(c.at(w, r)); next != last {
				visit(start+1, i, row+1, last)
				start, last = i, next
			}
		}
		visit(start+1, len(c.Sizes), row+1, last)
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
	brief := format.Number(a.Goal.Value, 3)
	if math.IsInf(a.Goal.Value, 1) {
		brief = "∞"
	}
	lines := []string{fitting(box.width()-20, a.Goal.Text(""), brief)}
	if pair := a.Levels(); box.height() >= 64 && pair != "" {
		if textWidth(pair) < box.width()-18 {
			lines = append(lines, pair)
		} else if textWidth("QUORUM/") < box.width()-14 {
			lines = append(lines, strings.SplitAfter(pair, "/")...)
		}
	}
	ink := s.ink
	if band < bands*4/10 && a.Meets {
		ink = s.paper
	}
	for i, line := range lines {
		y := box.Centre().Y + 12 + lineHeight*(float64(i)-float64(len(lines))/2)
		s.text(pt(box.Centre().X, y), line, style{ink, shape.Middle, i == 0})
	}
}

func (c Heatmap) drawMarks(p plot, cell func(w, r int) Rect, drag Handle) {
	here := cell(c.Store.W, c.Store.R)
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
	if best := c.Advice.Best; best != nil {
		box := cell(best.W, best.R)
		at := box.Centre()
		if roomy(here) {
			at = pt(box.Left+min(20, box.width()/8), box.Top+min(20, box.height()/7))
		}
		p.diamond(at, 8.5, p.paper)
		p.diamond(at, 6, p.ink)
	}
}
