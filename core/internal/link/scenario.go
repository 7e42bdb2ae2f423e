// Package link holds the state of the calculator, and its form as text.
package link

import (
	"slices"

	"quorumage/core/delay"
	"quorumage/core/internal/advisor"
	"quorumage/core/internal/store"
)

// Scenario is all that a link holds: a store, what is needed of it, and how the
// page shows it.
type Scenario struct {
	store.Store
	Needs advisor.Needs

	Unit    string   // "", "ns", "us", "ms" or "s"; for labels only
	Label   string   // the user's name for this model
	Doubt   []string // of DoubtNames: what the measurement behind the delays cannot tell
	Measure Measure
	Pins    []Pin
	Older   float64 // the x of "older than x"; 0 leaves the choice to the page

	View     View
	Embed    bool
	Details  string // "auto", "0" or "1": the approximations, the terms and the charts' tools
	Theme    string // "auto", "light" or "dark"
	Lesson   string
	Chart    string   // the panel in front where several share a place
	Panels   []string // nil for the view's own
	Controls []string // nil for the view's own

	notices []string
}

// Notices tells of what was passed over or adjusted in making s.
func (s Scenario) Notices() []string { return slices.Clone(s.notices) }

// Pin is a store whose curve stays on the plot for comparison.
type Pin struct {
	store.Store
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

// PanelNames are the values of the keys "panels" and "chart".
var PanelNames = []string{"system", "sawtooth", "curve", "density", "distribution", "visibility", "cluster", "heatmap", "tradeoff"}

// ControlNames are the values of the key "controls".
var ControlNames = []string{"n", "w", "r", "lambda", "c", "delay", "law", "store", "play", "measure", "older", "needs", "none"}

// DoubtNames are the values of the key "doubt": a level whose latency is not
// known, "other" for one without a name, and "fit" if the model does not even
// give the latencies that were measured.
var DoubtNames = append(levelWords(readLevels), "other", "fit")

// Units are the values of the key "unit".
var Units = []string{"ns", "us", "ms", "s"}

// Default is what the empty link means.
func Default() Scenario {
	instant := delay.Constant{}
	return Scenario{
		Store: store.Store{
			N: 100, W: defaultW(100), R: 1, Seed: 1,
			Write: delay.Exponential{Rate: 0.5, Shift: 1},
			Ack:   instant, Request: instant, Response: instant,
		},
		Needs:   advisor.NoNeeds(),
		Measure: Mean,
		View:    Explore,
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

// LawKeys are the link keys of the four delays.
var LawKeys = []string{"write", "ack", "request", "response"}

// Law is the delay under one of LawKeys, or the law of "every", which may be nil.
func (s Scenario) Law(key string) delay.Law { return *s.law(key) }

func (s *Scenario) law(key string) *delay.Law {
	return []*delay.Law{&s.Every, &s.Write, &s.Ack, &s.Request, &s.Response}[1+slices.Index(LawKeys, key)]
}
