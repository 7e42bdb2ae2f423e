package system

import "strconv"

var redis = System{
	Key:      "redis",
	Name:     "Redis, Valkey",
	Rules:    primaryRules,
	Primary:  true,
	Replica:  "replica",
	Replicas: "replicas",
	Caveat:   "A WAIT that times out leaves the write in place and returns a smaller count, and a failover can lose a confirmed write.",
	Checked:  "In a test on a running Redis" + closeFromImports,
	Offers:   primaryOffers,
	say:      sayRedis,
}

func sayRedis(c Choice) Words {
	if c.Write.Count == 0 {
		return asynchronous("SET key value")
	}
	label := "WAIT " + strconv.Itoa(c.Write.Count)
	return Words{
		Label:    label,
		Order:    []string{"follow each write with ", label},
		Settings: "SET key value\n" + label + " 0",
	}
}
