package table

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/text"
)

// heading is the text above the data.
type heading struct {
	names, units []string
	title        string // a header that does not match the columns
	titleUnit    notation.Unit
	statistic    string // a title that names one
}

// readHeading moves c to the first row of data. It reports false if there is
// none.
func (r *File) readHeading(c *text.Cursor, l *Layout) (h heading, found bool) {
	var held []text.Cursor // the lines that names and units came from
	release := func() {
		for i := range held {
			r.Skips.Stray(&held[i], "text above the data")
			if namesOnlyStatistic(held[i].Line) {
				h.statistic = held[i].Line
			}
			if unit := notation.TitleUnit(held[i].Line); unit != notation.NoUnit {
				h.titleUnit = unit
			}
		}
		held = held[:0]
	}
	for range text.HeadLines {
		if !c.Next() {
			break
		}
		c.JoinQuoted(l.separator)
		cells := split(strings.TrimLeft(c.Line, "#"), l.separator, nil)
		remark := text.IsRemark(c.Line) || c.Line[0] == '#'
		switch {
		case !remark && l.isRow(cells):
			return h, true
		case !remark && h.names != nil && len(cells) == l.Width && l.Width > 1 && len(h.names) == l.Width && !slices.ContainsFunc(h.names, notation.IsNumber) &&
			(slices.ContainsFunc(cells, notation.IsNumber) || namesTime(h.names) && !namesTime(cells) && !isUnitRow(cells)):
			return h, true // a first row with a bad cell
		case h.names != nil && len(held) == 1 && isUnitRow(cells):
			h.units = cells
		case remark && (c.Line[0] != '#' || h.names != nil && held[0].Line[0] != '#'), len(cells) == 1 && (notation.IsMissing(cells[0]) || h.names != nil && notation.QuantityOf(h.names[0]) == notation.IsTime && notation.QuantityOf(cells[0]) == notation.Unsaid && notation.RoleIn(cells[0]) == "" && len(cells[0]) < 12 && !strings.EqualFold(cells[0], "value") || notation.IsNumber(strings.TrimLeft(cells[0], "<>~ "))):
			r.Skips.Add(c, "not a number")
			continue
		case h.names != nil && filled(cells) < l.Width && filled(cells) < filled(h.names):
			r.Skips.Stray(c, "text above the data")
			continue
		default:
			release()
			h.names, h.units = cells, nil
		}
		held = append(held, *c)
	}
	return h, false
}

// isUnitRow holds for a second header line, such as ",(ms),(bytes)".
func isUnitRow(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool { return notation.UnitOf(strings.Trim(cell, "()[]")) != notation.NoUnit })
}

// columns makes the numeric columns of l, named by h. The others are nil.
func (r *File) namedColumns(l *Layout, h *heading) ([]*Column, error) {
	if named := len(h.names); l.separator == ',' && named > 1 && named < l.Width && filled(l.Rows[0]) > named &&
		!slices.ContainsFunc(h.names, func(name string) bool { return strings.Count(name, " ") > 2 }) {
		return nil, errors.New("the header names " + sentence.Counted(named, "column") + ", but rows such as " + sentence.Quote(strings.Join(l.Rows[0], ",")) +
			" have " + strconv.Itoa(l.Width) + ": if numbers hold commas, put them in quotes or separate the columns with semicolons")
	}
	if len(h.names) < l.Width || l.separator == spaces && len(h.names) > l.Width {
		if unit := notation.TitleUnit(strings.Join(h.names, " ")); unit != notation.NoUnit {
			h.titleUnit = unit
		}
		h.title, h.names = strings.Join(h.names, " "), nil
	}
	columns := make([]*Column, l.Width)
	for i := range columns {
		if !l.numeric[i] {
			continue
		}
		col := &Column{Series: Series{Name: "Column " + strconv.Itoa(i+1)}, Unnamed: true}
		if l.Width == 1 {
			col.Name = PlainName
		}
		if i < len(h.names) && h.names[i] != "" {
			col = newColumn(h.names[i])
			if col.Name == "us" && l.Width > 3 {
				col.HeadUnit, col.Unnamed = notation.NoUnit, true // a region, or vmstat's user time
			}
		}
		col.Place, col.TitleUnit = i, h.titleUnit
		if l.Width == 1 && len(notation.Words(col.Name)) > 3 {
			col.HeadUnit = notation.TitleUnit(col.Name) // a title more than a name
		}
		if len(h.units) >= l.Width && col.HeadUnit == notation.NoUnit {
			col.HeadUnit = notation.UnitIn(h.units[i])
		}
		col.IsOther = col.Unnamed && l.namesOther(i)
		columns[i] = col
	}
	return columns, nil
}

// namesOnlyStatistic holds for a title such as "p99 write latency", which states no value.
func namesOnlyStatistic(title string) bool {
	return notation.NamesStatistic(title) && !slices.ContainsFunc(split(title, spaces, nil), notation.IsNumber)
}

// namesOther reports whether the words beside a column without a header show that
// it is no latency, as in "pid 412", "512 bytes", or an access log's status and size.
func (l *Layout) namesOther(place int) bool {
	row := l.Rows[0]
	word := func(i int) string {
		if i < 0 || i >= len(row) {
			return ""
		}
		return strings.ToLower(strings.Trim(row[i], ":=,"))
	}
	followsRequest := strings.Contains(word(place-1), " http/") || strings.Contains(word(place-2), " http/")
	return followsRequest || notation.Among(word(place-1), " pid port hop status size id ") || notation.Among(word(place+1), " bytes kb kib mb mib gb gib rows ")
}
