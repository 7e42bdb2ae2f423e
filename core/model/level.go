package model

import "quorumage/core/internal/quorum"

// Level is a consistency level. Its value is its spelling in a link.
type Level string

// The levels. Replicas that are down still count towards the size of a majority.
const (
	LevelOne         = Level(quorum.One)         // "one": one replica, anywhere
	LevelTwo         = Level(quorum.Two)         // "two"
	LevelThree       = Level(quorum.Three)       // "three"
	LevelQuorum      = Level(quorum.Majority)    // "quorum": a majority of all replicas
	LevelAll         = Level(quorum.All)         // "all"
	LevelLocalOne    = Level(quorum.LocalOne)    // "local_one": one replica of the client's region
	LevelLocalQuorum = Level(quorum.LocalQuorum) // "local_quorum": a majority of the client's region
	LevelLocalAll    = Level(quorum.LocalAll)    // "local_all": every replica of the client's region; Cassandra has no such level
	LevelEachQuorum  = Level(quorum.EachQuorum)  // "each_quorum": a majority in every region
	LevelNone        = Level(quorum.None)        // "none": asynchronous replication, for writes only
)

// Levels lists them all.
func Levels() []Level {
	levels := make([]Level, len(quorum.Levels))
	for i, level := range quorum.Levels {
		levels[i] = Level(level)
	}
	return levels
}

// LevelOf is the level that waits for count of n replicas anywhere, or "" if there
// is none. Where several do, it is the one most often used: 2 of 2 is QUORUM.
func LevelOf(n, count int) Level { return Level(quorum.LevelOf(n, count)) }

// Name is the level in capitals, such as "LOCAL_QUORUM". It is "" for [LevelNone].
func (l Level) Name() string { return quorum.Level(l).Name() }

// ByRegion reports whether the level counts the replicas of a region apart from the others.
func (l Level) ByRegion() bool { return quorum.Level(l).ByRegion() }

func (s Store) writing() quorum.Quorum {
	return quorum.Quorum{Level: quorum.Level(s.WLevel), Count: s.W}
}

func (s Store) reading() quorum.Quorum {
	return quorum.Quorum{Read: true, Level: quorum.Level(s.RLevel), Count: s.R}
}
