package table

import (
	"errors"
	"slices"
	"strconv"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
)

func ErrNoLatencies(start string) error {
	return errors.New("no latencies were found in text that starts " + sentence.Quote(start) +
		": give a column of numbers, a CSV file, a log with a time on each line, percentiles such as “p99 12 ms”, or a histogram")
}

// Refusal says why a report holds no series, or is nil if it is no report.
func (p *Report) Refusal() error {
	line := strconv.Itoa
	switch {
	case p.CrookedRow > 0:
		return errors.New("the cells of line " + line(p.CrookedRow) + " do not match the header above it: paste the table with its spacing, " +
			"and if numbers hold commas, put them in quotes or separate the columns with semicolons")
	case p.IntervalLine > 0:
		return p.IntervalsError("line " + line(p.IntervalLine) + " and those like it")
	case p.Tool.Name == "an old nodetool":
		return errors.New("these are the bucket counts of an old nodetool: " + p.Tool.Instead)
	}
	if err := p.Unusable(p.Tables); err != nil {
		return err
	}
	switch {
	case p.meanLine > 0, p.Tool.Name == "nodetool tablestats", slices.ContainsFunc(p.Tables, func(t *Table) bool { return t.Quantity == notation.IsTime && t.HasLevel(1, 1) }):
		return p.MeansError()
	case p.Tool.Instead != "":
		return errors.New("this output of " + p.Tool.Name + " holds no distribution of latencies: " + p.Tool.Instead)
	case p.header.isSure() && p.header.levelColumn >= 0 && p.afterText:
		return errors.New("the table is empty: no row follows its header")
	}
	return nil
}

func (r *File) Advice() string {
	if r.Tool.Instead != "" {
		return r.Tool.Instead
	}
	return "give the percentiles of a whole run (as from nodetool proxyhistograms, redis-benchmark or wrk --latency), a histogram, or a line for each request"
}

func (r *File) IntervalsError(what string) error {
	return errors.New(what + " each sum up one interval, and the means or percentiles of intervals do not add up to a distribution: " + r.Advice())
}

func (r *File) MeansError() error {
	return errors.New("this has only means or extremes, which do not say how latencies are spread: " + r.Advice())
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
		case len(tables) > 2 && t.Timed:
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
