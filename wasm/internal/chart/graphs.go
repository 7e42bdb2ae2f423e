package chart

import (
	"cmp"
	"math"
	"slices"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/wasm/internal/words"
)

// This file has the graphs of the line charts that the page draws in a way of their own.

const (
	lineSteps = 200 // along a smooth line
	barCount  = 16  // of error bars along one
)

func (c Curve) graph(details bool) graph {
	x, y := c.spans()
	if !y.log { // less the room that the page keeps for the labels of the best w
		y.lo = max(y.lo, roundSpan(c.lowestAge()-0.04*(y.hi-y.lo), y.hi).lo)
	}
	g := graph{
		x: axis{title: "write quorum w", span: x, whole: true},
		y: axis{title: timeTitle(words.MeasureName(c.Measure), c.Unit, true), span: y},
	}
	for i, series := range c.all() {
		var line []datum
		for j, age := range series.Age {
			if !math.IsNaN(age.Value) {
				line = append(line, datum{x: float64(series.W[j]), y: age.Value})
			}
		}
		g.add(trace{mainLine, i, withMethod(series.Name, series.method()), line})
		approximations, simulations := series.checks(checkStride(x, paperWidth*0.6), details)
		g.add(trace{approximate, i, approximateName, approximations})
		g.add(trace{simulated, i, simulatedName, simulations})
		if details {
			g.add(trace{approximateLowest, i, approximateBestName, []datum{{x: series.ApproxBestW, y: series.ApproxBestAge}}})
		}
		if series.BestW > 0 && !series.Level() {
			g.add(trace{lowestPoint, i, "best w", []datum{{x: float64(series.BestW), y: series.Best.Value}}})
		}
	}
	return g
}

// lowestAge is 0 if no curve has a best point.
func (c Curve) lowestAge() float64 {
	lowest := math.Inf(1)
	for _, series := range c.all() {
		if finite(series.Best.Value) {
			lowest = min(lowest, series.Best.Value)
		}
	}
	if !finite(lowest) {
		return 0
	}
	return lowest
}

func (c Sawtooth) graph(details bool) graph {
	run := c.Run
	end := max(run.Now, run.Span)
	start := end - run.Span
	g := graph{
		x: axis{title: timeTitle("time", c.Unit, true), span: span{lo: start, hi: end}},
		y: axis{title: timeTitle("age", c.Unit, true), span: span{hi: c.tallest(start, run.Span)}},
	}
	var teeth, average []datum
	for i, d := range run.Deliveries {
		if until := c.toothEnd(i); until >= start {
			from := max(d.At, start)
			teeth = append(teeth, datum{x: from, y: from - d.Issue}, datum{x: until, y: until - d.Issue})
			average = append(average, datum{x: from, y: d.Average})
		}
	}
	mean := string(c.Mean.Method()) + " mean " + bare(c.Mean, "")
	if c.Reading {
		mean += " before read time"
	}
	g.add(trace{mainLine, 0, "one simulated run", teeth})
	g.add(trace{mainLine, 1, mean, []datum{{x: start, y: c.Mean.Value}, {x: end, y: c.Mean.Value}}})
	if details && !math.IsInf(c.Mean.Value, 1) {
		g.add(trace{mainLine, 3, "the run’s average", append(average, datum{x: run.Now, y: run.Average().Value})})
	}
	return g
}

// graph draws a delay that has a chance of its own as a spike, which the legend names.
func (c Density) graph(bool) graph {
	x, y := c.spans()
	g := graph{
		x: axis{title: timeTitle("delay", c.Unit, true), span: x},
		y: axis{title: "probability density (per " + cmp.Or(format.Unit(c.Unit), "time unit") + ")", span: y},
	}
	delays := x.grid(lineSteps)
	for _, kink := range c.Law.Kinks() {
		delays = append(delays, kink-1e-6*x.hi, kink+1e-6*x.hi)
	}
	slices.Sort(delays)
	var line []datum
	for _, at := range delays {
		if at >= x.lo && at <= x.hi {
			line = append(line, datum{x: at, y: c.Law.Density(at)})
		}
	}
	g.add(trace{mainLine, 0, "", line})
	for _, atom := range delay.Atoms(c.Law) {
		if atom.Value <= x.hi {
			name := format.Percent(atom.Chance) + " at exactly " + format.Short(atom.Value, 3)
			g.add(trace{mainLine, 1, name, []datum{{x: atom.Value}, {x: atom.Value, y: y.hi * (0.1 + 0.7*atom.Chance)}}})
		}
	}
	return g
}

// graph is the tail alone.
func (c Distribution) graph(details bool) graph {
	g := graph{
		x: axis{title: timeTitle("age", c.Unit, true), span: c.span()},
		y: axis{title: "share of reads older", span: span{lo: faintestChance, hi: 1, log: true}, ticks: tailTicks},
	}
	var line, bars []datum
	for _, age := range g.x.grid(lineSteps) {
		line = append(line, datum{x: age, y: c.best().Survival(age).Value})
		if c.Simulated != nil && (details || c.Exact == nil) {
			bars = append(bars, measured(age, c.Simulated.Survival(age)))
		}
	}
	unseen := func(d datum) bool { return d.y <= 0 } // a log axis has no place for it
	for i := range line {
		line[i].y = max(line[i].y, faintestChance/100)
	}
	g.add(trace{mainLine, 0, methodName(c.Exact == nil), line})
	g.add(trace{simulated, 0, simulatedName, spaced(slices.DeleteFunc(bars, unseen), g.x.span, barCount, 0.5)})
	return g
}

// graph has the share of reads that miss the write, which a log axis shows in the same way as the page's axis of nines.
func (c Visibility) graph(bool) graph {
	const rarest = 1e-4
	g := graph{
		x: axis{title: timeTitle("time since the commit", c.Unit, true), span: c.span()},
		y: axis{title: "share of reads that miss the write", span: span{lo: rarest, hi: 1, log: true}, ticks: append(slices.Clone(tailTicks), tick{rarest, "0.01%"})},
	}
	var line, bars []datum
	for _, wait := range g.x.grid(lineSteps) {
		missed := c.Trials.Seen(wait)
		missed.Value = 1 - missed.Value
		line = append(line, datum{x: wait, y: max(missed.Value, rarest/100)})
		if missed.Value > 0 {
			bars = append(bars, measured(wait, missed))
		}
	}
	g.add(trace{mainLine, 0, "simulated", line})
	g.add(trace{simulated, 0, "± 2 errors", spaced(bars, g.x.span, barCount, 0.5)})
	return g
}
