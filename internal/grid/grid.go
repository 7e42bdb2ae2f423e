// Package grid measures every choice of w and r at once: exactly where Theorem 1
// applies, and otherwise by one simulation whose draws all choices share.
package grid

import (
	"math"

	"quorumage/internal/job"
	"quorumage/internal/scenario"
)

// Cell is one choice of quorums. A value is NaN until it is known.
type Cell struct {
	W, R              int
	Age               job.Estimate // the mean
	Goal              job.Estimate // the value of the goal asked for
	WriteP99, ReadP99 job.Estimate
}

// Grid is a snapshot of a Job, which later parts do not change.
type Grid struct {
	N        int
	Goal     scenario.Goal
	Cells    []Cell // at (w-1)*N + r-1
	Refining bool   // parts are still to come

	waiting bool       // the first values are still to come
	goals   replicates // behind the simulated values of the goal
}

// At is the cell of w and r.
func (g Grid) At(w, r int) Cell { return g.Cells[(w-1)*g.N+r-1] }

// Ready reports whether the cells can be compared, if only roughly as yet. A
// value that is still NaN then is out of the simulation's reach: hardly a write
// that it drew took any time.
func (g Grid) Ready() bool { return len(g.Cells) > 0 && !g.waiting }

// GapError is the standard error of the difference between two cells' goals.
// Noise that their common draws give to both cancels in it.
func (g Grid) GapError(a, b Cell) float64 {
	if a.Goal.Error == 0 || b.Goal.Error == 0 || len(g.goals) == 0 {
		return math.Hypot(a.Goal.Error, b.Goal.Error)
	}
	return g.goals.gapError((a.W-1)*g.N+a.R-1, (b.W-1)*g.N+b.R-1, a.Goal.Value, b.Goal.Value)
}
