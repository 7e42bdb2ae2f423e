package system

import "strconv"

var redis = System{
	Key:      "redis",
	Name:     "Redis, Valkey",
	Rules:    primaryRules + "&w=2",
	Needs:    strictAndQuick,
	Primary:  true,
	Replica:  "replica",
	Replicas: "replicas",
	Caveat:   "A WAIT that times out leaves the write in place and returns a smaller count, and a failover can lose a confirmed write.",
	Checked:  "Against a running Redis, missed writes were off by up to 6%, or 14% from imported latencies.",
	Offers:   primaryOffers,
	say:      sayRedis,
}

func sayRedis(c Choice) Words {
	if c.Write.Count == 0 {
		return asynchronous("For each write", "SET key value")
	}
	count := strconv.Itoa(c.Write.Count)
	return Words{
		Label:    "WAIT " + count,
		Order:    []string{"follow each write with ", "WAIT " + count},
		Settings: "SET key value\nWAIT " + count + " " + timeoutMillis,
		Place:    "For each write, on one connection",
		Warning:  "Check the reply: if it is below " + count + ", WAIT timed out, and a replica may lack the write.",
	}
}
