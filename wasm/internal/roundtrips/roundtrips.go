// Package roundtrips reads a vendor's table of round trips between regions: a
// matrix, or a list of pairs.
package roundtrips

import (
	"errors"
	"fmt"
	"slices"
)

// Table holds round trips in milliseconds, by the regions' names as a link spells them.
type Table struct {
	Regions []string // in the order of their first round trips
	// Notes say how the numbers were taken, where that is not as round trips in milliseconds.
	Notes []string

	aliases map[string][]string // what else each region's label calls it
	trips   map[[2]string]float64
}

// entry is one number of a table.
type entry struct {
	line     int
	from, to string // the regions' labels
	time     measure
}

// Read takes a matrix or a list of pairs, with any titles and footnotes.
func Read(text string) (Table, error) {
	lines := splitLines(text)
	read := readMatrix
	if isList(lines) {
		read = readList
	}
	entries, captions, err := read(lines)
	if err != nil {
		return Table{}, err
	}
	scale, err := scaleOf(captions)
	if err != nil {
		return Table{}, err
	}
	t := Table{Notes: scale.notes(entries), aliases: map[string][]string{}, trips: map[[2]string]float64{}}
	for _, e := range entries {
		if isSummary(e.from) || isSummary(e.to) {
			continue
		}
		pair := [2]string{t.add(e.from), t.add(e.to)}
		if _, given := t.trips[pair]; given {
			return Table{}, fmt.Errorf("line %d gives a second round trip from %s to %s: paste one table only", e.line, pair[0], pair[1])
		}
		t.trips[pair] = scale.roundTrip(e.time)
	}
	if len(t.Regions) < 2 {
		return Table{}, errors.New("this is no table of round trips: it needs a line of region names and a row of numbers for each, or lines such as “eu us 70”")
	}
	return t, nil
}

// add lists the region that a label stands for, and returns its name.
func (t *Table) add(label string) string {
	name, aliases := namesIn(label)
	if i := slices.IndexFunc(t.Regions, func(known string) bool { return sameName(known, name) }); i >= 0 {
		name = t.Regions[i]
	} else {
		t.Regions = append(t.Regions, name)
	}
	for _, alias := range aliases {
		if !slices.Contains(t.aliases[name], alias) {
			t.aliases[name] = append(t.aliases[name], alias)
		}
	}
	return name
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
