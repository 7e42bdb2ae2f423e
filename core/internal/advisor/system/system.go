// Package system describes the real systems that the advisor knows. Each is one
// file, with its rules, the choices that it offers, and its words and settings for
// them. To add one, write such a file and list it in All.
package system

import (
	"fmt"
	"strconv"

	"quorumage/core/internal/quorum"
)

// System is a real store, as the model has it.
type System struct {
	Key  string // its value of the link key "system"
	Name string
	// Rules are the link keys that make the model behave as it does.
	Rules string
	// Needs are the link keys of the needs that Choose opens it with.
	Needs string
	// Primary is true where a primary sends the writes. n then counts the other replicas.
	Primary bool
	// Levels is true where choices go by Cassandra's names.
	Levels bool
	// Replica and Replicas are its words for what n counts.
	Replica, Replicas string

	Caveat        string // the weightiest way in which it differs from the model
	RegionsCaveat string // why figures for several regions do not hold for it, if they do not
	// Checked says how close predictions came to the running system, or that it was not run.
	// A test in core/validate holds its figures to docs/validation.md.
	Checked string

	// Offers reports whether it can be told to wait for a quorum. A quorum that
	// is a plain count has no Level.
	Offers func(quorum.Quorum) bool
	// Confirms reports whether a write that waits for some of n replicas can have them
	// confirm as it says. It is nil where that is a rule of the store, and no choice.
	Confirms func(w Write, n int) bool
	// say is called only with quorums that it offers.
	say func(Choice) Words
}

// strictAndQuick asks for the quickest choice whose reads are never stale.
const strictAndQuick = "minimize=latency&strict=1"

// All lists the systems, Cassandra first. A new one goes last, as callers may go by position.
var All = []System{cassandra, riak, postgres, redis, mongoDB, scyllaDB, mySQL}

// anyStore stands in where no system is named. It has Cassandra's words.
var anyStore = System{Levels: true, Offers: func(quorum.Quorum) bool { return true }, say: sayLevels}

// Of is the system with the given key. Without one, every quorum is on offer.
func Of(key string) *System {
	for i := range All {
		if All[i].Key == key {
			return &All[i]
		}
	}
	return &anyStore
}

// Keys lists the keys of All.
func Keys() (keys []string) {
	for _, s := range All {
		keys = append(keys, s.Key)
	}
	return keys
}

// Write is what a write waits for: its quorum, and when each replica confirms.
type Write struct {
	quorum.Quorum
	AtReceipt bool // as soon as a copy lands, and not once reads see it
}

// OffersWrite is Offers for a write to n replicas.
func (s *System) OffersWrite(w Write, n int) bool {
	if s.Confirms == nil || w.Level == quorum.None {
		return s.Offers(w.Quorum)
	}
	return s.Offers(w.Quorum) && s.Confirms(w, n)
}

// Choice is a pair of quorums among N replicas. The Count of each is the number awaited.
type Choice struct {
	N                   int
	Write               Write
	Read                quorum.Quorum
	WriteName, ReadName string // Cassandra's, where it has them
}

// Levels is both names, as in "QUORUM/ONE", or "" if either quorum has none.
func (c Choice) Levels() string {
	if c.WriteName == "" || c.ReadName == "" {
		return ""
	}
	return c.WriteName + "/" + c.ReadName
}

// Words are a choice as a system's users know it. The methods of model.Candidate
// with the same names say what each is.
type Words struct {
	Label    string
	Order    []string
	Settings string
	Place    string // of SettingsPlace
	Warning  string // of SettingsWarning
}

// Say puts a choice in the system's words, or in plain numbers if it has none for it.
func (s *System) Say(c Choice) Words {
	if s.OffersWrite(c.Write, c.N) && s.Offers(c.Read) {
		return s.say(c)
	}
	words := inNumbers(c)
	if s.Confirms != nil && c.Write.AtReceipt { // it would share its name with another choice
		words.Label += ", at receipt"
	}
	return words
}

func inNumbers(c Choice) Words {
	w, r := "w = "+countOf(c.Write.Quorum), "r = "+countOf(c.Read)
	return Words{Label: fmt.Sprintf("%s, %s", w, r), Order: []string{"write with ", w, " and read with ", r}}
}

// countOf names a level that counts by region, since so many replicas anywhere are another choice.
func countOf(q quorum.Quorum) string {
	if q.Level.ByRegion() {
		return q.Level.Name()
	}
	return strconv.Itoa(q.Count)
}
