package system

import "strconv"

var mongoDB = System{
	Key:      "mongodb",
	Name:     "MongoDB",
	Rules:    primaryRules,
	Primary:  true,
	Replica:  "secondary",
	Replicas: "secondaries",
	Caveat:   "Since MongoDB 8.0, w: \"majority\" does not wait for secondaries to apply a write, so these figures hold for a numeric w only.",
	Checked:  "MongoDB was not run. In a test on Redis and PostgreSQL" + closeFromImports,
	Offers:   primaryOffers,
	say:      sayMongoDB,
}

func sayMongoDB(c Choice) Words {
	w := strconv.Itoa(c.Write.Count + 1) // MongoDB counts the primary too
	return Words{
		Label:    "w: " + w,
		Order:    []string{"write with ", "w: " + w, " and read from a secondary"},
		Settings: "w=" + w + "&readPreference=secondary&readConcernLevel=local",
	}
}
