package system

import (
	"strconv"

	"quorumage/core/format"
)

var mySQL = System{
	Key:   "mysql",
	Name:  "MySQL replicas",
	Rules: primaryRules + "&w=1&confirm=receipt" + exampleApply,
	// None of its choices is strict, so it opens on the one that misses least.
	Needs:    "minimize=missed&survive=1",
	Primary:  true,
	Replica:  "replica",
	Replicas: "replicas",
	Caveat:   "A semi-synchronous replica confirms a write once it is in its relay log, before queries see it. Group Replication is left out.",
	Checked:  "Against a running MySQL, missed writes were off by up to 10%, or 26% from imported latencies.",
	Offers:   primaryOffers,
	Confirms: func(w Write, _ int) bool { return w.AtReceipt },
	say:      sayMySQL,
}

func sayMySQL(c Choice) Words {
	if c.Write.Count == 0 {
		return asynchronous("On the primary, if it has the semi-sync plugin", "SET PERSIST rpl_semi_sync_source_enabled = OFF;")
	}
	count := strconv.Itoa(c.Write.Count)
	return Words{
		Label: "semi-sync " + count,
		Order: []string{"replicate ", "semi-synchronously", " and wait for ", format.Counted(c.Write.Count, "replica", "replicas")},
		Settings: "SET PERSIST rpl_semi_sync_source_wait_for_replica_count = " + count + ";\n" +
			"SET PERSIST rpl_semi_sync_source_enabled = ON;",
		Place: "On the primary, with the semi-sync plugins of 8.0.26 or later",
		Warning: "Each replica needs rpl_semi_sync_replica_enabled. " +
			"A commit that waits 10 seconds turns replication asynchronous, with no error.",
	}
}
