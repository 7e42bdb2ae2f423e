package store

import (
	"cmp"
	"errors"
	"fmt"

	"quorumage/core/format"
	"quorumage/core/internal/quorum"
	"quorumage/core/model"
)

// Writing is the quorum of the writes of s.
func Writing(s model.Store) quorum.Quorum {
	return quorum.Quorum{Level: quorum.Level(s.WLevel), Count: s.W}
}

// Reading is the quorum of the reads of s.
func Reading(s model.Store) quorum.Quorum {
	return quorum.Quorum{Read: true, Level: quorum.Level(s.RLevel), Count: s.R}
}

// With is s under other quorums.
func With(s model.Store, quorums ...quorum.Quorum) model.Store {
	for _, q := range quorums {
		if q.Read {
			s.RLevel, s.R = model.Level(q.Level), q.Count
		} else {
			s.WLevel, s.W = model.Level(q.Level), q.Count
		}
	}
	return s.Complete()
}

// quota asks for count of the nodes from..to, which are a region's or all.
type quota struct {
	region          int // or quorum.Anywhere
	from, to, count int
}

// quotas are those of q, each with the nodes that it counts.
func (c *Cluster) quotas(q quorum.Quorum) (quotas []quota) {
	for _, asked := range c.Quotas(q) {
		from := 0
		if asked.Region != quorum.Anywhere {
			from = c.regions[asked.Region].from
		}
		quotas = append(quotas, quota{region: asked.Region, from: from, to: from + asked.Live, count: asked.Count})
	}
	return quotas
}

func awaited(quotas []quota) (count int) {
	for _, q := range quotas {
		count += q.count
	}
	return count
}

// SurvivesRegion reports whether q is met with any one region but its client's lost.
func (c *Cluster) SurvivesRegion(q quorum.Quorum) bool {
	for i, lost := range c.regions {
		for _, quota := range c.Quotas(q) {
			if i != c.Home(q) && (quota.Region == i || quota.Region == quorum.Anywhere) && quota.Spare() < lost.to-lost.from {
				return false
			}
		}
	}
	return c.Spare(q) >= 0
}

// ErrUnavailable is the cause of every error that says a quorum cannot be met.
var ErrUnavailable = errors.New("the store is unavailable")

// Available reports why the live replicas cannot meet one of the quorums, if they cannot.
func (c *Cluster) Available(quorums ...quorum.Quorum) error {
	for _, q := range quorums {
		operation, name := "write", fmt.Sprintf("w = %d", q.Count)
		if q.Read {
			operation, name = "read", fmt.Sprintf("r = %d", q.Count)
		}
		if q.Level != "" {
			name = cmp.Or(q.Level.Name(), string(q.Level))
		}
		for _, quota := range c.Quotas(q) {
			if quota.Spare() < 0 {
				return fmt.Errorf("%w: a %s at %s needs %s%s, and %s up", ErrUnavailable, operation, name,
					format.Counted(quota.Count, "replica", "replicas"), c.within(quota.Region), format.Counted(quota.Live, "is", "are"))
			}
		}
	}
	return nil
}

func (c *Cluster) within(region int) string {
	if region == quorum.Anywhere || len(c.Regions) == 0 {
		return ""
	}
	return " in " + c.Regions[region].Region
}
