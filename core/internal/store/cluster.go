package store

import (
	"cmp"
	"slices"
)

// Cluster is the layout of a store. Its nodes are the live replicas, numbered
// region by region, with the slow ones last in each.
type Cluster struct {
	Store
	Live int

	regions        []region
	writer, reader int // regions
}

type region struct {
	size           int // replicas, down or not
	from, slow, to int // its nodes, and where the slow ones begin
}

// NewCluster lays out a complete store that passes Check.
func NewCluster(s Store) *Cluster {
	c := &Cluster{Store: s, writer: s.region(s.Writer), reader: s.region(s.Reader)}
	for i, size := range s.sizes() {
		to := c.Live + size - s.countIn(s.Down, i)
		c.regions = append(c.regions, region{size, c.Live, to - s.countIn(s.Slow, i), to})
		c.Live = to
	}
	return c
}

// region is the index of a name, or -1.
func (s Store) region(name string) int {
	if name == "" {
		return 0
	}
	return slices.IndexFunc(s.Regions, func(r Replicas) bool { return r.Region == name })
}

func (s Store) sizes() []int {
	if len(s.Regions) == 0 {
		return []int{s.N}
	}
	sizes := make([]int, len(s.Regions))
	for i, r := range s.Regions {
		sizes[i] = r.Count
	}
	return sizes
}

func (s Store) countIn(groups []Replicas, region int) (count int) {
	for _, group := range groups {
		if s.region(group.Region) == region {
			count += group.Count
		}
	}
	return count
}

// RoundTrip is that between two regions, given by index, or within one.
func (s Store) RoundTrip(a, b int) float64 {
	if a == b {
		return s.LAN
	}
	if len(s.RTT) == 0 {
		return 0
	}
	a, b = min(a, b), max(a, b)
	return s.RTT[a*(2*len(s.Regions)-a-1)/2+b-a-1]
}

// Alike reports whether any node can stand for any other.
func (c *Cluster) Alike() bool {
	return len(c.regions) == 1 && c.regions[0].slow == c.Live && !c.ViaReplica
}

// Replica is one of a store's N replicas.
type Replica struct {
	Region     int // an index into Regions, or 0 without them
	Slow, Down bool
}

// Replicas lists the live nodes, and then the replicas that are down.
func (c *Cluster) Replicas() []Replica {
	live, down := make([]Replica, 0, c.N), []Replica(nil)
	for i, r := range c.regions {
		for node := r.from; node < r.from+r.size; node++ {
			if node < r.to {
				live = append(live, Replica{Region: i, Slow: node >= r.slow})
			} else {
				down = append(down, Replica{Region: i, Down: true})
			}
		}
	}
	return append(live, down...)
}

// network is what lies between a client and the nodes.
type network struct {
	hop    float64 // from the client to its coordinator
	routes []route // one for each coordinator that the client may pick
	scale  []float64
	bare   bool // there are no network times and no slow nodes
}

type route struct {
	coordinator int       // a node, or -1 for the client itself
	legs        []float64 // from the coordinator to each node
}

func (c *Cluster) network(client int) network {
	n := network{scale: make([]float64, c.Live), bare: true}
	legs := make([]float64, c.Live)
	for i, r := range c.regions {
		for node := r.from; node < r.to; node++ {
			if legs[node], n.scale[node] = c.RoundTrip(client, i)/2, 1; node >= r.slow {
				n.scale[node] = cmp.Or(c.SlowBy, DefaultSlowBy)
			}
			n.bare = n.bare && legs[node] == 0 && n.scale[node] == 1
		}
	}
	if !c.ViaReplica {
		n.routes = []route{{-1, legs}}
		return n
	}
	n.hop = c.LAN / 2
	for node := c.regions[client].from; node < c.regions[client].to; node++ {
		own := slices.Clone(legs)
		own[node] = 0
		n.routes = append(n.routes, route{node, own})
	}
	return n
}
