package figure

import (
	"math/bits"
	"slices"

	"quorumage/core/internal/job"
)

// slowCells are cells of a table whose formula takes too long to wait for.
type slowCells struct {
	figures []Figure // all of one Kind, so that a cell's levels share their work
	cells   []int
	perPart int
}

func (s slowCells) addTo(list []slowCells) []slowCells {
	if len(s.cells) == 0 {
		return list
	}
	for i, other := range list {
		if other.figures[0].Kind == s.figures[0].Kind && slices.Equal(other.cells, s.cells) {
			list[i].figures = slices.Concat(other.figures, s.figures)
			return list
		}
	}
	return append(list, s)
}

// solving is the job that solves slow cells. A part holds their values, by cell
// and then by figure.
func (t *Table) solving(slow []slowCells) job.Job {
	var parts []slowCells
	for _, s := range slow {
		for _, cells := range coarseFirst(slices.Collect(slices.Chunk(s.cells, s.perPart))) {
			parts = append(parts, slowCells{figures: s.figures, cells: cells})
		}
	}
	t.unsolved = len(parts)
	solve := func(part int) (values []float64) {
		for _, cell := range parts[part].cells {
			p := t.pairAt(cell)
			for _, f := range parts[part].figures {
				_, formula := route(f, p, t.cells())
				values = append(values, formula.solve(p, f.At))
			}
		}
		return values
	}
	take := func(part int, values []float64) {
		for _, cell := range parts[part].cells {
			for _, f := range parts[part].figures {
				t.columns[f].values[cell], values = values[0], values[1:]
			}
		}
		t.unsolved--
	}
	return job.New(len(parts), solve, take)
}

// coarseFirst reorders a list so that its first few are spread over all of it, and
// the rest fill in ever finer. A curve then has its outline early.
func coarseFirst[T any](list []T) []T {
	if len(list) == 0 {
		return nil
	}
	ordered := []T{list[0]}
	for stride := 1 << bits.Len(uint(len(list))); stride > 0; stride /= 2 {
		for i := stride; i < len(list); i += 2 * stride {
			ordered = append(ordered, list[i])
		}
	}
	return ordered
}
