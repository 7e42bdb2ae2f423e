package latency

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"quorumage/core/format"
	"quorumage/core/internal/latency/law"
)

// Limits on the percentiles or buckets in one file, and on their series.
const maxTableRows, maxTables = 200_000, 40_000

var errTooManyRows = errors.New("the file is past the limit of 200,000 rows of percentiles or buckets, in 40,000 series: keep the series that you need")

// shape is what the rows of a table hold beside their latency.
type shape uint8

const (
	levels             shape = iota
	tallies                  // how many requests took just that long
	counts                   // how many took up to it, and longer than the row before
	cumulative               // how many took up to it
	countsOrCumulative       // the latter if they never fall
)

// table gathers the percentiles or buckets that a file states for one series.
type table struct {
	Series
	shape     shape
	rows      []tableRow
	marks     marks
	tool      *tool
	quantity  quantity
	titleUnit timeUnit // of bare numbers, by the text above
	total     float64  // of a histogram, if the file states it

	key    string // equal for tables of the same thing
	view   string // the heading or header, for a report may show one thing in several ways
	source string // the title, which tells like tables apart
	part   int    // how many summaries were announced above it

	shares    bool // the counts are percentages
	timed     bool // its line is dated
	byPercent bool // its levels are mere percentages, which could be anything
	vague     bool // its column has no name
	broken    bool // a part of it was not understood
}

type tableRow struct {
	level float64 // or a count
	number
	line int
	bare bool // the level may be in percent
}

func newTable(name string, t *tool) *table {
	return &table{Series: Series{Name: cmp.Or(name, plainName), Role: roleIn(name)}, key: distinctive(name), tool: t, quantity: quantityOf(name)}
}

// add takes the value in cell, and reports whether there is one.
func (t *table) add(c *cursor, level float64, cell string, unit timeUnit) bool {
	n, ok := parseNumber(cell)
	if !ok || n.value < 0 {
		return false
	}
	if n.unit == noUnit {
		n.unit = unit
	} else if t.quantity != isTime && !hasWord(t.Name, otherTimes) {
		t.quantity = isTime
	}
	// One row may state a level twice, as "median" and as "50%".
	if !slices.ContainsFunc(t.rows[max(0, len(t.rows)-30):], func(row tableRow) bool { return row.level == level && row.line == c.number }) {
		t.addNumber(c, level, n, cell)
	}
	return true
}

func (t *table) addNumber(c *cursor, level float64, n number, cell string) {
	if n.unit != noUnit && t.quantity == unsaid {
		t.quantity = isTime
	}
	t.marks.see(n, cell, c.number)
	c.mark(&t.Marks, cell)
	t.rows = append(t.rows, tableRow{level: level, number: n, line: c.number})
}

// restarts reports whether level, on the given line, begins a second table.
func (t *table) restarts(level float64, line int) bool {
	const short = 30
	if len(t.rows) == 0 {
		return false
	}
	last := t.rows[len(t.rows)-1]
	if last.line == line || last.level == level && len(t.rows) > 2 && t.rows[len(t.rows)-2].line < last.line {
		return false
	}
	return slices.ContainsFunc(t.rows[:min(len(t.rows), short)], func(row tableRow) bool { return row.level == level })
}

func (t *table) hasLevel(from, to float64) bool {
	return slices.ContainsFunc(t.rows, func(row tableRow) bool {
		return row.level >= from && row.level <= to || row.bare && row.level >= 100*from && row.level <= 100*to
	})
}

// isEmpty holds for a series without a latency above zero, or without requests.
func (t *table) isEmpty() bool {
	return !slices.ContainsFunc(t.rows, func(row tableRow) bool { return row.value > 0 && (t.shape == levels || row.level > 0) })
}

// isUsable reports whether there is evidence of a distribution of times.
func (t *table) isUsable() bool {
	switch {
	case t.quantity == notTime || t.isEmpty():
		return false
	case t.shape != levels:
		return t.source != "" || len(t.rows) > 2 && (t.quantity == isTime || t.key == "") || t.shares && len(t.rows) > 1
	case t.byPercent && !t.hasLevel(0.9, 0.9999999) && !t.hasLevel(0.5, 0.5):
		return false
	}
	return t.hasLevel(0.5, 0.9999999) && slices.ContainsFunc(t.rows, func(row tableRow) bool { return row.level != t.rows[0].level })
}

// unusable says why no table is usable, or is nil if none is even a candidate.
func (r *reader) unusable(tables []*table) error {
	var empty, other []string
	for _, t := range tables {
		switch {
		case t.shape == levels && (!t.hasLevel(0.5, 0.9999999) || t.byPercent && t.quantity != isTime), t.shape != levels && t.source == "":
		case t.quantity == notTime:
			other = append(other, t.Name)
		case t.isEmpty():
			empty = append(empty, t.Name)
		case len(tables) > 2 && t.timed:
			return r.intervalsError("the rows")
		default:
			return errors.New(quote(t.Name) + " has too few percentiles: give at least the median and one higher, such as p99")
		}
	}
	switch {
	case len(empty) > 0:
		return errors.New("there are no writes recorded, and no other observations: every latency is zero or missing. Take the figures while the system is under load")
	case len(other) > 0:
		return errors.New("the only distributions are of " + listed(other) + ", which are not latencies")
	}
	return nil
}

// lendEnds gives a table the minimum and maximum that stand apart from it.
func lendEnds(tables []*table) {
	const reach = 12
	for i, t := range tables {
		for step := 1; step <= 2*reach && t.shape == levels && t.isUsable(); step++ {
			j := i - (step+1)/2 // the nearest first, and above before below
			if step%2 == 0 {
				j = i + step/2
			}
			if j < 0 || j >= len(tables) || tables[j].key != t.key && (len(tables) > 2 || tables[j].quantity != isTime || hasWord(tables[j].Name, minorWords)) || tables[j].quantity == notTime || tables[j].timed {
				continue
			}
			if ends := tables[j]; ends.shape == levels && !ends.hasLevel(1e-9, 0.49) && !ends.hasLevel(0.51, 0.9999999) &&
				(!ends.hasLevel(0.5, 0.5) || step == 1 && t.hasLevel(0.51, 0.9999999) && ends.view == t.view) {
				for _, row := range ends.rows {
					if row.unit = cmp.Or(row.unit, ends.titleUnit); !t.hasLevel(row.level, row.level) {
						t.rows, t.Marks = append(t.rows, row), append(t.Marks, ends.Marks...)
					}
				}
				ends.rows = nil
			}
		}
	}
}

// wholeRuns leaves out the tables that cover one interval each, those that a
// fuller one replaces, and histograms of what percentiles state.
func (r *reader) wholeRuns(tables []*table) (kept []*table, err error) {
	repeats, lastPart, hasCounted, hasLevels := map[string]int{}, map[string]int{}, map[string]bool{}, map[string]bool{}
	for _, t := range tables {
		if t.shape == levels || !hasLevels[t.key] {
			repeats[t.key+"\n"+t.view]++
		}
		lastPart[t.key] = t.part
		hasLevels[t.key] = hasLevels[t.key] || t.shape == levels
		hasCounted[t.key] = hasCounted[t.key] || t.shape == levels && t.Count > 0
	}
	for _, t := range tables {
		n := repeats[t.key+"\n"+t.view]
		switch oneLine := t.rows[0].line == t.rows[len(t.rows)-1].line; {
		case (oneLine || t.part == 0 && t.tool.format == "") && t.part < lastPart[t.key] && n > 1, t.shape != levels && hasLevels[t.key] && t.source == "", t.Count == 0 && hasCounted[t.key] && t.tool.format == "wrk2":
		case t.timed && n > 1 && (!oneLine || t.part == 0 || t.part < lastPart[t.key] || tables[0].part == t.part):
			err = r.intervalsError("line " + format.Count(t.rows[0].line) + " and those like it")
		default:
			t.vague = t.vague || n > 2 && t.tool.format == "" && (t.part == tables[0].part || !oneLine)
			kept = append(kept, t)
		}
	}
	if len(kept) == 0 || err != nil && !slices.ContainsFunc(kept, func(t *table) bool { return t.part > 0 || !t.timed }) {
		return nil, cmp.Or(err, r.intervalsError("the rows"))
	}
	return kept, nil
}

func (t *table) rank(mostCounted float64) int {
	rank := 2*nameRank(t.Name, t.Role) + t.tool.rank(t.Name)
	if t.quantity == isTime {
		rank += 16
	}
	if t.shape != levels || t.hasLevel(0.5, 0.5) {
		rank++
	}
	if t.total > 0 && !t.shares && t.total < mostCounted/1000 {
		rank-- // such as a store's own housekeeping
	}
	return rank
}

// tableDrafts picks the tables that are distributions of latencies, and settles
// their decimal marks and units.
func (r *reader) tableDrafts(all []*table) ([]draft, error) {
	lendEnds(all)
	tables, err := r.wholeRuns(slices.DeleteFunc(slices.Clone(all), func(t *table) bool { return !t.isUsable() }))
	if err != nil {
		return nil, err
	}
	var file marks
	mostCounted := 0.0
	for _, t := range tables {
		file.join(&t.marks)
		mostCounted = max(mostCounted, t.total)
	}
	several := slices.ContainsFunc(tables, func(t *table) bool { return t.source != tables[0].source || t.view != tables[0].view })
	candidates := make([]candidate, len(tables))
	for i, t := range tables {
		if title := strings.Fields(t.source); several && t.tool.sample > 0 && len(title) == 2 && title[1] == "histograms" && title[0] != "proxy" && t.tool.at == atReplica {
			t.Name += ", " + title[0]
		} else if several && t.tool.sample > 0 {
			t.Name += ", " + t.tool.at
		}
		candidates[i] = candidate{&t.Series, t.rank(mostCounted)}
	}
	order, err := r.order(candidates)
	if err != nil {
		return nil, err
	}
	if best := tables[order[0]]; r.Column == "" && (best.vague || hasWord(best.Name, minorWords) && best.tool.format != "wrk2") {
		return nil, columnQuestion("It is not clear which of these holds the latencies of whole requests over a whole run.", candidates, order)
	}
	var drafts []draft
	var failure error
	for _, i := range order {
		d, err := r.tableDraft(tables[i], &file)
		switch _, asked := errors.AsType[*Question](err); {
		case err == nil && (failure == nil || len(drafts) > 0 || candidates[i].rank >= candidates[order[0]].rank):
			drafts = append(drafts, d)
		case len(drafts) == 0 && (asked || err == nil || r.Column != ""):
			return nil, cmp.Or(failure, err) // a lesser series is no stand-in
		case asked:
			r.note("Left out: " + quote(tables[i].Name) + ", whose unit or decimal mark is unclear.")
		default:
			failure = cmp.Or(failure, r.leaveOut(err))
		}
	}
	if len(drafts) == 0 {
		return nil, failure
	}
	if drafts[0].Role != "write" && slices.ContainsFunc(all, func(t *table) bool { return t.Role == "write" && t.isEmpty() }) {
		drafts[0].warn("There are no writes recorded: their latencies are all zero or missing.")
	}
	if tables[order[0]].shape != levels && r.format == "percentiles" {
		r.format, r.formatName = "histogram", "Histogram"
	}
	return drafts, nil
}

func (r *reader) tableDraft(t *table, file *marks) (draft, error) {
	d := draft{Series: t.Series, tool: t.tool}
	if t.broken {
		return d, errors.New("the histogram of " + quote(t.Name) + " has rows or columns that are not understood: give a limit and one count in each row")
	}
	decimal, err := r.decimalMark(&t.marks, file)
	if err != nil {
		return d, err
	}
	bare, full := noUnit, 1.0
	for _, row := range t.rows {
		if row.unit == noUnit && bare == noUnit && row.value > 0 && !math.IsInf(row.value, 1) {
			if bare, err = r.bareUnit(&d, t.titleUnit); err != nil {
				return d, err
			}
		}
		if row.bare && row.level > 1 {
			full = 100
		}
	}
	for i := range t.rows {
		if t.rows[i].bare {
			t.rows[i].level = format.Round(t.rows[i].level/full, levelDigits)
		}
	}
	if t.shape == levels {
		slices.SortStableFunc(t.rows, func(a, b tableRow) int { return cmp.Compare(a.level, b.level) })
	}
	for _, row := range t.rows {
		unit := cmp.Or(row.unit, bare, millisecond)
		if row.doubtful && row.mark != decimal {
			row.value *= 1000
		}
		if !math.IsInf(row.value, 1) {
			if row.value = format.Round(row.value*units[unit].ms, law.StatedDigits); row.value > 0 && (d.Unit == "" || row.level <= 0.5 && t.shape == levels) {
				d.Unit = units[min(unit, second)].key
			}
		}
		d.stated = append(d.stated, Knot{Level: row.level, Value: row.value})
	}
	if t.shape != levels {
		return d, t.bucketKnots(&d, d.stated)
	}
	return d, t.checkRising(&d)
}

// checkRising refuses percentiles that fall. The ends are often recorded apart
// from the rest, and may contradict it a little; nodetool's, by much.
func (t *table) checkRising(d *draft) error {
	const rounding = 0.85
	for i := 1; i < len(d.stated); i++ {
		lower, knot := &d.stated[i-1], &d.stated[i]
		switch loose := t.tool.sample > 0 || knot.Value >= rounding*lower.Value; {
		case knot.Value >= lower.Value:
			continue
		case loose && knot.Level == 1:
			knot.Value = lower.Value
		case (loose || lower.Value-knot.Value < 1 && t.tool != noTool) && i == 1 && lower.Level == 0:
			lower.Value = knot.Value
		default:
			return fmt.Errorf("percentiles cannot fall, but %s has %s at %s (line %d) after %s at %s: check the values and their units",
				quote(t.Name), milliseconds(knot.Value), format.Percent(knot.Level), t.rows[i].line, milliseconds(lower.Value), format.Percent(lower.Level))
		}
		d.note("The minimum or maximum of " + quote(t.Name) + " contradicts its percentiles, and was moved to the nearest of them.")
	}
	return nil
}

// statedDrafts is tableDrafts for tables of which none may be usable.
func (r *reader) statedDrafts(tables []*table) ([]draft, error) {
	if !slices.ContainsFunc(tables, (*table).isUsable) {
		return nil, cmp.Or(r.unusable(tables), errors.New("there are no percentiles or buckets of latencies here: "+r.advice()))
	}
	return r.tableDrafts(tables)
}
