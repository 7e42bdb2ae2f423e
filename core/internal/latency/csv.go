package latency

import (
	"cmp"
	"errors"
	"math"
	"quorumage/core/internal/latency/law"
	"slices"
	"strconv"
	"strings"
)

// readSamples reads a line for each request: a log, a column of numbers, or a
// table in which each numeric column is a series.
func (r *reader) readSamples() ([]draft, error) {
	if r.tool.instead != "" && r.Meaning == "" && (r.wary || r.tool.at == "" || r.headHas(strings.Split(cmp.Or(r.tool.progress, "\n"), "&")[0])) {
		return nil, r.meansError()
	}
	if key := r.logKey(); key != "" {
		return r.readLog(key)
	}
	r.unrollList()
	l, err := r.findLayout()
	switch {
	case err != nil:
		return nil, err
	case l.width > maxColumns:
		return nil, errors.New("the table has more than the limit of " + strconv.Itoa(maxColumns) + " columns: keep those with latencies")
	case r.isMatrix(&l):
		return nil, evident{errors.New("this is a table of round trips between regions, not a distribution of one latency: paste it as the round trips of the regions, under Choose")}
	}
	r.format, r.formatName = "csv", "Table of samples"
	if l.width == 1 {
		r.format, r.formatName = "column", "Column of numbers"
	}
	c := r.lines()
	h, found := r.readHeading(c, &l)
	if !found {
		return nil, errNoLatencies(r.head[0])
	}
	s := sheet{layout: &l}
	if s.columns, err = r.namedColumns(&l, &h); err != nil {
		return nil, err
	}
	l.start, l.kindColumn = *c, l.findKindColumn(h.names)
	s.names, s.doubt = h.names, l.doubt(h.names)
	s.names = append(slices.Clip(s.names), strings.Fields(h.title)...)
	for i, cell := range l.rows[len(l.rows)-1] {
		if h.names == nil && !l.numeric[i] {
			s.names = append(s.names, cell)
		}
	}
	l.eachRow(&r.skips, func(c *cursor, cells []string, kind string) {
		for i, col := range s.columns {
			if col != nil {
				r.addSample(col, cells[i], kind, c)
			}
		}
	})
	return r.sheetDrafts(s)
}

func errNoLatencies(start string) error {
	return errors.New("no latencies were found in text that starts " + quote(start) +
		": give a column of numbers, a CSV file, a log with a time on each line, percentiles such as “p99 12 ms”, or a histogram")
}

// eachRow visits the rows of data, with the kind of request in each.
func (l *layout) eachRow(skips *skipLog, visit func(c *cursor, cells []string, kind string)) {
	var cells []string
	c := l.start // in the loop's head, it would be copied to the heap for each row
	for more := true; more; more = c.next() {
		if l.separator != whole {
			c.joinQuoted(l.separator)
		}
		cells = split(c.line, l.separator, cells)
		switch {
		case c.line[0] == '#' && !isMissing(cells[0]):
			skips.add(&c, "a comment")
		case !l.fits(cells):
			skips.stray(&c, counted(len(cells), "cell")+" where "+strconv.Itoa(l.width)+" are usual")
		case isSummary(cells[0]) && !l.keepsEnds:
			skips.add(&c, "a summary of other rows")
		default:
			visit(&c, cells, l.kindOf(cells))
		}
	}
}

// isSummary holds for the label of a row that a spreadsheet adds below a table.
func isSummary(cell string) bool {
	const labels = " total totals sum average avg mean median min max count stdev summe gesamt mittelwert moyenne p50 p90 p95 p99 "
	if len(cell) < 3 || len(cell) > 30 || isDigit(cell[0]) {
		return false
	}
	cell, _, _ = strings.Cut(strings.TrimPrefix(strings.ToLower(cell), "grand "), " ")
	return among(strings.TrimSuffix(cell, ":"), labels)
}

// findKindColumn is the column that tells reads from writes, or -1.
func (l *layout) findKindColumn(names []string) int {
	best, most := -1, 0
	for i := range l.width {
		score := 0
		for _, row := range l.rows {
			if operationIn(row[i]) != "" || among(strings.ToLower(row[i]), " r w ") {
				score++
			}
		}
		if i < len(names) {
			name := strings.Join(words(names[i]), " ")
			if among(name, " op operation command cmd method rw ") && len(l.rows[0][i]) < 20 {
				score = max(score, len(l.rows)/2+1)
			} else if role := roleIn(name); role != "" && (strings.HasPrefix(name, "is ") || among(strings.ToLower(l.rows[0][i]), " true false ")) {
				l.flag = role
				return i
			}
		}
		if score > most && 4*score >= len(l.rows) {
			best, most = i, score
		}
	}
	return best
}

func (l *layout) kindOf(cells []string) string {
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
		return operationIn(cell)
	}
}

// doubt says what the text cells and the clock show against the rows being requests.
func (l *layout) doubt(names []string) string {
	for i := range l.width {
		name, kinds, letters := "", map[string]bool{}, 0
		if i < len(names) {
			name = names[i]
		}
		var steps []float64
		for j, row := range l.rows {
			if text := withoutDigits(row[i]); 4*len(text) > 3*len(row[i]) && len(text) > 2 && !isValue(row[i]) {
				kinds[text], letters = true, letters+1
			}
			if j > 0 {
				steps = append(steps, math.Mod(secondsOf(row[i])-secondsOf(l.rows[j-1][i])+86400, 86400))
			}
		}
		plainKinds := i == l.kindColumn && !slices.ContainsFunc(l.rows, func(row []string) bool {
			return strings.ContainsAny(row[i], "_.") && !strings.Contains(row[i], "/") || len(row[i]) > 12 && operationIn(row[i]) == ""
		})
		const few, pause = 50, 10
		switch {
		case len(steps) > 3 && steps[0] >= pause && slices.Min(steps) == slices.Max(steps) && l.kindColumn < 0:
			return "The rows come at a fixed step, as a dashboard's do, so each may sum up an interval, and such means do not add up to a distribution."
		case strings.HasSuffix(l.rows[0][i], "s:") && i > 0 && l.numeric[i-1], strings.HasSuffix(l.rows[0][i], "s:") && isNumber(strings.TrimSuffix(l.rows[0][i], ":")):
			return "Each row opens with a time, so the number after it may count requests."
		case len(kinds) > 1 && hasWord(name, " metric measurement ") && i != l.kindColumn:
			return "The rows are of several metrics. Keep those of one."
		case letters == len(l.rows) && letters < few && (names == nil && (2*len(kinds) > letters && !plainKinds || letters == 1) ||
			len(kinds) == letters && letters > 2 && !plainKinds && !hasWord(name, labelWords+"note comment key url path host user ")):
			return "Each row names a different thing, so its number may be a mean or a setting."
		}
	}
	return ""
}

// secondsOf is the time of day in a cell with a clock or a Unix time, or NaN.
func secondsOf(cell string) float64 {
	if n, ok := parseNumber(cell); ok && n.value > 9e8 {
		return math.Mod(n.value/math.Pow(1000, math.Floor(math.Log10(n.value/9e8)/3)), 86400)
	}
	if at := strings.IndexByte(cell, ':'); at >= 2 && len(cell) >= at+3 {
		seconds := 0.0
		for i, field := range strings.SplitN(cell[at-2:]+":00", ":", 4)[:3] {
			n, _ := parseNumber(field[:min(len(field), 2)])
			seconds += n.value * math.Pow(60, float64(2-i))
		}
		return seconds
	}
	return math.NaN()
}

// holdsLevels reports whether a column rises through the usual levels.
func (l *layout) holdsLevels(place int) bool {
	var levels []float64
	for _, row := range l.rows {
		if n, ok := parseNumber(row[place]); ok {
			levels = append(levels, n.value)
		}
	}
	return slices.ContainsFunc([]float64{1, 100}, func(full float64) bool {
		return slices.IsSorted(levels) && slices.Contains(levels, full/2) && levels[len(levels)-1] > 0.9*full && !slices.ContainsFunc(levels, func(level float64) bool {
			return !slices.ContainsFunc(law.UsualLevels, func(usual float64) bool { return math.Abs(usual-level/full) < 1e-9 }) && level != 0 && level != full
		})
	})
}

// isMatrix holds for a table whose rows have the names of its columns.
func (r *reader) isMatrix(l *layout) bool {
	for _, line := range r.head[:min(len(r.head), 5)] {
		names, hits := split(line, l.separator, nil), 0
		for _, row := range l.rows {
			if !isValue(row[0]) && !slices.ContainsFunc(names, isNumber) && slices.Contains(names, row[0]) && row[0] != names[0] {
				hits++
			}
		}
		if hits >= 2 && l.width > 2 {
			return true
		}
	}
	return false
}

// readPairs reads a table again, as latencies with a count or a level beside each.
func (r *reader) readPairs(s sheet, latencies, partner *column, meaning string) ([]draft, error) {
	if partner == nil || s.layout == nil {
		return nil, errors.New("to mean " + meaning + ", the latencies need a table with a second column of numbers")
	}
	if latencies.Count > maxTableRows {
		return nil, errTooManyRows
	}
	if meaning == "percentiles" && r.Meaning == "" {
		if s.layout.holdsLevels(latencies.place) {
			latencies, partner = partner, latencies
		}
		r.note("The first column is read as the levels of percentiles.")
		latencies.Name, latencies.unit = plainName, cmp.Or(latencies.unit, partner.unit)
	}
	r.format, r.formatName, r.Column, r.skips = "percentiles", "Percentile table", "", skipLog{}
	var tables []*table
	s.layout.keepsEnds = meaning == "percentiles"
	s.layout.eachRow(&r.skips, func(c *cursor, cells []string, kind string) {
		name := strings.TrimSpace(kind + " " + latencies.Name)
		i := slices.IndexFunc(tables, func(t *table) bool { return t.Name == name })
		if i < 0 && len(tables) < maxSeries {
			t := newTable(name, r.tool)
			t.quantity, t.titleUnit, t.source, t.shares = isTime, latencies.titleUnit, meaning, hasWord(partner.Name, " percent pct ") || strings.Contains(partner.Name, "%")
			if t.shape = map[string]shape{"counts": tallies, "cumulative": cumulative}[meaning]; t.shape == tallies && hasWord(name, " bucket bin upper limit bound le lt ") {
				t.shape = counts
			}
			i, tables = len(tables), append(tables, t)
		}
		text := cells[latencies.place]
		value, isValue := parseNumber(text)
		if hasWord(text, " inf infinity ") || strings.HasPrefix(text, ">") || strings.HasSuffix(text, "+") {
			value, isValue = number{value: math.Inf(1)}, meaning != "percentiles"
		}
		count, isCount := parseNumber(cells[partner.place])
		level, isLevel := parseLevel(cells[partner.place])
		if isLevel = isLevel && meaning == "percentiles"; isLevel {
			count.value, isCount = level, true
		}
		if i < 0 || !isValue || !isCount || value.value < 0 || count.value < 0 || meaning == "percentiles" && count.value > 100 {
			if r.skips.add(c, "not a latency with a number beside it"); i >= 0 && isCount && meaning != "percentiles" {
				tables[i].broken = true
			}
			return
		}
		if t := tables[i]; t.shape != levels && !t.shares && partner.marks.shown() != count.mark {
			count.value = count.whole()
		}
		value.unit = cmp.Or(value.unit, latencies.unit)
		tables[i].addNumber(c, count.value, value, text)
		tables[i].rows[len(tables[i].rows)-1].bare = meaning == "percentiles" && !isLevel
	})
	for _, t := range tables {
		if t.shape == tallies {
			slices.SortStableFunc(t.rows, func(a, b tableRow) int {
				return cmp.Compare(a.value*max(units[a.unit].ms, 1e-9), b.value*max(units[b.unit].ms, 1e-9))
			})
		}
	}
	return r.statedDrafts(tables)
}
