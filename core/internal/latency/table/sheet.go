package table

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/text"
)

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
	l, err := r.findLayout()
	switch {
	case err != nil:
		return nil, err
	case l.Width > maxColumns:
		return nil, errors.New("the table has more than the limit of " + strconv.Itoa(maxColumns) + " columns: keep those with latencies")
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
		return nil, ErrNoLatencies(r.Head[0])
	}
	s := Sheet{Layout: &l}
	s.Columns, err = r.namedColumns(&l, &h)
	if err != nil {
		return nil, err
	}
	l.start, l.kindColumn = *c, l.findKindColumn(h.names)
	s.Names, s.Doubt = h.names, l.doubt(h.names)
	s.Names = append(slices.Clip(s.Names), strings.Fields(h.title)...)
	for i, cell := range l.Rows[len(l.Rows)-1] {
		if h.names == nil && !l.numeric[i] {
			s.Names = append(s.Names, cell)
		}
	}
	l.eachRow(&r.Skips, func(c *text.Cursor, cells []string, kind string) {
		for i, col := range s.Columns {
			if col != nil {
				r.addSample(col, cells[i], kind, c)
			}
		}
	})
	return &Found{Sheet: &s}, nil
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
			if notation.OperationIn(row[i]) != "" || notation.Among(strings.ToLower(row[i]), " r w ") {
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

// doubt says what the text cells and the clock show against the rows being requests.
func (l *Layout) doubt(names []string) string {
	for i := range l.Width {
		name, kinds, letters := "", map[string]bool{}, 0
		if i < len(names) {
			name = names[i]
		}
		var steps []float64
		for j, row := range l.Rows {
			if text := notation.WithoutDigits(row[i]); 4*len(text) > 3*len(row[i]) && len(text) > 2 && !notation.IsValue(row[i]) {
				kinds[text], letters = true, letters+1
			}
			if j > 0 {
				steps = append(steps, math.Mod(secondsOf(row[i])-secondsOf(l.Rows[j-1][i])+86400, 86400))
			}
		}
		plainKinds := i == l.kindColumn && !slices.ContainsFunc(l.Rows, func(row []string) bool {
			return strings.ContainsAny(row[i], "_.") && !strings.Contains(row[i], "/") || len(row[i]) > 12 && notation.OperationIn(row[i]) == ""
		})
		const few, pause = 50, 10
		switch {
		case len(steps) > 3 && steps[0] >= pause && slices.Min(steps) == slices.Max(steps) && l.kindColumn < 0:
			return "The rows come at a fixed step, as a dashboard's do, so each may sum up an interval, and such means do not add up to a distribution."
		case strings.HasSuffix(l.Rows[0][i], "s:") && i > 0 && l.numeric[i-1], strings.HasSuffix(l.Rows[0][i], "s:") && notation.IsNumber(strings.TrimSuffix(l.Rows[0][i], ":")):
			return "Each row opens with a time, so the number after it may count requests."
		case len(kinds) > 1 && notation.HasWord(name, " metric measurement ") && i != l.kindColumn:
			return "The rows are of several metrics. Keep those of one."
		case letters == len(l.Rows) && letters < few && (names == nil && (2*len(kinds) > letters && !plainKinds || letters == 1) ||
			len(kinds) == letters && letters > 2 && !plainKinds && !notation.HasWord(name, notation.LabelWords+"note comment key url path host user ")):
			return "Each row names a different thing, so its number may be a mean or a setting."
		}
	}
	return ""
}

// secondsOf is the time of day in a cell with a clock or a Unix time, or NaN.
func secondsOf(cell string) float64 {
	if n, ok := notation.ParseNumber(cell); ok && n.Value > 9e8 {
		return math.Mod(n.Value/math.Pow(1000, math.Floor(math.Log10(n.Value/9e8)/3)), 86400)
	}
	if at := strings.IndexByte(cell, ':'); at >= 2 && len(cell) >= at+3 {
		seconds := 0.0
		for i, field := range strings.SplitN(cell[at-2:]+":00", ":", 4)[:3] {
			n, _ := notation.ParseNumber(field[:min(len(field), 2)])
			seconds += n.Value * math.Pow(60, float64(2-i))
		}
		return seconds
	}
	return math.NaN()
}

// isMatrix holds for a table whose rows have the names of its columns.
func (r *File) isMatrix(l *Layout) bool {
	for _, line := range r.Head[:min(len(r.Head), 5)] {
		names, hits := split(line, l.separator, nil), 0
		for _, row := range l.Rows {
			if !notation.IsValue(row[0]) && !slices.ContainsFunc(names, notation.IsNumber) && slices.Contains(names, row[0]) && row[0] != names[0] {
				hits++
			}
		}
		if hits >= 2 && l.Width > 2 {
			return true
		}
	}
	return false
}

// ReadPairs reads a table again, as latencies with a count or a level beside each.
func (r *File) ReadPairs(s Sheet, latencies, partner *Column, meaning string) []*Table {
	r.Format, r.FormatName, r.Column, r.Skips = "percentiles", "Percentile table", "", text.SkipLog{}
	var tables []*Table
	s.Layout.keepsEnds = meaning == "percentiles"
	s.Layout.eachRow(&r.Skips, func(c *text.Cursor, cells []string, kind string) {
		name := strings.TrimSpace(kind + " " + latencies.Name)
		i := slices.IndexFunc(tables, func(t *Table) bool { return t.Name == name })
		if i < 0 && len(tables) < MaxSeries {
			t := newTable(name, r.Tool)
			t.Quantity, t.TitleUnit, t.Source, t.Shares = notation.IsTime, latencies.TitleUnit, meaning, notation.HasWord(partner.Name, " percent pct ") || strings.Contains(partner.Name, "%")
			t.Shape = map[string]shape{"counts": Tallies, "cumulative": cumulative}[meaning]
			if t.Shape == Tallies && notation.HasWord(name, " bucket bin upper limit bound le lt ") {
				t.Shape = Counts
			}
			i, tables = len(tables), append(tables, t)
		}
		text := cells[latencies.Place]
		value, isValue := notation.ParseNumber(text)
		if notation.HasWord(text, " inf infinity ") || strings.HasPrefix(text, ">") || strings.HasSuffix(text, "+") {
			value, isValue = notation.Number{Value: math.Inf(1)}, meaning != "percentiles"
		}
		count, isCount := notation.ParseNumber(cells[partner.Place])
		level, isLevel := notation.ParseLevel(cells[partner.Place])
		isLevel = isLevel && meaning == "percentiles"
		if isLevel {
			count.Value, isCount = level, true
		}
		if i < 0 || !isValue || !isCount || value.Value < 0 || count.Value < 0 || meaning == "percentiles" && count.Value > 100 {
			r.Skips.Add(c, "not a latency with a number beside it")
			if i >= 0 && isCount && meaning != "percentiles" {
				tables[i].Broken = true
			}
			return
		}
		if t := tables[i]; t.Shape != Levels && !t.Shares && partner.Decimals.Shown() != count.Mark {
			count.Value = count.Whole()
		}
		value.Unit = cmp.Or(value.Unit, latencies.HeadUnit)
		tables[i].addNumber(c, count.Value, value, text)
		tables[i].Rows[len(tables[i].Rows)-1].Bare = meaning == "percentiles" && !isLevel
	})
	for _, t := range tables {
		if t.Shape == Tallies {
			slices.SortStableFunc(t.Rows, func(a, b TableRow) int {
				return cmp.Compare(a.Value*max(notation.Units[a.Unit].Ms, 1e-9), b.Value*max(notation.Units[b.Unit].Ms, 1e-9))
			})
		}
	}
	return tables
}

// Sheet is the columns of a table, or the keys of a log.
type Sheet struct {
	Columns []*Column
	Names   []string // all of them, and the words of rows that have no header
	Doubt   string   // why the rows may not be requests
	Layout  *Layout  // of a table
}
