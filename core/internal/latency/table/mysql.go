package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/text"
	"quorumage/core/internal/latency/tool"
)

// MySQL keeps histograms in tables of the Performance Schema, in picoseconds.
// MariaDB and Percona Server keep one in QUERY_RESPONSE_TIME, in seconds. Their
// client prints a row as cells under a header or, after \G, as a line for each field.

// mysqlHistograms is a table for each kind of statement in such a result, or none.
func (r *File) mysqlHistograms() (tables []*Table) {
	limitName, countName, unit := "bucket_timer_high", "count_bucket", notation.Picosecond
	if strings.Contains(r.Ends(), "TOO LONG") || r.HeadHas("query_response_time") {
		limitName, countName, unit = "time", "count", notation.Second
	} else if !r.HeadHas(limitName) {
		return nil
	}
	named := map[string]*Table{}
	r.eachResultRow(limitName, countName, func(c *text.Cursor, row map[string]string) {
		limit, isLimit := notation.ParseNumber(row[limitName])
		count, isCount := notation.ParseNumber(row[countName])
		const unbounded = 1e19 // the last bucket ends at 2⁶⁴ − 1
		if row[limitName] == "TOO LONG" || limit.Value > unbounded {
			limit, isLimit = notation.Number{Value: math.Inf(1)}, true
		}
		name := sentence.Clip(cmp.Or(row["digest_text"], row["digest"], "Statements"), 60)
		t := named[name]
		if t == nil {
			t = newTable(name, tool.MySQL)
			t.Shape, t.Quantity, t.Source = Counts, notation.IsTime, "buckets"
			named[name], tables = t, append(tables, t)
		}
		if !isLimit || !isCount || limit.Value < 0 || count.Value < 0 {
			t.Broken = true
			return
		}
		limit = notation.Number{Value: limit.Value, Unit: unit}
		if unit == notation.Picosecond {
			t.addMySQLGap(c, limit)
		}
		t.addNumber(c, count.Whole(), limit, row[countName])
		t.Total += count.Whole()
	})
	slices.SortStableFunc(tables, func(a, b *Table) int { return cmp.Compare(b.Total, a.Total) })
	if len(tables) > 0 {
		r.Format, r.FormatName = "histogram", "Histogram"
	}
	return tables
}

// addMySQLGap stands in for the empty buckets that a query has left out below the one
// that ends at limit. The first ends at 10 µs, and fifty of them make a factor of ten.
func (t *Table) addMySQLGap(c *text.Cursor, limit notation.Number) {
	const firstEnd, rounding = 1e7, 1.001
	start := limit.Value / math.Pow(10, 1.0/50)
	previous := firstEnd / rounding / rounding
	if len(t.Rows) > 0 {
		previous = t.Rows[len(t.Rows)-1].Value
	}
	if start > rounding*previous && !math.IsInf(start, 1) {
		t.Rows = append(t.Rows, Row{Number: notation.Number{Value: start, Unit: limit.Unit}, Line: c.Number})
	}
}

// eachResultRow visits the rows that have both fields, by their lower-case names.
func (r *File) eachResultRow(first, second string, visit func(c *text.Cursor, row map[string]string)) {
	var names []string
	row := map[string]string{}
	rows := 0
	for c := r.Lines(); c.Next() && rows < MaxRows; {
		separator := separatorOf(c.Line)
		cells := split(c.Line, separator, nil)
		lower := split(strings.ToLower(c.Line), separator, nil)
		key, value, isField := strings.Cut(strings.TrimSpace(c.Line), ": ")
		switch {
		case text.IsRemark(c.Line), strings.Contains(c.Line, " in set"):
		case slices.Contains(lower, first) && slices.Contains(lower, second):
			names = lower
		case names == nil && isField:
			row[strings.ToLower(key)] = strings.TrimSpace(value)
		case len(cells) >= len(names):
			for i, name := range names {
				row[name] = cells[i]
			}
		}
		if row[first] != "" && row[second] != "" {
			visit(c, row)
			delete(row, first)
			delete(row, second)
			rows++
		}
	}
}
