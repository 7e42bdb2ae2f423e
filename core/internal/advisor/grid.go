package advisor

import (
	"math"
	"slices"

	"quorumage/core/internal/advisor/system"
	"quorumage/core/internal/figure"
	"quorumage/core/internal/job"
	"quorumage/core/internal/quorum"
)

// Grid is every pair of some writes and read quorums, with their figures.
type Grid struct {
	Writes  []system.Write
	Reads   []quorum.Quorum
	Figures Figures
}

// Figures are those of a grid, as far as they are known.
type Figures interface {
	Has(f figure.Figure) bool
	At(f figure.Figure, write, read int) figure.Value
	Ready() bool
	Done() bool
	Writes() int
}

// Measure prepares the figures that r asks for, at some writes in place of its own.
// When replicas confirm is a rule of the store, so writes that differ in it get a table each.
func Measure(r figure.Request, writes []system.Write) (Grid, job.Job, error) {
	var stacked stack
	var jobs []job.Job
	for _, atReceipt := range []bool{false, true} {
		r.Store.ConfirmAtReceipt = atReceipt
		r.Store, r.Writes = r.Store.Simplest(), nil
		for _, w := range writes {
			if w.AtReceipt == atReceipt {
				r.Writes = append(r.Writes, w.Quorum)
			}
		}
		if len(r.Writes) == 0 {
			continue
		}
		table, err := figure.NewTable(r)
		if err != nil {
			return Grid{}, job.Job{}, err
		}
		stacked = append(stacked, layer{Table: table, rows: len(r.Writes), rereads: r.Store.Repair || r.Store.Reread})
		jobs = append(jobs, table.Job())
	}
	return Grid{Writes: writes, Reads: r.Reads, Figures: stacked}, job.Together(jobs...), nil
}

// stack is tables of the same figures and reads, whose writes follow one another.
type stack []layer

type layer struct {
	*figure.Table
	rows    int
	rereads bool // a read whose answers differ makes a second round
}

func (s stack) Has(f figure.Figure) bool { return s[0].Has(f) }

func (s stack) At(f figure.Figure, write, read int) figure.Value {
	first := s[0]
	if write < first.rows {
		return first.At(f, write, read)
	}
	value := s[1:].At(f, write-first.rows, read)
	if f != figure.ReadP99 || first.rereads || math.IsNaN(value.Value) {
		return value
	}
	// No write changes a read of one round, and a second estimate would make one seem to.
	// The first table has no estimate if its writes are all unavailable.
	if shared := first.At(f, 0, read); !math.IsNaN(shared.Value) {
		return shared
	}
	return value
}

func (s stack) Ready() bool {
	return !slices.ContainsFunc(s, func(l layer) bool { return !l.Ready() })
}

func (s stack) Done() bool {
	return !slices.ContainsFunc(s, func(l layer) bool { return !l.Done() })
}

func (s stack) Writes() int { return s[0].Writes() }
