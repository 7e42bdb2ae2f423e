package latency

import (
	"errors"
	"math"
	"slices"
	"strings"
)

// HdrHistogram prints rows of value, level from 0 to 1, count so far and
// 1/(1-level), aligned or as CSV, and names no unit. wrk2 prints the same in
// milliseconds, once for each histogram, under a rounded summary.

func isHdr(r *reader) bool {
	const enough = 4
	rows, others := 0, 0
	for _, line := range r.head {
		cells := splitReport(line)
		if isHdrHeader(line) {
			return true
		}
		if level, _, ok := hdrRow(cells); ok && len(cells) == 4 {
			if n, _ := parseNumber(cells[3]); level > 0 && math.Abs(n.value*(1-level)-1) < 0.01 {
				rows++
			} else {
				others++
			}
		}
	}
	return rows >= enough && rows > others
}

func isHdrHeader(line string) bool {
	line = strings.ToLower(line)
	return strings.Contains(line, "percentile") && hasAny(line, "totalcount", "total count") && strings.Contains(line, "value")
}

func hdrRow(cells []string) (level float64, count int, ok bool) {
	if len(cells) < 3 || len(cells) > 4 || !isNumber(cells[0]) {
		return 0, 0, false
	}
	total, isCount := parseNumber(cells[2])
	if total.doubtful {
		total.value *= 1000
	}
	if level, ok = percentLevel(cells[1], 1); !ok {
		level, ok = parseLevel(cells[1])
	}
	return level, int(math.Round(max(0, min(total.value, 1e15)))), ok && isCount
}

func readHdr(r *reader) ([]draft, error) {
	r.format, r.formatName = "hdrhistogram", "HdrHistogram percentile distribution"
	next := table{Series: Series{Name: plainName}}
	if r.headHas("detailed percentile spectrum", "(hdrhistogram - ") {
		r.format, r.formatName = "wrk2", "wrk2 latency report"
		next.unit, next.MeasuredAt = millisecond, atClient
		r.note("wrk2 times whole requests at the client. Its detailed spectrum is read, not the rounded summary.")
	}
	var tables []*table
	var t *table
	for c := r.lines(); c.next(); {
		if c.number > maxTableRows {
			return nil, errTooManyRows
		}
		cells := splitReport(c.line)
		level, count, ok := hdrRow(cells)
		open := t != nil && len(t.rows) > 0 && t.rows[len(t.rows)-1].level < 1
		switch _, title, titled := strings.Cut(c.line, "(HdrHistogram - "); {
		case ok:
			if t == nil || len(t.rows) > 0 && level < t.rows[len(t.rows)-1].level {
				fresh := next
				t, tables = &fresh, append(tables, &fresh)
			}
			if !t.add(level, cells[0], c.number) {
				r.skips.add(c, "negative")
			}
			// The level is never above 1, so it shows the decimal mark.
			if n, _ := parseNumber(cells[1]); n.mark != noMark {
				t.marks.sure[n.mark] = true
			}
			if t.Count = count; level < 1 && level > 0 {
				t.Count = 0
			}
		case titled:
			name, _, _ := strings.Cut(title, "(")
			next.Name = strings.Trim(name, `) ,;"`+"\t")
		case isHdrHeader(c.line):
			if t = nil; unitIn(c.line) != noUnit {
				next.unit = unitIn(c.line)
			}
		case open:
			r.skips.add(c, "not a row of the distribution")
		case t == nil && !isRemark(c.line) && !slices.ContainsFunc(cells, isNumber) && unitIn(c.line) != noUnit:
			next.titleUnit = unitIn(c.line)
		}
	}
	if tables = slices.DeleteFunc(tables, (*table).isEmpty); len(tables) == 0 {
		return nil, errors.New("the histogram is empty: no row under its header has a value above zero")
	}
	return r.tableDrafts(tables)
}
