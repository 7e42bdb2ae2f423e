package table

import (
	"cmp"
	"encoding/csv"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/text"
	"quorumage/core/internal/latency/tool"
)

// Prometheus's text format has one line for each bucket of a histogram:
//
//	name_bucket{label="x",le="0.008"} 1601 [timestamp] [# exemplar]
//
// The count is of the observations up to le, and the last bucket is "+Inf". A
// summary has a quantile label instead, and a latency as its value. Some
// exporters end the name, or a label, with the level. MongoDB's exporters label
// a plain count with the lower edge of its bucket, as "micros".
//
// Prometheus's own parser, expfmt, would add 1.2 MB to a packed module of 1.9 MB.

// metrics has a table for each name and set of labels.
type metrics struct {
	tables    []*Table
	named     map[string]*Table
	rows      int
	hasSums   bool
	described string        // the metric of the latest HELP or UNIT line with a unit
	unit      notation.Unit // that unit
	result    []cell        // the labels of the query result being read
}

var errRangeQuery = errors.New("this is a time series from a range query, with a value for each interval: use an instant query, such as sum by (le) (increase(NAME_bucket[1h]))")

func (r *File) isPrometheus() bool {
	return notation.HasAny(r.Text, `{le="`, `,le="`, ` le="`, `{quantile="`, `,quantile="`, ` quantile="`) || slices.ContainsFunc(r.Head, func(line string) bool {
		_, labels, _, ok := parseExposition(line)
		return ok && len(labels) > 0 || strings.HasPrefix(line, "# TYPE ")
	})
}

func parseExposition(line string) (name string, labels []cell, value string, ok bool) {
	line = withoutSheetQuotes(strings.TrimSpace(line))
	end := strings.IndexAny(line, "{ \t")
	if end < 0 || len(line) > text.HeadLineSize {
		return "", nil, "", false
	}
	name, line = line[:end], strings.TrimLeft(line[end:], " \t")
	if rest, labelled := strings.CutPrefix(line, "{"); labelled {
		for line = strings.TrimLeft(rest, ", "); !strings.HasPrefix(line, "}"); line = strings.TrimLeft(line, ", ") {
			label, rest, _ := strings.Cut(line, "=")
			var quoted string
			quoted, line = cutLabelValue(strings.TrimLeft(rest, " "))
			if quoted == "" {
				return name, labels, "", false
			}
			labels = append(labels, cell{strings.TrimSpace(label), quoted[1 : len(quoted)-1]})
		}
		line = line[1:]
	}
	value, _, _ = strings.Cut(strings.TrimLeft(line, " \t"), " ")
	value, _, _ = strings.Cut(value, "\t")
	_, err := strconv.ParseFloat(value, 64)
	return name, labels, value, err == nil
}

// withoutSheetQuotes restores a line that a spreadsheet has cut at its commas and saved as CSV.
func withoutSheetQuotes(line string) string {
	if !strings.HasPrefix(line, `"`) || !strings.Contains(line, `=""`) {
		return line
	}
	cells, err := csv.NewReader(strings.NewReader(line)).Read()
	if err != nil {
		return line
	}
	return strings.TrimRight(strings.Join(cells, ","), ",")
}

// cutLabelValue cuts the quoted text, with its escapes, from the start of text.
func cutLabelValue(text string) (quoted, rest string) {
	for i := 1; i < len(text) && text[0] == '"'; i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return text[:i+1], text[i+1:]
		}
	}
	return "", text
}

func (r *File) readPrometheus() (*Found, error) {
	var m metrics
	for c := r.Lines(); c.Next(); {
		if line := strings.TrimSpace(c.Line); text.IsRemark(line) || line[0] == '#' {
			m.describe(line)
			continue
		}
		name, labels, value, ok := parseExposition(c.Line)
		if ok && !m.take(c, name, labels, value) || !ok && notation.HasAny(c.Line, "_bucket", `quantile="`) {
			r.Skips.Add(c, "not a bucket or quantile with a value")
		}
		if m.rows > MaxRows || len(m.tables) > maxTables {
			return nil, ErrTooManyRows
		}
	}
	return r.metricTables(&m)
}

// takeResult takes the objects of an answer from Prometheus's HTTP API, and
// reports whether this is one.
func (m *metrics) takeResult(path string, fields []field) bool {
	switch {
	case strings.HasSuffix(path, "result metric"):
		m.result = []cell{{"__name__", "query"}}
		for _, f := range fields {
			if f.name == "__name__" {
				m.result[0] = f.cell
			} else {
				m.result = append(m.result, f.cell)
			}
		}
	case strings.HasSuffix(path, "result") && len(m.result) > 0 && len(fields) == 1:
		m.take(&fields[0].at, m.result[0].text, m.result[1:], fields[0].text)
	default:
		return false
	}
	return true
}

// take files one sample, and reports whether it is sound.
func (m *metrics) take(c *text.Cursor, name string, labels []cell, text string) bool {
	var others []string
	kind, key, subject := "", "", name
	var l notation.Label
	labelUnit := notation.NoUnit
	for _, pair := range labels {
		if pair.name == "unit" {
			labelUnit = notation.UnitOf(pair.text)
		}
		own := notation.Label{}
		if at := strings.LastIndexAny(pair.text, ":._"); notation.Among(pair.name, " name stat statistic quantile percentile ") && !notation.IsNumber(pair.text) {
			own = notation.ParseLabel(pair.text)
			if own.Statistic == notation.NoStatistic && at > 0 && pair.text[at+1:] == "count" {
				own.Statistic = notation.Spread
			}
			subject += " " + own.Subject
			if own.Statistic != notation.NoStatistic {
				l, pair.text = own, pair.text[:max(at, 0)*min(len(own.Subject), 1)]
			}
		}
		switch {
		case own.Statistic == notation.NoStatistic && notation.Among(pair.name, " le micros quantile percentile "):
			kind, key = pair.name, pair.text
		case pair.text != "" || own.Statistic == notation.NoStatistic:
			others = append(others, pair.name+`="`+pair.text+`"`)
		}
	}
	if at := strings.LastIndexByte(name, '_'); kind == "" && l.Statistic == notation.NoStatistic && at > 0 {
		l = notation.ParseLabel(name)
		if l.Statistic == notation.Percentile {
			name = strings.ReplaceAll(strings.TrimSpace(l.Subject+" "+notation.Units[l.Unit].Label), " ", "_")
			subject = name
		}
	}
	m.hasSums = m.hasSums || l.Statistic == notation.Mean || l.Statistic == notation.Spread
	name, isCount := strings.CutSuffix(strings.TrimSuffix(name, "_bucket"), "_count")
	title := name
	if len(others) > 0 {
		title += "{" + strings.Join(others, ",") + "}"
	}
	value, _ := strconv.ParseFloat(text, 64)
	sound := value >= 0 && value < 1e18
	t := m.named[title]
	if kind == "" && l.Statistic != notation.Percentile {
		if t != nil && isCount && sound {
			t.Total, t.Count = value, int(value)
		}
		return true
	}
	limit, err := strconv.ParseFloat(strings.Replace(key, ",", ".", 1), 64)
	if !sound || kind != "" && (err != nil || !(limit >= 0) || kind != "le" && kind != "micros" && limit > 100) {
		return false
	}
	if t == nil {
		t = newTable(title, tool.Of(title))
		t.Key, t.Quantity, t.Source, t.Decimals.Sure[notation.Point] = title, notation.QuantityOf(subject), "metrics", true
		t.TitleUnit = cmp.Or(notation.UnitIn(name), labelUnit)
		if name == m.described {
			t.TitleUnit = cmp.Or(t.TitleUnit, m.unit)
		}
		switch kind {
		case "le":
			t.Shape = cumulative
		case "micros":
			t.Shape, t.Tool, t.Quantity, t.TitleUnit = Counts, tool.MongoDB, notation.IsTime, notation.Microsecond
		}
		if notation.HasWord(name, " coordinator ") {
			t.MeasuredAt = tool.AtCoordinator
		}
		if m.named == nil {
			m.named = map[string]*Table{}
		}
		m.named[title], m.tables = t, append(m.tables, t)
	}
	m.rows++
	switch {
	case t.Shape == cumulative && kind == "le", t.Shape == Counts && kind == "micros":
		t.addNumber(c, value, notation.Number{Value: limit, Unit: t.TitleUnit}, text)
	case t.Shape == Levels && kind != "le" && kind != "micros":
		t.addNumber(c, max(limit, l.Level), notation.Number{Value: value, Unit: t.TitleUnit}, text)
		t.Rows[len(t.Rows)-1].Bare = kind != ""
	}
	return true
}

func (r *File) metricTables(m *metrics) (*Found, error) {
	r.Format, r.FormatName = "prometheus", "Prometheus metrics"
	for _, t := range m.tables {
		place := func(row Row) float64 {
			if t.Shape == Levels {
				return row.Level
			}
			return row.Value
		}
		slices.Reverse(t.Rows)
		slices.SortStableFunc(t.Rows, func(a, b Row) int { return cmp.Compare(place(a), place(b)) })
		stated := len(t.Rows)
		t.Rows = slices.CompactFunc(t.Rows, func(a, b Row) bool { return place(a) == place(b) && a.Bare == b.Bare })
		if len(t.Rows) < stated {
			r.Note("A metric appears more than once. Its last values are used.")
		}
		if n := len(t.Rows) - 1; n >= 0 && t.Shape == cumulative && math.IsInf(t.Rows[n].Value, 1) {
			t.Total = t.Rows[n].Level
		} else if t.Shape == Counts {
			t.Rows = mongoBuckets(t.Rows)
		} else if t.Shape == Levels {
			// A maximum beside a summary may cover a shorter time than its quantiles.
			slowest := slices.MaxFunc(t.Rows, func(a, b Row) int { return cmp.Compare(a.Value, b.Value) }).Value
			t.Rows = slices.DeleteFunc(t.Rows, func(row Row) bool { return !row.Bare && row.Level == 1 && row.Value < slowest })
		}
	}
	if len(m.tables) == 0 && r.HeadHas(" @1") { // the console prints "value @time"
		return nil, errRangeQuery
	}
	if len(m.tables) == 0 && m.hasSums {
		return nil, errors.New("these metrics have only sums, counts or means, which do not say how latencies are spread: add the _bucket or quantile lines of a histogram of times")
	}
	return &Found{Tables: m.tables}, nil
}

// describe takes the unit from "# UNIT name seconds" or "# HELP name Time in seconds."
func (m *metrics) describe(comment string) {
	fields := strings.SplitN(comment, " ", 4)
	if len(fields) < 4 || fields[1] != "HELP" && fields[1] != "UNIT" {
		return
	}
	// An exporter that rescales a value often keeps its help, so the name's own unit comes first.
	if unit := notation.UnitIn(fields[3]); unit != notation.NoUnit && !notation.HasWord(fields[3], " last over every ") {
		m.described, m.unit = fields[2], unit
	}
}
