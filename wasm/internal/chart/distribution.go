package chart

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/shape"
	"quorumage/wasm/internal/words"
)

// Distribution is the density of the age above its tail on a log scale.
type Distribution struct {
	Exact, Simulated core.AgeLaw // either may be nil
	Older            float64
	Unit             string
}

func (c Distribution) best() core.AgeLaw {
	if c.Exact != nil {
		return c.Exact
	}
	return c.Simulated
}

// threshold is the x of "older than x".
func (c Distribution) threshold() float64 {
	if c.Older > 0 {
		return c.Older
	}
	return format.Round(c.best().Quantile(0.9).Value, 2)
}

// Title implements Chart.
func (Distribution) Title() string { return "Age distribution" }

// Describe implements Chart.
func (c Distribution) Describe() string {
	law := c.best()
	at := func(level float64) string { return law.Quantile(level).Text(c.Unit) }
	older := law.Survival(c.threshold())
	return fmt.Sprintf("Half of all reads are younger than %s, 99%% than %s and 99.9%% than %s. The chance that a read is older than %s is %s (%s).",
		at(0.5), at(0.99), at(0.999), format.Time(c.threshold(), 3, c.Unit), bare(older, "%"), older.Method())
}

// Warnings are the cautions of the marked percentiles.
func (c Distribution) Warnings() []string {
	var marked []core.Estimate
	for _, level := range markedLevels {
		marked = append(marked, c.best().Quantile(level))
	}
	return cautionsOf(marked...)
}

// markedLevels are the percentiles that the chart marks. The first gets the first pick of a place for its label.
var markedLevels = []float64{0.99, 0.999, 0.5}

func percentileName(level float64) string { return "p" + format.Short(100*level, 3) }

// Table implements Chart. It has a row for each step along the axis, and for each age that the chart marks.
func (c Distribution) Table() Table {
	const steps = 100
	t := Table{Columns: []string{
		column("age", c.Unit), "exact_chance_older", "simulated_chance_older", "simulated_standard_error",
		"approximate_density", "simulated_density", "age_standard_error", "mark",
	}}
	marks := map[float64][]string{c.threshold(): {"x"}}
	ageErrors := map[float64]float64{}
	for _, level := range markedLevels {
		if age := c.best().Quantile(level); finite(age.Value) {
			marks[words.Held(age)] = append(marks[words.Held(age)], percentileName(level))
			ageErrors[words.Held(age)] = age.Error
		}
	}
	axis := scale{c.span(), 0, steps}
	ages := slices.AppendSeq(axis.grid(steps), maps.Keys(marks))
	slices.Sort(ages)

	blank := math.NaN()
	for _, age := range slices.Compact(ages) {
		step := axis.value(axis.at(age)+1) - age
		exact, slope := tailAt(c.Exact, age, step/100)                // the tail is interpolated, so its slope is not exact
		simulated, simulatedDensity := tailAt(c.Simulated, age, step) // a bar of a histogram
		ageError, isPercentile := ageErrors[age]
		if !isPercentile {
			ageError = blank
		}
		t.add([]any{age, exact.Value, simulated.Value, simulated.Error, slope, simulatedDensity, ageError}, marks[age]...)
	}
	return t
}

// tailAt is the chance of an age above x, and the mean density over a width about x. Without a law, all is NaN.
func tailAt(law core.AgeLaw, x, width float64) (older core.Estimate, density float64) {
	if law == nil {
		return core.Estimate{Value: math.NaN(), Error: math.NaN()}, math.NaN()
	}
	from, to := max(0, x-width/2), x+width/2
	chance := law.Survival(from).Value - law.Survival(to).Value
	return law.Survival(x), max(0, chance) / (to - from)
}

func (c Distribution) span() span {
	law := c.best()
	median, far := law.Quantile(0.5).Value, law.Quantile(0.999).Value
	if far > 15*median {
		return span{max(law.Quantile(0.002).Value*0.7, median/50), far * 2, true}
	}
	return roundSpan(0, far*1.15)
}

const faintestChance = 2e-4

var tailTicks = []tick{{1, "100%"}, {0.1, "10%"}, {0.01, "1%"}, {0.001, "0.1%"}}

func (c Distribution) draw(s *sheet) {
	var entries []entry
	if c.Exact != nil && !s.Details {
		c.Simulated = nil
	}
	if c.Exact != nil && (c.Simulated != nil || s.Alone) {
		entries = append(entries, s.lineEntry("exact", pen{s.accent, 2, 0}))
	}
	if c.Simulated != nil {
		entries = append(entries, s.swatchEntry("simulated", s.faint.Fade(0.5)), s.errorBarEntry("± 2 errors", s.ink))
	}
	top, bottom := s.legend(entries...)+2, s.footnotes(c.Warnings())-axisRoom
	split := math.Round(top + 0.38*(bottom-top))
	x := s.held("age", c.span(), c.best().Quantile(0.99).Value)
	tail := s.newPlot(Rect{0, s.yTitle(split+5, "share of reads older") + 8, s.Width - 8, bottom}, x, span{faintestChance, 1, true}, tailTicks)
	body := tail
	body.bounds.Top, body.bounds.Bottom = top, split
	if s.Alone {
		body.bounds.Top = s.yTitle(top, c.densityTitle(x.log)) + 8
	}
	c.drawBody(body)
	c.drawTail(tail, top)
	tail.xAxis(s.timeAxis("age", c.Unit), 0)
	if body.probed() || tail.probed() {
		age := tail.x.rounded(s.Probe.X)
		s.vertical(pen{s.faint, 1, 0}, s.Probe.X, top, bottom)
		lines := []string{"older than " + format.Time(age, 3, c.Unit)}
		for _, law := range []core.AgeLaw{c.Exact, c.Simulated} {
			if law != nil {
				lines = append(lines, string(law.Survival(age).Method())+"  "+bare(law.Survival(age), "%"))
			}
		}
		s.tooltip(lines...)
	}
}

func (c Distribution) densityTitle(log bool) string {
	if log {
		return "probability density (per decade of age)"
	}
	return "probability density (per " + cmp.Or(format.Unit(c.Unit), "time unit") + ")"
}

// drawBody plots chance per pixel, which suits a linear and a log axis alike.
func (c Distribution) drawBody(p plot) {
	bins := func(law core.AgeLaw, width float64) (points []Point) {
		count := math.Round(p.bounds.width() / width)
		width = p.bounds.width() / count
		for i := 0.0; law != nil && i < count; i++ {
			left := p.bounds.Left + i*width
			chance := law.Survival(p.x.value(left)).Value - law.Survival(p.x.value(left+width)).Value
			points = append(points, pt(left+width/2, max(0, chance)/width))
		}
		return points
	}
	line, bars := bins(c.Exact, 2.5), bins(c.Simulated, 8)
	tallest := 1e-9
	for _, points := range [][]Point{line, bars} {
		for _, at := range points {
			tallest = max(tallest, at.Y)
		}
	}
	p.y = scale{span{hi: tallest * 1.05}, p.bounds.Bottom, p.bounds.Top}
	if p.Alone {
		c.numberDensity(p)
	}
	for _, bar := range bars {
		p.box(Rect{bar.X - 3.5, p.y.at(bar.Y), bar.X + 3.5, p.bounds.Bottom}, 0, p.faint.Fade(0.5), pen{})
	}
	for i := range line {
		line[i].Y = p.y.at(line[i].Y)
	}
	p.horizontal(pen{p.faint, 1, 0}, p.bounds.Bottom, p.bounds.Left, p.bounds.Right)
	p.curve(pen{p.accent, 2, 0}, line)
}

// numberDensity numbers an axis of chance per pixel in the unit of its title.
func (c Distribution) numberDensity(p plot) {
	extent := p.x.hi - p.x.lo
	if p.x.log {
		extent = math.Log10(p.x.hi / p.x.lo)
	}
	p.y.hi *= p.bounds.width() / extent
	for _, t := range p.y.ticks(30, 0) {
		p.horizontal(pen{p.rule, 1, 0}, p.y.at(t.value), p.bounds.Left, p.bounds.Right)
		p.label(t.text, style{color: p.muted, anchor: shape.End}, p.whole(), pt(p.bounds.Left-6, p.y.at(t.value)+4))
	}
}

func (c Distribution) drawTail(p plot, top float64) {
	law := c.best()
	p.curve(pen{p.accent, 2, 0}, p.sample(func(x float64) float64 { return max(law.Survival(x).Value, 1e-9) }))
	for x := p.bounds.Left + 12; c.Simulated != nil && x < p.bounds.Right; x += 20 {
		older := c.Simulated.Survival(p.x.value(x))
		p.errorBar(p.x.value(x), older.Value, min(older.Error, older.Value*0.49), p.ink)
	}

	threshold := c.threshold()
	drag := Handle{Name: "x", Move: func(to Point) []Edit {
		return edit("older", format.Exact(p.x.rounded(min(max(to.X, p.bounds.Left+2), p.bounds.Right))))
	}}
	both := Rect{p.bounds.Left, top, p.bounds.Right, p.bounds.Bottom}
	p.surface(both, "older", drag)
	p.axisGrip(threshold, "x = "+format.Short(threshold, 3), "older", drag)
	x := min(max(p.x.at(threshold), p.bounds.Left), p.bounds.Right)
	p.vertical(pen{p.accent, 1, 3}, x, top, p.bounds.Bottom)
	text := law.Survival(threshold).Text("%") + " older than x"
	p.note(text, style{p.accent, shape.Start, true}, both, pt(x+7, top+14))
	for _, level := range markedLevels {
		age := law.Quantile(level)
		if at := p.point(age.Value, 1-level); p.bounds.holds(at) {
			p.dot(at, 3, p.paper, pen{p.accent, 1.5, 0})
			text := percentileName(level) + " " + age.Text("")
			aside := textWidth(text)/2 + 9
			places := []Point{pt(at.X+aside, at.Y-4), pt(at.X-aside, at.Y+10)}
			if at.X+2*aside > p.Width { // pushed back in, it would hide the line
				places = places[1:]
			}
			p.note(text, style{color: p.ink, anchor: shape.Middle}, p.bounds.grow(8), places...)
		}
	}
}
