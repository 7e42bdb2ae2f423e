package main

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"encoding/json"
	"math"
	"strings"

	"quorumage/core/format"
)

// report writes rows in one format.
type report interface {
	write(*row) error
	flush() error
}

func newReport(o options, std streams) report {
	switch {
	case o.json:
		return &jsonReport{columns: columnsOf(o), out: bufio.NewWriter(std.out)}
	case o.csv || !std.outTerminal:
		return newCSVReport(columnsOf(o), csv.NewWriter(std.out))
	}
	return newTableReport(o, std.out)
}

// csvReport is for pandas, R and pgfplots alike. The last knows no quoting: it splits at
// every comma, and TeX ends a line at a percent sign and pairs its braces. So no cell
// holds a comma or a brace, and only the last, the link, a percent sign.
type csvReport struct {
	columns []column
	out     *csv.Writer
}

var (
	plainText = strings.NewReplacer(", ", "; ", ",", " ", "%", " percent", "{", "(", "}", ")", `\`, "/", "\u00a0", " ")
	// A link opens the same with these encoded.
	plainLink = strings.NewReplacer(",", "%2C", "{", "%7B", "}", "%7D", `\`, "%5C", "\n", "%0A", "\r", "%0D")
)

func newCSVReport(columns []column, out *csv.Writer) *csvReport {
	var header []string
	for _, c := range columns {
		header = append(header, c.name)
	}
	_ = out.Write(header) // flush gives the error
	return &csvReport{columns, out}
}

func (r *csvReport) write(row *row) error {
	cells := make([]string, len(r.columns))
	for i, c := range r.columns {
		switch value := c.value(row).(type) {
		case float64:
			cells[i] = csvNumber(value)
		case string:
			cells[i] = csvText(c.name, value)
		}
	}
	return r.out.Write(cells)
}

func csvNumber(x float64) string {
	switch {
	case math.IsNaN(x):
		return ""
	case math.IsInf(x, 1):
		return "Inf"
	}
	return format.Exact(x)
}

func csvText(column, text string) string {
	if column == "link" {
		text = plainLink.Replace(text)
	} else {
		text = plainText.Replace(text)
	}
	if text != "" && strings.ContainsAny(text[:1], "=+-@\t") {
		return "'" + text // or a spreadsheet would run a bad line as a formula
	}
	return text
}

func (r *csvReport) flush() error {
	r.out.Flush()
	return r.out.Error()
}

// jsonReport writes an object on each line, with its fields in the order of the columns.
type jsonReport struct {
	columns []column
	out     *bufio.Writer
}

func (r *jsonReport) write(row *row) error {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false) // a link is full of ampersands
	opening := "{"
	for _, c := range r.columns {
		line.WriteString(opening + `"` + c.name + `":`)
		if err := encoder.Encode(jsonValue(c.value(row))); err != nil {
			return err
		}
		line.Truncate(line.Len() - 1) // the encoder's own newline
		opening = ","
	}
	line.WriteString("}\n")
	_, err := r.out.Write(line.Bytes())
	return err
}

// jsonValue stands in for the numbers that JSON lacks.
func jsonValue(value any) any {
	x, isNumber := value.(float64)
	switch {
	case isNumber && math.IsNaN(x):
		return nil
	case isNumber && math.IsInf(x, 0):
		return "Infinity"
	}
	return value
}

func (r *jsonReport) flush() error { return r.out.Flush() }
