package chart

import (
	"fmt"
	"math"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/replay"
)

// Step is a step of the proof, by its value of the link's key "proof".
type Step string

// The steps that have a picture of their own. Any other is the whole proof at once.
const (
	polygonsStep  Step = "polygons"
	trianglesStep Step = "triangles"
	termsStep     Step = "terms"
	averageStep   Step = "average"
	// OptimumStep is drawn by Optimum.
	OptimumStep Step = "optimum"
)

// Proof is the paper's proof of Theorem 1, on the animated run.
type Proof struct {
	Run   *replay.Replay
	Step  Step
	Mean  core.Estimate // of the sawtooth, in the long run
	Terms replay.Areas  // those of Theorem 1, or NaN where it does not hold
	Still bool          // nothing comes apart in motion
	Unit  string
}

// Title implements Chart.
func (c Proof) Title() string {
	switch c.Step {
	case polygonsStep:
		return "Polygons"
	case trianglesStep:
		return "Two triangles"
	case termsStep:
		return "Three areas"
	case averageStep:
		return "Area over time"
	}
	return "The proof"
}

func (c Proof) theoremHolds() bool { return finite(c.Terms.Sum()) }

// Describe implements Chart.
func (c Proof) Describe() string {
	text := "A simulated sawtooth, cut into a polygon for each write that reaches the read set. A polygon stands on M write intervals Y, " +
		"which add up to W, and ends a delivery delay D later. It is a triangle of side W + D less one of side D. " +
		"It is also a strip W·D, a triangle for each interval, and a block for each missed write."
	if polygon, _, ok := c.chosen(c.Run.Polygons(), c.usualWindow(0)); ok && c.Still {
		text += fmt.Sprintf(" In one polygon M is %d, W is %s and D is %s.",
			polygon.Intervals(), format.Time(polygon.Base(), 3, c.Unit), format.Time(polygon.Delay(), 3, c.Unit))
	}
	switch {
	case math.IsInf(c.Mean.Value, 1):
		return text + " Their area over time never settles, as the mean age is unbounded."
	case c.theoremHolds():
		return text + fmt.Sprintf(" Over time these areas settle on the terms of Theorem 1: %s, %s and %s, or %s in all (exact).",
			format.Short(c.Terms.Delivery, 4), format.Short(c.Terms.Between, 4), format.Short(c.Terms.Missed, 4), format.Time(c.Terms.Sum(), 4, c.Unit))
	}
	return text + " Their area over time settles on the mean age at the read set, but Theorem 1 does not hold for this store."
}

// Table implements Chart.
func (c Proof) Table() Table {
	if c.Step == averageStep {
		return c.averageTable()
	}
	t := Table{Columns: []string{"write", column("issued", c.Unit), "intervals_M", column("base_W", c.Unit), column("delivery_delay_D", c.Unit),
		"area", "delivery_strip", "interval_triangles", "missed_blocks"}}
	for _, p := range c.Run.Polygons() {
		a := p.Areas()
		t.Rows = append(t.Rows, []any{p.From.Index + 1, p.From.Issue, p.Intervals(), p.Base(), p.Delay(), a.Sum(), a.Delivery, a.Between, a.Missed})
	}
	return t
}

func (c Proof) averageTable() Table {
	t := Table{Columns: []string{"writes", "polygons"}}
	for _, name := range []string{"simulated_area_over_time", "delivery_strips", "interval_triangles", "missed_blocks", "theorem_1"} {
		t.Columns = append(t.Columns, column(name, c.Unit))
	}
	for _, tally := range tallies(c.Run) {
		h := tally.Heights()
		t.Rows = append(t.Rows, []any{tally.Writes, tally.Polygons, h.Sum(), h.Delivery, h.Between, h.Missed, c.Terms.Sum()})
	}
	return t
}

const (
	twoRows = 360 // the least height at which the sawtooth stands above another figure
	narrow  = 500 // the width below which it shows fewer polygons
)

func (c Proof) draw(s *sheet) {
	polygons := c.Run.Polygons()
	usual := c.usualWindow(s.Width)
	polygon, since, ok := c.chosen(polygons, usual)
	if !ok {
		s.message("There is no whole polygon yet: that takes two writes that reach the read set. Play on, or raise w or r.")
		return
	}
	if polygon.Base()+polygon.Delay() == 0 {
		s.message("These writes take no time, so their polygons have no area.")
		return
	}
	cut := polygonStrip{
		run: c.Run, polygons: polygons, chosen: polygon, window: c.window(polygons, usual),
		byTerm: c.Step != polygonsStep && c.Step != trianglesStep, unit: c.Unit,
	}
	apart := 1.0
	if !c.Still && !s.Alone {
		apart = (c.Run.Now - since) / c.Run.Interval
	}

	room := s.whole()
	whole := c.Step != trianglesStep && c.Step != termsStep && c.Step != averageStep
	// An exported step is its own figure alone.
	roomy := s.Height >= twoRows && (whole || !s.Alone)
	if c.Step == polygonsStep || whole && !roomy {
		room = s.heading(room, c.averageTexts()...)
		room.Bottom = min(room.Bottom, room.Top+0.7*s.Width)
		cut.draw(s, room)
		return
	}
	if roomy {
		room.Top = math.Round(s.Height * 0.48)
		cut.draw(s, Rect{0, 0, s.Width, room.Top - 12})
	}
	switch {
	case c.Step == trianglesStep:
		s.twoTriangles(room, polygon, apart)
	case c.Step == termsStep:
		s.threeAreas(room, polygon, apart)
	case c.Step == averageStep || s.Width < 560:
		c.drawAverage(s, room)
	default:
		split := math.Round(s.Width * 0.47)
		s.twoTriangles(Rect{0, room.Top, split - 16, room.Bottom}, polygon, apart)
		c.drawAverage(s, Rect{split, room.Top, s.Width, room.Bottom})
	}
}

// usualWindow is the time across the sawtooth: a few polygons, and fewer in a narrow chart.
func (c Proof) usualWindow(width float64) float64 {
	polygons := 4.0
	if width < narrow {
		polygons = 2.5
	}
	return min((2+polygons/c.Run.Hit)*c.Run.Interval, c.Run.Span)
}

// window stretches to keep the last whole polygon in view, and eases back once there is a newer one.
func (c Proof) window(polygons []replay.Polygon, usual float64) float64 {
	const easing = 3 // times as fast as the clock
	window := usual
	for i, p := range polygons {
		needed := c.Run.Now - p.From.Issue
		if i+1 < len(polygons) {
			needed -= (1 + easing) * (c.Run.Now - polygons[i+1].To.At)
		}
		window = max(window, needed)
	}
	return window
}

// chosen is the polygon to explain, and the time since which it has been. It is the
// most telling one in the usual window, so that it stays for long enough to be read.
func (c Proof) chosen(polygons []replay.Polygon, usual float64) (chosen replay.Polygon, since float64, ok bool) {
	if len(polygons) == 0 {
		return chosen, 0, false
	}
	// A polygon or two of misses show all that there is to see. Among equals, the wider is the clearer.
	merit := func(p replay.Polygon) float64 {
		return float64(min(p.Intervals(), 3)) + min(p.Base(), 2*p.Delay())/usual
	}
	chosen = polygons[len(polygons)-1]
	for _, p := range polygons {
		if p.From.Issue >= c.Run.Now-usual && merit(p) > merit(chosen) {
			chosen = p
		}
	}
	since = chosen.To.At
	for _, p := range polygons {
		if left := p.From.Issue + usual; merit(p) > merit(chosen) && left <= c.Run.Now {
			since = max(since, left)
		}
	}
	return chosen, since, true
}
