package latency

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// column gathers the numbers under one heading, or after one key.
type column struct {
	Series
	unit      timeUnit // of numbers written without one, by the heading
	titleUnit timeUnit // the same, by the text above the table
	unnamed   bool
	place     int // in a table's row

	parts []*part
	used  [hour + 1]int // numbers, by their unit
	marks marks
	skips skipLog

	rises, unitSteps, turns int
	falling                 bool
	previous, least, most   float64
}

// part is the numbers of one kind of request. They wait here until their unit
// and decimal mark are settled, indexed by the mark that leaves them in doubt.
type part struct {
	operation  string
	bare, inMs [3]pile
	count      int
	marks      []Mark
}

func newColumn(name string) *column { return &column{Series: Series{Name: name}, unit: unitIn(name)} }

func (col *column) partOf(operation string) *part {
	const most = 20
	for _, p := range col.parts {
		if strings.EqualFold(p.operation, operation) {
			return p
		}
	}
	if len(col.parts) >= most && operation != "" {
		return col.partOf("")
	}
	col.parts = append(col.parts, &part{operation: operation})
	return col.parts[len(col.parts)-1]
}

func (r *reader) addSample(col *column, cell, operation string, c *cursor) {
	n, ok := parseNumber(cell)
	switch {
	case cell == "":
		col.skips.add(c, "no value")
		return
	case !ok && (isMissing(cell) || isDigit(cell[0]) && !strings.Contains(cell, " ")):
		col.skips.add(c, "not a number")
		return
	case !ok:
		// Files joined end to end repeat the header, perhaps with another unit.
		if col.unit != noUnit && len(cell) < 60 && !isDigit(cell[0]) && hasWord(cell, latencyWords+timeWords) && titleUnit(cell) != noUnit {
			col.unit = unitIn(cell)
		}
		col.skips.stray(c, "not a number")
		return
	case n.value < 0:
		col.skips.add(c, "negative")
		return
	}
	col.marks.see(n, cell, c.number)
	col.follow(n.value * cmp.Or(units[n.unit].ms, 1))
	p, doubt := col.partOf(operation), noMark
	if p.count++; p.count <= maxMarks {
		c.mark(&p.marks, cell)
		c.mark(&col.Marks, cell)
	}
	if n.doubtful {
		doubt = n.mark
	}
	n.unit = cmp.Or(n.unit, col.unit)
	if col.used[n.unit]++; n.unit == noUnit {
		r.addTo(&p.bare[doubt], math.Abs(n.value))
	} else {
		r.addTo(&p.inMs[doubt], math.Abs(n.value)*units[n.unit].ms)
	}
}

// follow tracks the order of the values, which gives away indices, clocks and
// the counts of a histogram.
func (col *column) follow(value float64) {
	if col.Count++; col.Count == 1 {
		col.least, col.most = value, value
	} else if value >= col.previous {
		col.rises++
		if value == col.previous+1 {
			col.unitSteps++
		}
	}
	if col.Count > 1 && value != col.previous && col.falling != (value < col.previous) {
		col.turns, col.falling = col.turns+1, !col.falling
	}
	col.previous, col.least, col.most = value, min(col.least, value), max(col.most, value)
}

// nearlyAll reports whether steps is nearly every step from a row to the next.
//
//go:noinline
func (col *column) nearlyAll(steps int) bool { return col.Count > 2 && 10*steps >= 9*(col.Count-1) }

func (col *column) isIndex() bool  { return col.nearlyAll(col.unitSteps) }
func (col *column) isRising() bool { return col.nearlyAll(col.rises) && col.least < col.most }
func (col *column) hasUnit() bool  { return col.used[noUnit] < col.Count }

// isTimestamp holds for Unix times of this century, in seconds or finer.
func (col *column) isTimestamp() bool {
	for scale := 1.0; scale <= 1e9; scale *= 1000 {
		if col.least > 9e8*scale && col.most < 4.2e9*scale && col.most < 1.1*col.least {
			return true
		}
	}
	return false
}

// isLabel reports whether the column numbers or dates the rows.
func (col *column) isLabel() bool {
	if hasWord(col.Name, latencyWords) && !hasWord(col.Name, " id timestamp at ") {
		return col.isTimestamp()
	}
	return col.isTimestamp() || col.isIndex() && !col.hasUnit() || hasWord(col.Name, " timestamp epoch ts ") ||
		hasWord(col.Name, labelWords) && !col.hasUnit() && !hasWord(col.Name, timeWords+"value ")
}

// quantity is what the name, or else the cells, say that the column measures.
func (col *column) quantity() quantity {
	if q := quantityOf(col.Name); q != unsaid && !col.unnamed {
		return q
	} else if col.hasUnit() {
		return isTime
	}
	return unsaid
}

// isClock holds for the time since the start of a run.
func (col *column) isClock() bool {
	return col.isRising() && col.Count >= 10 && (!hasWord(col.Name, latencyWords) || col.unnamed || hasWord(col.Name, " elapsed "))
}

// rank says how likely the column is to hold the write latencies.
func (col *column) rank() int {
	rank := nameRank(col.Name, roleIn(col.Name))
	for _, clue := range []struct {
		holds  bool
		weight int
	}{
		{hasWord(col.Name, latencyWords), 12},
		{hasWord(col.Name, timeWords+"value "), 3},
		{col.hasUnit(), 8},
		{roleIn(col.Name) == "write" && col.quantity() == isTime, 12},
		{hasWord(col.Name, minorWords), -12},
		{col.quantity() == notTime, -40},
		{col.least == col.most, -6},
		{col.nearlyAll(col.rises), -6},
		{col.isClock(), -12},
		{col.marks.sure[point] || col.marks.sure[comma] || col.marks.doubtful[point] != "", 1},
		{col.most == 0, -100},
	} {
		if clue.holds {
			rank += clue.weight
		}
	}
	return rank
}

// mainUnit is the unit of most of the numbers, given that of the bare ones.
func (col *column) mainUnit(bare timeUnit) timeUnit {
	used := col.used
	used[bare] += used[noUnit]
	main := nanosecond
	for unit := main; unit <= hour; unit++ {
		if used[unit] > used[main] {
			main = unit
		}
	}
	return min(main, second)
}

// drafts gives the samples in ms: a series for each kind of request, writes first.
func (col *column) drafts(whole draft, bare timeUnit, decimal mark) (drafts []draft) {
	for _, p := range col.parts {
		d := whole
		d.Count, d.Marks, d.Unit = p.count, p.marks, units[col.mainUnit(bare)].key
		if len(col.parts) > 1 {
			d.Name = clip(cmp.Or(p.operation, "other"), 60) + " " + d.Name
		}
		d.Role = cmp.Or(roleIn(col.Name), roleIn(p.operation))
		for doubt := noMark; doubt <= comma; doubt++ {
			factor := 1.0
			if doubt != noMark && doubt != decimal {
				factor = 1000
			}
			d.samples = mergeRuns(d.samples, mergeRuns(p.inMs[doubt].sorted(factor), p.bare[doubt].sorted(factor*units[bare].ms)))
			p.inMs[doubt], p.bare[doubt] = pile{}, pile{}
		}
		drafts = append(drafts, d)
	}
	slices.SortStableFunc(drafts, func(a, b draft) int {
		return cmp.Or(nameRank("", b.Role)-nameRank("", a.Role), b.Count-a.Count)
	})
	return drafts
}
