// Package roundtrips reads a vendor's table of round trips between regions.
package roundtrips

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"quorumage/core/format"
)

// Table holds round trips in milliseconds, by the regions' names as a link spells them.
type Table struct {
	Regions []string // those that head a row
	trips   map[[2]string]float64
}

// Read takes a line of column names, and then a row for each region. Tabs, bars,
// semicolons, commas or spaces part the cells. Lines above the names are titles.
func Read(text string) (Table, error) {
	t := Table{trips: map[[2]string]float64{}}
	var columns []string
	for number, line := range strings.Split(text, "\n") {
		cells := split(line)
		if strings.Trim(line, " \t\r|:-") == "" {
			continue
		}
		// A row may hold no number, as in a triangle, if its name is among the columns.
		listed := len(cells) > 1 && slices.Contains(columns, cells[0]) && cells[0] != "" && !slices.Contains(columns, cells[1])
		if !listed && !slices.ContainsFunc(cells[1:], func(cell string) bool { trip, _ := value(cell); return trip >= 0 }) {
			if len(t.Regions) == 0 {
				columns = cells
			}
			continue
		}
		if len(t.Regions) == 0 && len(columns) == len(cells) {
			columns = columns[1:] // the corner
		}
		if len(cells)-1 != len(columns) {
			return t, fmt.Errorf("line %d has %s, but the line of names above it has %s", number+1,
				format.Counted(len(cells)-1, "round trip", "round trips"), format.Counted(len(columns), "region", "regions"))
		}
		from := name(cells[0])
		if slices.Contains(t.Regions, from) {
			return t, fmt.Errorf("line %d gives %s a second row: paste one table only", number+1, from)
		}
		t.Regions = append(t.Regions, from)
		for i, cell := range cells[1:] {
			trip, ok := value(cell)
			if !ok {
				return t, fmt.Errorf("line %d has “%s” where a round trip belongs: use a number of milliseconds, or a dash", number+1, cell)
			}
			if trip >= 0 {
				t.trips[[2]string{from, name(columns[i])}] = trip
			}
		}
	}
	if len(t.Regions) < 2 {
		return t, errors.New("this is no table of round trips: it needs a line of region names, and a row of numbers for each of two regions or more")
	}
	return t, nil
}

// Between is the mean of the two directions, or the one that the table has.
func (t Table) Between(a, b string) (float64, error) {
	there, hasThere := t.trips[[2]string{a, b}]
	back, hasBack := t.trips[[2]string{b, a}]
	switch {
	case hasThere && hasBack:
		return (there + back) / 2, nil
	case hasThere || hasBack:
		return there + back, nil
	}
	return 0, fmt.Errorf("the table has no round trip between %s and %s", a, b)
}

func split(line string) (cells []string) {
	line = strings.Trim(strings.Trim(line, " \r"), "|")
	for _, separator := range []string{"\t", "|", ";", ","} {
		if strings.Contains(line, separator) {
			for cell := range strings.SplitSeq(line, separator) {
				cells = append(cells, strings.Trim(cell, ` "`))
			}
			return cells
		}
	}
	if cells = strings.Fields(strings.ReplaceAll(line, " ms", "ms")); len(cells) == 0 {
		return []string{""}
	}
	return cells
}

// value is NaN for a cell that is left blank.
func value(cell string) (trip float64, ok bool) {
	cell = strings.TrimSpace(strings.TrimSuffix(strings.ToLower(cell), "ms"))
	if slices.Contains([]string{"", "-", "–", "—", "n/a"}, cell) {
		return math.NaN(), true
	}
	trip, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	_, decimals, _ := strings.Cut(cell, ",") // three of them might be thousands
	if err != nil || len(decimals) == 3 || !(trip >= 0) || math.IsInf(trip, 1) {
		return math.NaN(), false
	}
	return trip, true
}

// name turns "East US 2" into "east-us-2".
func name(cell string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(cell), func(c rune) bool { return (c < 'a' || c > 'z') && (c < '0' || c > '9') }), "-")
}
