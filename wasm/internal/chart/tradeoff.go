package chart

import (
	"fmt"
	"math"
	"slices"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/shape"
	"quorumage/wasm/internal/words"
)

// fewSizes is the most values of w and r at which the efficient choices are named on the plot.
const fewSizes = 7

// Tradeoff plots each choice's staleness against its latency.
type Tradeoff struct{ Quorums }

// measure is the goal that a candidate's Staleness is a value of.
func (c Tradeoff) measure() core.Goal {
	switch {
	case c.Goal != core.GoalLatency:
		return c.Goal
	case c.Store.Every != nil:
		return core.GoalStale
	}
	return core.GoalAge
}

func (c Tradeoff) staleness() string { return words.GoalName(c.measure()) }

// height is a candidate's staleness in the unit of the axis.
func (c Tradeoff) height(a core.Candidate) float64 {
	_, factor := c.unitOf(c.measure())
	return factor * a.Staleness().Value
}

func (c Tradeoff) few() bool { return max(len(c.writes), len(c.reads)) <= fewSizes }

// Title implements Chart.
func (Tradeoff) Title() string { return "Staleness against latency" }

// frontier is the efficient choices, fastest first.
func (c Tradeoff) frontier() (efficient []core.Candidate) {
	for _, a := range c.shown() {
		if !a.Efficient {
			continue
		}
		place := len(efficient)
		for place > 0 && efficient[place-1].Latency() > a.Latency() {
			place--
		}
		efficient = slices.Insert(efficient, place, a)
	}
	return efficient
}

// Describe implements Chart.
func (c Tradeoff) Describe() string {
	text := fmt.Sprintf("Each choice of quorums, by its %s and its p99 write plus read latency.", c.staleness())
	if frontier := c.frontier(); len(frontier) > 0 {
		first, last := frontier[0], frontier[len(frontier)-1]
		text += fmt.Sprintf(" %s efficient: no other that meets the needs is both fresher and faster. The fastest is %s; the freshest is %s.",
			format.Counted(len(frontier), "is", "are"), quorumName(first), quorumName(last))
	}
	return text
}

func (c Tradeoff) spans() (x, y span, known bool) {
	lo, hi := pt(math.Inf(1), math.Inf(1)), Point{}
	for _, a := range c.shown() {
		if latency, stale := a.Latency(), c.height(a); finite(latency + stale) {
			lo, hi = pt(min(lo.X, latency), min(lo.Y, stale)), pt(max(hi.X, latency), max(hi.Y, stale))
		}
	}
	if here := c.height(c.current()); !c.few() && lo.Y > 0 && finite(here) {
		hi.Y = min(hi.Y, max(4*lo.Y, here)) // the spike at small quorums leaves the top
	}
	hi.Y = max(hi.Y, (1+4*core.Slight)*lo.Y) // a slight difference must not fill the plot
	return spanOver(lo.X, hi.X), spanOver(lo.Y, hi.Y), finite(lo.X)
}

func (c Tradeoff) draw(s *sheet) {
	x, y, known := c.spans()
	if !known {
		s.message("No choice is available with a bounded " + c.staleness() + ".")
		return
	}
	top := s.legend(s.diamondEntry(c.adviceName()), s.dotEntry("efficient", 3.5, s.ink, pen{}),
		s.dotEntry("other", 3, none, pen{s.muted, 1.2, 0}), s.crossEntry("fails a need", pen{s.faint, 1.3, 0}))
	unit, _ := c.unitOf(c.measure())
	title := s.timeAxis(c.staleness(), unit) + ", " + c.method(core.Candidate.Staleness)
	leftOut := ""
	if slices.ContainsFunc(c.shown(), func(a core.Candidate) bool { return math.IsInf(a.Staleness().Value, 1) }) {
		leftOut = "; unbounded ones left out"
	}
	s.label(fitting(s.Width-2, title+leftOut, title), style{color: s.muted}, s.whole(), pt(1, top+15))
	p := s.newPlot(Rect{0, top + 28, s.Width - 8, s.Height - axisRoom}, x, y, nil)
	place := func(a core.Candidate) Point { return p.point(a.Latency(), c.height(a)) }

	few := c.few()
	drawn := map[[2]int]bool{} // one mark stands for all that fall on the same few pixels
	for _, a := range c.shown() {
		at := place(a)
		spot := [2]int{int(at.X / 6), int(at.Y / 6)}
		if !p.bounds.holds(at) || a.Efficient || drawn[spot] && !few {
			continue
		}
		drawn[spot] = true
		reach := 1.8
		if few {
			reach = 3.5
		}
		if a.Available && len(words.SureFailures(a)) == 0 {
			s.dot(at, reach, none, pen{s.muted.Fade(0.8), 1.1, 0})
		} else {
			s.cross(at, reach, pen{s.faint, 1.3, 0})
		}
	}
	var line []Point
	for _, a := range c.frontier() {
		line = append(line, place(a))
		if p.bounds.holds(place(a)) {
			s.dot(place(a), 3.5, s.ink, pen{})
		}
	}
	p.curve(pen{s.ink, 1.2, 0}, line)
	c.drawNames(p, place, few)
	p.xAxis(s.timeAxis(words.GoalName(core.GoalLatency), c.Unit), 0)

	nearest := func(to Point) core.Candidate {
		found, least := c.current(), math.Inf(1)
		for _, a := range c.shown() {
			if at := place(a); math.Hypot(at.X-to.X, at.Y-to.Y) < least {
				found, least = a, math.Hypot(at.X-to.X, at.Y-to.Y)
			}
		}
		return found
	}
	s.surface(p.bounds, "w", Handle{Name: "choices", Move: func(to Point) []Edit { return Select(nearest(to)) }})
	if p.probed() {
		a := nearest(*s.Probe)
		s.dot(place(a), 7, none, pen{s.muted, 1, 0})
		c.tooltip(s, a)
	}
}

func (c Tradeoff) drawNames(p plot, place func(core.Candidate) Point, few bool) {
	named := []core.Candidate{c.current()}
	if best := c.Advice.Advised; best != nil && p.bounds.holds(place(*best)) {
		p.diamond(place(*best), 7, p.ink)
		named = append(named, *best)
	}
	if p.bounds.holds(place(c.current())) {
		p.dot(place(c.current()), 10, none, pen{p.accent, 2.5, 0})
	}
	if few {
		named = append(named, c.frontier()...)
	}
	if len(c.writes) <= 3 {
		named = append(named, c.shown()...)
	}
	for _, a := range named {
		p.taken = append(p.taken, around(place(a), 9, 9))
	}
	done := map[string]bool{}
	for i, a := range named {
		text := "w " + c.shortWrite(a) + ", r " + shortLevel(a.R, a.RLevel)
		at, st := place(a), style{color: p.muted, anchor: shape.Middle}
		if done[text] || !p.bounds.holds(at) {
			continue
		}
		done[text] = true
		if i == 0 {
			st.color, st.bold = p.accent, true
		}
		aside := textWidth(text)/2 + 15
		p.note(text, st, p.bounds, pt(at.X+aside, at.Y+4), pt(at.X, at.Y-15), pt(at.X-aside, at.Y+4), pt(at.X, at.Y+23))
	}
}
