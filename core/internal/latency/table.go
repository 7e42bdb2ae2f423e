package latency

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"quorumage/core/format"
)

// maxTableRows bounds the percentiles or buckets in one file.
const maxTableRows = 200_000

var errTooManyRows = errors.New("the file has more than the limit of 200,000 rows of percentiles or buckets: keep the series that you need")

// table gathers the percentiles that a file states for one series.
type table struct {
	Series
	unit      timeUnit // of numbers written without one, by the heading
	titleUnit timeUnit // the same, by the text above the table
	rank      int
	source    string // what tells it from a like table in the same file
	rows      []tableRow
	marks     marks
	// loose says that the minimum and maximum are recorded apart from the
	// percentiles, and may contradict them.
	loose bool
}

type tableRow struct {
	level float64
	number
	line int
}

// add takes the value in cell, and reports whether there is one.
func (t *table) add(level float64, cell string, line int) bool {
	n, ok := parseNumber(cell)
	if !ok || n.value < 0 {
		return false
	}
	if n.unit == noUnit {
		n.unit = t.unit
	}
	t.marks.see(n, cell, line)
	t.rows = append(t.rows, tableRow{level, n, line})
	return true
}

// isEmpty holds for a series without a value above zero.
func (t *table) isEmpty() bool {
	for _, row := range t.rows {
		if row.value > 0 {
			return false
		}
	}
	return true
}

// tableDrafts settles the tables' decimal marks and units, and checks that
// their values rise. A faulty table is left out if another is sound.
func (r *reader) tableDrafts(tables []*table) ([]draft, error) {
	var file marks
	ranks := make([]int, len(tables))
	for i, t := range tables {
		file.join(&t.marks)
		ranks[i] = t.rank
	}
	var drafts []draft
	var failure error
	for _, i := range r.best(ranks) {
		t := tables[i]
		decimal, err := r.decimalMark(&t.marks, &file)
		if err != nil {
			return nil, err
		}
		bareCount := 0
		for _, row := range t.rows {
			if row.unit == noUnit {
				bareCount++
			}
		}
		bare, err := r.bareUnit(t.Name, bareCount, t.titleUnit)
		if err != nil && len(drafts) > 0 {
			r.note("Left out: " + quote(t.Name) + ", which names no unit.")
			continue
		}
		if err != nil {
			return nil, err
		}
		d, err := r.tableDraft(t, bare, decimal)
		if err != nil {
			failure = r.leaveOut(err)
			continue
		}
		drafts = append(drafts, d)
	}
	if len(drafts) == 0 {
		return nil, failure
	}
	return drafts, nil
}

func (r *reader) tableDraft(t *table, bare timeUnit, decimal mark) (draft, error) {
	slices.SortStableFunc(t.rows, func(a, b tableRow) int { return cmp.Compare(a.level, b.level) })
	d := draft{Series: t.Series}
	for i, row := range t.rows {
		if row.unit == noUnit {
			row.unit = bare
		}
		if d.Unit == "" || row.level <= 0.5 {
			d.Unit = units[min(row.unit, second)].key
		}
		knot := Knot{row.level, row.value * units[row.unit].ms}
		if row.doubtful && row.mark != decimal {
			knot.Value *= 1000
		}
		knot.Value = format.Round(knot.Value, statedDigits)
		if i > 0 && knot.Value < d.stated[i-1].Value {
			lower := &d.stated[i-1]
			switch {
			case t.loose && knot.Level == 1:
				knot.Value = lower.Value
			case t.loose && i == 1 && lower.Level == 0:
				lower.Value = knot.Value
			default:
				return d, fmt.Errorf("percentiles cannot fall, but %s has %s at %s (line %d) after %s at %s: check the values and their units",
					quote(t.Name), milliseconds(knot.Value), format.Percent(knot.Level), row.line, milliseconds(lower.Value), format.Percent(lower.Level))
			}
			r.note("The minimum or maximum of " + quote(t.Name) + " contradicts its percentiles, and was moved to the nearest of them.")
		}
		d.stated = append(d.stated, knot)
	}
	return d, nil
}
