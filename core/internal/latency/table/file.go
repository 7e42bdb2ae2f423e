// Package table is the importer's second stage, from text to tables. It finds
// rows that may be requests (a Sheet), or stated percentiles and buckets (a Table).
package table

import (
	"errors"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sample"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/text"
	"quorumage/core/internal/latency/tool"
)

// File is the state of one reading of a text.
type File struct {
	text.Source
	Answers
	Tool  *tool.Tool
	Wary  bool // the text also holds a report, so samples need more evidence
	piles sample.Store

	summaries []notation.Number // means and maxima with a unit
	declared  *notation.Unit    // DeclaredUnit, once it is known

	Format, FormatName string
	Notes              []string
}

// Open starts a reading. It leaves decoded as it is, for other readings.
func Open(decoded *text.Source, answers Answers) *File {
	r := &File{Source: *decoded, Answers: answers}
	if !isSharesAbove(r.Head) {
		r.DropQuoting()
	}
	r.Tool = tool.Of(r.Ends())
	if r.Tool.IsLag && strings.Contains(r.Ends(), "(every ") {
		r.DropTimings()
	}
	return r
}

// Found is the tables in a text. One of its fields is set.
type Found struct {
	Sheet    *Sheet   // rows that may be requests
	Requests *Column  // samples that surely are
	Tables   []*Table // percentiles or buckets
}

// Structured reads the shapes that a syntax gives away. For plain text it finds nothing.
func (r *File) Structured() (*Found, error) {
	if len(r.Head) == 0 {
		return nil, errors.New("there is nothing to read: paste or choose a file that holds latencies")
	}
	if tables := r.redisHistograms(); len(tables) > 0 {
		return &Found{Tables: tables}, nil
	}
	if tables := r.mysqlHistograms(); len(tables) > 0 {
		return &Found{Tables: tables}, nil
	}
	switch {
	case isMarkup(strings.TrimSpace(r.Head[0])):
		return nil, errors.New("this is HTML or XML: copy the table from the page and paste it")
	case r.HeadHas(",histf"):
		return nil, errors.New("this is a compressed HdrHistogram log: turn it into a percentile distribution (.hgrm) with HistogramLogProcessor")
	case r.jsonStart() >= 0:
		return r.readJSON()
	case r.isPrometheus():
		return r.readPrometheus()
	case r.isExpanded():
		return r.readRecords(), nil
	case r.isPing():
		return r.readPing()
	}
	if log := r.knownLog(); log != nil {
		return r.readKnownLog(log)
	}
	return nil, nil
}

func isMarkup(line string) bool {
	return len(line) > 1 && line[0] == '<' && (notation.IsLetter(line[1]) || line[1] == '?' || line[1] == '!') && strings.Contains(line, ">")
}

// Note records a sentence for the person, once.
//
//go:noinline
func (r *File) Note(said string) { r.Notes = sentence.Add(r.Notes, said) }

// Answers settle what a file leaves open. Unit and Decimal never override it.
type Answers struct {
	Unit    string // "ns", "us", "ms" or "s", for numbers whose unit the file does not name
	Decimal string // "point" or "comma", for numbers such as 1,234
	Column  string // the name of the column or series that holds the latencies
	Meaning string // of a table's rows: "samples", "counts", "cumulative" or "percentiles"
}

// MaxSeries is the most that a reading offers.
const MaxSeries = 100

// PlainName is that of a series to which the file gives none.
const PlainName = "Latency"

// LeaveOut notes why a series is not offered, and returns that reason in case
// no other is.
func (r *File) LeaveOut(reason error) error {
	r.Note("Left out: " + reason.Error() + ".")
	return reason
}
