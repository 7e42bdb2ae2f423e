package core

import (
	"quorumage/core/internal/link"
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

// Store is everything that a computed number depends on. It needs N (or Regions),
// W (or WLevel), R (or RLevel) and Write; the zero value of each other field is
// the paper's system.
//
//	N, W, R                         nodes, and those that a write and a read wait for
//	Write, Ack, Request, Response   the four delays, each a delay.Law
//	Wait                            the pause between a commit and the next write
//	Every                           a law for the time between writes, whatever the commits do
//	Finish                          stragglers land after the commit, and are not cancelled
//	Log                             a node takes writes in order
//	Reads                           which nodes a read uses
//	Repair                          blocking read repair
//	Regions, RTT, LAN               replicas by region, and round trips between and within them
//	Writer, Reader                  the clients' regions
//	ViaReplica                      a replica coordinates each operation, not the client
//	Down, Slow, SlowBy              replicas that are down, and slower by a factor
//	WLevel, RLevel                  a Level in place of W or R
//	Seed                            fixes every simulation; a link's default is 1
//
// Its method Check reports what is wrong with it, and Strict whether every read
// meets every committed write.
type Store = store.Store

// Replicas are so many nodes of a region: its fields are Region and Count.
type Replicas = store.Replicas

// ReadRule says which nodes a read uses.
type ReadRule = store.ReadRule

// The rules for reads.
const (
	RandomReads  = store.RandomReads  // ask R at random, and wait for all
	FastestReads = store.FastestReads // ask all, and use the first R answers
	NearestReads = store.NearestReads // ask the R nearest to the coordinator
)

// DefaultSlowBy is how many times slower a slow replica is, unless a store says.
const DefaultSlowBy = store.DefaultSlowBy

// Level is a consistency level. Its value is its spelling in a link.
type Level = store.Level

// The levels. A local one counts the replicas of the client's region.
const (
	LevelOne         = store.One
	LevelTwo         = store.Two
	LevelThree       = store.Three
	LevelQuorum      = store.Majority
	LevelAll         = store.All
	LevelLocalOne    = store.LocalOne
	LevelLocalQuorum = store.LocalQuorum
	LevelEachQuorum  = store.EachQuorum
	LevelNone        = store.None // asynchronous replication, for writes only
)

// ErrUnavailable is the cause of each error that says the live replicas cannot
// meet a store's quorums.
var ErrUnavailable = store.ErrUnavailable

// LinkOf is the canonical link of a store, without the "#".
func LinkOf(s Store) string { return link.Of(store.Complete(s)) }

// Estimate is a number with its error and its method:
//
//	Value      NaN if it is not known yet or does not apply, and +Inf if it is unbounded
//	Error      the standard error: 0 when exact, +Inf where the draws are too few to bound it
//	Simulated  it comes from a simulation
//
// Its method Method says the last in a word, and Text writes it for people.
type Estimate = stats.Estimate

// Method says how a number was found.
type Method = stats.Method

// The ways to find a number.
const (
	Exact     Method = stats.Exact
	Simulated Method = stats.Simulated
)

// usable checks s, and gives it in its simplest form.
func usable(s Store) (Store, error) {
	if err := s.Check(); err != nil {
		return Store{}, err
	}
	return store.Simplest(store.Complete(s)), nil
}

// available is usable for a question that needs the store's own quorums.
func available(s Store) (Store, error) {
	simplest, err := usable(s)
	if err != nil {
		return Store{}, err
	}
	s = store.Complete(s)
	return simplest, store.NewCluster(s).Available(store.Writing(s), store.Reading(s))
}
