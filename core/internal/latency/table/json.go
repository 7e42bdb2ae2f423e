package table

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sample"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/text"
	"quorumage/core/internal/latency/tool"
)

// A JSON document states percentiles by its keys ("p99", or "99.0" under
// "percentiles"), or holds buckets or samples in a list of numbers or of like
// objects. The keys above a number name its series.

// jsonStart is the line among the first ones on which a document starts, or -1.
// Lines of JSON are a log, and a plain list is a column.
func (r *File) jsonStart() int {
	mostAbove := 3
	isMongoDB := r.HeadHas("micros: ", `"micros"`, "oplatencies")
	if isMongoDB {
		mostAbove = text.HeadLines // such as the greeting of MongoDB's shell
	}
	isObject := func(line string) bool { return line[0] == '{' && line[len(line)-1] == '}' }
	objects := 0
	for _, line := range r.Head {
		if isObject(strings.TrimSpace(line)) || len(line) == text.HeadLineSize {
			objects++
		}
	}
	if isMongoDB && r.HeadHas("histogram") {
		objects = 0 // each line is the document of one shard or collection
	}
	above := 0
	for i, line := range r.Head {
		line = strings.TrimSpace(line)
		ahead := strings.Join(r.Head[i:min(i+3, len(r.Head))], " ")
		isLog := objects > 1 && line[0] == '{' && strings.Count(line, "{") == strings.Count(line, "}") && !strings.HasSuffix(line, ",")
		if !isLog && opensDocument(ahead) {
			return i
		}
		if !text.IsRemark(line) {
			above++
		}
		if above == mostAbove {
			break
		}
	}
	return -1
}

// opensDocument holds for text that starts with an object, a list of them, or a
// key whose value is one of those.
func opensDocument(start string) bool {
	if _, value, isKey := cutKey(start); isKey {
		start = value
	}
	fields, isObject := strings.CutPrefix(strings.TrimLeft(start, "[ \t"), "{")
	_, _, hasKey := cutKey(fields)
	return isObject && hasKey
}

// document is the state of a walk through JSON.
type document struct {
	*Report
	keys
	decoder decoder
	metrics metrics
	ranged  bool // it is the answer to a Prometheus range query
	totals  bool // it has MongoDB's sums of latencies
	folded  bool // a shell has printed [Array] or [Object] in place of a value
}

// field is a key with its plain value, and the line that holds them.
type field struct {
	cell
	at text.Cursor
}

func (r *File) newDocument(tokens decoder) *document {
	return &document{Report: &Report{File: r, labels: map[string]notation.Label{}}, decoder: tokens}
}

// readJSON reads one standard document, or else whatever a shell has printed.
func (r *File) readJSON() (*Found, error) {
	r.Format, r.FormatName = "json", "JSON"
	c := r.Cursor()
	for range r.jsonStart() {
		c.Next()
		r.Skips.Add(c, "text above the data")
	}
	c.Next()
	d := r.newDocument(newStandardDecoder(*c))
	_, err := d.walk("", 0, false)
	_, isOtherSyntax := errors.AsType[*json.SyntaxError](err)
	if isOtherSyntax || err == nil && (!isOpening(c.Line) || anotherFollows(d.decoder)) {
		r.piles = sample.Store{}
		d = r.newDocument(newShellDecoder(*c))
		_, err = d.walk("", 0, false)
	}
	line := d.decoder.line()
	switch {
	case errors.Is(err, ErrTooManyRows):
		return nil, err
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return nil, fmt.Errorf("the JSON is cut short, and ends on line %d with a bracket still open: paste the whole document", line.Number)
	case err != nil && strings.Contains(line.Line, " more item"):
		return nil, fmt.Errorf("the shell has left out a part of the list on line %d: print the document with printjson or JSON.stringify", line.Number)
	case err != nil:
		return nil, fmt.Errorf("line %d of the document, %s, is not understood: print it as standard JSON", line.Number, sentence.Quote(line.Line))
	}
	return d.found()
}

// anotherFollows reports whether a later line opens a second document.
func anotherFollows(d decoder) bool {
	for c := *d.line(); c.Next(); {
		if isOpening(c.Line) {
			return true
		}
	}
	return false
}

// found is the best that the document holds, or the reason that it holds nothing.
func (d *document) found() (*Found, error) {
	statesLevels := slices.ContainsFunc(d.Tables, func(t *Table) bool { return t.Shape == Levels && t.IsUsable() })
	if statesLevels {
		d.Tables = slices.DeleteFunc(d.Tables, func(t *Table) bool { return t.Shape != Levels })
	}
	holdsSamples := func(col *Column) bool {
		return col.Count > 1 && (col.Quantity() == notation.IsTime || d.Column != "" || d.meanLine == 0)
	}
	switch {
	case d.ranged:
		return nil, errRangeQuery
	case len(d.metrics.tables) > 0:
		return d.metricTables(&d.metrics)
	case d.HoldsSeries():
		return &Found{Tables: d.Tables}, nil
	case d.folded:
		return nil, errors.New("the shell has printed [Array] or [Object] in place of the values: print the document with printjson or JSON.stringify")
	case d.totals:
		return nil, errors.New("this has only the total time and the number of operations, which give means, and no histograms: " + tool.MongoDB.Instead)
	case slices.ContainsFunc(d.Columns, holdsSamples):
		d.Columns = slices.DeleteFunc(d.Columns, func(col *Column) bool { return col.Count < 2 })
		d.Names = slices.DeleteFunc(d.Names, func(name string) bool { return d.named[name].Count < 2 })
		return &Found{Sheet: &d.Sheet}, nil
	case d.Statistic != "":
		return nil, d.IntervalsError("the values of " + sentence.Quote(d.Statistic))
	}
	return nil, cmp.Or(d.Refusal(), errors.New("this JSON holds no distribution of latencies: give percentiles such as \"p99_ms\": 12, or a list with each request's latency"))
}

// walk reads the value at path, and returns it if it is a plain one.
func (d *document) walk(path string, depth int, listed bool) (plain string, err error) {
	const deepest = 64
	next, err := d.decoder.Token()
	d.c = d.decoder.line()
	d.tellProgress()
	switch {
	case err != nil:
		return "", err
	case depth > deepest:
		return "", errors.New("nested too deeply")
	case d.values > MaxRows || len(d.Tables)+len(d.metrics.tables) > maxTables:
		return "", ErrTooManyRows
	case next == json.Delim('{'):
		return d.walkObject(path, depth, listed)
	case next == json.Delim('['):
		return d.walkList(path, depth, listed)
	case next == nil:
		return "", nil
	}
	if number, ok := next.(json.Number); ok {
		return string(number), nil
	}
	return fmt.Sprint(next), nil
}

// tellProgress goes by the decoder's offset, because a document may be one long line.
func (d *document) tellProgress() {
	const step = 1 << 16
	d.Progress(text.LinesShare * float64(d.decoder.InputOffset()/step*step) / float64(len(d.Text)))
}

// walkList takes a list's numbers as samples. Of Prometheus's pair of a time and
// a value it returns the value.
func (d *document) walkList(path string, depth int, listed bool) (plain string, err error) {
	isPair := strings.HasSuffix(path, "result value")
	for d.decoder.More() {
		plain, err = d.walk(path, depth+1, true)
		if err != nil {
			return "", err
		}
		d.folded = d.folded || plain == "Array" || plain == "Object"
		if listed || isPair || !notation.IsNumber(plain) {
			continue
		}
		if col := d.column(path); col != nil {
			d.addSample(col, plain, "", notation.NoUnit, d.c)
			col.Decimals.Sure[notation.Point] = true
		}
	}
	d.buckets = nil
	_, err = d.decoder.Token()
	if !isPair {
		plain = ""
	}
	return plain, err
}

// walkObject returns the number that an object merely wraps, if it does.
func (d *document) walkObject(path string, depth int, listed bool) (plain string, err error) {
	var fields []field
	firstTable := len(d.Tables)
	for d.decoder.More() {
		next, err := d.decoder.Token()
		if err != nil {
			return "", err
		}
		key := sentence.Shorten(fmt.Sprint(next), 100)
		d.ranged = d.ranged || key == "values" && strings.HasSuffix(path, "data result")
		plain, err := d.walk(sentence.Shorten(strings.TrimSpace(path+" "+key), 300), depth+1, false)
		if err != nil {
			return "", err
		}
		if plain != "" && len(fields) < maxColumns {
			fields = append(fields, field{cell{key, sentence.Shorten(plain, 300)}, *d.c})
		}
	}
	if _, err := d.decoder.Token(); err != nil {
		return "", err
	}
	if number := wrappedNumber(fields); number != "" {
		return number, nil
	}
	if d.metrics.takeResult(path, fields) {
		d.values++
	} else if !listed || !d.stateBucket(path, fields) {
		d.takeFields(path, fields, firstTable, listed)
	}
	return "", nil
}

// wrappedNumber is the value of {"$numberLong": "64"}, or of a JavaScript driver's
// {"low": 64, "high": 0, "unsigned": false}.
func wrappedNumber(fields []field) string {
	if len(fields) == 1 && strings.HasPrefix(fields[0].name, "$number") {
		return fields[0].text
	}
	if len(fields) != 3 || fields[2].name != "unsigned" {
		return ""
	}
	value := int64(0)
	for _, f := range fields[:2] {
		half, _ := strconv.ParseInt(f.text, 10, 64)
		if f.name == "high" {
			value += half << 32
		} else {
			value += int64(uint32(half))
		}
	}
	return strconv.FormatInt(value, 10)
}

// takeFields reads an object's plain values. Its name, unit and time also go to
// the tables from firstTable on, which lie inside it.
func (d *document) takeFields(path string, fields []field, firstTable int, listed bool) {
	title, unit, timed := "", notation.NoUnit, false
	for _, f := range fields {
		switch name := strings.Join(notation.Words(f.name), " "); {
		case notation.HasWord(name, " unit units ") && !notation.HasWord(name, notation.RateWords):
			unit = cmp.Or(unit, notation.UnitOf(strings.TrimSuffix(f.text, "/op")))
		case notation.Among(name, " name jobname op operation type command method label test benchmark ") && !notation.IsNumber(f.text):
			title += f.text + " "
		case notation.Among(name, " time timestamp ts date t "):
			timed = true
		case name == "ops" && strings.HasSuffix(path, "writes") && slices.ContainsFunc(fields, func(f field) bool { return f.name == "latency" }):
			d.totals = true
		}
		if listed && d.Statistic == "" && isSeriesKey(f.name) && notation.NamesStatistic(f.text) {
			d.Statistic = f.text
		}
	}
	d.statePercentiles(path, fields)
	for _, t := range d.Tables[firstTable:] {
		named := newTable(title+t.Name, t.Tool)
		t.Name, t.Role, t.Key = sentence.Shorten(named.Name, 400), cmp.Or(t.Role, named.Role), named.Key
		t.TitleUnit, t.Timed = cmp.Or(t.TitleUnit, unit), t.Timed || timed && listed
	}
	for _, f := range fields {
		if !listed || !notation.IsNumber(f.text) || d.column(f.name) == nil {
			continue
		}
		col, rowUnit := d.named[f.name], notation.NoUnit
		if unit != notation.NoUnit && col.takesRowUnit(0) {
			rowUnit = unit
		}
		col.TitleUnit, col.Decimals.Sure[notation.Point] = unit, true
		d.addSample(col, f.text, notation.OperationIn(title+path), rowUnit, &f.at)
	}
}
