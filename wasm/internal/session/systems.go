package session

import (
	"cmp"
	"slices"

	"quorumage/core"
	"quorumage/core/delay"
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
