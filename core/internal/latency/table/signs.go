package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"quorumage/core/internal/latency/notation"
)

// Signs are what a sheet's text and clock show against its rows being requests.
type Signs struct {
	Statistic string // a cell or a title that names one, such as "write p99"
	Doubt     string // another reason, as a sentence
	FixedStep bool   // the rows come at a fixed step of time, as a dashboard's do
	OneMoment bool   // each row is one replica's lag, all at the same time
	Listing   bool   // each row names a different thing
	Tallied   bool   // each row opens with a time, as in "10 us: 412"
	Metrics   bool   // the rows are of several metrics
}

// signs looks at the first rows.
func (l *Layout) signs(h *heading) (s Signs) {
	statistic, repeated, timed := "", false, false
	for i := range l.Width {
		name := ""
		if i < len(l.names) {
			name = l.names[i]
		}
		first := l.Rows[0][i]
		kinds, worded := l.kindsIn(i)
		if l.hasFixedStep(i) {
			s.FixedStep = true
			s.Statistic = cmp.Or(s.Statistic, h.statistic)
		}
		if cell := l.statisticIn(i, name); cell != "" {
			statistic, repeated = cell, first == l.Rows[1][i] || first == l.Rows[len(l.Rows)-1][i]
		}
		timed = timed || !math.IsNaN(secondsOf(first)) && !l.numeric[i] || notation.HasWord(name, " time timestamp ts date ") && l.Width > 2
		if unit, isKey := strings.CutSuffix(first, ":"); isKey && strings.HasSuffix(unit, "s") && (i > 0 && l.numeric[i-1] || notation.IsNumber(unit)) {
			s.Tallied = true
		}
		if kinds > 1 && i != l.kindColumn && notation.HasWord(name, " metric measurement ") {
			s.Metrics = true
		}
		const few = 50
		if worded == len(l.Rows) && worded < few && l.isListing(i, name, kinds) {
			s.Listing = true
		}
	}
	if timed || repeated && !s.Listing {
		s.Statistic = cmp.Or(statistic, s.Statistic)
	}
	return s
}

// statisticIn is a cell that names a statistic, if all of its column do, or if
// the column is the one that names each row's series.
func (l *Layout) statisticIn(place int, name string) string {
	if l.numeric[place] || len(l.Rows) < 2 {
		return ""
	}
	namesSeries := notation.Among(strings.ToLower(name), " series metric stat statistic ")
	for _, row := range l.Rows {
		switch isStatistic := notation.NamesStatistic(row[place]); {
		case isStatistic && namesSeries:
			return row[place]
		case !isStatistic && !namesSeries:
			return ""
		}
	}
	if namesSeries {
		return ""
	}
	return l.Rows[0][place]
}

// kindsIn counts the cells of a column that are mostly letters, and the different ones among them.
func (l *Layout) kindsIn(place int) (kinds, worded int) {
	seen := map[string]bool{}
	for _, row := range l.Rows {
		letters := notation.WithoutDigits(row[place])
		if 4*len(letters) > 3*len(row[place]) && len(letters) > 2 && !notation.IsValue(row[place]) {
			seen[letters] = true
			worded++
		}
	}
	return len(seen), worded
}

// isListing reports whether a column of words names a different thing in each row.
func (l *Layout) isListing(place int, name string, kinds int) bool {
	rows := len(l.Rows)
	isCompound := func(row []string) bool {
		cell := row[place]
		return strings.ContainsAny(cell, "_.") && !strings.Contains(cell, "/") || len(cell) > 12 && notation.OperationIn(cell) == ""
	}
	switch {
	case l.names == nil && rows == 1:
		return true
	case place == l.kindColumn && !slices.ContainsFunc(l.Rows, isCompound):
		return false
	case l.names == nil:
		return 2*kinds > rows
	}
	return kinds == rows && rows > 2 && !notation.HasWord(name, notation.LabelWords+"note comment key url path host user ")
}

// hasFixedStep holds for a column of times that lie the same pause apart. Several
// series may share each time.
func (l *Layout) hasFixedStep(place int) bool {
	const enough, day = 5, 86400 // times; seconds
	var times []string
	rows := map[string]int{}
	for _, row := range l.Rows {
		if rows[row[place]] == 0 {
			times = append(times, row[place])
		}
		rows[row[place]]++
	}
	if len(times) < enough || rows[times[1]] != rows[times[0]] || rows[times[2]] != rows[times[0]] {
		return false
	}
	if isDate(times[0]) {
		return true
	}
	step := func(i int) float64 { return math.Mod(secondsOf(times[i])-secondsOf(times[i-1])+day, day) }
	for i := 2; i < len(times); i++ {
		if step(i) != step(1) {
			return false
		}
	}
	// A script that times one request a second is no dashboard.
	const pause = 5
	return step(1) >= pause
}

// isDate holds for a day without a time, or at midnight.
func isDate(cell string) bool {
	day := strings.TrimSuffix(cell, " 00:00:00")
	isDotted := len(day) == len("04.03.2025") && day[2] == '.' && day[5] == '.'
	return isDotted || len(day) <= len("2025-03-04") && notation.IsClock(day) && !strings.Contains(day, ":")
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

// isHeatmap holds for a header such as "Time,0.001,0.002,+Inf".
func (l *Layout) isHeatmap(header string) bool {
	names := split(header, l.separator, nil)
	return len(names) > 3 && strings.EqualFold(names[0], "time") && slices.Contains(names, "+Inf")
}
