package advisor

import (
	"cmp"
	"fmt"
	"strings"

	"quorumage/core/internal/advisor/system"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/store"
	"quorumage/core/model"
)

// Choices lists the quorums to compare: asynchronous writes, counts in increasing
// order, and then the levels that count by region. They are those that the system
// offers, and those of s, which is in its simplest form.
func Choices(s model.Store, needs model.Needs) (writes, reads []quorum.Quorum) {
	c, named := store.NewCluster(s), system.Of(needs.System)
	list := func(own quorum.Quorum) (quorums []quorum.Quorum) {
		add := func(q quorum.Quorum, wanted bool) {
			if wanted && named.Offers(q) || c.Plain(own) == q {
				quorums = append(quorums, q)
			}
		}
		none := quorum.Quorum{Read: own.Read, Level: quorum.None}
		add(none, named.Primary && store.With(s, none).Check() == nil)
		for count := 1; count <= s.N; count++ {
			// In one region the unnamed counts cost little, and show what the names give up.
			wanted := len(s.Regions) < 2 || !needs.NamedOnly || quorum.LevelOf(s.N, count) != ""
			add(quorum.Quorum{Read: own.Read, Count: count}, wanted)
		}
		for _, level := range quorum.Levels {
			q := quorum.Quorum{Read: own.Read, Level: level}
			// A region's majority may be one replica.
			if level.ByRegion() && len(s.Regions) > 1 && !c.Same(q, quorums[len(quorums)-1]) {
				add(q, level.InCassandra())
			}
		}
		return quorums
	}
	return list(store.Writing(s)), list(store.Reading(s))
}

// side is what can be said of a write quorum or a read quorum alone.
type side struct {
	quorum.Quorum
	name           string // Cassandra's, if it has one
	offered        bool   // by the system
	awaited        int
	survives       int
	survivesRegion bool
}

func (a *adviser) sidesOf(quorums []quorum.Quorum) (sides []side) {
	c := a.formulas.Cluster
	for _, q := range quorums {
		name := ""
		if level := cmp.Or(q.Level, quorum.LevelOf(c.N, q.Count)); level.InCassandra() {
			name = level.Name()
		}
		sides = append(sides, side{
			Quorum:         q,
			name:           name,
			offered:        a.system.Offers(q),
			awaited:        c.Awaited(q),
			survives:       c.Spare(q),
			survivesRegion: len(c.Regions) > 1 && c.SurvivesRegion(q),
		})
	}
	return sides
}

// order is the order to give, in lower case: "write at QUORUM (w = 2) and read
// at ONE (r = 1)".
func order(c *rival) string {
	if !system.Of(c.System).Levels || c.write.Level == quorum.LocalAll || c.read.Level == quorum.LocalAll {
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
func label(c *rival) string {
	text := c.Label()
	if strings.Contains(text, ",") {
		return "(" + text + ")"
	}
	return text
}

// localForms tells how to keep a choice within one data centre, or is "" if its
// levels have no such forms.
func localForms(c *rival) string {
	for _, name := range []string{c.WriteLevel, c.ReadLevel} {
		if name != quorum.One.Name() && name != quorum.Majority.Name() {
			return ""
		}
	}
	levels := fmt.Sprintf("write at LOCAL_%s and read at LOCAL_%s", c.WriteLevel, c.ReadLevel)
	if c.WriteLevel == c.ReadLevel {
		levels = "use LOCAL_" + c.WriteLevel + " for both"
	}
	return "If these are the replicas of one data centre among several, " + levels + ". These figures then hold only for a reader in the writer's data centre."
}
