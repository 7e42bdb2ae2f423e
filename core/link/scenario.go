// Package link holds the state of the calculator, a [Scenario], and its form as
// text. Package core has a name of its own for each of its types and functions.
package link

import (
	"slices"

	"quorumage/core/delay"
	"quorumage/core/model"
)

// Scenario is all that a link holds: a store, what is needed of it, and how the
// page shows it. Make one with [Parse].
type Scenario struct {
	model.Store
	// Needs are what a choice of quorums must satisfy.
	Needs model.Needs

	// Selected puts the store's own quorums in view in Choose, in place of the advised ones.
	Selected bool

	// Unit is "", "ns", "us", "ms" or "s". It only labels the times.
	Unit string
	// Label is the user's name for this store.
	Label string
	// Doubt lists what the measurement behind the delays cannot tell: levels whose
	// latency is not known, "other" for counts without a name, and "fit" if the model
	// does not even give the latencies that were measured.
	Doubt []string
	// Measured has the quorums that were in force when the delays were measured. It
	// states none unless the delays were fitted to the write rate.
	Measured InForce
	// Measure is the statistic of the age that is plotted against w.
	Measure model.Measure
	// Scale is "auto", "linear" or "log": the age axis of the curves.
	Scale string
	// Pins are further stores, whose curves stay on the plot.
	Pins []Pin
	// Older is the x of "older than x". 0 leaves the choice to the page.
	Older float64
	// Across is what the chart of that name shows.
	Across Axis

	// View is the face of the page that is open.
	View View
	// Embed lays the page out for a frame.
	Embed bool
	// Present lays the page out for a lecture hall.
	Present bool
	// Details is "auto", "0" or "1": whether the approximations, the terms and the charts' tools show.
	Details string
	// Theme is "auto", "light" or "dark".
	Theme string
	// Lesson is the id of the lesson that is open.
	Lesson string
	// Student names whom a lesson draws its numbers for.
	Student string
	// Own holds lessons of an author's own, packed. Only the page unpacks them.
	Own string
	// Chart is the panel in front where several share a place.
	Chart string
	// Proof is the step that the chart of the proof shows, or "all".
	Proof string
	// Panels lists the charts to show. Nil leaves that to the view.
	Panels []string
	// Controls lists the controls to show. Nil leaves that to the view.
	Controls []string

	notices []string
}

// Notices tells of what was passed over or adjusted in making s.
func (s Scenario) Notices() []string { return slices.Clone(s.notices) }

// Pin is a store whose curve stays on the plot for comparison.
type Pin struct {
	model.Store
	// Label names its curve.
	Label string
}

// View is one of the page's three faces.
type View string

// The views.
const (
	Explore View = "explore"
	Choose  View = "choose"
	Learn   View = "learn"
)

// panelNames are the values of the keys "panels" and "chart".
var panelNames = []string{"system", "sawtooth", "curve", "density", "distribution", "visibility", "across", "cluster", "heatmap", "tradeoff", "race", "overlap", "proof"}

// controlNames are the values of the key "controls".
var controlNames = []string{"n", "w", "r", "lambda", "c", "delay", "law", "store", "play", "measure", "older", "across", "needs", "proof", "none"}

// doubtNames are the values of the key "doubt": a level whose latency is not
// known, "other" for one without a name, and "fit" if the model does not even
// give the latencies that were measured.
var doubtNames = append(levelWords(readLevels), "other", "fit")

// Words lists the values of the keys "panels" and "unit".
func Words(key string) []string {
	return slices.Clone(map[string][]string{"panels": panelNames, "unit": units}[key])
}

// units are the values of the key "unit".
var units = []string{"ns", "us", "ms", "s"}

// blank is what the empty link means.
func blank() Scenario {
	instant := delay.Constant{}
	return Scenario{
		Store: model.Store{
			N: 100, W: defaultW(100), R: 1, Seed: 1,
			Write: delay.Exponential{Rate: 0.5, Shift: 1},
			Ack:   instant, Request: instant, Response: instant, ApplyDelay: instant,
		},
		Needs:   model.NeedOnly(model.Needs{}),
		Measure: model.Mean,
		Scale:   "auto",
		Across:  Axis{Key: defaultAxisKey, Plot: PlotAge},
		View:    Explore,
		Proof:   "all",
		Details: "auto",
		Theme:   "auto",
	}
}

// defaultW is 60% of n, rounded up.
func defaultW(n int) int { return (3*n + 4) / 5 }

// operatorCase is where the Choose view starts: three replicas under
// Cassandra's rules, with the LNKD-DISK latency fits of Bailis et al. Stored
// links depend on it, so it must not change.
const operatorCase = "n=3&w=2&r=2&write=0.38@pareto:1.05:1.51,0.62@exp:0.183" +
	"&ack=" + operatorHop + "&request=" + operatorHop + "&response=" + operatorHop +
	"&stragglers=finish&unit=ms&survive=1&levels=cassandra"

const operatorHop = "0.9122@pareto:0.235:10,0.0878@exp:1.66"

// lawKeys are the link keys of the five delays.
var lawKeys = []string{"write", "ack", "request", "response", "apply"}

// Law is the delay under one of lawKeys, or the law of "every", which may be nil.
func (s Scenario) Law(key string) delay.Law { return *s.law(key) }

func (s *Scenario) law(key string) *delay.Law {
	return []*delay.Law{&s.Every, &s.Write, &s.Ack, &s.Request, &s.Response, &s.ApplyDelay}[1+slices.Index(lawKeys, key)]
}
