package session

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/core/model"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/module"
	"quorumage/wasm/internal/roundtrips"
)

// pasteRoundTrips takes from a table the round trips between the store's regions, by
// their names. A store that has no regions of the user's own takes the table's.
func pasteRoundTrips(from core.Scenario, text string) (edits []core.Edit, notices []string, err error) {
	if module.First {
		return nil, nil, module.NeedWhole()
	}
	table, err := roundtrips.Read(text)
	if err != nil {
		return nil, nil, err
	}
	found, notices, err := findRegions(table, from.Regions)
	if len(found) < 2 && hasPlaceholders(from) {
		return adoptRegions(table, from, found[from.Layout()[0].Name])
	}
	if err != nil {
		return nil, nil, err
	}
	if len(found) < 2 {
		return nil, nil, tooFewFound(table, from.Regions, found)
	}
	trips, err := tripsFrom(table, from, found)
	return []core.Edit{trips}, append(notices, table.Notes...), err
}

// tooFewFound names the regions that a table lacks, and those that it has.
func tooFewFound(table roundtrips.Table, regions []core.Replicas, found map[string]string) error {
	var missing []string
	for _, region := range regions {
		if found[region.Region] == "" {
			missing = append(missing, region.Region)
		}
	}
	const most = 6 // a cloud's table has dozens
	has := table.Regions
	if len(has) > most {
		has = append(slices.Clone(has[:most-1]), fmt.Sprintf("%d more", len(has)-most+1))
	}
	return fmt.Errorf("the table has no %s. It has %s: under Regions, call yours as it does", format.List(missing, "or"), format.List(has, "and"))
}

// tripsFrom is the edit that sets the round trips between the regions that were found.
func tripsFrom(table roundtrips.Table, s core.Scenario, found map[string]string) (core.Edit, error) {
	var trips []string
	for i, a := range s.Regions {
		for j := i + 1; j < len(s.Regions); j++ {
			trip := s.RoundTrip(i, j)
			if one, other := found[a.Region], found[s.Regions[j].Region]; one != "" && other != "" {
				milliseconds, err := table.Between(one, other)
				if err != nil {
					return core.Edit{}, err
				}
				trip = format.Round(milliseconds*millisecond(s.Unit), 6)
			}
			trips = append(trips, format.Exact(trip))
		}
	}
	return core.Edit{Key: "rtt", Text: strings.Join(trips, ",")}, nil
}

// findRegions gives the table's name for each of the regions that it has.
func findRegions(table roundtrips.Table, regions []core.Replicas) (found map[string]string, notices []string, err error) {
	found = map[string]string{}
	var missing []string
	for _, region := range regions {
		name := region.Region
		rows := table.Find(name)
		// A row that bears another region's own name is not this one's.
		rows = slices.DeleteFunc(rows, func(row string) bool {
			return row != name && slices.ContainsFunc(regions, func(other core.Replicas) bool { return other.Region == row })
		})
		switch {
		case len(rows) == 0:
			missing = append(missing, name)
		case len(rows) > 1:
			err = fmt.Errorf("in the table, %s could be %s: under Regions, call it by one of those names", name, format.List(rows, "or"))
		case slices.Contains(slices.Collect(maps.Values(found)), rows[0]):
			err = fmt.Errorf("the table’s %s could be %s or another of your regions: under Regions, call each as the table does", rows[0], name)
		default:
			found[name] = rows[0]
			if rows[0] != name {
				notices = append(notices, name+" is taken to be the table’s "+rows[0]+".")
			}
		}
	}
	if len(missing) > 0 {
		notices = append(notices, "The table has no "+format.List(missing, "or")+", so those round trips stay as they were.")
	}
	return found, notices, err
}

// hasPlaceholders reports whether other regions can take the place of the store's with
// nothing lost: it has one only, or else regions as the page added them.
func hasPlaceholders(s core.Scenario) bool {
	if len(s.Regions) < 2 {
		return true
	}
	for i, region := range s.Regions {
		if region != (core.Replicas{Region: regionNames[i], Count: s.Regions[0].Count}) {
			return false
		}
	}
	return s.Writer == "" && s.Reader == "" && len(s.Down)+len(s.Slow)+len(s.Lagging) == 0
}

// adoptRegions gives a store the table's regions, each as large as its first. home is the
// table's name for that one, if it has it. The clients and the marks stay there.
func adoptRegions(table roundtrips.Table, from core.Scenario, home string) ([]core.Edit, []string, error) {
	names := slices.Clone(table.Regions)
	if at := slices.Index(names, home); at >= 0 {
		toFront(names, at)
	}
	var regions []core.Replicas
	found := map[string]string{}
	for _, name := range names {
		regions = append(regions, core.Replicas{Region: name, Count: usualSize(from)})
		found[name] = name
	}
	edits := []core.Edit{chart.Groups("regions", regions), {Key: "writer"}, {Key: "reader"}}
	first := from.Layout()[0]
	first.Name = names[0]
	edits = append(edits, chart.Marks([]model.Region{first})...)
	adopted, err := from.Apply(edits...)
	if err != nil {
		return nil, nil, fmt.Errorf("%w, or first name your regions as the table does", err)
	}
	trips, err := tripsFrom(table, adopted, found)
	notices := append([]string{"The regions are now the table’s. Set a region to 0 to remove it."}, table.Notes...)
	return append(edits, trips), notices, err
}
