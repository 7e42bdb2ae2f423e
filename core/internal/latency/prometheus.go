package latency

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Prometheus's text format has one line for each bucket of a histogram:
//
//	name_bucket{label="x",le="0.008"} 1601 [timestamp] [# exemplar]
//
// The count is of the observations up to le, and the last bucket is "+Inf". A
// summary has a quantile label instead, and a latency as its value. Some
// exporters end the name, or a label, with the level.

// metrics has a table for each name and set of labels.
type metrics struct {
	tables  []*table
	named   map[string]*table
	rows    int
	hasSums bool
	result  []cell // the labels of the query result being read
}

func (r *reader) isPrometheus() bool {
	return hasAny(r.text, `{le="`, `,le="`, ` le="`, `{quantile="`, `,quantile="`, ` quantile="`) || slices.ContainsFunc(r.head, func(line string) bool {
		_, labels, _, ok := parseExposition(line)
		return ok && len(labels) > 0 || strings.HasPrefix(line, "# TYPE ")
	})
}

func parseExposition(line string) (name string, labels []cell, value string, ok bool) {
	line = strings.TrimSpace(line)
	end := strings.IndexAny(line, "{ \t")
	if end < 0 || len(line) > headLineSize {
		return "", nil, "", false
	}
	name, line = line[:end], strings.TrimLeft(line[end:], " \t")
	if rest, labelled := strings.CutPrefix(line, "{"); labelled {
		for line = strings.TrimLeft(rest, ", "); !strings.HasPrefix(line, "}"); line = strings.TrimLeft(line, ", ") {
			label, rest, _ := strings.Cut(line, "=")
			var quoted string
			if quoted, line = cutLabelValue(strings.TrimLeft(rest, " ")); quoted == "" {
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

func (r *reader) readPrometheus() ([]draft, error) {
	var m metrics
	for c := r.lines(); c.next(); {
		if isRemark(c.line) || c.line[0] == '#' {
			continue
		}
		name, labels, value, ok := parseExposition(c.line)
		if ok && !m.take(c, name, labels, value) || !ok && hasAny(c.line, "_bucket", `quantile="`) {
			r.skips.add(c, "not a bucket or quantile with a value")
		}
		if m.rows > maxTableRows || len(m.tables) > maxTables {
			return nil, errTooManyRows
		}
	}
	return r.metricDrafts(&m)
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
func (m *metrics) take(c *cursor, name string, labels []cell, text string) bool {
	var others []string
	kind, key, subject := "", "", name
	var l label
	for _, pair := range labels {
		own := label{}
		if at := strings.LastIndexAny(pair.text, ":._"); among(pair.name, " name stat statistic quantile percentile ") && !isNumber(pair.text) {
			if own = parseLabel(pair.text); own.statistic == noStatistic && at > 0 && pair.text[at+1:] == "count" {
				own.statistic = spread
			}
			if subject += " " + own.subject; own.statistic != noStatistic {
				l, pair.text = own, pair.text[:max(at, 0)*min(len(own.subject), 1)]
			}
		}
		switch {
		case own.statistic == noStatistic && among(pair.name, " le quantile percentile "):
			kind, key = pair.name, pair.text
		case pair.text != "" || own.statistic == noStatistic:
			others = append(others, pair.name+`="`+pair.text+`"`)
		}
	}
	if at := strings.LastIndexByte(name, '_'); kind == "" && l.statistic == noStatistic && at > 0 {
		if l = parseLabel(name); l.statistic == percentile {
			name = strings.ReplaceAll(strings.TrimSpace(l.subject+" "+units[l.unit].label), " ", "_")
			subject = name
		}
	}
	m.hasSums = m.hasSums || l.statistic == mean || l.statistic == spread
	name, isCount := strings.CutSuffix(strings.TrimSuffix(name, "_bucket"), "_count")
	title := name
	if len(others) > 0 {
		title += "{" + strings.Join(others, ",") + "}"
	}
	value, _ := strconv.ParseFloat(text, 64)
	sound := value >= 0 && value < 1e18
	t := m.named[title]
	if kind == "" && l.statistic != percentile {
		if t != nil && isCount && sound {
			t.total, t.Count = value, int(value)
		}
		return true
	}
	limit, err := strconv.ParseFloat(strings.Replace(key, ",", ".", 1), 64)
	if !sound || kind != "" && (err != nil || !(limit >= 0) || kind != "le" && limit > 100) {
		return false
	}
	if t == nil {
		t = newTable(title, toolOf(title))
		t.key, t.quantity, t.source, t.marks.sure[point] = title, quantityOf(subject), "metrics", true
		if t.titleUnit = unitIn(name); kind == "le" {
			t.shape = cumulative
		}
		if hasWord(name, " coordinator ") {
			t.MeasuredAt = atCoordinator
		}
		if m.named == nil {
			m.named = map[string]*table{}
		}
		m.named[title], m.tables = t, append(m.tables, t)
	}
	m.rows++
	switch {
	case t.shape == cumulative && kind == "le":
		t.addNumber(c, value, number{value: limit, unit: t.titleUnit}, text)
	case t.shape == levels && kind != "le":
		t.addNumber(c, max(limit, l.level), number{value: value, unit: t.titleUnit}, text)
		t.rows[len(t.rows)-1].bare = kind != ""
	}
	return true
}

func (r *reader) metricDrafts(m *metrics) ([]draft, error) {
	r.format, r.formatName = "prometheus", "Prometheus metrics"
	for _, t := range m.tables {
		place := func(row tableRow) float64 {
			if t.shape == levels {
				return row.level
			}
			return row.value
		}
		slices.Reverse(t.rows)
		slices.SortStableFunc(t.rows, func(a, b tableRow) int { return cmp.Compare(place(a), place(b)) })
		stated := len(t.rows)
		if t.rows = slices.CompactFunc(t.rows, func(a, b tableRow) bool { return place(a) == place(b) && a.bare == b.bare }); len(t.rows) < stated {
			r.note("A metric appears more than once. Its last values are used.")
		}
		if n := len(t.rows) - 1; n >= 0 && t.shape == cumulative && math.IsInf(t.rows[n].value, 1) {
			t.total = t.rows[n].level
		} else if t.shape == levels {
			// A maximum beside a summary may cover a shorter time than its quantiles.
			slowest := slices.MaxFunc(t.rows, func(a, b tableRow) int { return cmp.Compare(a.value, b.value) }).value
			t.rows = slices.DeleteFunc(t.rows, func(row tableRow) bool { return !row.bare && row.level == 1 && row.value < slowest })
		}
	}
	if len(m.tables) == 0 && m.hasSums {
		return nil, errors.New("these metrics have only sums, counts or means, which do not say how latencies are spread: add the _bucket or quantile lines of a histogram of times")
	}
	return r.statedDrafts(m.tables)
}
