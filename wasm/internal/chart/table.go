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
}

// CSV is t at full precision, with the link that made it in a last column.
func (t Table) CSV(link string) string {
	var out strings.Builder
	row := func(cells []any, last string) {
		for _, cell := range cells {
			out.WriteString(csvCell(cell) + ",")
		}
		out.WriteString(csvCell(last) + "\r\n")
	}
	header := make([]any, len(t.Columns))
	for i, name := range t.Columns {
		header[i] = name
	}
	row(header, "link")
	for _, cells := range t.Rows {
		row(cells, link)
		link = ""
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
