package importer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/model"
)

// Option is a value to pick, with its name.
type Option struct{ Value, Label string }

// Form is what the dialog's questions about the cluster start from.
type Form struct {
	N, RoundTrip string // N is empty where regions fix it, and RoundTrip is in ms
	Store        bool   // the link is of a real store already
	ViaReplica   bool
}

var millisecondsIn = map[string]float64{"": 1, "ns": 1e-6, "us": 1e-3, "ms": 1, "s": 1e3}

// FormFor is the form for the state on screen.
func FormFor(link string) (Form, error) {
	const usual, most = 3, 9 // the paper's hundred nodes are nobody's cluster
	s, err := core.Parse(link)
	form := Form{Store: s.Finish, ViaReplica: s.ViaReplica, RoundTrip: format.Exact(format.Round(s.LAN*millisecondsIn[s.Unit], 9))}
	if len(s.Regions) < 2 {
		if form.N = strconv.Itoa(s.N); s.N > most && !s.Finish {
			form.N = strconv.Itoa(usual)
		}
	}
	return form, err
}

// cluster is the scenario on screen, with what the user says about its network.
type cluster struct {
	before core.Scenario
	edits  []core.Edit
	store  core.Store // after the edits, in ms
	ms     float64    // in the link's unit
}

func (c Choice) cluster() (place cluster, err error) {
	if place.before, err = core.Parse(c.Link); err != nil {
		return place, err
	}
	s := place.before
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
		typed, _ := core.Parse("")
		typed, err := typed.Apply(core.Edit{Key: "lan", Text: cmp.Or(c.RoundTrip, "0")})
		if err != nil {
			return place, fmt.Errorf("the network round trip is “%s”: use 0 or a number of milliseconds", c.RoundTrip)
		}
		edit("lan", format.Exact(format.Round(typed.LAN/place.ms, 9)))
	}
	if c.Store && c.At != "replica" && c.ViaReplica != s.ViaReplica {
		if edit("coordinator", map[bool]string{false: "client", true: "replica"}[c.ViaReplica]); c.ViaReplica && s.Reads == core.RandomReads {
			edit("reads", "nearest")
		}
	}
	after, err := s.Apply(place.edits...)
	place.store = after.Store
	place.store.LAN, place.store.RTT = after.LAN*place.ms, slices.Clone(after.RTT)
	for i := range after.RTT {
		place.store.RTT[i] *= place.ms
	}
	return place, err
}

// levels lists those that may have been in force: by the number of replicas,
// and with regions, by Cassandra's names.
func (place cluster) levels() (options []Option) {
	const most = 100
	n := place.store.N
	if len(place.store.Regions) > 1 {
		for _, level := range model.Levels() {
			if level.ByRegion() && level != model.LevelLocalAll {
				options = append(options, Option{string(level), level.Name()})
			}
		}
	}
	for count := 1; count <= n; count++ {
		name := model.LevelOf(n, count).Name()
		if name != "" || count <= most {
			options = append(options, Option{strconv.Itoa(count), strings.TrimPrefix(fmt.Sprintf("%s: %d of %d", name, count, n), ": ")})
		}
	}
	return options
}

// atLevels is the store as it was measured.
func (place cluster) atLevels(c Choice, withReads bool) (core.Store, error) {
	s := place.store
	if c.At == "replica" {
		return s, nil
	}
	if !slices.ContainsFunc(place.levels(), func(o Option) bool { return o.Value == c.WriteLevel }) {
		return s, errors.New("the level in force decides what these times mean: choose the one that the writes used")
	}
	set := func(text string, count *int, level *core.Level) {
		if n, err := strconv.Atoi(text); err == nil {
			*count, *level = n, ""
		} else {
			*level = core.Level(text)
		}
	}
	if set(c.WriteLevel, &s.W, &s.WLevel); withReads {
		set(cmp.Or(c.ReadLevel, c.WriteLevel), &s.R, &s.RLevel)
	}
	if !c.Store {
		s.Finish, s.Log, s.Every, s.Ack = false, false, nil, delay.Constant{}
	}
	return s, nil
}

// warnings say which figures of the page will rest on assumptions.
func (c Choice) warnings(place cluster, u usage) (warnings []string) {
	if c.Store && place.store.LAN == 0 && (c.At == "replica" || place.store.ViaReplica) {
		warnings = append(warnings, "With a round trip of 0, another replica answers as fast as the coordinator itself. Give yours, as ping shows it.")
	}
	if len(u.Misfits) > 0 {
		return append(warnings, "The model cannot reproduce these times: "+strings.Join(u.Misfits, "; ")+
			". Check the level and the round trip. If they are right, pauses may be holding up whole requests, and every level’s latency may be as far off.")
	}
	var parts []string
	for _, p := range []Option{{"0.99", "p99"}, {"0.5", "median"}} {
		var levels []string
		for _, d := range u.Doubts {
			name := cmp.Or(d.Level.Name(), fmt.Sprintf("%d of %d", d.Count, place.store.N))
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
