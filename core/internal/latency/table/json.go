package table

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/text"
)

// A JSON document states percentiles by its keys ("p99", or "99.0" under
// "percentiles"), or holds samples in a list of numbers or of like objects.
// The keys above a number name its series.

// jsonStart is where a document starts, or -1. Lines of JSON are a log, and a
// plain list is a column.
func (r *File) jsonStart() int {
	objects := 0
	for _, line := range r.Head {
		line = strings.TrimSpace(line)
		if line[0] == '{' && line[len(line)-1] == '}' {
			objects++
		}
	}
	for _, line := range r.Head[:min(len(r.Head), 3)] {
		line = strings.TrimSpace(line)
		if line[0] == '{' && (objects < 2 || len(line) == 1) || line[0] == '[' {
			at := strings.Index(r.Text, line)
			if start := strings.TrimLeft(r.Text[at:], "[> \t\n"); strings.HasPrefix(start, "{") && strings.HasPrefix(strings.TrimLeft(start[1:], "> \t\n"), `"`) {
				return at
			}
		}
	}
	return -1
}

// document is the state of a walk through JSON.
type document struct {
	*Report
	keys
	decoder *json.Decoder
	passed  int64 // bytes before the cursor's line
	ranged  bool  // it is the answer to a Prometheus range query
	metrics metrics
}

// field is a key with its plain value, and the line that holds them.
type field struct {
	cell
	at text.Cursor
}

// unquoted reads the text without the marks of a quoted reply, line for line.
type unquoted struct {
	c    *text.Cursor
	rest string
}

func (u *unquoted) Read(into []byte) (int, error) {
	if u.rest == "" {
		if !u.c.Next() {
			return 0, io.EOF
		}
		u.rest = u.c.Line
	}
	n := copy(into, u.rest)
	u.rest = u.rest[n:]
	return n, nil
}

func (r *File) readJSON() (*Found, error) {
	r.Format, r.FormatName = "json", "JSON"
	c := r.Cursor()
	for start := len(r.Text) - r.jsonStart(); c.Next() && len(c.Rest) >= start; {
		r.Skips.Add(c, "text above the data")
	}
	source := *c
	d := &document{Report: &Report{File: r, c: c, labels: map[string]notation.Label{}}, decoder: json.NewDecoder(&unquoted{&source, source.Line})}
	d.decoder.UseNumber()
	if _, err := d.walk("", 0, false); errors.Is(err, ErrTooManyRows) {
		return nil, err
	} else if err != nil {
		return nil, fmt.Errorf("the JSON is broken or cut short near line %d: paste the whole document", d.c.Number)
	}
	switch {
	case d.ranged:
		return nil, errors.New("this is a time series from a range query, with a value for each interval: use an instant query, such as sum by (le) (increase(NAME_bucket[1h]))")
	case len(d.metrics.tables) > 0:
		return r.metricTables(&d.metrics)
	case d.HoldsSeries():
		return &Found{Tables: d.Tables}, nil
	case slices.ContainsFunc(d.Columns, func(col *Column) bool {
		return col.Count > 1 && (col.Quantity() == notation.IsTime || r.Column != "" || d.meanLine == 0)
	}):
		d.Columns = slices.DeleteFunc(d.Columns, func(col *Column) bool { return col.Count < 2 })
		d.Names = slices.DeleteFunc(d.Names, func(name string) bool { return d.named[name].Count < 2 })
		return &Found{Sheet: &d.Sheet}, nil
	}
	return nil, cmp.Or(d.Refusal(), errors.New("this JSON holds no distribution of latencies: give percentiles such as \"p99_ms\": 12, or a list with each request's latency"))
}

// walk reads the value at path. It returns a plain value, and for a list the
// last one in it.
func (d *document) walk(path string, depth int, listed bool) (plain string, err error) {
	const deepest = 64
	next, err := d.decoder.Token()
	for d.decoder.InputOffset() > d.passed+int64(len(d.c.Line)) && d.c.Rest != "" {
		d.passed += int64(len(d.c.Line))
		d.c.Next()
	}
	d.Progress(text.LinesShare * float64(d.decoder.InputOffset()>>16<<16) / float64(len(d.Text)))
	switch {
	case err != nil:
		return "", err
	case depth > deepest:
		return "", errors.New("nested too deeply")
	case d.values > MaxTableRows || len(d.Tables)+len(d.metrics.tables) > maxTables:
		return "", ErrTooManyRows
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
		plain, err = d.walk(path, depth+1, true)
		if err != nil {
			return "", err
		}
		if col := d.named[path]; !listed && !isPair && notation.IsNumber(plain) && (col != nil || d.column(path) != nil) {
			d.addSample(d.named[path], plain, "", d.c)
			d.named[path].Decimals.Sure[notation.Point] = true
		}
	}
	_, err = d.decoder.Token()
	if !isPair {
		plain = ""
	}
	return plain, err
}

func (d *document) walkObject(path string, depth int, listed bool) error {
	var fields []field
	firstTable := len(d.Tables)
	for d.decoder.More() {
		next, err := d.decoder.Token()
		if err != nil {
			return err
		}
		key := sentence.Shorten(fmt.Sprint(next), 100)
		d.ranged = d.ranged || key == "values" && strings.HasSuffix(path, "data result")
		plain, err := d.walk(sentence.Shorten(strings.TrimSpace(path+" "+key), 300), depth+1, false)
		if err != nil {
			return err
		}
		if plain != "" && len(fields) < maxColumns {
			fields = append(fields, field{cell{key, sentence.Shorten(plain, 300)}, *d.c})
		}
	}
	if _, err := d.decoder.Token(); err != nil {
		return err
	}
	if d.metrics.takeResult(path, fields) {
		d.values++
		return nil
	}
	title, unit, timed := "", notation.NoUnit, false
	for _, f := range fields {
		switch name := strings.Join(notation.Words(f.name), " "); {
		case notation.HasWord(name, " unit units ") && !notation.HasWord(name, notation.RateWords):
			unit = cmp.Or(unit, notation.UnitOf(strings.TrimSuffix(f.text, "/op")))
		case notation.Among(name, " name jobname op operation type command method label test benchmark ") && !notation.IsNumber(f.text):
			title += f.text + " "
		case notation.Among(name, " time timestamp ts date t "):
			timed = true
		}
	}
	d.statePercentiles(path, fields)
	for _, t := range d.Tables[firstTable:] {
		named := newTable(title+t.Name, t.Tool)
		t.Name, t.Role, t.Key = sentence.Shorten(named.Name, 400), cmp.Or(t.Role, named.Role), named.Key
		t.TitleUnit, t.Timed = cmp.Or(t.TitleUnit, unit), t.Timed || timed && listed
	}
	for _, f := range fields {
		if listed && notation.IsNumber(f.text) && d.column(f.name) != nil {
			col := d.named[f.name]
			col.TitleUnit, col.Decimals.Sure[notation.Point] = unit, true
			d.addSample(col, f.text, notation.OperationIn(title+path), &f.at)
		}
	}
	return nil
}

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
			return t.Source == notation.Distinctive(name) && t.Part == 0 && !slices.ContainsFunc(t.Rows[:min(len(t.Rows), 30)], func(row TableRow) bool { return row.Level == l.Level && row.Bare == isBare })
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
		if n, ok := notation.ParseNumber(f.text); ok && n.Value >= 0 {
			n.Unit = cmp.Or(n.Unit, l.Unit, notation.UnitIn(path[strings.LastIndex(path, " ")+1:]), notation.UnitIn(name))
			t.addNumber(&f.at, l.Level, n, f.text)
			t.Rows[len(t.Rows)-1].Bare = isBare
		}
	}
}
