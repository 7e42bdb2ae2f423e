package session

import (
	"cmp"
	"math"
	"slices"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/module"
	"quorumage/wasm/internal/shape"
	"quorumage/wasm/internal/task"
	"quorumage/wasm/internal/words"
)

func (r scene) systemChart() chart.Chart {
	run, err := r.session.replay()
	if err != nil {
		return pending(chart.System{}, err)
	}
	return chart.System{Run: run, Unit: r.Unit}
}

func (r scene) sawtoothChart() chart.Chart {
	run, err := r.session.replay()
	if err != nil {
		return pending(chart.Sawtooth{}, err)
	}
	reading := !delay.IsInstant(r.Request) || !delay.IsInstant(r.Response)
	return chart.Sawtooth{
		Run: run, Mean: r.heldAge(), Reading: reading, OneSet: r.uneven(), Unit: r.Unit, Brief: r.brief,
		Paused: !r.session.playing, Explain: !r.brief || r.View == core.Learn,
	}
}

func (r scene) densityChart() chart.Chart { return chart.Density{Law: r.Write, Unit: r.Unit} }

func (r scene) heatmapChart() chart.Chart {
	if module.First {
		return laterChart()
	}
	return r.quorumsChart(func(q chart.Quorums) chart.Chart { return chart.Heatmap{Quorums: q, Untitled: r.clustered()} })
}

func (r scene) tradeoffChart() chart.Chart {
	if module.First {
		return laterChart()
	}
	return r.quorumsChart(func(q chart.Quorums) chart.Chart { return chart.Tradeoff{Quorums: q} })
}

func (r scene) quorumsChart(of func(chart.Quorums) chart.Chart) chart.Chart {
	advice, err := r.advice()
	q := chart.Quorums{Store: r.Store, Goal: r.Needs.Minimize, Unit: r.Unit}
	if advice == nil {
		return pending(of(q), err)
	}
	drawn := *advice
	if r.clustered() { // elsewhere the mark follows the sliders
		drawn.Current = cmp.Or(r.inView(advice), advice.Current)
	}
	return of(q.Of(drawn, r.Needs.NamedOnly))
}

// laterChart stands in for a chart that only the whole module draws.
func laterChart() chart.Chart { return chart.Pending{Reason: module.NeedWhole().Error()} }

const computing = "Computing…"

func pending(c chart.Chart, err error) chart.Pending {
	if err != nil {
		return chart.Pending{Name: c.Title(), Reason: words.Standalone(err.Error())}
	}
	return chart.Pending{Name: c.Title(), Reason: computing}
}

func (r scene) curveChart() chart.Chart {
	c := chart.Curve{Store: r.Store, Measure: r.Measure, Unit: r.Unit, Scale: r.Scale, Brief: r.brief}
	var err error
	if c.Own, err = r.curve(); err != nil {
		return pending(c, err)
	}
	if c.Here = r.measured(); !known(c.Here) || r.offCurve() {
		c.Here = chart.AgeAt(c.Own.MeasureCurve, r.W)
	}
	if r.offCurve() {
		c.Level = r.WLevel.Name()
	}
	if math.IsInf(c.Own.Best.Value, 1) {
		return chart.Pending{Name: c.Title(), Reason: words.UnboundedCurve(r.Measure, r.percentile(0.5), r.medianAtLeastW())}
	}
	names := r.curveNames(r.anyText)
	c.Own.Name, c.Own.Sweep = names[0], r.check(r.Store, c.Own.MeasureCurve)
	for i, pin := range r.Pins {
		if curve, err := task.Ask(&r.jobs, core.AskCurve(pin.Store, r.Measure)); err == nil {
			c.Pins = append(c.Pins, chart.Series{Name: names[i+1], MeasureCurve: curve, Sweep: r.check(pin.Store, curve)})
		}
	}
	return c
}

// check is the simulation beside a store's exact curve, or nil if there is to be none.
func (r scene) check(store core.Store, curve core.MeasureCurve) *core.MeasureCurve {
	_, percentile := r.Measure.Level()
	if percentile || r.brief || slices.ContainsFunc(curve.Age, func(e core.Estimate) bool { return e.Simulated }) {
		return nil
	}
	sweep, err := task.Ask(&r.jobs, core.AskSweep(store, r.Measure))
	if err != nil {
		return nil
	}
	r.jobs.Last().Gradual = true
	return &sweep
}

// medianAtLeastW is the median age at w = 1, which a heavy tail leaves bounded longest.
func (r *results) medianAtLeastW() core.Estimate {
	s := r.Store
	s.W, s.WLevel = 1, ""
	law, err := task.Ask(&r.jobs, core.AskAgeLaw(s))
	if err != nil {
		return unknown
	}
	return law.Quantile(0.5)
}

// curveNames names the current curve and then each pin. A label that the painter
// has no glyphs for is passed over.
func (r *results) curveNames(anyText bool) []string {
	return namesOf(append([]core.Pin{{Store: r.Store, Label: r.Label}}, r.Pins...), anyText)
}

func namesOf(curves []core.Pin, anyText bool) []string {
	for i, c := range curves {
		if !anyText && !shape.Drawable(c.Label) {
			curves[i].Label = ""
		}
	}
	return words.CurveNames(curves)
}

func (r scene) distributionChart() chart.Chart {
	if module.First {
		return laterChart()
	}
	c := chart.Distribution{Older: r.Older, Unit: r.Unit}
	best, err := task.Ask(&r.jobs, core.AskAgeLaw(r.Store))
	if err != nil {
		return pending(c, err)
	}
	r.startQuickly()
	median := best.Quantile(0.5)
	switch {
	case !known(median):
		return chart.Pending{Name: c.Title(), Reason: cmp.Or(median.Caution, computing)}
	case math.IsInf(median.Value, 1):
		return chart.Pending{Name: c.Title(), Reason: "Every percentile is unbounded. " + r.summary().Unbounded}
	}
	if !median.Simulated {
		c.Exact = best
	}
	if c.Exact != nil && r.brief {
		return c
	}
	if run, err := r.run(); err == nil && !math.IsNaN(run.Quantile(0.5).Value) {
		c.Simulated = run
	}
	return c
}

func (r scene) visibilityChart() chart.Chart {
	if module.First {
		return laterChart()
	}
	c := chart.Visibility{Unit: r.Unit}
	var err error
	if c.Trials, err = r.trials(); err != nil {
		return pending(c, err)
	}
	r.startQuickly()
	run, err := r.run()
	if err != nil || c.Trials.Trials() == 0 {
		return pending(c, err)
	}
	c.Behind = run.AtMostBehind
	return c
}
