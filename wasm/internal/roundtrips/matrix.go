package roundtrips

import (
	"fmt"
	"slices"

	"quorumage/core/format"
)

// readMatrix takes a line of column names, and then a row for each region. A vendor
// may cut a wide matrix into several, each with its own line of names. The captions
// are the lines that are no rows.
func readMatrix(lines []line) (entries []entry, captions []string, err error) {
	var heading, columns []string // the latest caption's cells; those that name regions, once a row has shown which
	for _, l := range lines {
		if !isRow(l.cells, heading) {
			if len(l.cells) > 1 {
				heading, columns = l.cells, nil
			}
			captions = append(captions, l.text)
			continue
		}
		if columns == nil {
			columns = withoutCorner(heading, l.cells)
		}
		row, err := readRow(l, columns)
		if err != nil {
			return nil, nil, err
		}
		entries = append(entries, row...)
	}
	return entries, captions, nil
}

// isRow holds for a line with a number. A row of a triangle may have none, and is
// then known by its name, which is among the columns.
func isRow(cells, heading []string) bool {
	if slices.ContainsFunc(cells[1:], isNumber) {
		return true
	}
	return len(cells) > 1 && cells[0] != "" && slices.Contains(heading, cells[0]) && isBlank(cells[1])
}

// withoutCorner drops the cell that stands above the names of the rows, if there is one.
func withoutCorner(heading, firstRow []string) []string {
	for len(heading) > len(firstRow) && heading[0] == "" {
		heading = heading[1:]
	}
	if len(heading) == len(firstRow) {
		return heading[1:]
	}
	return heading
}

func readRow(l line, columns []string) (entries []entry, err error) {
	from, cells := l.cells[0], l.cells[1:]
	if len(cells) != len(columns) {
		return nil, fmt.Errorf("line %d has %s, but the line of names above it has %s", l.number,
			format.Counted(len(cells), "round trip", "round trips"), format.Counted(len(columns), "region", "regions"))
	}
	for i, cell := range cells {
		if isBlank(cell) {
			continue
		}
		e, err := entryOf(l, from, columns[i], cell)
		if err != nil {
			return nil, err
		}
		entries = append(entries, e)
	}
	return entries, nil
}

func entryOf(l line, from, to, cell string) (entry, error) {
	time, ok := measureIn(cell)
	switch {
	case !ok:
		return entry{}, fmt.Errorf("line %d has “%s” where a round trip belongs: use a number, or a dash", l.number, cell)
	case slug(from) == "" || slug(to) == "":
		return entry{}, fmt.Errorf("line %d has a round trip, %s, without two regions: name them in Latin letters or digits", l.number, cell)
	}
	return entry{line: l.number, from: from, to: to, time: time}, nil
}
