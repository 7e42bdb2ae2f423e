package table

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/text"
	"quorumage/core/model"
)

// Sheet is the columns of a table, or the keys of a log.
type Sheet struct {
	Columns []*Column
	Names   []string // all of them, and the words of rows that have no header
	Layout  *Layout  // of a table
	Signs
}

// ReadSamples reads a line for each request: a log, a column of numbers, or a
// table in which each numeric column is a series.
func (r *File) ReadSamples() (*Found, error) {
	if r.Tool.Instead != "" && r.Meaning == "" && (r.Wary || r.Tool.At == "" || r.HeadHas(strings.Split(cmp.Or(r.Tool.Progress, "\n"), "&")[0])) {
		return nil, r.MeansError()
	}
	if key := r.logKey(); key != "" {
		return r.readLog(key)
	}
	r.unrollList()
	if len(r.Head) == 0 {
		return nil, errors.New("the list is empty: give the latencies between its brackets")
	}
	l, err := r.findLayout()
	switch {
	case err != nil:
		return nil, err
	case l.Width > maxColumns:
		return nil, errors.New("the table has more than the limit of " + strconv.Itoa(maxColumns) + " columns: keep those with latencies")
	case slices.ContainsFunc(r.Head[:min(len(r.Head), 3)], l.isHeatmap):
		return nil, Evident{errors.New("each row counts the requests of one interval by bucket, as a heatmap does: give their totals, as from sum by (le) (increase(NAME_bucket[1h]))")}
	case r.isMatrix(&l):
		return nil, Evident{errors.New("this is a table of round trips between regions, not a distribution of one latency: paste it as the round trips of the regions, under Choose")}
	}
	r.Format, r.FormatName = "csv", "Table of samples"
	if l.Width == 1 {
		r.Format, r.FormatName = "column", "Column of numbers"
	}
	c := r.Lines()
	h, hasRows := r.readHeading(c, &l)
	if !hasRows {
		return nil, NoLatenciesError(r.Head[0])
	}
	s := Sheet{Layout: &l}
	s.Columns, err = r.namedColumns(&l, &h)
	if err != nil {
		return nil, err
	}
	l.start, l.names, l.kindColumn = *c, h.names, l.findKindColumn(h.names)
	s.Signs = l.signs(&h)
	s.Names = append(slices.Clip(h.names), strings.Fields(h.title)...)
	for i, cell := range l.Rows[len(l.Rows)-1] {
		if h.names == nil && !l.numeric[i] {
			s.Names = append(s.Names, cell)
		}
	}
	r.fill(&s)
	s.OneMoment = r.isOneMoment(&s)
	return &Found{Sheet: &s}, nil
}

// fill reads every row into the columns of s.
func (r *File) fill(s *Sheet) {
	unitColumn := s.Layout.findUnitColumn(s.Layout.names)
	takesUnit := make([]bool, len(s.Columns))
	for i, col := range s.Columns {
		takesUnit[i] = col != nil && col.takesRowUnit(unitColumn)
	}
	s.Layout.eachRow(&r.Skips, func(c *text.Cursor, cells []string, kind string) {
		for i, col := range s.Columns {
			switch {
			case col == nil:
			case !takesUnit[i]:
				r.addSample(col, cells[i], kind, notation.NoUnit, c)
			case unitColumn < len(cells) && notation.UnitOf(cells[unitColumn]) != notation.NoUnit:
				r.addSample(col, cells[i], kind, notation.UnitOf(cells[unitColumn]), c)
			default:
				col.Skips.Add(c, "no unit of time")
			}
		}
	})
}

// Preview is the first rows as they were cut into cells, or nil for a log.
func (s *Sheet) Preview() (columns []model.LatencyColumn) {
	const rows, width, widest = 6, 40, 40 // bytes of a cell; columns
	if s.Layout == nil || s.Layout.Width > widest {
		return nil
	}
	for i, col := range s.Columns {
		var shown model.LatencyColumn
		if col != nil {
			shown.Name = sentence.Clip(col.Name, 200)
		} else if i < len(s.Layout.names) {
			shown.Name = sentence.Clip(s.Layout.names[i], width)
		}
		for _, row := range s.Layout.Rows[:min(len(s.Layout.Rows), rows)] {
			shown.Cells = append(shown.Cells, sentence.Clip(row[i], width))
		}
		columns = append(columns, shown)
	}
	return columns
}

// eachRow visits the rows of data, with the kind of request in each.
func (l *Layout) eachRow(skips *text.SkipLog, visit func(c *text.Cursor, cells []string, kind string)) {
	var cells []string
	c := l.start // in the loop's head, it would be copied to the heap for each row
	for more := true; more; more = c.Next() {
		if l.separator != whole {
			c.JoinQuoted(l.separator)
		}
		cells = split(c.Line, l.separator, cells)
		switch {
		case c.Line[0] == '#' && !notation.IsMissing(cells[0]):
			skips.Add(&c, "a comment")
		case len(l.names) > 0 && slices.Equal(cells, l.names): // as psql's \watch repeats it
		case !l.fits(cells):
			skips.Stray(&c, sentence.Counted(len(cells), "cell")+" where "+strconv.Itoa(l.Width)+" are usual")
		case isSummary(cells[0]) && !l.keepsEnds:
			skips.Add(&c, "a summary of other rows")
		default:
			visit(&c, cells, l.kindOf(cells))
		}
	}
}

// isSummary holds for the label of a row that a spreadsheet adds below a table.
func isSummary(cell string) bool {
	const labels = " total totals sum average avg mean median min max count stdev summe gesamt mittelwert moyenne p50 p90 p95 p99 "
	if len(cell) < 3 || len(cell) > 30 || notation.IsDigit(cell[0]) {
		return false
	}
	cell, _, _ = strings.Cut(strings.TrimPrefix(strings.ToLower(cell), "grand "), " ")
	return notation.Among(strings.TrimSuffix(cell, ":"), labels)
}

// findKindColumn is the column that tells reads from writes, or -1.
func (l *Layout) findKindColumn(names []string) int {
	best, most := -1, 0
	for i := range l.Width {
		score := 0
		for _, row := range l.Rows {
			if notation.OperationIn(row[i]) != "" || notation.Among(strings.ToLower(row[i]), " r w real ") { // "real" is from a shell's time
				score++
			}
		}
		if i < len(names) {
			name := strings.Join(notation.Words(names[i]), " ")
			if notation.Among(name, " op operation command cmd method rw ") && len(l.Rows[0][i]) < 20 {
				score = max(score, len(l.Rows)/2+1)
			} else if role := notation.RoleIn(name); role != "" && (strings.HasPrefix(name, "is ") || notation.Among(strings.ToLower(l.Rows[0][i]), " true false ")) {
				l.flag = role
				return i
			}
		}
		if score > most && 4*score >= len(l.Rows) {
			best, most = i, score
		}
	}
	return best
}

func (l *Layout) kindOf(cells []string) string {
	if l.kindColumn < 0 || l.kindColumn >= len(cells) {
		return ""
	}
	switch cell := cells[l.kindColumn]; {
	case l.flag != "" && (cell != "" && strings.IndexByte("1tTyY", cell[0]) >= 0) == (l.flag == "write"), cell == "w", cell == "W":
		return "write"
	case l.flag != "", cell == "r", cell == "R":
		return "read"
	case len(cell) < 20 && !strings.ContainsAny(cell, " \t/"):
		return strings.Trim(cell, "*_.[]\ufffd")
	default:
		return notation.OperationIn(cell)
	}
}
