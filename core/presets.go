package core

import "quorumage/core/internal/advisor"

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
	Checked string // how close predictions came to the running system, if that was measured
}

// Presets lists the systems that the page offers, Cassandra first.
func Presets() []Preset {
	const (
		majorities = "regions=eu:3&survive=1&"
		logged     = "n=2&w=2&r=1&regions=eu:2&reads=nearest&order=log"
		// The latencies are made up, of a size that is common within a data centre.
		shared = "&write=lognormal:1:0.8&ack=lognormal:0.2:0.5&request=lognormal:0.2:0.5&response=lognormal:0.6:0.7&lan=0.5&unit=ms" +
			"&stragglers=finish&every=const:1000&view=choose&minimize=latency&strict=1&system="
		// The figure is from docs/validation.md.
		imported = ", mean ages predicted from imported latencies came within 8%. A log’s delays are correlated, so yours may be further off."
	)
	preset := func(key, name, rules, caveat, checked string) Preset {
		return Preset{key, name, rules + shared + key, advisor.HasPrimary(key), caveat, checked}
	}
	return []Preset{
		preset(advisor.Cassandra, "Cassandra, ScyllaDB", majorities+"wlevel=local_quorum&rlevel=local_quorum&reads=nearest&coordinator=replica&repair=blocking&levels=cassandra",
			"Cassandra steers reads away from a slow replica and retries slow ones, so a slow replica hurts its reads less than here.", ""),
		preset(advisor.Riak, "Riak", majorities+"wlevel=quorum&rlevel=quorum&reads=fastest",
			"Without pw and pr, Riak lets fallback nodes stand in for replicas that are down: it then stays available, but no quorum is strict.", ""),
		preset(advisor.Postgres, "PostgreSQL standbys", logged,
			"With synchronous_commit = on, a standby confirms a commit before it shows it, so no ANY k is strict without remote_apply.",
			"In a test on a running PostgreSQL"+imported),
		preset(advisor.Redis, "Redis, Valkey", logged,
			"A WAIT that times out leaves the write in place and returns a smaller count, and a failover can lose a confirmed write.",
			"In a test on a running Redis"+imported),
		preset(advisor.MongoDB, "MongoDB", logged,
			"Since MongoDB 8.0, w: \"majority\" does not wait for secondaries to apply a write, so these figures hold for a numeric w only.",
			"MongoDB was not run. In a test on Redis and PostgreSQL"+imported),
	}
}
