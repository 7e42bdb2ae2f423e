package chart

import (
	"math"
	"strings"

	"quorumage/core/format"
)

// Table is a chart's data. A cell is a string, an int, a bool or a float64; NaN
// is an empty cell.
type Table struct {
	Columns []string
	Rows    [][]any
	Marked  []int // the rows that the chart points out, which an abridged table must keep
}

// add appends a row, and a last cell that says what the chart marks there, if anything.
func (t *Table) add(row []any, marks ...string) {
	if len(marks) > 0 {
		t.Marked = append(t.Marked, len(t.Rows))
	}
	t.Rows = append(t.Rows, append(row, strings.Join(marks, ", ")))
}

// CSV is t at full precision. Its first row ends in the warning, if there is one, and the link that made it.
func (t Table) CSV(warning, link string) string {
	var out strings.Builder
	hasWarning := warning != ""
	row := func(cells []any, warning, link string) {
		for _, cell := range cells {
			out.WriteString(csvCell(cell) + ",")
		}
		if hasWarning {
			out.WriteString(csvCell(warning) + ",")
		}
		out.WriteString(csvCell(link) + "\r\n")
	}
	header := make([]any, len(t.Columns))
	for i, name := range t.Columns {
		header[i] = name
	}
	row(header, "warning", "link")
	for _, cells := range t.Rows {
		row(cells, warning, link)
		warning, link = "", ""
	}
	if strings.ContainsFunc(out.String(), func(c rune) bool { return c > 127 }) {
		return "\ufeff" + out.String() // without the mark, Excel assumes a legacy code page
	}
	return out.String()
}

func csvCell(cell any) string {
	text, isText := cell.(string)
	if !isText {
		return CellText(cell, format.Exact)
	}
	if trimmed := strings.TrimSpace(text); trimmed != "" && strings.ContainsAny(trimmed[:1], "=+-@") {
		text = "'" + text // a spreadsheet would run it as a formula
	}
	// Semicolons are quoted too, for spreadsheets that split at them.
	if strings.ContainsAny(text, "\",;\t\r\n") {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// CellText writes a cell, its finite numbers by number.
func CellText(cell any, number func(float64) string) string {
	switch cell := cell.(type) {
	case int:
		return format.Exact(float64(cell))
	case bool:
		if cell {
			return "yes"
		}
		return "no"
	case float64:
		if math.IsNaN(cell) {
			return ""
		}
		if math.IsInf(cell, 0) {
			return "unbounded"
		}
		return number(cell)
	case string:
		return cell
	}
	return ""
}

// column adds the unit to the name of a column of times.
func column(name, unit string) string {
	if unit == "" {
		return name
	}
	return name + "_" + unit
}
