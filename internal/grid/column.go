package grid

import (
	"math"
	"sort"

	"quorumage/internal/job"
	"quorumage/internal/scenario"
	"quorumage/internal/study"
	"quorumage/internal/visibility"
)

// ageTail is the share of reads older than the p99 age.
const ageTail = 0.01

// maxExactP99Nodes bounds the grids whose p99 ages are exact. Each takes some
// milliseconds, and beyond this the simulation gives a picture much sooner.
const maxExactP99Nodes = 25

// column is one measure of every cell, in the order of Grid.Cells.
type column struct {
	values  []float64
	errors  []float64 // nil if nothing is simulated
	sampled []int     // the cells left to the simulation
}

func (c *column) pool(cell int, parts replicates, value float64) {
	if c.values[cell], c.errors[cell] = value, 0; !math.IsNaN(value) {
		c.errors[cell] = parts.standardError(cell, value)
	}
}

func (c *column) simulated(cell int) job.Estimate {
	return job.Estimate{Value: c.values[cell], Error: c.errors[cell], Simulated: true}
}

// at is m with the quorums of a cell.
func at(m scenario.Store, cell int) scenario.Store {
	m.W, m.R = cell/m.N+1, cell%m.N+1
	return m
}

// known is the column of what value can tell without simulation. It leaves the
// cells for which that is not ok to be sampled.
func known(m scenario.Store, value func(cell int) (x float64, ok bool)) column {
	c := column{values: make([]float64, m.N*m.N)}
	for cell := range c.values {
		x, ok := value(cell)
		if !ok {
			x, c.sampled = math.NaN(), append(c.sampled, cell)
		}
		c.values[cell] = x
	}
	return c
}

// meanAges knows the cells that Theorem 1 covers, which are all of them, the
// strict ones or none; and those that are unbounded.
func meanAges(m scenario.Store) column {
	n := m.N
	var ages []float64
	if study.IsExact(at(m, n*n-1)) {
		if ages = study.ExactAges(m); study.IsExactCurve(m) {
			return column{values: ages}
		}
	}
	// Writes make the mean unbounded from some w on, and reads from some r on.
	lastW := sort.Search(n, func(i int) bool { return study.IsUnbounded(at(m, i*n), scenario.Mean) })
	lastR := sort.Search(n, func(i int) bool { return study.IsUnbounded(at(m, i), scenario.Mean) })
	return known(m, func(cell int) (float64, bool) {
		cellModel := at(m, cell)
		if ages != nil && cellModel.Strict() {
			return ages[cell], true
		}
		return math.Inf(1), cellModel.W > lastW || cellModel.R > lastR
	})
}

// p99Ages knows that no percentile is finite when the mean interval is not. It
// also lists the cells that are to be computed exactly.
func p99Ages(m scenario.Store) (c column, exactCells []int) {
	c = known(m, func(cell int) (float64, bool) {
		if study.IsUnbounded(at(m, cell), scenario.P99) {
			return math.Inf(1), true
		}
		if m.N <= maxExactP99Nodes && study.IsExact(at(m, cell)) {
			exactCells = append(exactCells, cell)
			return math.NaN(), true
		}
		return 0, false
	})
	return c, exactCells
}

func timesToVisible(m scenario.Store) column {
	return known(m, func(cell int) (float64, bool) {
		never, ok := visibility.Never(at(m, cell))
		return visibility.NowOrNever(never, visibleLevel), ok
	})
}
