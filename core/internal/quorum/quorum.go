// Package quorum is the arithmetic of quorums: what each level waits for, what it
// is called, and when a write's replicas must meet a read's. It knows nothing of time.
package quorum

import "slices"

// Quorum is what a write or a read waits for: Level, or else Count replicas anywhere.
type Quorum struct {
	Read  bool
	Level Level
	Count int
}

// Quota asks for Count of the replicas of a region, of which Live are up.
type Quota struct {
	Region      int // or Anywhere
	Count, Live int
}

// Anywhere is the Region of a quota that counts every replica.
const Anywhere = -1

// Spare is how many of its live replicas the quota can do without.
func (q Quota) Spare() int { return q.Live - q.Count }

// Region has Size replicas, of which Live are up.
type Region struct{ Size, Live int }

// Placement is where the replicas and the two clients are.
type Placement struct {
	regions        []Region
	all            Region
	writer, reader int
}

// Place takes the regions of the writer and the reader by their indexes.
func Place(regions []Region, writer, reader int) Placement {
	p := Placement{regions: regions, writer: writer, reader: reader}
	for _, region := range regions {
		p.all.Size += region.Size
		p.all.Live += region.Live
	}
	return p
}

// Home is the region of the client that waits for q.
func (p *Placement) Home(q Quorum) int {
	if q.Read {
		return p.reader
	}
	return p.writer
}

// Plain is q as a count of replicas anywhere, unless it is None or tells regions apart.
func (p *Placement) Plain(q Quorum) Quorum {
	switch {
	case q.Level == "":
		return q
	case q.Level == None, q.Level.ByRegion() && len(p.regions) > 1:
		return Quorum{Read: q.Read, Level: q.Level}
	}
	return Quorum{Read: q.Read, Count: q.Level.among(p.all.Size)}
}

// Quotas are what must all be met for q to be. Replicas that are down still count
// towards the size of a majority. EachQuorum passes over a region without replicas,
// and a local level there asks for one, which cannot be had.
func (p *Placement) Quotas(q Quorum) (quotas []Quota) {
	q = p.Plain(q)
	if q.Level == "" {
		return []Quota{{Region: Anywhere, Count: q.Count, Live: p.all.Live}}
	}
	for i, region := range p.regions {
		if q.Level == EachQuorum && region.Size > 0 || q.Level.isLocal() && i == p.Home(q) {
			quotas = append(quotas, Quota{Region: i, Count: max(1, q.Level.among(region.Size)), Live: region.Live})
		}
	}
	return quotas
}

// Awaited is the number of replicas that q waits for.
func (p *Placement) Awaited(q Quorum) (count int) {
	if q.Level == "" {
		return q.Count
	}
	for _, quota := range p.Quotas(q) {
		count += quota.Count
	}
	return count
}

// Same reports whether two quorums wait for the same replicas.
func (p *Placement) Same(a, b Quorum) bool { return slices.Equal(p.Quotas(a), p.Quotas(b)) }

// Overlap reports whether every set of live replicas that can commit a write
// meets every set that can answer a read.
func (p *Placement) Overlap(write, read Quorum) bool {
	if p.Awaited(write)+p.Awaited(read) > p.all.Live {
		return true
	}
	if write.Level == "" || read.Level == "" {
		return false
	}
	for _, w := range p.Quotas(write) {
		for _, r := range p.Quotas(read) {
			if w.Region == r.Region && r.Count > w.Spare() {
				return true
			}
		}
	}
	return false
}

// Spare is the fewest of the replicas that q counts whose loss or lateness it
// can bear. It is negative if q cannot be met.
func (p *Placement) Spare(q Quorum) int {
	if q.Level == "" {
		return p.all.Live - q.Count
	}
	spare := p.all.Live
	for _, quota := range p.Quotas(q) {
		spare = min(spare, quota.Spare())
	}
	return spare
}
