package session

import (
	"cmp"
	"slices"
	"strconv"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/wasm/internal/words"
)

var (
	systems   = core.Presets()
	cassandra = systems[0]
)

// anyStore stands for a system where the link names none.
var anyStore = core.Preset{Replica: "replica", Replicas: "replicas"}

func presetOf(key string) core.Preset {
	if i := slices.IndexFunc(systems, func(p core.Preset) bool { return p.Key == key }); i >= 0 {
		return systems[i]
	}
	return anyStore
}

// preset is the system that the link names, or anyStore.
func (r *results) preset() core.Preset { return presetOf(r.Needs.System) }

// clustered reports whether Choose asks about a cluster, and not about n, w and r.
func (r *results) clustered() bool {
	return r.View == core.Choose && (r.Needs.System != "" || len(r.Regions) > 0)
}

const allExamples = "Example latencies"

// examples names the latencies of s that the page supplied, or is "".
func examples(s core.Store) string {
	preset, _ := core.Parse(cassandra.Link)
	supplied := func(law delay.Law, others ...delay.Law) bool {
		for _, p := range delay.Profiles {
			others = append(others, p.Write, p.Other)
		}
		return slices.ContainsFunc(others, func(other delay.Law) bool { return other.String() == law.String() })
	}
	switch writes, reads := supplied(s.Write, preset.Write, paper.Write), supplied(s.Response, preset.Response); {
	case writes && (reads || delay.IsInstant(s.Response)):
		return allExamples
	case writes:
		return "Example write latencies"
	case reads:
		return "Example read latencies"
	}
	return ""
}

// millisecond is one in a link's unit. Without a unit, times count as milliseconds.
func millisecond(unit string) float64 {
	return cmp.Or(map[string]float64{"ns": 1e6, "us": 1e3, "s": 1e-3}[unit], 1)
}

// withSystem opens a preset, and keeps what the user gave: the cluster, the
// latencies, the write rate and the needs. It says what else of theirs it changed.
func withSystem(from core.Scenario, key string) (core.Scenario, []string, error) {
	preset := presetOf(key)
	if preset.Key == "" {
		return noticed(from.Apply(core.Edit{Key: "system", Text: key}))
	}
	next, _ := core.Parse(preset.Link)
	var edits []core.Edit
	set := func(key, text string) { edits = append(edits, core.Edit{Key: key, Text: text}) }
	keep := func(keys ...string) {
		for _, key := range keys {
			if text := from.Text(key); text != "" {
				set(key, text)
			}
		}
	}
	before, _ := core.Parse(presetOf(from.Needs.System).Link)
	switch {
	case len(from.Regions) == 0 && from.N != paper.N:
		set("regions", next.Regions[0].Region+":"+strconv.Itoa(from.N))
		keep("down", "slow")
	case len(from.Regions) > 0 && (from.Text("regions") != before.Text("regions") || len(from.Down)+len(from.Slow) > 0):
		keep("regions", "rtt", "writer", "reader", "down", "slow", "surviveregion")
	}
	if examples(from.Store) != allExamples || millisecond(from.Unit) != 1 { // the examples are in milliseconds
		for _, key := range delayKeys {
			set(key, from.Law(key).String())
		}
		keep("doubt")
		set("unit", cmp.Or(from.Unit, next.Unit))
		set("lan", format.Exact(from.LAN))
		set("every", delay.Scale(next.Every, millisecond(from.Unit)).String())
	}
	keep("every", "lan", "slowby", "seed", "label", "maxwrite", "maxread", "maxstale", "maxvisible")
	keep("measure", "scale", "older", "chart", "panels", "controls", "details", "theme", "present", "embed")
	entered := enteredKeys(from)
	for key, unset := range map[string]string{"strict": "0", "survive": "0", "minimize": string(core.GoalAge)} {
		if slices.Contains(entered, key) {
			set(key, cmp.Or(from.Text(key), unset))
		}
	}
	next, err := next.Apply(edits...)
	next.Pins = from.Pins
	lost := slices.DeleteFunc(words.DifferingKeys(from.Link(), next.Link()), func(key string) bool {
		return key == "system" || !slices.Contains(entered, key)
	})
	return next, alsoChanged(next, lost), err
}

// enteredKeys are those in which a state is the user's own, and not as the page supplied it.
func enteredKeys(state core.Scenario) []string {
	differing := func(link string) []string {
		supplied, _ := core.Parse(link)
		return words.DifferingKeys(state.Link(), supplied.Link())
	}
	if preset := presetOf(state.Needs.System); preset.Key != "" {
		return differing(preset.Link)
	}
	fromPaper := differing("")
	return slices.DeleteFunc(differing("view=choose"), func(key string) bool { return !slices.Contains(fromPaper, key) })
}
