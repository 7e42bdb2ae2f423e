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

// OwnChoice is Choices with nothing but that of s.
func OwnChoice(s model.Store) (writes []system.Write, reads []quorum.Quorum) {
	c, write := store.NewCluster(s), ownWrite(s)
	write.Quorum = c.Plain(write.Quorum)
	return []system.Write{write}, []quorum.Quorum{c.Plain(store.Reading(s))}
}

func ownWrite(s model.Store) system.Write {
	return system.Write{Quorum: store.Writing(s), AtReceipt: s.ConfirmAtReceipt}
}

// Choices lists what to compare: that which the system offers, and that of s, which is
// in its simplest form. Writes that are confirmed at receipt come after any others.
func Choices(s model.Store, needs model.Needs) (writes []system.Write, reads []quorum.Quorum) {
	c, named := store.NewCluster(s), system.Of(needs.System)
	confirms := []bool{s.ConfirmAtReceipt}
	asyncAtReceipt := s.ConfirmAtReceipt // no replica confirms such a write, so it is listed once
	if named.Confirms != nil {
		confirms = []bool{false, true}
		asyncAtReceipt = !named.OffersWrite(system.Write{Quorum: quorum.Quorum{Count: 1}}, s.N)
	}
	for _, atReceipt := range confirms {
		for _, q := range quorumsOf(c, false) {
			if q.Level == quorum.None && atReceipt != asyncAtReceipt {
				continue
			}
			w := system.Write{Quorum: q, AtReceipt: atReceipt}
			if named.OffersWrite(w, s.N) && worthComparing(s, needs, q) || sameWrite(c, w, ownWrite(s)) {
				writes = append(writes, w)
			}
		}
	}
	for _, q := range quorumsOf(c, true) {
		if named.Offers(q) && worthComparing(s, needs, q) || c.Same(q, store.Reading(s)) {
			reads = append(reads, q)
		}
	}
	return writes, reads
}

// sameWrite reports whether two writes wait for the same thing.
func sameWrite(c *store.Cluster, a, b system.Write) bool {
	return c.Same(a.Quorum, b.Quorum) && (a.AtReceipt == b.AtReceipt || a.Level == quorum.None)
}

// quorumsOf lists the quorums of writes or of reads: none at all, counts in increasing
// order, and then the levels that count by region.
func quorumsOf(c *store.Cluster, read bool) (quorums []quorum.Quorum) {
	if !read {
		quorums = append(quorums, quorum.Quorum{Level: quorum.None})
	}
	for count := 1; count <= c.N; count++ {
		quorums = append(quorums, quorum.Quorum{Read: read, Count: count})
	}
	for _, level := range quorum.Levels {
		q := quorum.Quorum{Read: read, Level: level}
		// A region's majority may be one replica.
		if level.ByRegion() && len(c.Regions) > 1 && !c.Same(q, quorums[len(quorums)-1]) {
			quorums = append(quorums, q)
		}
	}
	return quorums
}

// worthComparing reports whether a quorum is listed although it is not the store's own.
func worthComparing(s model.Store, needs model.Needs, q quorum.Quorum) bool {
	switch {
	case q.Level == quorum.None:
		return system.Of(needs.System).Primary && store.With(s, q).Check() == nil
	case q.Level != "":
		return q.Level.InCassandra()
	}
	// In one region the unnamed counts cost little, and show what the names give up.
	return len(s.Regions) < 2 || !needs.NamedOnly || quorum.LevelOf(s.N, q.Count) != ""
}

// side is what can be said of a write quorum or a read quorum alone.
type side struct {
	quorum.Quorum
	atReceipt      bool   // of a write
	name           string // Cassandra's, if it has one
	offered        bool   // by the system
	awaited        int
	survives       int
	survivesRegion bool
}

func (a *adviser) sides() (writes, reads []side) {
	for _, w := range a.grid.Writes {
		write := a.sideOf(w.Quorum, a.system.OffersWrite(w, a.store.N))
		write.atReceipt = w.AtReceipt
		writes = append(writes, write)
	}
	for _, q := range a.grid.Reads {
		reads = append(reads, a.sideOf(q, a.system.Offers(q)))
	}
	return writes, reads
}

func (a *adviser) sideOf(q quorum.Quorum, offered bool) side {
	c := a.formulas.Cluster
	name := ""
	if level := cmp.Or(q.Level, quorum.LevelOf(c.N, q.Count)); level.InCassandra() {
		name = level.Name()
	}
	return side{
		Quorum:         q,
		name:           name,
		offered:        offered,
		awaited:        c.Awaited(q),
		survives:       c.Spare(q),
		survivesRegion: len(c.Regions) > 1 && c.SurvivesRegion(q),
	}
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
