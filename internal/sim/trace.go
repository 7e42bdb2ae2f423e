package sim

import (
	"math"

	"quorumage/internal/scenario"
)

// Write is one write of a [Trace]. Times are absolute.
type Write struct {
	Index         int
	Issue, Commit float64

	Land, Acked []float64 // per node; Land is when the copy lands or would have landed
	Cancelled   []bool    // per node: dropped at Commit
	Counted     []bool    // per node: one of the w acks that made the commit

	Delivery float64 // first landing on the read set, nodes 0 to r-1; +Inf if none lands
}

// Trace is an endless run of writes, the first of them issued at time 0. A seed
// gives the same delays whatever w and r are.
type Trace struct {
	model  scenario.Store
	writer *writer
	index  int
	issue  float64
}

// NewTrace starts a run of m.
func NewTrace(m scenario.Store) *Trace {
	t := &Trace{model: m, writer: newWriter(m, []int{m.W})}
	t.writer.restart(m.Seed, math.MaxUint64)
	return t
}

// Next draws the next write. The caller owns its slices.
func (t *Trace) Next() Write {
	m, drawn := t.model, t.writer
	drawn.next(1)
	write := Write{
		Index:     t.index,
		Issue:     t.issue,
		Commit:    t.issue + drawn.commit[0],
		Land:      make([]float64, m.N),
		Acked:     make([]float64, m.N),
		Cancelled: make([]bool, m.N),
		Counted:   make([]bool, m.N),
		Delivery:  math.Inf(1),
	}
	drawn.breakTies(write.Counted)
	for node := range m.N {
		write.Land[node] = t.issue + drawn.land[node]
		write.Acked[node] = t.issue + drawn.acked[node]
		write.Cancelled[node] = !m.Finish && drawn.keptFrom[node] > 0
		if node < m.R && !write.Cancelled[node] {
			write.Delivery = min(write.Delivery, write.Land[node])
		}
	}
	t.index++
	t.issue = write.Commit + m.Wait
	return write
}
