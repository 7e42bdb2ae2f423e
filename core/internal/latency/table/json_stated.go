package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/tool"
)

// statePercentiles takes the fields that are labelled, or an object such as
// {"percentile": 99, "latency": 12}.
func (d *document) statePercentiles(path string, fields []field) {
	pairedLevel := slices.IndexFunc(fields, func(f field) bool { return isLevelName(f.name) && notation.IsNumber(f.text) })
	for i, f := range fields {
		l, bare := d.labelOf(f.name), notation.Number{}
		isBare := false
		if pairedLevel >= 0 && i != pairedLevel && (notation.QuantityOf(f.name) == notation.IsTime || strings.EqualFold(f.name, "value")) {
			bare, isBare = notation.ParseNumber(fields[pairedLevel].text)
			l.Subject, l.Unit = f.name, notation.UnitIn(f.name)
		} else if notation.IsNumber(f.name) && notation.HasWord(path, notation.LevelWords) {
			bare, isBare = notation.ParseNumber(f.name)
		} else if level, ok := notation.PercentLevel(strings.TrimSuffix(f.name, "th")); ok && notation.Among(f.name, " 50 75 90 95 99 999 99.9 ") && notation.QuantityOf(path) == notation.IsTime && !notation.HasWord(path, " histogram ") {
			l = notation.Label{Statistic: notation.Percentile, Level: level}
		}
		isBare = isBare && bare.Value >= 0 && bare.Value <= 100
		if isBare {
			l.Statistic, l.Level = notation.Percentile, bare.Value
		}
		if l.Statistic == notation.Mean {
			d.meanLine = f.at.Number
		}
		if l.Statistic != notation.Percentile {
			continue
		}
		name := strings.Join(slices.DeleteFunc(strings.Fields(path+" "+l.Subject), isLevelName), " ")
		// The keys of one object, or the objects of one list, add to the same table.
		recent := d.Tables[max(0, len(d.Tables)-8):]
		at := slices.IndexFunc(recent, func(t *Table) bool {
			return t.Source == notation.Distinctive(name) && t.Part == 0 && !slices.ContainsFunc(t.Rows[:min(len(t.Rows), 30)], func(row Row) bool { return row.Level == l.Level && row.Bare == isBare })
		})
		t := newTable(name, d.Tool)
		if at >= 0 {
			t = recent[at]
		} else {
			for _, earlier := range recent {
				if earlier.Source == t.Key {
					earlier.Part = -1 // closed
				}
			}
			t.Source, d.Tables = t.Key, append(d.Tables, t)
		}
		d.values++
		t.Decimals.Sure[notation.Point] = true
		if n, ok := notation.ParseScaled(f.text); ok && n.Value >= 0 {
			n.Unit = cmp.Or(n.Unit, l.Unit, notation.UnitIn(path[strings.LastIndex(path, " ")+1:]), notation.UnitIn(name))
			t.addNumber(&f.at, l.Level, n, f.text)
			t.Rows[len(t.Rows)-1].Bare = isBare
		} else if !notation.IsMissing(f.text) {
			t.unread(&f.at, l.Level, f.text)
		}
	}
}

// The names that a bucket's object gives its upper limit.
const upperLimitKeys = " le upper upperbound upper_bound upperlimit end to mark "

// stateBucket takes an item of a list such as [{"le": 2, "count": 500}, …], and
// reports whether it is one.
func (d *document) stateBucket(path string, fields []field) bool {
	const mostFields = 4
	if len(fields) < 2 || len(fields) > mostFields {
		return false
	}
	var limit, count *field
	for i := range fields {
		switch f := &fields[i]; {
		case strings.EqualFold(f.name, "count"), f.name == "cumulative_count":
			count = f
		case f.name == "micros", f.name == "le", notation.Among(strings.ToLower(f.name), upperLimitKeys) && notation.HasWord(path, " histogram buckets "):
			limit = f
		}
	}
	if limit == nil || count == nil {
		return false
	}
	t := d.bucketTable(path, limit.name, count.name)
	edge, isEdge := bucketLimit(strings.ToLower(strings.TrimPrefix(limit.text, "+")))
	requests, isCount := notation.ParseNumber(count.text)
	if !isEdge || !isCount || edge.Value < 0 || requests.Value < 0 {
		t.Broken = true
		return true
	}
	if limit.name == "micros" {
		t.addNumber(&limit.at, 0, microseconds(edge.Value), limit.text)
		edge = microseconds(mongoBucketEnd(edge.Value))
	}
	t.addNumber(&count.at, requests.Value, edge, count.text)
	d.values++
	return true
}

// bucketTable is the histogram of the list being read.
func (d *document) bucketTable(path, limitKey, countKey string) *Table {
	if d.buckets != nil {
		return d.buckets
	}
	name := slices.DeleteFunc(strings.Fields(path), func(key string) bool { return notation.Among(key, " histogram buckets ") })
	t := newTable(strings.Join(name, " "), d.Tool)
	t.Shape, t.Source, t.TitleUnit = Counts, "buckets", notation.UnitIn(t.Name)
	t.Decimals.Sure[notation.Point] = true
	if limitKey == "micros" {
		t.Tool, t.Quantity = tool.MongoDB, notation.IsTime
		if strings.Contains(path, "latencyStats") {
			t.Tool = tool.MongoCollection
		}
	} else if limitKey == "le" || countKey == "cumulative_count" {
		t.Shape = CountsOrCumulative
	}
	d.buckets, d.Tables = t, append(d.Tables, t)
	return t
}

// mongoBucketEnd is where MongoDB's bucket ends that starts at so many µs. Its
// buckets double, but from 2¹¹ to 2²¹ µs there are two to each doubling.
func mongoBucketEnd(start float64) float64 {
	const halvedFrom, halvedTo = 1 << 11, 1 << 21
	if start < halvedFrom || start >= halvedTo {
		return max(2, 2*start)
	}
	powerOfTwo := math.Exp2(math.Floor(math.Log2(start)))
	return start + powerOfTwo/2
}

// mongoBuckets gives both edges to rows that hold a count and a lower edge.
func mongoBuckets(starts []Row) (rows []Row) {
	for _, start := range starts {
		end := start
		start.Level, end.Value = 0, mongoBucketEnd(start.Value)
		rows = append(rows, start, end)
	}
	return rows
}
