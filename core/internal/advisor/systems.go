package advisor

import (
	"fmt"
	"strconv"
	"strings"
)

// The systems whose choices and words the advisor knows, as a link spells them.
// Without one, it compares every quorum and uses Cassandra's names.
const (
	Cassandra = "cassandra"
	Riak      = "riak"
	Postgres  = "postgres"
	Redis     = "redis"
	MongoDB   = "mongodb"
)

// Systems lists them all.
var Systems = []string{Cassandra, Riak, Postgres, Redis, MongoDB}

// HasPrimary reports whether a system sends its writes from a primary, which n
// does not count, and reads from one replica.
func HasPrimary(system string) bool {
	return system == Postgres || system == Redis || system == MongoDB
}

// hasLevels reports whether a system's choices go by Cassandra's names.
func hasLevels(system string) bool { return system == "" || system == Cassandra }

// Label names the choice in passing, in the words of the system that the needs
// name: "QUORUM/ONE", "ANY 1" or "w = 7, r = 4".
func (c Candidate) Label() string {
	switch {
	case hasLevels(c.system) && c.Levels() != "":
		return c.Levels()
	case !HasPrimary(c.system) || c.R != 1:
		return fmt.Sprintf("w = %d, r = %d", c.W, c.R)
	case c.system == MongoDB:
		return "w: " + strconv.Itoa(c.W+1)
	case c.W == 0:
		return "asynchronous"
	case c.system == Redis:
		return "WAIT " + strconv.Itoa(c.W)
	}
	return "ANY " + strconv.Itoa(c.W)
}

// Order is the choice as an instruction, in lower case. Its parts are plain words
// and names of settings by turns: "write at ", "QUORUM", " and read at ", "ONE".
func (c Candidate) Order() []string {
	w, r := "w = "+strconv.Itoa(c.W), "r = "+strconv.Itoa(c.R)
	switch {
	case hasLevels(c.system) && c.Levels() != "":
		return []string{"write at ", c.WriteLevel, " and read at ", c.ReadLevel}
	case !HasPrimary(c.system) || c.R != 1:
		return []string{"write with ", w, " and read with ", r}
	case c.system == MongoDB:
		return []string{"write with ", c.Label(), " and read from a secondary"}
	case c.W == 0:
		return []string{"replicate ", "asynchronously"}
	case c.system == Redis:
		return []string{"follow each write with ", c.Label()}
	}
	return []string{"commit with ", c.Label(), " and ", "remote_apply"}
}

// Settings is the choice as its system is told it, ready to copy, or "" if the
// system has no way to say it.
func (c Candidate) Settings() string {
	switch {
	case hasLevels(c.system) && c.Levels() != "":
		return fmt.Sprintf("CONSISTENCY %s; -- writes\nCONSISTENCY %s; -- reads", c.WriteLevel, c.ReadLevel)
	case c.system == Riak && c.W > 0 && c.WLevel == "" && c.RLevel == "":
		return fmt.Sprintf(`{"props": {"n_val": %d, "w": %d, "pw": %[2]d, "dw": %[2]d, "r": %d, "pr": %[3]d}}`, c.n, c.W, c.R)
	case !HasPrimary(c.system) || c.R != 1 || c.W > 0 && c.WLevel != "":
		return ""
	case c.system == MongoDB:
		return fmt.Sprintf("w=%d&readPreference=secondary&readConcernLevel=local", c.W+1)
	case c.system == Redis && c.W == 0:
		return "SET key value"
	case c.system == Redis:
		return fmt.Sprintf("SET key value\nWAIT %d 0", c.W)
	case c.W == 0:
		return "synchronous_standby_names = ''"
	}
	names := make([]string, c.n)
	for i := range names {
		names[i] = "s" + strconv.Itoa(i+1)
	}
	return fmt.Sprintf("synchronous_standby_names = 'ANY %d (%s)'\nsynchronous_commit = remote_apply", c.W, strings.Join(names, ", "))
}
