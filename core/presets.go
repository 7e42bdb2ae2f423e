package core

import "quorumage/core/internal/advisor/system"

// Preset is a real system, as the model has it.
type Preset struct {
	Key  string // its value of the link key "system"
	Name string
	// Link opens Choose on a store with the system's rules, one write a second,
	// and example latencies in milliseconds.
	Link string
	// Primary is true where a primary sends the writes. N then counts the other
	// replicas, a read asks one of them, and a write's latency is its wait for them.
	Primary bool
	Caveat  string // the weightiest way in which the system differs from the model
	Checked string // how close predictions came to the running system, or that it was not run
	// RegionsCaveat says why figures for several regions do not hold for the system. It is "" if they do.
	RegionsCaveat string

	// Replica and Replicas are its words for what N counts, such as "standby" and "standbys".
	Replica, Replicas string
}

// exampleLoad is what every preset adds to its system's rules. The latencies are made
// up, of a size that is common within a data centre.
const exampleLoad = "&write=lognormal:1:0.8&ack=lognormal:0.2:0.5&request=lognormal:0.2:0.5&response=lognormal:0.6:0.7&lan=0.5&unit=ms" +
	"&stragglers=finish&every=const:1000&view=choose"

// Presets lists the systems that the page offers, Cassandra first.
func Presets() (presets []Preset) {
	for _, s := range system.All {
		presets = append(presets, Preset{
			Key: s.Key, Name: s.Name, Link: s.Rules + exampleLoad + "&" + s.Needs + "&system=" + s.Key,
			Primary: s.Primary, Caveat: s.Caveat, RegionsCaveat: s.RegionsCaveat, Checked: s.Checked,
			Replica: s.Replica, Replicas: s.Replicas,
		})
	}
	return presets
}
