package system

import (
	"fmt"
	"strconv"
	"strings"
)

var postgres = System{
	Key:      "postgres",
	Name:     "PostgreSQL standbys",
	Rules:    primaryRules,
	Primary:  true,
	Replica:  "standby",
	Replicas: "standbys",
	Caveat:   "With synchronous_commit = on, a standby confirms a commit before it shows it, so no ANY k is strict without remote_apply.",
	Checked:  "In a test on a running PostgreSQL" + closeFromImports,
	Offers:   primaryOffers,
	say:      sayPostgres,
}

func sayPostgres(c Choice) Words {
	if c.Write.Count == 0 {
		return asynchronous("synchronous_standby_names = ''")
	}
	standbys := make([]string, c.N)
	for i := range standbys {
		standbys[i] = "s" + strconv.Itoa(i+1)
	}
	label := "ANY " + strconv.Itoa(c.Write.Count)
	return Words{
		Label:    label,
		Order:    []string{"commit with ", label, " and ", "remote_apply"},
		Settings: fmt.Sprintf("synchronous_standby_names = '%s (%s)'\nsynchronous_commit = remote_apply", label, strings.Join(standbys, ", ")),
	}
}
