// Package store holds the rules of a replicated store. It is the only code that
// draws writes and reads, and it knows no formula for the age.
package store

import (
	"slices"

	"quorumage/core/internal/quorum"
	"quorumage/core/model"
)

// Cluster is the layout of a store. Its nodes are the live replicas, numbered
// region by region, and in each the usual ones first, then the lagging, then the slow.
type Cluster struct {
	model.Store
	quorum.Placement
	Live int

	regions        []region
	writer, reader int // regions
}

type region struct {
	size          int // replicas, down or not
	from, to      int // its nodes
	lagging, slow int // where those begin
}

func (r region) lags(node int) bool { return node >= r.lagging && node < r.slow }

// NewCluster lays out a complete store that passes Check.
func NewCluster(s model.Store) *Cluster {
	c := &Cluster{Store: s, writer: s.RegionIndex(s.Writer), reader: s.RegionIndex(s.Reader)}
	var placed []quorum.Region
	for _, r := range s.Layout() {
		live := r.Replicas - r.Down
		to := c.Live + live
		slow := to - r.Slow
		c.regions = append(c.regions, region{size: r.Replicas, from: c.Live, lagging: slow - r.Lagging, slow: slow, to: to})
		placed = append(placed, quorum.Region{Size: r.Replicas, Live: live})
		c.Live = to
	}
	c.Placement = quorum.Place(placed, c.writer, c.reader)
	return c
}

// Alike reports whether any node can stand for any other.
func (c *Cluster) Alike() bool {
	return len(c.regions) == 1 && c.regions[0].lagging == c.Live && !c.ViaReplica
}

// Replicas lists the live nodes, and then the replicas that are down.
func (c *Cluster) Replicas() []model.Replica {
	live, down := make([]model.Replica, 0, c.N), []model.Replica(nil)
	for i, r := range c.regions {
		for node := r.from; node < r.from+r.size; node++ {
			if node < r.to {
				live = append(live, model.Replica{Region: i, Slow: node >= r.slow, Lagging: r.lags(node)})
			} else {
				down = append(down, model.Replica{Region: i, Down: true})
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
			legs[node] = c.RoundTrip(client, i) / 2
			n.scale[node] = 1
			if node >= r.slow {
				n.scale[node] = c.SlowFactor()
			}
			n.bare = n.bare && legs[node] == 0 && n.scale[node] == 1
		}
	}
	home := c.regions[client]
	if !c.ViaReplica || home.from == home.to {
		n.routes = []route{{-1, legs}}
		return n
	}
	n.hop = c.LAN / 2
	for node := home.from; node < home.to; node++ {
		own := slices.Clone(legs)
		own[node] = 0
		n.routes = append(n.routes, route{node, own})
	}
	return n
}
