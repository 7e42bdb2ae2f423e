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
// summary has a quantile label instead, and a latency as its value.

// metric is one histogram or summary: a name with one set of labels.
type metric struct {
	name, labels string
	summary      bool
	observed     bool // some value is above zero
	// points has the bound of each bucket and its count, or each quantile and
	// its latency.
	points []metricPoint
	total  float64 // by the _count line
}

type metricPoint struct{ key, value float64 }

func isPrometheus(r *reader) bool {
	return hasAny(r.text, `{le="`, `,le="`, ` le="`, `{quantile="`, `,quantile="`, ` quantile="`)
}

// exposition is one line of the text format.
type exposition struct {
	name, labels string // the labels without le or quantile
	kind, key    string // "le" or "quantile", and its value
	value        float64
}

func parseExposition(line string) (e exposition, ok bool) {
	line = strings.TrimSpace(line)
	end := strings.IndexAny(line, "{ \t")
	if end < 0 {
		return e, false
	}
	e.name, line = line[:end], strings.TrimLeft(line[end:], " \t")
	if rest, labelled := strings.CutPrefix(line, "{"); labelled {
		var labels []string
		for line = strings.TrimLeft(rest, ", "); !strings.HasPrefix(line, "}"); line = strings.TrimLeft(line, ", ") {
			label, rest, _ := strings.Cut(line, "=")
			var quoted string
			if quoted, line = cutLabelValue(strings.TrimLeft(rest, " ")); quoted == "" {
				return e, false
			}
			if label = strings.TrimSpace(label); label == "le" || label == "quantile" {
				e.kind, e.key = label, quoted[1:len(quoted)-1]
			} else {
				labels = append(labels, label+"="+quoted)
			}
		}
		e.labels, line = strings.Join(labels, ","), line[1:]
	}
	line = strings.TrimLeft(line, " \t") + " "
	value, err := strconv.ParseFloat(line[:strings.IndexAny(line, " \t")], 64)
	e.value = value
	return e, err == nil && value >= 0 && value < 1e18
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

func readPrometheus(r *reader) ([]draft, error) {
	r.format, r.formatName = "prometheus", "Prometheus metrics"
	var metrics []*metric
	named := map[string]*metric{}
	rows := 0
	for c := r.lines(); c.next(); {
		if isRemark(c.line) || c.line[0] == '#' {
			continue
		}
		e, ok := parseExposition(c.line)
		key, err := strconv.ParseFloat(strings.Replace(e.key, ",", ".", 1), 64)
		if name, isCount := strings.CutSuffix(e.name, "_count"); ok && isCount && named[name+"{"+e.labels] != nil {
			named[name+"{"+e.labels].total = e.value
		}
		switch {
		case e.kind == "" && (ok || !strings.Contains(c.line, "_bucket")):
			continue
		case !ok || err != nil || !(key >= 0) || e.kind == "quantile" && key > 1:
			r.skips.add(c, "not a bucket or quantile with a value")
			continue
		}
		name := strings.TrimSuffix(e.name, "_bucket")
		m := named[name+"{"+e.labels]
		if m == nil {
			m = &metric{name: name, labels: e.labels, summary: e.kind == "quantile"}
			named[name+"{"+e.labels], metrics = m, append(metrics, m)
		}
		if m.summary == (e.kind == "quantile") {
			m.points, m.observed = append(m.points, metricPoint{key, e.value}), m.observed || e.value > 0
		}
		if rows++; rows > maxTableRows {
			return nil, errTooManyRows
		}
	}
	return r.metricDrafts(metrics)
}

//go:noinline
func (m *metric) title() string {
	if m.labels == "" {
		return m.name
	}
	return m.name + "{" + m.labels + "}"
}

// unit is that in the metric's name, where Prometheus's convention puts it.
func (m *metric) unit() timeUnit { return unitIn(m.name) }

func (m *metric) rank() int {
	rank := roleRank(roleIn(m.title()))
	if m.unit() != noUnit || hasWord(m.name, latencyWords) {
		rank += 8
	}
	if !m.summary {
		rank += 4
	}
	return rank
}

func (r *reader) metricDrafts(all []*metric) ([]draft, error) {
	failure := errors.New("no histogram of times has any observations: take the metrics while the system is under load")
	var metrics []*metric
	var ranks []int
	for _, m := range all {
		if m.observed && (m.unit() != noUnit || !hasWord(m.name, " bytes size ratio ")) {
			metrics, ranks = append(metrics, m), append(ranks, m.rank())
		}
	}
	var drafts []draft
	var unitless []string
	for _, i := range r.best(ranks) {
		m, unit := metrics[i], metrics[i].unit()
		var err error
		if unit == noUnit {
			if unit, err = r.givenUnit(quote(m.title())); err != nil && len(drafts) == 0 {
				return nil, err
			}
			if err != nil {
				unitless = append(unitless, m.title())
				continue
			}
		}
		d, err := r.metricDraft(m, unit)
		if err != nil {
			failure = r.leaveOut(err)
			continue
		}
		drafts = append(drafts, d)
	}
	if len(drafts) == 0 {
		return nil, failure
	}
	if len(unitless) > 0 {
		r.note("Left out because their names have no unit: " + listed(unitless) + ". To use one, paste it alone.")
	}
	return drafts, nil
}

func (r *reader) metricDraft(m *metric, unit timeUnit) (draft, error) {
	d := draft{Series: Series{Name: m.title(), Unit: units[unit].key, Role: roleIn(m.title())}, buckets: !m.summary}
	if hasWord(m.name, " coordinator ") {
		d.MeasuredAt = atCoordinator
	}
	points := r.latestPoints(m)
	for i := 1; i < len(points); i++ {
		if points[i].value < points[i-1].value {
			return d, errors.New("the values of " + quote(d.Name) + " fall from one line to the next, but Prometheus's are cumulative: copy them from a single scrape")
		}
	}
	if d.Count = int(m.total); m.summary {
		for _, p := range points {
			d.stated = append(d.stated, Knot{p.key, p.value * units[unit].ms})
		}
		return d, nil
	}
	last := points[len(points)-1]
	total := max(last.value, m.total)
	if math.IsInf(last.key, 1) {
		total, points = last.value, points[:len(points)-1]
	} else if m.total == 0 {
		r.note("There is no +Inf bucket, so nothing is taken to be slower than the last bucket.")
	}
	if len(points) == 0 || points[len(points)-1].value == 0 {
		return d, errors.New("every observation of " + quote(d.Name) + " is above its highest bucket: give the histogram higher buckets")
	}
	if d.Count = 0; total == math.Trunc(total) {
		d.Count = int(total)
	}
	d.stated = []Knot{{}}
	for _, p := range points {
		knot := Knot{p.value / total, p.key * units[unit].ms}
		if p.value == 0 {
			d.stated[0] = knot
		} else if d.stated[len(d.stated)-1].Level < 1 {
			d.stated = append(d.stated, knot)
		}
	}
	r.note("Within each bucket the latencies are taken to be spread evenly.")
	return d, nil
}

// latestPoints sorts the points of m, keeping the last of those that repeat.
func (r *reader) latestPoints(m *metric) []metricPoint {
	slices.SortStableFunc(m.points, func(a, b metricPoint) int { return cmp.Compare(a.key, b.key) })
	var points []metricPoint
	for i, p := range m.points {
		if i+1 < len(m.points) && m.points[i+1].key == p.key {
			r.note("A metric appears more than once. Its last values are used.")
		} else {
			points = append(points, p)
		}
	}
	return points
}
