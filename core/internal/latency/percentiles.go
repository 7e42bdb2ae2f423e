package latency

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

// A typed percentile table has a label such as "p99" or "99%" before each
// value or row of values. It may also have the labels in a header, or bare
// levels in a column headed "percentile".

func isPercentiles(r *reader) bool {
	p := newPercentileParser(r)
	stated, inner, ends, samples := 0, 0, 0, 0
	for _, line := range r.head {
		found := p.parse(line)
		if len(found) > 0 && len(p.names) > 1 && hasWord(p.names[0], " cpu util utilization utilisation usage load memory loss ") &&
			strings.Contains(line, "%") && len(p.names) > len(found[0].values) && strings.Count(p.names[0], " ") < 2 {
			return false // a table of samples whose first column is a percentage
		}
		stated += len(found)
		for _, s := range found {
			if s.level >= 0.5 && s.level < 1 {
				inner++
			} else if s.level == 0 || s.level == 1 {
				ends++
			}
		}
		if cells := splitReport(line); len(found) == 0 && len(cells) > 0 && isNumber(cells[len(cells)-1]) &&
			(isNumber(cells[0]) || hasAny(line, ",", ";", "\t")) {
			samples++
		}
	}
	return stated > samples && (inner > 0 || ends == stated && samples == 0)
}

func readPercentiles(r *reader) ([]draft, error) {
	r.format, r.formatName = "percentiles", "Percentile table"
	const maxTypedBytes = 2 << 20
	if len(r.text) > maxTypedBytes {
		return nil, errors.New("this starts like a percentile table, but is past their limit of 2 MB: keep the table that you need")
	}
	p := newPercentileParser(r)
	if p.full > 0 && !r.headHas("percentile", "quantile") {
		r.note("The first column is read as the levels of percentiles.")
	}
	var tables []*table
	open := map[string]*table{}
	titleUnit, rows := noUnit, 0
	for c := r.lines(); c.next(); {
		if max(rows, c.number) > maxTableRows {
			return nil, errTooManyRows
		}
		found := p.parse(c.line)
		if len(found) == 0 {
			if unit := unitIn(c.line); unit != noUnit && !isRemark(c.line) && !slices.ContainsFunc(splitReport(c.line), isNumber) {
				titleUnit = unit
			}
			if len(tables) > 0 || strings.ContainsAny(c.line, "0123456789") && p.across == nil {
				r.skips.add(c, "no percentile with a value")
			}
		}
		for _, s := range found {
			if named := len(p.names); p.separator == ',' && named > 0 && filled(s.values) > named {
				return nil, errors.New("line " + strconv.Itoa(c.number) + " has more cells than the header: if numbers hold commas, put them in quotes or separate the columns with semicolons")
			}
			for i, cell := range s.values {
				key := s.subject + "\n" + strconv.Itoa(i)
				t := open[key]
				if t == nil || len(t.rows) > 0 && t.restarts(s.level) {
					t = p.newTable(s, i)
					t.titleUnit = titleUnit
					open[key], tables = t, append(tables, t)
				}
				if !t.add(s.level, cell, c.number) && cell != "" && i == 0 {
					r.skips.add(c, "not a latency")
				}
			}
			rows += len(s.values)
		}
	}
	tables = slices.DeleteFunc(tables, (*table).isEmpty)
	if len(tables) == 0 {
		return nil, errors.New("no percentile has a latency above zero")
	}
	return r.tableDrafts(tables)
}

// restarts reports whether level begins a second table under the first.
func (t *table) restarts(level float64) bool {
	const short = 30
	for _, row := range t.rows[:min(len(t.rows), short)] {
		if row.level == level {
			return true
		}
	}
	return false
}

// newTable starts the series of the i-th value of s.
func (p *percentileParser) newTable(s statement, i int) *table {
	name := s.subject
	switch extra := len(p.names) - len(s.values); {
	case p.separator != whole && i < len(p.names):
		name += " " + p.names[i]
	case extra == 0, extra == 1 && len(s.values) > 1:
		// A header's first cell may stand over the labels.
		name += " " + p.names[extra+i]
	case len(s.values) > 1:
		name += " Column " + strconv.Itoa(i+1)
	}
	name = strings.TrimSpace(name)
	if name == "" && p.across == nil && roleIn(p.heading) != "" {
		name = p.heading
	}
	if name == "" {
		name = plainName
	}
	t := &table{Series: Series{Name: name, Role: roleIn(name)}, unit: unitIn(name)}
	if t.rank = roleRank(t.Role); hasWord(name, otherWords) {
		t.rank = -1
	}
	return t
}
