package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/text"
	"quorumage/core/internal/latency/tool"
)

// ReadPairs reads a table again, as latencies with a count or a level beside each.
func (r *File) ReadPairs(s Sheet, latencies, partner *Column, meaning string) []*Table {
	r.Format, r.FormatName, r.Column, r.Skips = "percentiles", "Percentile table", "", text.SkipLog{}
	var tables []*Table
	s.Layout.keepsEnds = meaning == "percentiles"
	s.Layout.eachRow(&r.Skips, func(c *text.Cursor, cells []string, kind string) {
		name := strings.TrimSpace(kind + " " + latencies.Name)
		i := slices.IndexFunc(tables, func(t *Table) bool { return t.Name == name })
		if i < 0 && len(tables) < MaxSeries {
			t := newTable(name, r.Tool)
			t.Quantity, t.TitleUnit, t.Source, t.Shares = notation.IsTime, latencies.TitleUnit, meaning, notation.HasWord(partner.Name, " percent pct ") || strings.Contains(partner.Name, "%")
			t.Shape = map[string]shape{"counts": Tallies, "cumulative": cumulative}[meaning]
			if t.Shape == Tallies && notation.HasWord(name, " bucket bin upper limit bound le lt ") {
				t.Shape = Counts
			}
			i, tables = len(tables), append(tables, t)
		}
		text := cells[latencies.Place]
		value, isValue := notation.ParseNumber(text)
		if notation.HasWord(text, " inf infinity ") || strings.HasPrefix(text, ">") || strings.HasSuffix(text, "+") {
			value, isValue = notation.Number{Value: math.Inf(1)}, meaning != "percentiles"
		}
		count, isCount := notation.ParseNumber(cells[partner.Place])
		level, isLevel := notation.ParseLevel(cells[partner.Place])
		isLevel = isLevel && meaning == "percentiles"
		if isLevel {
			count.Value, isCount = level, true
		}
		if i < 0 || !isValue || !isCount || value.Value < 0 || count.Value < 0 || meaning == "percentiles" && count.Value > 100 {
			r.Skips.Add(c, "not a latency with a number beside it")
			if i >= 0 && isCount && meaning != "percentiles" {
				tables[i].Broken = true
			}
			return
		}
		if t := tables[i]; t.Shape != Levels && !t.Shares && partner.Decimals.Shown() != count.Mark {
			count.Value = count.Whole()
		}
		value.Unit = cmp.Or(value.Unit, latencies.HeadUnit)
		tables[i].addNumber(c, count.Value, value, text)
		tables[i].Rows[len(tables[i].Rows)-1].Bare = meaning == "percentiles" && !isLevel
	})
	for _, t := range tables {
		if t.Shape == Tallies {
			slices.SortStableFunc(t.Rows, func(a, b Row) int {
				return cmp.Compare(a.Value*max(notation.Units[a.Unit].Ms, 1e-9), b.Value*max(notation.Units[b.Unit].Ms, 1e-9))
			})
		}
		if t.Shape == Tallies && latencies.Name == "micros" && partner.Name == "count" {
			t.Shape, t.Tool, t.Rows = Counts, tool.MongoDB, mongoBuckets(t.Rows)
		}
	}
	return tables
}
