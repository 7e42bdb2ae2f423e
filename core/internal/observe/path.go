package observe

import (
	"math"

	"quorumage/core/internal/quorum"
	"quorumage/core/internal/store"
	"quorumage/core/model"
)

// Path is an endless run of a store's writes, seen from one read set. A seed
// gives the same delays whatever the quorums are.
type Path struct {
	Replicas []model.Replica // the live ones first
	ReadSet  []int           // indexes into Replicas, of the nodes that one read drew

	block   *store.Writes
	history *store.History
	index   int
	issue   float64
}

// NewPath starts a run of a complete store that is available.
func NewPath(s model.Store) *Path {
	c := store.NewCluster(s)
	p := &Path{Replicas: c.Replicas(), block: c.NewWrites([]quorum.Quorum{store.Writing(s)}, 1+512/c.Live, c.Live, true)}
	p.block.Restart(math.MaxUint64)
	reads := c.NewReads([]quorum.Quorum{store.Reading(s)}, 1)
	reads.Restart(math.MaxUint64)
	reads.Draw()
	for _, answer := range reads.Read(0) {
		p.ReadSet = append(p.ReadSet, answer.Node)
	}
	return p
}

// Next draws the next write. The caller owns its lists.
func (p *Path) Next() model.Write {
	k, n, live := p.index%p.block.Count, len(p.Replicas), p.block.Watched
	if k == 0 {
		p.block.Draw()
		p.history = p.block.Play(0)
	}
	w := model.Write{
		Index: p.index, Issue: p.issue, Commit: p.issue + p.history.Commit[0][k], Delivery: math.Inf(1),
		Land: make([]float64, n), Acked: make([]float64, n), Cancelled: make([]bool, n), Counted: make([]bool, n),
	}
	p.block.Acked(k, w.Acked, w.Counted)
	for node, land := range p.history.Land[k*live:][:live] {
		if w.Cancelled[node] = math.IsInf(land, 1); w.Cancelled[node] {
			land = p.block.Uncancelled(k, node)
		}
		w.Land[node], w.Acked[node] = p.issue+land, p.issue+w.Acked[node]
	}
	for node := live; node < n; node++ {
		w.Land[node], w.Acked[node] = math.Inf(1), math.Inf(1)
	}
	for _, node := range p.ReadSet {
		if !w.Cancelled[node] {
			w.Delivery = min(w.Delivery, w.Land[node])
		}
	}
	p.index, p.issue = p.index+1, p.issue+p.history.Gap[k]
	return w
}
