package system

import (
	"fmt"
	"strconv"
)

var postgres = System{
	Key:      "postgres",
	Name:     "PostgreSQL standbys",
	Rules:    primaryRules + "&w=2" + exampleApply,
	Needs:    strictAndQuick,
	Primary:  true,
	Replica:  "standby",
	Replicas: "standbys",
	Caveat:   "A query on a standby can hold up its replay, for 30 seconds by default. Mark a standby as lagging to see what that does.",
	Checked:  "Against a running PostgreSQL, missed writes were off by up to 8%, or 13% from imported latencies.",
	Offers:   primaryOffers,
	Confirms: func(Write, int) bool { return true }, // "on" at receipt, and "remote_apply" once it shows
	say:      sayPostgres,
}

func sayPostgres(c Choice) Words {
	const place = "In the primary’s postgresql.conf, then reload"
	if c.Write.Count == 0 {
		return asynchronous(place, "synchronous_standby_names = ''")
	}
	commit := "remote_apply"
	if c.Write.AtReceipt {
		commit = "on"
	}
	count := "ANY " + strconv.Itoa(c.Write.Count)
	return Words{
		Label: count + ", " + commit,
		Order: []string{"commit with ", count, " and synchronous_commit = ", commit},
		// The star matches every standby. A name that none has would hang every commit.
		Settings: fmt.Sprintf("synchronous_standby_names = '%s (*)'\nsynchronous_commit = %s", count, commit),
		Place:    place,
		Warning:  "While too few standbys are connected, commits wait with no timeout. The star also counts logical subscribers.",
	}
}
