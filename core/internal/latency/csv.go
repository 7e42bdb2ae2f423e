package latency

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

// readColumns reads raw samples: one column of numbers, or a table in which
// each numeric column is a series.
func readColumns(r *reader) ([]draft, error) {
	if err := r.refuseStructured(); err != nil {
		return nil, err
	}
	r.unrollList()
	l, err := r.findLayout()
	if err != nil {
		return nil, err
	}
	if l.width > maxColumns {
		return nil, errors.New("the table has more than the limit of " + strconv.Itoa(maxColumns) + " columns: keep those with latencies")
	}
	r.format, r.formatName = "csv", "Table of samples"
	if l.width == 1 {
		r.format, r.formatName = "column", "Column of numbers"
	}
	c := r.lines()
	h, found := r.readHeading(c, &l)
	if !found {
		return nil, errors.New("no column holds mostly numbers: give one latency on each line")
	}
	columns, err := r.columns(&l, h)
	if err != nil {
		return nil, err
	}
	r.readRows(c, &l, columns)
	if l.mixesRoles() {
		r.note("The rows are of both reads and writes, and are read together. To use one kind, remove the other's rows.")
	}
	if columns, err = r.latencyColumns(columns); err != nil {
		return nil, err
	}
	return r.settle(columns)
}

// refuseStructured names the kinds of text that would be misread as a table.
func (r *reader) refuseStructured() error {
	first := strings.TrimSpace(r.head[0])
	switch {
	case strings.HasPrefix(strings.TrimLeft(first, "[ "), "{") || first == "[" && r.headHas(`":`):
		return errors.New("this is JSON with named fields: give the latencies as a column, a CSV file or a plain list")
	case len(first) > 1 && first[0] == '<' && !isDigit(first[1]) && strings.Contains(first, ">"):
		return errors.New("this is HTML or XML: copy the table from the page and paste it")
	case r.headHas(",histf"):
		return errors.New("this is a compressed HdrHistogram log: turn it into a percentile distribution (.hgrm) with HistogramLogProcessor")
	}
	return nil
}

// readRows reads from the row that c is on to the end.
func (r *reader) readRows(c *cursor, l *layout, columns []*column) {
	var cells []string
	for more := true; more; more = c.next() {
		if l.separator != whole {
			c.joinQuoted(l.separator)
		}
		cells = split(c.line, l.separator, cells)
		switch {
		case c.line[0] == '#' && !isMissing(cells[0]):
			r.skips.add(c, "a comment")
		case !l.fits(cells):
			r.skips.add(c, counted(len(cells), "cell")+" where "+strconv.Itoa(l.width)+" are usual")
		case l.width > 1 && isSummary(cells[0]):
			r.skips.add(c, "a summary of other rows")
		default:
			for i, col := range columns {
				if col != nil {
					col.add(cells[i], c)
				}
			}
		}
	}
}

// isSummary holds for the label of a row that a spreadsheet adds below a table.
func isSummary(cell string) bool {
	const labels = " total totals sum average avg mean median min max count stdev summe gesamt mittelwert moyenne "
	if len(cell) < 3 || len(cell) > 11 || isDigit(cell[0]) || isDigit(cell[len(cell)-1]) {
		return false
	}
	cell = strings.TrimPrefix(strings.ToLower(strings.TrimSuffix(cell, ":")), "grand ")
	return strings.Contains(labels, " "+cell+" ")
}

// latencyColumns leaves out what cannot be latencies, and puts the likeliest
// column first.
func (r *reader) latencyColumns(all []*column) ([]*column, error) {
	all = slices.DeleteFunc(all, func(col *column) bool { return col == nil || col.count == 0 })
	var kept []*column
	var ranks []int
	var labels []string
	for _, col := range all {
		if len(all) > 1 && col.isLabel() || col.isTimestamp() || col.isIndex() && hasWord(col.name, labelWords) {
			labels = append(labels, col.name)
			continue
		}
		kept, ranks = append(kept, col), append(ranks, col.rank())
		if len(all) > 1 && hasWord(col.name, " count frequency ") {
			if len(all) == 2 && col == all[1] && all[0].nearlyAll(all[0].rises) && !all[0].isLabel() {
				return nil, errors.New("this looks like a histogram, with " + quote(col.name) + " for each " + quote(all[0].name) +
					": give percentiles or one row for each measurement, or remove that column if it is not one")
			}
			r.note("Each row counts as one measurement, whatever " + quote(col.name) + " says.")
		}
	}
	switch {
	case len(all) == 0:
		return nil, errors.New("every number is negative, and a latency cannot be")
	case len(kept) == 0:
		return nil, errors.New("the only numbers are row numbers or timestamps (" + listed(labels) + "): add a column of latencies")
	case len(labels) > 0:
		r.note("Left out as row numbers or timestamps: " + listed(labels) + ".")
	}
	var ordered []*column
	for _, i := range r.best(ranks) {
		ordered = append(ordered, kept[i])
	}
	r.skips.merge(ordered[0].skips)
	for _, col := range ordered[1:] {
		if col.skips.count != ordered[0].skips.count {
			r.note(quote(col.name) + " has no usable value in " + counted(col.skips.count, "row") + ".")
		}
	}
	return ordered, nil
}

// settle fixes the decimal mark and unit of each column. Only the first, the
// default, may raise a question: a doubt about another is noted.
func (r *reader) settle(columns []*column) ([]draft, error) {
	var file marks
	for _, col := range columns {
		file.join(&col.marks)
	}
	var drafts []draft
	var borrowers []string
	for i, col := range columns {
		decimal, err := r.decimalMark(&col.marks, &file)
		if err != nil && i > 0 {
			r.note("Left out: " + quote(col.name) + ", whose decimal mark is unclear.")
			continue
		}
		if err != nil {
			return nil, err
		}
		bare, err := r.bareUnit(col.name, col.used[noUnit], col.titleUnit)
		if err != nil && i > 0 {
			bare, borrowers = unitOf(drafts[0].Unit), append(borrowers, col.name)
		} else if err != nil {
			return nil, err
		}
		drafts = append(drafts, col.draft(bare, decimal))
	}
	if len(borrowers) > 0 {
		r.note("No unit is named for " + listed(borrowers) + ". It is taken to be that of " + quote(drafts[0].Name) + ".")
	}
	return drafts, nil
}
