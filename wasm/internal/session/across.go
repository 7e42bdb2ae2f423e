package session

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/link"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/module"
	"quorumage/wasm/internal/task"
	"quorumage/wasm/internal/words"
)

// The most values on the axis, by what each costs.
const (
	formulaValues = 50
	costlyValues  = 12
)

// instantNodes is the greatest n at which a line in closed form takes less than a frame.
const instantNodes = 500

// sweep is what the chart "across" computes for a scenario: its stores, at the values of a range.
type sweep struct {
	state   core.Scenario
	axis    chart.Range
	values  []float64
	stores  []core.Pin // that of the state, and then the pins that have the setting
	leftOut []string   // why the other pins are not among them
}

func (r scene) acrossChart() chart.Chart {
	if module.First {
		return laterChart()
	}
	key := r.Across.Key
	c := chart.Across{Key: key, Plot: r.Across.Plot, Measure: r.Measure, Unit: r.Unit, Scale: r.Scale, Control: controlOfSetting(key)}
	if reason := r.whyNoAcross(); reason != "" {
		return chart.Pending{Name: "Across a setting", Reason: reason}
	}
	var shown sweep
	shown, c.Behind = r.sweepToShow()
	c.Range, c.Quorum, c.Notices = shown.axis, quorumAcross(shown.state), shown.leftOut
	for i, name := range shown.names(r.anyText) {
		found, err := task.Ask(&r.jobs, shown.question(i))
		if err != nil {
			return pending(c, err)
		}
		c.Computing = c.Computing || !r.jobs.Last().Done()
		c.Stores = append(c.Stores, chart.Varied{Name: name, Points: found.Points})
		for _, notice := range found.Notices {
			if i > 0 {
				notice = name + ": " + notice
			}
			c.Notices = append(c.Notices, notice)
		}
	}
	c.Here = r.pointAcross()
	return c
}

// whyNoAcross is "" if the store has the setting, and something to plot against it.
func (r *results) whyNoAcross() string {
	key, plot := r.Across.Key, r.Across.Plot
	_, exponential := r.Write.(delay.Exponential)
	approximated := exponential && r.PaperRules() && r.Measure == core.Mean
	switch {
	case math.IsNaN(r.Number(key)):
		return fmt.Sprintf("This store has no setting %s. Choose another to plot against.", key)
	case key == "n" && len(r.Regions) > 1:
		return "Here n is the sum of the regions. Choose another setting to plot against."
	case key == "k" && (plot == link.PlotBestW || plot == link.PlotBestShare):
		return "k is itself the write quorum, so there is no best w across it. Plot the age instead."
	case plot == link.PlotError && !approximated:
		return "The approximation is of the mean age, under the paper’s rules and its shifted exponential delay."
	}
	return ""
}

// sweepToShow is that of the state, except in a gesture. The chart's own handle moves
// along the lines that it was picked up on. Another control leaves costly lines behind
// until it is let go, because starting their work would take longer than a frame.
func (r scene) sweepToShow() (_ sweep, behind bool) {
	now := sweepOf(r.Scenario, chart.RangeOf(r.Scenario))
	g := r.session.gesture
	if g == nil || g.start.Across != r.Across || r.session.results(g.start).whyNoAcross() != "" {
		return now, false
	}
	before := sweepOf(g.start, chart.RangeOf(g.start))
	if g.panel == "across" {
		return before, false
	}
	if now.inClosedForm() {
		return now, false
	}
	if held := sweepOf(r.Scenario, before.axis); held.question(0).Name() == before.question(0).Name() {
		return held, false // the control is that of the setting itself
	}
	return before, true
}

func sweepOf(state core.Scenario, axis chart.Range) sweep {
	s := sweep{state: state, axis: axis, stores: []core.Pin{{Store: state.Store, Label: state.Label}}}
	s.values = axis.WithSmallCounts(axis.Values(formulaValues))
	s.addPins()
	if s.anywhere(s.costly) {
		s.values = axis.Values(costlyValues)
	}
	return s
}

// costly reports whether a store's figures need a simulation, or a percentile at every w.
func (s sweep) costly(store core.Store) bool {
	if _, percentile := s.state.Measure.Level(); percentile || !core.HasFormula(store, s.state.Measure) {
		return true
	}
	store.W, store.WLevel = 1, "" // where the search for the best w begins
	return s.state.Across.Key != "k" && !core.HasFormula(store, s.state.Measure)
}

// anywhere reports whether a test holds for any store at the far end of the axis,
// where a delay that is 0 at the near end is in use.
func (s sweep) anywhere(test func(core.Store) bool) bool {
	return slices.ContainsFunc(s.stores, func(p core.Pin) bool { return test(s.atFarEnd(p).Store) })
}

// atFarEnd is p with the setting at the last value, or as it is if that makes no store.
func (s sweep) atFarEnd(p core.Pin) core.Pin {
	if varied, err := s.scenarioOf(p).Vary(s.state.Across.Key, s.values[len(s.values)-1]); err == nil {
		p.Store = varied.Store
	}
	return p
}

func (s sweep) scenarioOf(p core.Pin) core.Scenario {
	scenario := paper
	scenario.Store = p.Store
	return scenario
}

// inClosedForm reports whether every line is solved within a frame.
func (s sweep) inClosedForm() bool {
	_, percentile := s.state.Measure.Level()
	return !percentile && !s.anywhere(func(store core.Store) bool {
		_, exponential := store.Write.(delay.Exponential)
		return !exponential || !core.IsExact(store) || store.N > instantNodes
	})
}

// addPins gives each pin, which has no w of its own, the same share of its n as the state has.
func (s *sweep) addPins() {
	key := s.state.Across.Key
	names := namesOf(slices.Concat(s.stores, s.state.Pins), false)[1:]
	for i, pin := range s.state.Pins {
		pin.W = (pin.N*max(1, s.state.W) + s.state.N - 1) / s.state.N
		scenario := s.scenarioOf(pin)
		setting := words.SettingOf(scenario, key)
		sameLine := func(other core.Pin) bool {
			return core.LinkOf(s.atFarEnd(other).Store) == core.LinkOf(s.atFarEnd(pin).Store)
		}
		switch {
		case math.IsNaN(scenario.Number(key)) || setting.Label() != s.axis.Label():
			s.leftOut = append(s.leftOut, "The pin "+names[i]+" lacks this setting.")
		case slices.ContainsFunc(s.stores, sameLine):
			s.leftOut = append(s.leftOut, "The pin "+names[i]+" would repeat a line.")
		default:
			s.stores = append(s.stores, pin)
		}
	}
}

func (s sweep) question(store int) core.Question[core.Across] {
	return core.AskAcross(s.stores[store].Store, s.state.Measure, s.state.Across.Key, s.values)
}

// names tell the stores apart by all but the setting on the axis.
func (s sweep) names(anyText bool) []string {
	var curves []core.Pin
	for _, store := range s.stores {
		curves = append(curves, s.atFarEnd(store))
	}
	return namesOf(curves, anyText)
}

// quorumAcross is what a store's writes wait for, as the setting varies.
func quorumAcross(s core.Scenario) string {
	switch {
	case s.WLevel != "":
		return cmp.Or(s.WLevel.Name(), "no wait")
	case s.Across.Key == "n" || slices.ContainsFunc(s.Pins, func(p core.Pin) bool { return p.N != s.N }):
		return "w = " + format.Short(float64(s.W)/float64(s.N), 3) + "n, rounded up"
	}
	return "w = " + format.Count(s.W)
}

// pointAcross is the state on screen, from the figures that the rest of the page shows.
func (r *results) pointAcross() core.AcrossPoint {
	p := core.AcrossPoint{Value: r.Number(r.Across.Key), N: r.N, W: r.W, Age: r.measured(), Best: unknown, ApproxAge: r.summary().ApproxAge}
	if curve, err := r.curve(); err == nil {
		p.BestW, p.Best, p.Ties = curve.BestW, curve.Best, len(curve.Tied)
	}
	return p
}

// controlOfSetting is the name, in a link's list of controls, of the one that holds a setting.
func controlOfSetting(key string) string {
	switch {
	case slices.Contains([]string{"n", "r", "lambda", "c"}, key):
		return key
	case key == "k":
		return "w"
	case strings.HasPrefix(key, "write."):
		return "delay"
	}
	return "store"
}
