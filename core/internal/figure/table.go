package figure

import (
	"iter"
	"math"
	"slices"
	"sync"

	"quorumage/core/internal/exact"
	"quorumage/core/internal/job"
	"quorumage/core/internal/observe"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
	"quorumage/core/model"
)

// Request says what a Table is to find.
type Request struct {
	Store         model.Store // in its simplest form; its own quorums are passed over
	Writes, Reads []quorum.Quorum
	Figures       []Figure // at every pair of those, among which counts must increase

	// Watch is simulated even where formulas give the figures.
	Watch observe.Watch
	// Budget sizes the simulation, unless Count gives its number of writes.
	Budget observe.Budget
	Count  int
}

// Own asks for figures of a store under its own quorums.
func Own(s model.Store, figures ...Figure) Request {
	return Request{Store: s, Writes: []quorum.Quorum{store.Writing(s)}, Reads: []quorum.Quorum{store.Reading(s)}, Figures: figures}
}

// Table holds figures of one store under every pair of some quorums, which it
// takes by their indexes. Its job fills it in. Between two parts of that job, it
// may be read concurrently.
type Table struct {
	mutex         sync.Mutex // reading fills the memos of the formulas and the surveys
	formulas      *exact.Formulas
	writes, reads []quorum.Quorum
	counts        struct{ from, to int } // the first run of writes that are rising counts, and available
	columns       map[Figure]*column
	unsolved      int // parts of the formulas that are not in yet
	simulation
	job job.Job
}

// column is one requested figure at every cell.
type column struct {
	ways   []way
	values []float64 // of the cells that are not observed; NaN until solved
	digits uint8
}

// NewTable takes the route to each figure at each pair of quorums, solves the quick
// formulas, and prepares the rest of the work.
func NewTable(r Request) (*Table, error) {
	cluster := store.NewCluster(r.Store)
	t := &Table{columns: map[Figure]*column{}, writes: plain(cluster, r.Writes), reads: plain(cluster, r.Reads)}
	mostW := 1
	for i := range t.writes {
		q := &t.writes[i]
		mostW = max(mostW, min(cluster.Awaited(*q), cluster.N))
		isCount := q.Level == "" && q.Count <= cluster.Live
		switch {
		case isCount && t.counts.to == 0:
			t.counts.from, t.counts.to = i, i+1
		case isCount && t.counts.to == i && q.Count > t.writes[i-1].Count:
			t.counts.to++
		}
	}
	t.formulas = exact.For(r.Store, mostW)

	wanted := t.newWanted(r.Watch)
	var slow []slowCells
	for _, f := range r.Figures {
		slow = t.addColumn(f, wanted, slow)
	}
	err := t.simulate(wanted, r.Budget, r.Count)
	// The formulas go first, because nothing is Ready without them.
	t.job = job.InTurn(t.solving(slow), t.surveying())
	return t, err
}

// plain is the quorums in their Plain form. Those of a long curve are so already, and are not copied.
func plain(c *store.Cluster, quorums []quorum.Quorum) []quorum.Quorum {
	if !slices.ContainsFunc(quorums, func(q quorum.Quorum) bool { return q.Level != "" }) {
		return quorums
	}
	all := make([]quorum.Quorum, len(quorums))
	for i, q := range quorums {
		all[i] = c.Plain(q)
	}
	return all
}

func (t *Table) cells() int { return len(t.writes) * len(t.reads) }

// Cells are numbered with w changing fastest, the order in which Theorem 1 is quickest.
func (t *Table) cell(write, read int) int { return read*len(t.writes) + write }

func (t *Table) pairAt(cell int) pair {
	return pair{t.formulas, t.writes[cell%len(t.writes)], t.reads[cell/len(t.writes)]}
}

// addColumn routes a figure at every cell. It adds those that must be observed to
// wanted, and those whose formula is slow to the list that it returns.
func (t *Table) addColumn(f Figure, wanted *wanted, slow []slowCells) []slowCells {
	if t.columns[f] != nil {
		return slow
	}
	c := &column{ways: make([]way, t.cells()), values: make([]float64, t.cells())}
	t.columns[f] = c
	later := slowCells{figures: []Figure{f}}
	for read := range t.reads {
		for write := 0; write < len(t.writes); {
			write += t.addCells(f, c, write, read, wanted, &later)
		}
	}
	return later.addTo(slow)
}

// addCells routes a figure at one cell. If its formula solves rows, it takes the
// following cells of the row along. It returns the number of cells taken.
func (t *Table) addCells(f Figure, c *column, write, read int, wanted *wanted, later *slowCells) int {
	d, cell, p := &definitions[f.Kind], t.cell(write, read), t.pair(write, read)
	way, formula := route(f, p, t.cells())
	c.ways[cell], c.values[cell] = way, math.NaN()
	switch way {
	case byObserving:
		wanted.add(d, write, read)
	case byTails:
		c.values[cell], _ = d.byTails(p.tails())
	case byFormula:
		c.digits = formula.digits
		perPart := t.perPart(formula)
		switch {
		case perPart != atOnce:
			later.cells, later.perPart = append(later.cells, cell), perPart
		case formula.solveRow != nil && write >= t.counts.from && write < t.counts.to:
			row := t.writes[write:t.counts.to]
			formula.solveRow(p, row, c.values[cell:][:len(row)])
			for i := range row {
				c.ways[cell+i] = byFormula
			}
			return len(row)
		default:
			c.values[cell] = formula.solve(p, f.At)
		}
	}
	return 1
}

func (t *Table) perPart(f *formula) int {
	if f.perPart == nil {
		return atOnce
	}
	return f.perPart(t.formulas, len(t.writes), len(t.reads))
}

// Has reports whether a figure was requested.
func (t *Table) Has(f Figure) bool { return t.columns[f] != nil }

// Job is the work that is left.
func (t *Table) Job() job.Job { return t.job }

// Ready reports whether every requested figure has a first value, if only a rough one.
func (t *Table) Ready() bool {
	return t.unsolved == 0 && !slices.ContainsFunc(t.surveys, func(s *observe.Survey) bool { return !s.Ready() })
}

// Done reports whether all the work is in.
func (t *Table) Done() bool {
	return t.unsolved == 0 && !slices.ContainsFunc(t.surveys, func(s *observe.Survey) bool { return !s.Done() })
}

// At is a figure so far. One that was not requested is solved on the spot if a
// formula covers it, and otherwise read off the simulation if that has it.
func (t *Table) At(f Figure, write, read int) Value {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if c := t.columns[f]; c != nil {
		return t.stored(f, c, write, read)
	}
	p := t.pair(write, read)
	way, formula := route(f, p, t.cells())
	if way == byFormula {
		return Value{Result: stats.Known(formula.solve(p, f.At)), digits: formula.digits}
	}
	return t.unformulated(f, way, write, read)
}

// Row is At for a requested figure at every write quorum, and one read quorum.
func (t *Table) Row(f Figure, read int) iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		t.mutex.Lock()
		defer t.mutex.Unlock()
		c := t.columns[f]
		for write := range t.writes {
			if !yield(write, t.stored(f, c, write, read)) {
				return
			}
		}
	}
}

// Observed is a figure as the simulation has it, even where a formula covers it.
func (t *Table) Observed(f Figure, write, read int) Value {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	p := t.pair(write, read)
	way, _ := route(f, p, t.cells())
	if way == byFormula {
		way = definitions[f.Kind].withoutFormula(p)
	}
	return t.unformulated(f, way, write, read)
}

func (t *Table) pair(write, read int) pair { return pair{t.formulas, t.writes[write], t.reads[read]} }

func (t *Table) stored(f Figure, c *column, write, read int) Value {
	cell := t.cell(write, read)
	switch c.ways[cell] {
	case byFormula:
		return Value{Result: stats.Known(c.values[cell]), digits: c.digits}
	case byTails:
		return Value{Result: stats.Known(c.values[cell])}
	}
	return t.unformulated(f, c.ways[cell], write, read)
}

// unformulated is a figure by any way but a formula.
func (t *Table) unformulated(f Figure, way way, write, read int) Value {
	p := t.pair(write, read)
	switch way {
	case unavailable:
		return Value{Result: None.Result, Caution: sentence(p.Available(p.write, p.read))}
	case byTails:
		value, _ := definitions[f.Kind].byTails(p.tails())
		return Value{Result: stats.Known(value)}
	case byObserving:
		return t.observed(f, write, read)
	}
	return None
}

// Explain lends out the formulas of a cell, for what goes with its figures: the terms
// of Theorem 1, the corollaries, and why a mean is unbounded.
func (t *Table) Explain(write, read int, use func(f *exact.Formulas, write, read quorum.Quorum)) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	use(t.formulas, t.writes[write], t.reads[read])
}
