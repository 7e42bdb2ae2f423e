package store

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"quorumage/core/format"
)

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
	EachQuorum  Level = "each_quorum" // a majority in every region
	None        Level = "none"        // asynchronous replication, for writes only
)

// Levels lists them all.
var Levels = []Level{One, Two, Three, Majority, All, LocalOne, LocalQuorum, EachQuorum, None}

// Quorum is what a write or a read waits for: Level, or else Count replicas anywhere.
type Quorum struct {
	Read  bool
	Level Level
	Count int
}

// Writing is the quorum of the writes of s.
func Writing(s Store) Quorum { return Quorum{Level: s.WLevel, Count: s.W} }

// Reading is the quorum of the reads of s.
func Reading(s Store) Quorum { return Quorum{Read: true, Level: s.RLevel, Count: s.R} }

// With is s under other quorums.
func With(s Store, quorums ...Quorum) Store {
	for _, q := range quorums {
		if q.Read {
			s.RLevel, s.R = q.Level, q.Count
		} else {
			s.WLevel, s.W = q.Level, q.Count
		}
	}
	return Complete(s)
}

// Awaited is the number of replicas that q waits for.
func Awaited(s Store, q Quorum) int {
	if q.Level == "" {
		return q.Count
	}
	return awaited(NewCluster(s).quotas(q))
}

// quota asks for count of the nodes from..to, which are a region's or all.
type quota struct {
	region          int // or anywhere
	from, to, count int
}

const anywhere = -1

func (q quota) spare() int { return q.to - q.from - q.count }

func awaited(quotas []quota) (count int) {
	for _, q := range quotas {
		count += q.count
	}
	return count
}

func (c *Cluster) client(q Quorum) int {
	if q.Read {
		return c.reader
	}
	return c.writer
}

// quotas are what must all be met for q to be.
func (c *Cluster) quotas(q Quorum) (quotas []quota) {
	count := q.Count
	switch q.Level {
	case None:
		return nil
	case One, Two, Three:
		count = 1 + slices.Index(Levels, q.Level)
	case Majority:
		count = c.N/2 + 1
	case All:
		count = c.N
	case LocalOne, LocalQuorum, EachQuorum:
		for i, r := range c.regions {
			if count = r.size/2 + 1; q.Level == LocalOne {
				count = 1
			}
			if q.Level == EachQuorum || i == c.client(q) {
				quotas = append(quotas, quota{i, r.from, r.to, count})
			}
		}
		if len(c.regions) != 1 {
			return quotas
		}
	}
	return []quota{{anywhere, 0, c.Live, count}}
}

// Same reports whether two quorums wait for the same replicas.
func (c *Cluster) Same(a, b Quorum) bool { return slices.Equal(c.quotas(a), c.quotas(b)) }

// Overlap reports whether every set of live replicas that can commit a write
// meets every set that can answer a read.
func (c *Cluster) Overlap(write, read Quorum) bool {
	if write.Level == "" && read.Level == "" {
		return write.Count+read.Count > c.Live
	}
	writes, reads := c.quotas(write), c.quotas(read)
	for _, w := range writes {
		for _, r := range reads {
			if w.region == r.region && r.count > w.spare() {
				return true
			}
		}
	}
	return awaited(writes)+awaited(reads) > c.Live
}

// Spare is the fewest of the replicas that q counts whose loss or lateness it
// can bear. It is negative if q cannot be met.
func (c *Cluster) Spare(q Quorum) int {
	spare := c.Live
	for _, quota := range c.quotas(q) {
		spare = min(spare, quota.spare())
	}
	return spare
}

// Survives is how many more replicas can be lost, in the worst place, with q
// still met. It is negative if q cannot be met now.
func (c *Cluster) Survives(q Quorum) int {
	if home := c.regions[c.client(q)]; c.ViaReplica {
		return min(c.Spare(q), home.to-home.from-1)
	}
	return c.Spare(q)
}

// SurvivesRegion reports whether q is met with any one region but its client's lost.
func (c *Cluster) SurvivesRegion(q Quorum) bool {
	for i, lost := range c.regions {
		for _, quota := range c.quotas(q) {
			if i != c.client(q) && (quota.region == i || quota.region == anywhere) && quota.spare() < lost.to-lost.from {
				return false
			}
		}
	}
	return c.Survives(q) >= 0
}

// ErrUnavailable is the cause of every error that says a quorum cannot be met.
var ErrUnavailable = errors.New("the store is unavailable")

// Available reports why the live replicas cannot meet one of the quorums, if they cannot.
func (c *Cluster) Available(quorums ...Quorum) error {
	for _, q := range quorums {
		operation, name := "write", fmt.Sprintf("w = %d", q.Count)
		if q.Read {
			operation, name = "read", fmt.Sprintf("r = %d", q.Count)
		}
		if q.Level != "" {
			name = strings.ToUpper(string(q.Level))
		}
		for _, quota := range c.quotas(q) {
			if quota.spare() < 0 {
				return fmt.Errorf("%w: a %s at %s needs %s%s, and %s up", ErrUnavailable, operation, name,
					format.Counted(quota.count, "replica", "replicas"), c.within(quota.region), format.Counted(quota.to-quota.from, "is", "are"))
			}
		}
		if c.Survives(q) < 0 {
			return fmt.Errorf("%w: no replica%s is up to coordinate a %s", ErrUnavailable, c.within(c.client(q)), operation)
		}
	}
	return nil
}

func (c *Cluster) within(region int) string {
	if region == anywhere || len(c.Regions) == 0 {
		return ""
	}
	return " in " + c.Regions[region].Region
}
