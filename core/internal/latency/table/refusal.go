package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/tool"
)

// ErrNoLatencies is the cause in every NoLatenciesError.
var ErrNoLatencies = errors.New("no latencies were found")

// NoLatenciesError refuses a text of which nothing more is known than its first line.
func NoLatenciesError(start string) error {
	return fmt.Errorf("%w in text that starts %s: give a column of numbers, a CSV file, a log with a time on each line, "+
		"percentiles such as “p99 12 ms”, or a histogram", ErrNoLatencies, sentence.Quote(start))
}

// Refusal says why a report holds no series, or is nil if it is no report.
func (p *Report) Refusal() error {
	line := strconv.Itoa
	switch {
	case p.CrookedRow > 0:
		return errors.New("the cells of line " + line(p.CrookedRow) + " do not match the header above it: " + p.crookedCause)
	case p.IntervalLine > 0:
		return p.IntervalsError("line " + line(p.IntervalLine) + " and those like it")
	}
	if err := p.Unusable(p.Tables); err != nil {
		return err
	}
	switch {
	case p.meanLine > 0, slices.ContainsFunc(p.Tables, func(t *Table) bool { return t.Quantity == notation.IsTime && t.HasLevel(1, 1) }):
		return p.MeansError()
	case p.Tool.Instead != "" && p.Tool.Only == "":
		return errors.New("this output of " + p.Tool.Name + " holds no distribution of latencies: " + p.Tool.Instead)
	case p.header.isSure() && p.header.levelColumn >= 0 && p.afterText:
		return errors.New("the table is empty: no row follows its header")
	}
	return nil
}

// Advice says how to get a distribution.
func (r *File) Advice() string {
	if r.Tool.Instead != "" {
		return r.Tool.Instead
	}
	return "give the percentiles of a whole run (as from nodetool proxyhistograms, redis-benchmark or wrk --latency), a histogram, or a line for each request"
}

// IntervalsError refuses statistics over time. what is the subject of its sentence.
func (r *File) IntervalsError(what string) error {
	return errors.New(what + " each sum up one interval, and the means or percentiles of intervals do not add up to a distribution: " + r.Advice())
}

// MeansError refuses a text without percentiles, buckets or samples.
func (r *File) MeansError() error {
	return errors.New(tool.OnlyMeans + ": " + r.Advice())
}

// Unusable says why no table is usable, or is nil if none is even a candidate.
func (r *File) Unusable(tables []*Table) error {
	var empty, other []string
	for _, t := range tables {
		switch {
		case t.Shape == Levels && (!t.HasLevel(0.5, 0.9999999) || t.byPercent && t.Quantity != notation.IsTime), t.Shape != Levels && t.Source == "":
		case t.Quantity == notation.NotTime:
			other = append(other, t.Name)
		case t.IsEmpty():
			empty = append(empty, t.Name)
		case len(tables) > 2 && (t.Timed || isRepeated(t, tables)):
			return r.IntervalsError("the rows")
		default:
			return errors.New(sentence.Quote(t.Name) + " has too few percentiles: give at least the median and one higher, such as p99")
		}
	}
	switch {
	case len(empty) > 0:
		return errors.New("there are no writes recorded, and no other observations: every latency is zero or missing. Take the figures while the system is under load")
	case len(other) > 0:
		return errors.New("the only distributions are of " + sentence.Listed(other) + ", which are not latencies")
	}
	return nil
}

// Evident is a refusal or a question whose cause is sure, whatever else the text holds.
type Evident struct{ Cause error }

func (e Evident) Error() string { return e.Cause.Error() }
func (e Evident) Unwrap() error { return e.Cause }

// isRepeated reports whether a report states the same thing as t in line after line.
func isRepeated(t *Table, tables []*Table) bool {
	lines := map[int]bool{}
	for _, other := range tables {
		if other.Key == t.Key && len(other.Rows) > 0 {
			lines[other.Rows[0].Line] = true
		}
	}
	return len(lines) > 2
}
