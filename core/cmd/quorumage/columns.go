package main

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"quorumage/core"
)

// column is one field of the CSV and the JSON. Its value is a string or a float64, and
// is NaN or "" where there is none.
type column struct {
	name  string
	value func(*row) any
}

// figure is a column with a second one for its standard error.
type figure struct {
	name, errorName, unit string // unit is "%" for a share
	of                    func(*row) core.Estimate
}

var (
	ageFigure  = figure{name: "age", errorName: "error", of: func(r *row) core.Estimate { return r.age }}
	bestFigure = figure{name: "best_age", of: func(r *row) core.Estimate { return r.best }}

	furtherFigures = []figure{
		{name: "p50", of: func(r *row) core.Estimate { return r.more.p50 }},
		{name: "p99", of: func(r *row) core.Estimate { return r.more.p99 }},
		{name: "p999", of: func(r *row) core.Estimate { return r.more.p999 }},
		{name: "stale", unit: "%", of: func(r *row) core.Estimate { return r.more.stale }},
		{name: "write_p99", of: func(r *row) core.Estimate { return r.more.writeP99 }},
		{name: "read_p99", of: func(r *row) core.Estimate { return r.more.readP99 }},
		{name: "t999", of: func(r *row) core.Estimate { return r.more.visible }},
		{name: "missed", unit: "%", of: func(r *row) core.Estimate { return r.more.missed }},
		{name: "safe_after", of: func(r *row) core.Estimate { return r.more.safeAfter }},
	}
)

func (f figure) columns() []column {
	return []column{
		{f.name, func(r *row) any { return f.of(r).Value }},
		{cmp.Or(f.errorName, f.name+"_error"), func(r *row) any {
			if e := f.of(r); !math.IsNaN(e.Value) {
				return e.Error
			}
			return math.NaN()
		}},
	}
}

var methodColumn = column{"method", func(r *row) any {
	if math.IsNaN(r.age.Value) {
		return ""
	}
	return string(r.age.Method())
}}

var bestWColumn = column{"best_w", func(r *row) any { return count(r.bestW) }}

// count has no value for 0.
func count(n int) float64 {
	if n == 0 {
		return math.NaN()
	}
	return float64(n)
}

// settingColumns are n, w, r and the keys that are varied.
func settingColumns(axes []axis) []column {
	columns := []column{
		{"n", func(r *row) any { return count(r.scenario.N) }},
		{"w", func(r *row) any { return count(r.scenario.W) }},
		{"r", func(r *row) any { return count(r.scenario.R) }},
	}
	for i, a := range axes {
		own := column{strings.ReplaceAll(a.key, ".", "_"), func(r *row) any {
			if number, err := strconv.ParseFloat(r.values[i].Text, 64); err == nil {
				return number
			}
			return r.values[i].Text
		}}
		if at := slices.IndexFunc(columns, func(c column) bool { return c.name == own.name }); at >= 0 {
			columns[at] = own // which has the value even in a row with a problem
		} else {
			columns = append(columns, own)
		}
	}
	return columns
}

func columnsOf(o options) []column {
	columns := settingColumns(o.axes)
	if !slices.ContainsFunc(o.axes, func(a axis) bool { return a.key == "measure" }) {
		columns = append(columns, column{"measure", func(r *row) any { return string(r.scenario.Measure) }})
	}
	columns = append(columns, ageFigure.columns()...)
	columns = append(columns, methodColumn, bestWColumn)
	columns = append(columns, bestFigure.columns()...)
	if o.more {
		for _, f := range furtherFigures {
			columns = append(columns, f.columns()...)
		}
	}
	return append(columns,
		column{"caution", func(r *row) any { return strings.Join(r.cautions, " ") }},
		column{"notices", func(r *row) any { return strings.Join(r.notices, " ") }},
		column{"problem", func(r *row) any { return r.problemText() }},
		column{"link", func(r *row) any { return r.link }})
}
