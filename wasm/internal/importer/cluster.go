package importer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
)

// Option is a value to pick, with its name.
type Option struct{ Value, Label string }

// Form is what the dialog's questions about the cluster start from.
type Form struct {
	N, NLabel string // N is empty where regions fix it
	// One of these is set, in ms: the user's own round trip, or the page's made-up one.
	RoundTrip, ExampleTrip string
	Store                  bool // the link is of a real store already
	ViaReplica             bool
	System                 bool // the link names one, which decides who coordinates
}

var millisecondsIn = map[string]float64{"": 1, "ns": 1e-6, "us": 1e-3, "ms": 1, "s": 1e3}

// FormFor is the form for the state on screen.
func FormFor(link string) (Form, error) {
	const usual, most = 3, 9 // the paper's hundred nodes are nobody's cluster
	s, err := core.Parse(link)
	form := Form{Store: s.Finish, ViaReplica: s.ViaReplica, RoundTrip: format.Exact(format.Round(s.LAN*millisecondsIn[s.Unit], 9))}
	if hasExampleTrip(s) {
		form.RoundTrip, form.ExampleTrip = "", form.RoundTrip
	}
	system := presetOf(s)
	form.System, form.NLabel = system.Key != "", "Replicas"
	if system.Primary {
		form.NLabel = format.Capital(system.Replicas) + ", without the primary"
	}
	if len(s.Regions) < 2 {
		if form.N = strconv.Itoa(s.N); s.N > most && !s.Finish {
			form.N = strconv.Itoa(usual)
		}
	}
	return form, err
}

// hasExampleTrip reports whether the round trip within a region is still that of the presets.
func hasExampleTrip(s core.Scenario) bool {
	example, _ := core.Parse(core.Presets()[0].Link)
	return s.LAN == example.LAN && s.Unit == example.Unit
}

// cluster is the scenario on screen, with what the user says about its network.
type cluster struct {
	before core.Scenario
	system core.Preset
	edits  []core.Edit
	store  core.Store // after the edits, in ms
	ms     float64    // in the link's unit
}

func (c Choice) cluster() (place cluster, err error) {
	if place.before, err = core.Parse(c.Link); err != nil {
		return place, err
	}
	s := place.before
	place.system = presetOf(s)
	edit := func(key, text string) { place.edits = append(place.edits, core.Edit{Key: key, Text: text}) }
	// The other times of a real store keep their unit, so the latencies take it.
	if place.ms = millisecondsIn[s.Unit]; s.Unit == "" || s.PaperRules() {
		place.ms = 1
		edit("unit", "ms")
		edit("older", "")
	}
	if c.At != "replica" && c.N != "" && len(s.Regions) < 2 {
		edit("n", c.N)
	}
	if c.Store {
		edit("stragglers", "finish")
	}
	if c.Store && strings.TrimSpace(c.RoundTrip) != "" {
		typed, _ := core.Parse("")
		typed, err := typed.Apply(core.Edit{Key: "lan", Text: c.RoundTrip})
		if err != nil {
			return place, fmt.Errorf("the network round trip is “%s”: use 0 or a number of milliseconds", c.RoundTrip)
		}
		edit("lan", format.Exact(format.Round(typed.LAN/place.ms, 9)))
	}
	if c.Store && c.At != "replica" && place.system.Key == "" && c.ViaReplica != s.ViaReplica {
		if edit("coordinator", map[bool]string{false: "client", true: "replica"}[c.ViaReplica]); c.ViaReplica && s.Reads == core.RandomReads {
			edit("reads", "nearest")
		}
	}
	after, err := s.Apply(place.edits...)
	place.store = inMilliseconds(after.Store, place.ms)
	return place, err
}

// inMilliseconds converts the times that a calibration goes by. ms is the store's unit.
func inMilliseconds(s core.Store, ms float64) core.Store {
	if ms == 1 {
		return s
	}
	s.LAN, s.Wait, s.RTT = s.LAN*ms, s.Wait*ms, slices.Clone(s.RTT)
	for i := range s.RTT {
		s.RTT[i] *= ms
	}
	for _, law := range []*delay.Law{&s.Every, &s.ApplyDelay, &s.Request, &s.Response} {
		if *law != nil {
			*law = delay.Scale(*law, ms)
		}
	}
	return s
}

// warnings say which figures of the page will rest on assumptions.
func (c Choice) warnings(place cluster, u usage) (warnings []string) {
	if c.Store && place.store.LAN == 0 && (c.At == "replica" || place.store.ViaReplica) {
		warnings = append(warnings, "With a round trip of 0, another replica answers as fast as the coordinator itself. Give yours, as ping shows it.")
	}
	if u.guessedTrip {
		warnings = append(warnings, "These times are too quick for the example round trip, so "+format.Short(place.store.LAN, 2)+
			" ms is taken. Give yours, as ping shows it: other levels depend on it.")
	}
	if len(u.keptDoubt) > 0 {
		warnings = append(warnings, "The reads stay those that you imported before, and so does the warning about them.")
	}
	if len(u.Misfits) > 0 {
		return append(warnings, "The model cannot reproduce these times: "+strings.Join(u.Misfits, "; ")+
			". Check the level and the round trip. If they are right, pauses may be holding up whole requests, and every level’s latency may be as far off.")
	}
	var parts []string
	for _, p := range []Option{{"0.99", "p99"}, {"0.5", "median"}} {
		var levels []string
		for _, d := range u.Doubts {
			name := place.doubtName(d)
			if format.Exact(d.Percentile) == p.Value && !slices.Contains(levels, name) {
				levels = append(levels, name)
			}
		}
		if len(levels) > 0 {
			parts = append(parts, "the "+p.Label+" latency at "+format.List(levels, "or"))
		}
	}
	if len(parts) > 0 {
		warnings = append(warnings, "The data cannot tell "+strings.Join(parts, ", nor ")+". Those figures will be estimates: measure at a level before you rely on it.")
	}
	return warnings
}
