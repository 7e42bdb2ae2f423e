package table

import (
	"cmp"
	"slices"
	"strings"

	"quorumage/core/internal/latency/notation"
)

// A unit may be stated far from the numbers that it is for.

// summarise keeps a mean or a maximum that has a unit, in its cell or in its label.
func (r *File) summarise(cell string, unit notation.Unit) {
	const most = 50
	n, ok := notation.ParseNumber(cell)
	n.Unit = cmp.Or(n.Unit, unit)
	if ok && n.Unit != notation.NoUnit && len(r.summaries) < most {
		r.summaries = append(r.summaries, n)
	}
}

// SummaryUnit is the unit of a mean or a maximum elsewhere in the text, if that
// lies among bare numbers from least to most in its own unit, and in no other.
func (r *File) SummaryUnit(least, most float64) notation.Unit {
	const slack, nextUnit = 2, 1000
	liesAmong := func(value float64) bool { return value >= least/slack && value <= most*slack }
	var units []notation.Unit
	for _, n := range r.summaries {
		if n.Unit <= notation.Second && liesAmong(n.Value) && !liesAmong(n.Value*nextUnit) && !liesAmong(n.Value/nextUnit) {
			units = append(units, n.Unit)
		}
	}
	return soleUnit(units)
}

// DeclaredUnit is the unit that a setting or a sentence gives the whole text.
func (r *File) DeclaredUnit() notation.Unit {
	if r.declared == nil {
		var units []notation.Unit
		for line := range strings.Lines(r.Ends()) {
			if unit := notation.DeclaredUnit(strings.TrimSpace(line)); unit != notation.NoUnit && !strings.Contains(line, "# HELP") {
				units = append(units, unit)
			}
		}
		r.declared = new(soleUnit(units))
	}
	return *r.declared
}

// soleUnit is the unit on which all agree, if they do.
func soleUnit(units []notation.Unit) notation.Unit {
	units = slices.Compact(units)
	if len(units) == 1 {
		return units[0]
	}
	return notation.NoUnit
}

// findUnitColumn is the column that gives each row its unit, or -1.
func (l *Layout) findUnitColumn(names []string) int {
	for i := 1; i < l.Width; i++ {
		isNamed := i < len(names) && notation.HasWord(names[i], " unit units ") && !notation.HasWord(names[i], notation.RateWords)
		followsNumber := names == nil && l.numeric[i-1]
		hasUnits := slices.ContainsFunc(l.Rows, func(row []string) bool { return notation.UnitOf(row[i]) != notation.NoUnit })
		if hasUnits && !l.numeric[i] && (isNamed || followsNumber && notation.UnitOf(l.Rows[0][i]) != notation.NoUnit) {
			return i
		}
	}
	if len(names) > 0 && notation.HasWord(names[0], " unit units ") && notation.UnitOf(l.Rows[0][0]) != notation.NoUnit {
		return 0
	}
	return -1
}

// takesRowUnit reports whether a row's unit is that of col: the column is named as
// a time or a value, or stands just before the unit.
func (col *Column) takesRowUnit(unitColumn int) bool {
	quantity := notation.QuantityOf(col.Name)
	isValue := notation.HasWord(col.Name, notation.LatencyWords+"value ") || col.Place == unitColumn-1
	return unitColumn >= 0 && col.HeadUnit == notation.NoUnit && quantity != notation.NotTime && isValue
}
