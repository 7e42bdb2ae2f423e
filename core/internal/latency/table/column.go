package table

import (
	"math"
	"strconv"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sample"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/text"
	"quorumage/core/model"
)

// Column gathers the numbers under one heading, or after one key.
type Column struct {
	Series
	HeadUnit  notation.Unit // of numbers written without one, by the heading
	TitleUnit notation.Unit // the same, by the text above the table
	Unnamed   bool
	IsOther   bool // the words beside it say that it is a port, a size or the like
	hasClocks bool // it has durations such as 00:00:01.5
	Place     int  // in a table's row

	Parts    []*part
	Used     [notation.Hour + 1]int // numbers, by their unit
	Decimals notation.Decimals
	Skips    text.SkipLog
	Unread   string // where the first cell stands that may be a slow request, such as ">1000"

	Rises, Repeats, unitSteps, Turns int // steps from a row to the next; Rises include Repeats
	falling                          bool
	previous, Least, Most            float64
}

// part is the numbers of one kind of request. They wait here until their unit
// and decimal mark are settled, indexed by the mark that leaves them in doubt.
type part struct {
	Operation  string
	Bare, InMs [3]sample.Pile
	Count      int
	Marks      []model.Mark
}

func newColumn(name string) *Column {
	return &Column{Series: Series{Name: name}, HeadUnit: notation.UnitIn(name)}
}

func (col *Column) partOf(operation string) *part {
	const most = 20
	for _, p := range col.Parts {
		if p.Operation == operation || strings.EqualFold(p.Operation, operation) {
			return p
		}
	}
	if len(col.Parts) >= most && operation != "" {
		return col.partOf("")
	}
	col.Parts = append(col.Parts, &part{Operation: operation})
	return col.Parts[len(col.Parts)-1]
}

// addSample takes a cell of the current line. rowUnit is the unit that the line gives it, if any.
func (r *File) addSample(col *Column, cell, operation string, rowUnit notation.Unit, c *text.Cursor) {
	n, ok := notation.ParseNumber(cell)
	if !ok && col.hasClocks {
		n, ok = notation.ParseDuration(cell) // of an hour or more
	} else if !ok && col.HeadUnit != notation.NoUnit {
		n, ok = notation.ParseScaled(cell)
	}
	if !ok && col.Unread == "" && (looksStated(cell) || strings.EqualFold(cell, "timeout")) {
		col.Unread = "Line " + strconv.Itoa(c.Number) + " has " + sentence.Quote(cell)
	}
	switch {
	case cell == "":
		col.Skips.Add(c, "no value")
		return
	case !ok && (notation.IsMissing(cell) || notation.IsDigit(cell[0]) && !strings.Contains(cell, " ")):
		col.Skips.Add(c, "not a number")
		return
	case !ok:
		// Files joined end to end repeat the header, perhaps with another unit.
		if col.HeadUnit != notation.NoUnit && len(cell) < 60 && !notation.IsDigit(cell[0]) && notation.HasWord(cell, notation.LatencyWords+notation.TimeWords) && notation.TitleUnit(cell) != notation.NoUnit {
			col.HeadUnit = notation.UnitIn(cell)
		}
		col.Skips.Stray(c, "not a number")
		return
	case n.Value < 0:
		col.Skips.Add(c, "negative")
		return
	}
	col.Decimals.See(n, cell, c.Number)
	col.hasClocks = col.hasClocks || n.Clock
	// This runs for every cell, and the page's build inlines nothing here, so it does without cmp.Or.
	if n.Unit == notation.NoUnit {
		n.Unit = rowUnit
	}
	if n.Unit == notation.NoUnit {
		col.follow(n.Value)
		n.Unit = col.HeadUnit
	} else {
		col.follow(n.Value * notation.Units[n.Unit].Ms)
	}
	p, doubt := col.partOf(operation), notation.NoMark
	p.Count++
	if p.Count <= text.MaxMarks {
		c.Mark(&p.Marks, cell)
		c.Mark(&col.Marks, cell)
	}
	if n.Doubtful {
		doubt = n.Mark
	}
	col.Used[n.Unit]++
	if n.Unit == notation.NoUnit {
		r.piles.Add(&p.Bare[doubt], math.Abs(n.Value))
	} else {
		r.piles.Add(&p.InMs[doubt], math.Abs(n.Value)*notation.Units[n.Unit].Ms)
	}
}

// follow tracks the order of the values, which gives away indices, clocks and
// the counts of a histogram.
func (col *Column) follow(value float64) {
	col.Count++
	if col.Count == 1 {
		col.Least, col.Most = value, value
	} else if value >= col.previous {
		col.Rises++
		switch value {
		case col.previous:
			col.Repeats++
		case col.previous + 1:
			col.unitSteps++
		}
	}
	if col.Count > 1 && value != col.previous && col.falling != (value < col.previous) {
		col.Turns, col.falling = col.Turns+1, !col.falling
	}
	col.previous, col.Least, col.Most = value, min(col.Least, value), max(col.Most, value)
}

// NearlyAll reports whether steps is nearly every step from a row to the next.
//
//go:noinline
func (col *Column) NearlyAll(steps int) bool { return col.Count > 2 && 10*steps >= 9*(col.Count-1) }

// IsIndex reports whether the column counts up by one.
func (col *Column) IsIndex() bool { return col.NearlyAll(col.unitSteps) }

// IsRising reports whether the column grows, and hardly ever falls.
func (col *Column) IsRising() bool { return col.NearlyAll(col.Rises) && col.Least < col.Most }

// HasUnit reports whether any number has a unit, from its cell, row or heading.
func (col *Column) HasUnit() bool { return col.Used[notation.NoUnit] < col.Count }

// IsTimestamp holds for Unix times of this century, in seconds or finer.
func (col *Column) IsTimestamp() bool {
	for scale := 1.0; scale <= 1e9; scale *= 1000 {
		if col.Least > 9e8*scale && col.Most < 4.2e9*scale && col.Most < 1.1*col.Least {
			return true
		}
	}
	return false
}

// IsLabel reports whether the column numbers or dates the rows.
func (col *Column) IsLabel() bool {
	isTimeOfDay := col.hasClocks && col.NearlyAll(col.Rises)
	if notation.HasWord(col.Name, notation.LatencyWords) && !notation.HasWord(col.Name, " id timestamp at ") {
		return col.IsTimestamp() || isTimeOfDay && notation.HasWord(col.Name, " elapsed ")
	}
	return col.IsTimestamp() || isTimeOfDay || col.IsIndex() && !col.HasUnit() || notation.HasWord(col.Name, " timestamp epoch ts ") ||
		notation.HasWord(col.Name, notation.LabelWords) && !col.HasUnit() && !notation.HasWord(col.Name, notation.TimeWords+"value ")
}

// Quantity is what the name, or else the cells, say that the column measures.
func (col *Column) Quantity() notation.Quantity {
	named := notation.QuantityOf(col.Name)
	switch {
	case named != notation.Unsaid && !col.Unnamed:
		return named
	case col.HasUnit():
		return notation.IsTime
	case col.IsOther:
		return notation.NotTime
	}
	return notation.Unsaid
}

// IsClock holds for the time since the start of a run.
func (col *Column) IsClock() bool {
	return col.IsRising() && col.Count >= 10 && (!notation.HasWord(col.Name, notation.LatencyWords) || col.Unnamed || notation.HasWord(col.Name, " elapsed "))
}

// MainUnit is the unit of most of the numbers, given that of the bare ones.
func (col *Column) MainUnit(bare notation.Unit) notation.Unit {
	used := col.Used
	used[bare] += used[notation.NoUnit]
	main := notation.Picosecond
	for unit := main; unit <= notation.Hour; unit++ {
		if used[unit] > used[main] {
			main = unit
		}
	}
	return min(main, notation.Second)
}
