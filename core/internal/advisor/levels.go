package advisor

import (
	"fmt"
	"strings"

	"quorumage/core/internal/store"
)

// LevelName is Cassandra's consistency level for k of n replicas, or "" if it has
// none. Where several names mean the same k, it is the one most often used.
func LevelName(n, k int) string {
	switch {
	case k < 1 || k > n:
		return ""
	case k == 1:
		return "ONE"
	case k == majority(n):
		return "QUORUM"
	case k == n:
		return "ALL"
	case k == 2:
		return "TWO"
	case k == 3:
		return "THREE"
	}
	return ""
}

func majority(n int) int { return n/2 + 1 }

// Choices lists the quorums to compare: counts in increasing order, and then the
// levels that count by region. They include those of s.
func Choices(s store.Store, needs Needs) (writes, reads []store.Quorum) {
	c := store.NewCluster(s)
	list := func(own store.Quorum) (quorums []store.Quorum) {
		if own.Level == store.None || HasPrimary(needs.System) && !own.Read && s.Every != nil && s.Finish {
			quorums = append(quorums, store.Quorum{Level: store.None})
		}
		for count := 1; count <= s.N; count++ {
			q := store.Quorum{Read: own.Read, Count: count}
			offered := len(s.Regions) < 2 || !needs.NamedOnly || LevelName(s.N, count) != ""
			if own.Read && HasPrimary(needs.System) {
				offered = count == 1
			}
			if offered || c.Same(q, own) {
				quorums = append(quorums, q)
			}
		}
		for _, level := range []store.Level{store.LocalOne, store.LocalQuorum, store.EachQuorum} {
			q, offered := store.Quorum{Read: own.Read, Level: level}, hasLevels(needs.System) || level == own.Level
			if offered && len(s.Regions) > 1 && !c.Same(q, quorums[len(quorums)-1]) {
				quorums = append(quorums, q)
			}
		}
		return quorums
	}
	return list(store.Writing(s)), list(store.Reading(s))
}

// side is what can be said of a write quorum or a read quorum alone.
type side struct {
	store.Quorum
	name           string
	awaited        int
	survives       int
	survivesRegion bool
}

func sidesOf(c *store.Cluster, quorums []store.Quorum) (sides []side) {
	for _, q := range quorums {
		name := LevelName(c.N, q.Count)
		if q.Level != "" && q.Level != store.None {
			name = strings.ToUpper(string(q.Level))
		}
		sides = append(sides, side{q, name, store.Awaited(c.Store, q), c.Survives(q), len(c.Regions) > 1 && c.SurvivesRegion(q)})
	}
	return sides
}

// Levels is the names of both quorums, as in "QUORUM/ONE", or "" if either has none.
func (c Candidate) Levels() string {
	if c.WriteLevel == "" || c.ReadLevel == "" {
		return ""
	}
	return c.WriteLevel + "/" + c.ReadLevel
}

// choice is the order to give, in lower case: "write at QUORUM (w = 2) and read
// at ONE (r = 1)".
func choice(c *Candidate) string {
	if !hasLevels(c.system) {
		return strings.Join(c.Order(), "")
	}
	side := func(verb, unnamed, key, name string, k int) string {
		switch {
		case k == 0:
			return "write without waiting"
		case name != "":
			return fmt.Sprintf("%s at %s (%s = %d)", verb, name, key, k)
		}
		return fmt.Sprintf("%s %s %d nodes (%s = %d)", verb, unnamed, k, key, k)
	}
	return side("write", "to", "w", c.WriteLevel, c.W) + " and " + side("read", "from", "r", c.ReadLevel, c.R)
}

// label names a choice in passing: "QUORUM/ONE", or "(w = 7, r = 4)".
func label(c *Candidate) string {
	text := c.Label()
	if strings.Contains(text, ",") {
		return "(" + text + ")"
	}
	return text
}

// localForms tells how to keep a choice within one data centre, or is "" if its
// levels have no such forms.
func localForms(c *Candidate) string {
	for _, name := range []string{c.WriteLevel, c.ReadLevel} {
		if name != "ONE" && name != "QUORUM" {
			return ""
		}
	}
	levels := fmt.Sprintf("write at LOCAL_%s and read at LOCAL_%s", c.WriteLevel, c.ReadLevel)
	if c.WriteLevel == c.ReadLevel {
		levels = "use LOCAL_" + c.WriteLevel + " for both"
	}
	return "If these are the replicas of one data centre among several, " + levels + ". These figures then hold only for a reader in the writer's data centre."
}
