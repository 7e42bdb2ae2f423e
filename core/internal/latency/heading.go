package latency

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

// heading is the text above the data.
type heading struct {
	names, units []string
	title        string // a header that does not match the columns
	titleUnit    timeUnit
}

// readHeading moves c to the first row of data. It reports false if there is
// none.
func (r *reader) readHeading(c *cursor, l *layout) (h heading, found bool) {
	var held []cursor // the lines that names and units came from
	release := func() {
		for i := range held {
			r.skips.stray(&held[i], "text above the data")
			if unit := titleUnit(held[i].line); unit != noUnit {
				h.titleUnit = unit
			}
		}
		held = held[:0]
	}
	for range headLines {
		if !c.next() {
			break
		}
		c.joinQuoted(l.separator)
		cells := split(strings.TrimLeft(c.line, "#"), l.separator, nil)
		remark := isRemark(c.line) || c.line[0] == '#'
		switch {
		case !remark && l.isRow(cells):
			return h, true
		case !remark && h.names != nil && len(cells) == l.width && l.width > 1 && len(h.names) == l.width && !slices.ContainsFunc(h.names, isNumber) &&
			(slices.ContainsFunc(cells, isNumber) || namesTime(h.names) && !namesTime(cells) && !isUnitRow(cells)):
			return h, true // a first row with a bad cell
		case h.names != nil && len(held) == 1 && isUnitRow(cells):
			h.units = cells
		case remark && (c.line[0] != '#' || h.names != nil && held[0].line[0] != '#'), len(cells) == 1 && (isMissing(cells[0]) || h.names != nil && quantityOf(h.names[0]) == isTime && quantityOf(cells[0]) == unsaid && roleIn(cells[0]) == "" && len(cells[0]) < 12 && !strings.EqualFold(cells[0], "value") || isNumber(strings.TrimLeft(cells[0], "<>~ "))):
			r.skips.add(c, "not a number")
			continue
		case h.names != nil && filled(cells) < l.width && filled(cells) < filled(h.names):
			r.skips.stray(c, "text above the data")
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
	return slices.ContainsFunc(cells, func(cell string) bool { return unitOf(strings.Trim(cell, "()[]")) != noUnit })
}

// columns makes the numeric columns of l, named by h. The others are nil.
func (r *reader) namedColumns(l *layout, h *heading) ([]*column, error) {
	if named := len(h.names); l.separator == ',' && named > 1 && named < l.width && filled(l.rows[0]) > named &&
		!slices.ContainsFunc(h.names, func(name string) bool { return strings.Count(name, " ") > 2 }) {
		return nil, errors.New("the header names " + counted(named, "column") + ", but rows such as " + quote(strings.Join(l.rows[0], ",")) +
			" have " + strconv.Itoa(l.width) + ": if numbers hold commas, put them in quotes or separate the columns with semicolons")
	}
	if len(h.names) < l.width || l.separator == spaces && len(h.names) > l.width {
		if unit := titleUnit(strings.Join(h.names, " ")); unit != noUnit {
			h.titleUnit = unit
		}
		h.title, h.names = strings.Join(h.names, " "), nil
	}
	columns := make([]*column, l.width)
	for i := range columns {
		if !l.numeric[i] {
			continue
		}
		col := &column{Series: Series{Name: "Column " + strconv.Itoa(i+1)}, unnamed: true}
		if l.width == 1 {
			col.Name = plainName
		}
		if i < len(h.names) && h.names[i] != "" {
			if col = newColumn(h.names[i]); col.Name == "us" && l.width > 3 {
				col.unit, col.unnamed = noUnit, true // a region, or vmstat's user time
			}
		}
		if col.place, col.titleUnit = i, h.titleUnit; l.width == 1 && len(words(col.Name)) > 3 {
			col.unit = titleUnit(col.Name) // a title more than a name
		}
		if len(h.units) >= l.width && col.unit == noUnit {
			col.unit = unitIn(h.units[i])
		}
		columns[i] = col
	}
	return columns, nil
}
