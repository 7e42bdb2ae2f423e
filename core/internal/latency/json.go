package latency

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// A JSON document states percentiles by its keys ("p99", or "99.0" under
// "percentiles"), or holds samples in a list of numbers or of like objects.
// The keys above a number name its series.

// jsonStart is where a document starts, or -1. Lines of JSON are a log, and a
// plain list is a column.
func (r *reader) jsonStart() int {
	objects := 0
	for _, line := range r.head {
		if line = strings.TrimSpace(line); line[0] == '{' && line[len(line)-1] == '}' {
			objects++
		}
	}
	for _, line := range r.head[:min(len(r.head), 3)] {
		if line = strings.TrimSpace(line); line[0] == '{' && (objects < 2 || len(line) == 1) || line[0] == '[' {
			at := strings.Index(r.text, line)
			if start := strings.TrimLeft(r.text[at:], "[> \t\n"); strings.HasPrefix(start, "{") && strings.HasPrefix(strings.TrimLeft(start[1:], "> \t\n"), `"`) {
				return at
			}
		}
	}
	return -1
}

// document is the state of a walk through JSON.
type document struct {
	*report
	keys
	decoder *json.Decoder
	passed  int64 // bytes before the cursor's line
	ranged  bool  // it is the answer to a Prometheus range query
	metrics metrics
}

// field is a key with its plain value, and the line that holds them.
type field struct {
	cell
	at cursor
}

// unquoted reads the text without the marks of a quoted reply, line for line.
type unquoted struct {
	c    *cursor
	rest string
}

func (u *unquoted) Read(into []byte) (int, error) {
	if u.rest == "" {
		if !u.c.next() {
			return 0, io.EOF
		}
		u.rest = u.c.line
	}
	n := copy(into, u.rest)
	u.rest = u.rest[n:]
	return n, nil
}

func (r *reader) readJSON() ([]draft, error) {
	r.format, r.formatName = "json", "JSON"
	c := r.cursor()
	for start := len(r.text) - r.jsonStart(); c.next() && len(c.rest) >= start; {
		r.skips.add(c, "text above the data")
	}
	source := *c
	d := &document{report: &report{reader: r, c: c, labels: map[string]label{}}, decoder: json.NewDecoder(&unquoted{&source, source.line})}
	d.decoder.UseNumber()
	if _, err := d.walk("", 0, false); errors.Is(err, errTooManyRows) {
		return nil, err
	} else if err != nil {
		return nil, fmt.Errorf("the JSON is broken or cut short near line %d: paste the whole document", d.c.number)
	}
	switch {
	case d.ranged:
		return nil, errors.New("this is a time series from a range query, with a value for each interval: use an instant query, such as sum by (le) (increase(NAME_bucket[1h]))")
	case len(d.metrics.tables) > 0:
		return r.metricDrafts(&d.metrics)
	case d.holdsSeries():
		return r.tableDrafts(d.tables)
	case slices.ContainsFunc(d.columns, func(col *column) bool {
		return col.Count > 1 && (col.quantity() == isTime || r.Column != "" || d.meanLine == 0)
	}):
		d.columns = slices.DeleteFunc(d.columns, func(col *column) bool { return col.Count < 2 })
		d.names = slices.DeleteFunc(d.names, func(name string) bool { return d.named[name].Count < 2 })
		return r.sheetDrafts(d.sheet)
	}
	return nil, cmp.Or(d.refusal(), errors.New("this JSON holds no distribution of latencies: give percentiles such as \"p99_ms\": 12, or a list with each request's latency"))
}

// walk reads the value at path. It returns a plain value, and for a list the
// last one in it.
func (d *document) walk(path string, depth int, listed bool) (plain string, err error) {
	const deepest = 64
	next, err := d.decoder.Token()
	for d.decoder.InputOffset() > d.passed+int64(len(d.c.line)) && d.c.rest != "" {
		d.passed += int64(len(d.c.line))
		d.c.next()
	}
	d.progress(linesShare * float64(d.decoder.InputOffset()>>16<<16) / float64(len(d.text)))
	switch {
	case err != nil:
		return "", err
	case depth > deepest:
		return "", errors.New("nested too deeply")
	case d.values > maxTableRows || len(d.tables)+len(d.metrics.tables) > maxTables:
		return "", errTooManyRows
	case next == json.Delim('{'):
		return "", d.walkObject(path, depth, listed)
	case next == nil:
		return "", nil
	case next != json.Delim('['):
		if number, ok := next.(json.Number); ok {
			return string(number), nil
		}
		return fmt.Sprint(next), nil
	}
	isPair := strings.HasSuffix(path, "result value") // Prometheus's time and value
	for d.decoder.More() {
		if plain, err = d.walk(path, depth+1, true); err != nil {
			return "", err
		}
		if col := d.named[path]; !listed && !isPair && isNumber(plain) && (col != nil || d.column(path) != nil) {
			d.addSample(d.named[path], plain, "", d.c)
			d.named[path].marks.sure[point] = true
		}
	}
	if _, err = d.decoder.Token(); !isPair {
		plain = ""
	}
	return plain, err
}

func (d *document) walkObject(path string, depth int, listed bool) error {
	var fields []field
	firstTable := len(d.tables)
	for d.decoder.More() {
		next, err := d.decoder.Token()
		if err != nil {
			return err
		}
		key := shorten(fmt.Sprint(next), 100)
		d.ranged = d.ranged || key == "values" && strings.HasSuffix(path, "data result")
		plain, err := d.walk(shorten(strings.TrimSpace(path+" "+key), 300), depth+1, false)
		if err != nil {
			return err
		}
		if plain != "" && len(fields) < maxColumns {
			fields = append(fields, field{cell{key, shorten(plain, 300)}, *d.c})
		}
	}
	if _, err := d.decoder.Token(); err != nil {
		return err
	}
	if d.metrics.takeResult(path, fields) {
		d.values++
		return nil
	}
	title, unit, timed := "", noUnit, false
	for _, f := range fields {
		switch name := strings.Join(words(f.name), " "); {
		case hasWord(name, " unit units ") && !hasWord(name, rateWords):
			unit = cmp.Or(unit, unitOf(strings.TrimSuffix(f.text, "/op")))
		case among(name, " name jobname op operation type command method label test benchmark ") && !isNumber(f.text):
			title += f.text + " "
		case among(name, " time timestamp ts date t "):
			timed = true
		}
	}
	d.statePercentiles(path, fields)
	for _, t := range d.tables[firstTable:] {
		named := newTable(title+t.Name, t.tool)
		t.Name, t.Role, t.key = shorten(named.Name, 400), cmp.Or(t.Role, named.Role), named.key
		t.titleUnit, t.timed = cmp.Or(t.titleUnit, unit), t.timed || timed && listed
	}
	for _, f := range fields {
		if listed && isNumber(f.text) && d.column(f.name) != nil {
			col := d.named[f.name]
			col.titleUnit, col.marks.sure[point] = unit, true
			d.addSample(col, f.text, operationIn(title+path), &f.at)
		}
	}
	return nil
}

// statePercentiles takes the fields that are labelled, or an object such as
// {"percentile": 99, "latency": 12}.
func (d *document) statePercentiles(path string, fields []field) {
	pairedLevel := slices.IndexFunc(fields, func(f field) bool { return isLevelName(f.name) && isNumber(f.text) })
	for i, f := range fields {
		l, bare := d.labelOf(f.name), number{}
		isBare := false
		if pairedLevel >= 0 && i != pairedLevel && (quantityOf(f.name) == isTime || strings.EqualFold(f.name, "value")) {
			bare, isBare = parseNumber(fields[pairedLevel].text)
			l.subject, l.unit = f.name, unitIn(f.name)
		} else if isNumber(f.name) && hasWord(path, levelWords) {
			bare, isBare = parseNumber(f.name)
		} else if level, ok := percentLevel(strings.TrimSuffix(f.name, "th")); ok && among(f.name, " 50 75 90 95 99 999 99.9 ") && quantityOf(path) == isTime && !hasWord(path, " histogram ") {
			l = label{statistic: percentile, level: level}
		}
		if isBare = isBare && bare.value >= 0 && bare.value <= 100; isBare {
			l.statistic, l.level = percentile, bare.value
		}
		if l.statistic == mean {
			d.meanLine = f.at.number
		}
		if l.statistic != percentile {
			continue
		}
		name := strings.Join(slices.DeleteFunc(strings.Fields(path+" "+l.subject), isLevelName), " ")
		// The keys of one object, or the objects of one list, add to the same table.
		recent := d.tables[max(0, len(d.tables)-8):]
		at := slices.IndexFunc(recent, func(t *table) bool {
			return t.source == distinctive(name) && t.part == 0 && !slices.ContainsFunc(t.rows[:min(len(t.rows), 30)], func(row tableRow) bool { return row.level == l.level && row.bare == isBare })
		})
		t := newTable(name, d.tool)
		if at >= 0 {
			t = recent[at]
		} else {
			for _, earlier := range recent {
				if earlier.source == t.key {
					earlier.part = -1 // closed
				}
			}
			t.source, d.tables = t.key, append(d.tables, t)
		}
		d.values++
		t.marks.sure[point] = true
		if n, ok := parseNumber(f.text); ok && n.value >= 0 {
			n.unit = cmp.Or(n.unit, l.unit, unitIn(path[strings.LastIndex(path, " ")+1:]), unitIn(name))
			t.addNumber(&f.at, l.level, n, f.text)
			t.rows[len(t.rows)-1].bare = isBare
		}
	}
}
