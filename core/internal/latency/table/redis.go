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

// Redis's LATENCY HISTOGRAM gives each command's name, "calls" and their number,
// "histogram_usec", and then pairs of a limit and the calls up to it. Every client
// and protocol prints those words in that order, whatever it puts around them.

// redisHistograms is a table for each command in such a reply, or none.
func (r *File) redisHistograms() (tables []*Table) {
	const key = "histogram_usec"
	if !slices.ContainsFunc(r.Head, func(line string) bool { return strings.Contains(line, key) }) {
		return nil
	}
	var open *Table
	var recent [3]string // the words before this one: a name, "calls", and their number
	limit, rows := "", 0
	for c := r.Lines(); c.Next() && rows < MaxRows && len(tables) < maxTables; {
		if text.IsRemark(c.Line) {
			continue
		}
		for word := range strings.FieldsFuncSeq(c.Line, func(char rune) bool { return strings.ContainsRune(" \t{}[],:=>\"'", char) }) {
			switch {
			case strings.HasSuffix(word, ")"), strings.HasSuffix(word, "#"), word == "b":
				continue // "(integer)", an item's number, or Python's mark of bytes
			case word == key && recent[1] == "calls":
				open, limit = newRedisTable(recent[0], recent[2]), ""
				tables = append(tables, open)
			case open == nil || !notation.IsNumber(word):
				open = nil
			case limit == "":
				limit = word
			default:
				open.addRedisBucket(c, limit, word)
				limit = ""
				rows++
			}
			recent = [3]string{recent[1], recent[2], word}
		}
	}
	// Of several commands that write, the commonest becomes the default.
	slices.SortStableFunc(tables, func(a, b *Table) int { return cmp.Compare(b.Total, a.Total) })
	if len(tables) > 0 {
		r.Format, r.FormatName = "histogram", "Histogram"
	}
	return tables
}

func newRedisTable(command, calls string) *Table {
	t := newTable(command, tool.Redis)
	total, _ := notation.ParseNumber(calls)
	t.Shape, t.Quantity, t.Source, t.Total = cumulative, notation.IsTime, "buckets", total.Whole()
	return t
}

// addRedisBucket takes a bucket that starts at half its limit. Empty ones are not printed.
func (t *Table) addRedisBucket(c *text.Cursor, limitText, callsText string) {
	limit, _ := notation.ParseNumber(limitText)
	calls, _ := notation.ParseNumber(callsText)
	var previous Row
	if len(t.Rows) > 0 {
		previous = t.Rows[len(t.Rows)-1]
	}
	if start := math.Floor(limit.Whole() / 2); start > previous.Value+1 {
		t.Rows = append(t.Rows, Row{Level: previous.Level, Number: microseconds(start), Line: c.Number})
	}
	t.addNumber(c, max(0, calls.Whole()), microseconds(max(0, limit.Whole())), callsText)
}

func microseconds(value float64) notation.Number {
	return notation.Number{Value: value, Unit: notation.Microsecond}
}
