package table

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/text"
	"quorumage/core/internal/latency/tool"
	"quorumage/core/model"
)

// MaxRows limits the percentiles or buckets in one file, and maxTables their series.
const MaxRows, maxTables = 200_000, 40_000

// ErrTooManyRows refuses a file that is past those limits.
var ErrTooManyRows = errors.New("the file is past the limit of 200,000 rows of percentiles or buckets, in 40,000 series: keep the series that you need")

// shape is what the rows of a table hold beside their latency.
type shape uint8

// The shapes. The rows of Levels are percentiles.
const (
	Levels             shape = iota
	Tallies                  // how many requests took just that long
	Counts                   // how many took up to it, and longer than the row before
	cumulative               // how many took up to it
	CountsOrCumulative       // the latter if they never fall
)

// Table gathers the percentiles or buckets that a file states for one series.
type Table struct {
	Series
	Shape     shape
	Rows      []Row
	Decimals  notation.Decimals
	Tool      *tool.Tool
	Quantity  notation.Quantity
	TitleUnit notation.Unit // of bare numbers, by the text above
	Total     float64       // of a histogram, if the file states it

	Key    string // equal for tables of the same thing
	View   string // the heading or header, for a report may show one thing in several ways
	Source string // the title, which tells like tables apart
	Part   int    // how many summaries were announced above it

	Shares    bool // the counts are percentages
	Timed     bool // its line is dated
	byPercent bool // its levels are mere percentages, which could be anything
	Vague     bool // its column has no name
	Internal  bool // its title says that it times no requests
	Broken    bool // a part of it was not understood
}

// Row is a latency with its level, or a bucket's limit with its count.
type Row struct {
	Level float64 // or a count
	notation.Number
	Line int
	Bare bool // the level may be in percent
}

func newTable(name string, t *tool.Tool) *Table {
	return &Table{Series: Series{Name: cmp.Or(name, PlainName), Role: notation.RoleIn(name)}, Key: notation.Distinctive(name), Tool: t, Quantity: notation.QuantityOf(name)}
}

// add takes the value in cell. If there is none, and the cell does not say so
// itself as "n/a" does, the series gets a warning and add reports false.
func (t *Table) add(c *text.Cursor, level float64, cell string, unit notation.Unit) bool {
	n, ok := notation.ParseScaled(cell)
	if !ok || n.Value < 0 {
		if cell != "" && notation.IsMissing(cell) {
			return true
		}
		t.unread(c, level, cell)
		return cell == ""
	}
	if n.Unit == notation.NoUnit {
		n.Unit = unit
	} else if t.Quantity != notation.IsTime && !notation.HasWord(t.Name, notation.OtherTimes) {
		t.Quantity = notation.IsTime
	}
	// One row may state a level twice, as "median" and as "50%". Of two maxima, one may be rounded down.
	recent := t.Rows[max(0, len(t.Rows)-30):]
	i := slices.IndexFunc(recent, func(row Row) bool { return row.Level == level && row.Line == c.Number })
	if i < 0 {
		t.addNumber(c, level, n, cell)
	} else if level == 1 && n.Unit == recent[i].Unit && n.Value > recent[i].Value {
		t.Decimals.See(n, cell, c.Number)
		recent[i].Number = n
	}
	return true
}

// unread warns that the cell for a level gave no latency.
func (t *Table) unread(c *text.Cursor, level float64, cell string) {
	const most = 3
	if len(t.Warnings) >= most {
		return
	}
	if level > 1 {
		level /= 100
	}
	line, what := "Line "+strconv.Itoa(c.Number), notation.LevelName(level)
	if cell == "" {
		t.Warnings = sentence.Add(t.Warnings, line+" has no value for "+what+".")
	} else {
		t.Warnings = sentence.Add(t.Warnings, line+" gives "+what+" as "+sentence.Quote(cell)+", which is not understood and is left out.")
	}
}

func (t *Table) addNumber(c *text.Cursor, level float64, n notation.Number, cell string) {
	if n.Unit != notation.NoUnit && t.Quantity == notation.Unsaid {
		t.Quantity = notation.IsTime
	}
	t.Decimals.See(n, cell, c.Number)
	c.Mark(&t.Marks, cell)
	t.Rows = append(t.Rows, Row{Level: level, Number: n, Line: c.Number})
}

// restarts reports whether level, on the given line, begins a second table.
func (t *Table) restarts(level float64, line int) bool {
	const short = 30
	if len(t.Rows) == 0 {
		return false
	}
	last := t.Rows[len(t.Rows)-1]
	if last.Line == line || last.Level == level && len(t.Rows) > 2 && t.Rows[len(t.Rows)-2].Line < last.Line {
		return false
	}
	return slices.ContainsFunc(t.Rows[:min(len(t.Rows), short)], func(row Row) bool { return row.Level == level })
}

// HasLevel reports whether a row may have a level in the closed range.
func (t *Table) HasLevel(from, to float64) bool {
	return slices.ContainsFunc(t.Rows, func(row Row) bool {
		return row.Level >= from && row.Level <= to || row.Bare && row.Level >= 100*from && row.Level <= 100*to
	})
}

// IsEmpty holds for a series without a latency above zero, or without requests.
func (t *Table) IsEmpty() bool {
	return !slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Value > 0 && (t.Shape == Levels || row.Level > 0) })
}

// IsUsable reports whether there is evidence of a distribution of times.
func (t *Table) IsUsable() bool {
	switch {
	case t.Quantity == notation.NotTime || t.IsEmpty():
		return false
	case t.Shape != Levels:
		return t.Source != "" || len(t.Rows) > 2 && (t.Quantity == notation.IsTime || t.Key == "") || t.Shares && len(t.Rows) > 1
	case t.byPercent && !t.HasLevel(0.9, 0.9999999) && !t.HasLevel(0.5, 0.5):
		return false
	}
	return t.HasLevel(0.5, 0.9999999) && slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Level != t.Rows[0].Level })
}

// Series is what a table or a column knows of its series so far.
type Series = model.MeasuredLatency
