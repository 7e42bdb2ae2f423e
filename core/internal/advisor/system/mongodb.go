package system

import "strconv"

var mongoDB = System{
	Key:  "mongodb",
	Name: "MongoDB",
	// It opens on "majority", which is what a replica set does unless it is told otherwise.
	Rules:    primaryRules + "&w=1&confirm=receipt&selected=1" + exampleApply,
	Needs:    strictAndQuick,
	Primary:  true,
	Replica:  "secondary",
	Replicas: "secondaries",
	Caveat: "Since MongoDB 8.0, \"majority\" waits until secondaries have stored a write, and a number until they have applied it. " +
		"Every member is taken to vote. Causally consistent sessions, in which a read waits for its own write, are left out.",
	Checked:  "Against a running MongoDB, missed writes were off by up to 25%, or 35% from imported latencies.",
	Offers:   primaryOffers,
	Confirms: func(w Write, n int) bool { return !w.AtReceipt || w.Count == secondariesOfMajority(n) },
	say:      sayMongoDB,
}

// secondariesOfMajority is how many of n secondaries make a majority with the primary.
func secondariesOfMajority(n int) int { return (n + 1) / 2 }

func sayMongoDB(c Choice) Words {
	w := strconv.Itoa(c.Write.Count + 1) // MongoDB counts the primary too
	aside := ""
	warning := "This replaces the default, w: majority, and no longer waits for the journal. Add journal=true to keep that."
	switch {
	case c.Write.Count < secondariesOfMajority(c.N):
		warning = "This replaces the default, w: majority, so a failover can roll back writes that were confirmed."
	case c.Write.AtReceipt:
		w, aside = "majority", ", the default,"
		warning = "A write that times out reports an error, but is not undone."
	}
	options := "w=" + w
	if c.Write.Count > 0 {
		options += "&wtimeoutMS=" + timeoutMillis
	}
	return Words{
		Label:    "w: " + w,
		Order:    []string{"write with ", "w: " + w, aside + " and read from a secondary"},
		Settings: options + "&readPreference=secondary&readConcernLevel=local",
		Place:    "In the connection string, after the ?",
		Warning:  warning,
	}
}
