package quorum

import "strings"

// Level is a consistency level. Its value is its spelling in a link.
type Level string

// The levels. A local one counts the replicas of the client's region.
const (
	One         Level = "one"
	Two         Level = "two"
	Three       Level = "three"
	Majority    Level = "quorum"
	All         Level = "all"
	LocalOne    Level = "local_one"
	LocalQuorum Level = "local_quorum"
	LocalAll    Level = "local_all"
	EachQuorum  Level = "each_quorum"
	None        Level = "none"
)

// Levels lists them all.
var Levels = []Level{One, Two, Three, Majority, All, LocalOne, LocalQuorum, LocalAll, EachQuorum, None}

// InCassandra reports whether Cassandra has the level.
func (l Level) InCassandra() bool { return l != None && l != LocalAll }

// Name is the level in capitals, as Cassandra writes its own. None has no name.
func (l Level) Name() string {
	if l == None {
		return ""
	}
	return strings.ToUpper(string(l))
}

// ByRegion reports whether the level counts the replicas of a region apart from the others.
func (l Level) ByRegion() bool { return l.isLocal() || l == EachQuorum }

func (l Level) isLocal() bool { return l == LocalOne || l == LocalQuorum || l == LocalAll }

// among is how many replicas the level waits for in a group of the given size.
func (l Level) among(size int) int {
	switch l {
	case One, LocalOne:
		return 1
	case Two:
		return 2
	case Three:
		return 3
	case Majority, LocalQuorum, EachQuorum:
		return size/2 + 1
	case All, LocalAll:
		return size
	}
	return 0
}

// LevelOf is the level that waits for count of n replicas anywhere, or "" if there
// is none. Where several do, it is the one most often used: 2 of 2 is QUORUM.
func LevelOf(n, count int) Level {
	if count > n {
		return ""
	}
	for _, level := range []Level{One, Majority, All, Two, Three} {
		if level.among(n) == count {
			return level
		}
	}
	return ""
}
