// Package latency turns the latency files that people have into delay laws.
//
// Read knows shapes, not tools: samples (in a column, a table, a log or JSON),
// labelled percentiles, and buckets. A shape is read only on evidence that its
// numbers are times of requests. Where the evidence is weak Read asks, and
// where there is none it refuses. The table in tools.go adds what a known
// tool's output leaves unsaid.
//
// Small functions with many callers are marked go:noinline, because each copy
// adds to the WebAssembly download.
package latency

import (
	"errors"
	"fmt"
	"strings"

	"quorumage/core/format"
	"quorumage/core/model"
)

// MaxBytes is the size of the largest file that Read accepts.
const MaxBytes = 50 << 20

// Options answer what a file leaves open. Unit and Decimal never override it.
type Options struct {
	Unit     string             // "ns", "us", "ms" or "s", for numbers whose unit the file does not name
	Decimal  string             // "point" or "comma", for numbers such as 1,234
	Column   string             // the name of the column or series that holds the latencies
	Meaning  string             // of a table's rows: "samples", "counts", "cumulative" or "percentiles"
	Progress func(done float64) // if not nil, called with shares that rise to 1
}

// Reading is what was found in a file. It and its parts are public, and documented in package model.
type Reading = model.LatencyReport

// Series is one latency of a Reading.
type Series = model.MeasuredLatency

// Question is what a file leaves open.
type Question = model.LatencyQuestion

// Choice is an answer to a Question.
type Choice = model.LatencyChoice

// Knot is a point of a Series's distribution.
type Knot = model.Knot

// Line is a line of the file, as it is shown.
type Line = model.Line

// Mark is a stretch of a Line.
type Mark = model.Mark

// CheckSize refuses a file of the given length if Read would, so that a caller
// need not load it first.
func CheckSize(bytes int) error {
	if bytes > MaxBytes {
		return fmt.Errorf("the file has %s bytes, and the limit is %d MB: keep a part of its rows, or use percentiles",
			format.Count(bytes), MaxBytes>>20)
	}
	return nil
}

// Read finds the shape of a latency file and reads it. The error is a *Question
// if the file is ambiguous in a way that opts can settle.
func Read(data []byte, opts Options) (*Reading, error) {
	if err := CheckSize(len(data)); err != nil {
		return nil, err
	}
	r, err := newReader(data, opts)
	if err != nil {
		return nil, err
	}
	drafts, err := r.drafts()
	if question, ok := errors.AsType[*Question](err); ok {
		var marks []Mark
		for _, choice := range question.Choices {
			marks = append(marks, choice.Marks...)
		}
		question.Lines = r.excerpt(marks)
	}
	if err != nil {
		return nil, err
	}
	return r.finish(drafts)
}

// drafts tries the shapes that a syntax gives away, then the two that plain
// text can have.
func (r *reader) drafts() ([]draft, error) {
	if len(r.head) == 0 {
		return nil, errors.New("there is nothing to read: paste or choose a file that holds latencies")
	}
	switch first := strings.TrimSpace(r.head[0]); {
	case len(first) > 1 && first[0] == '<' && (isLetter(first[1]) || first[1] == '?' || first[1] == '!') && strings.Contains(first, ">"):
		return nil, errors.New("this is HTML or XML: copy the table from the page and paste it")
	case r.headHas(",histf"):
		return nil, errors.New("this is a compressed HdrHistogram log: turn it into a percentile distribution (.hgrm) with HistogramLogProcessor")
	case r.jsonStart() >= 0:
		return r.readJSON()
	case r.isPrometheus():
		return r.readPrometheus()
	case r.isPing():
		return r.readPing()
	}
	if log := r.knownLog(); log != nil {
		return r.readKnownLog(log)
	}
	return r.readText()
}

// readText reads samples if most lines are plain rows, and a report otherwise.
// Each falls back on the other, and the more telling refusal is kept.
func (r *reader) readText() ([]draft, error) {
	sampler := *r
	var drafts []draft
	var sampleErr error
	head, _ := r.scanReport(headLines)
	if sampler.wary = head.holdsSeries(); r.Meaning != "" && !sampler.wary || head.plainLines > head.statedLines || !sampler.wary {
		drafts, sampleErr = sampler.readSamples()
		if sampleErr == nil || asks(sampleErr, "unit") || asks(sampleErr, "decimal") && !sampler.wary {
			*r = sampler
			return drafts, sampleErr
		}
	}
	r.done = sampler.done
	whole, err := r.scanReport(maxTableRows)
	switch {
	case err != nil && head.statedLines == 0:
		return nil, sampleErr
	case err != nil:
		return nil, err
	case whole.holdsSeries() && r.tool == noTool && r.Column == "" && whole.bareLines > 3*whole.statedLines+5 && sampleErr != nil:
		return nil, sampleErr // the report would leave most numbers unexplained
	case whole.holdsSeries():
		return whole.drafts()
	case errors.As(sampleErr, new(evident)) && whole.intervalLine == 0:
		return nil, sampleErr
	}
	if cause := whole.refusal(); cause != nil {
		return nil, cause
	}
	return nil, sampleErr
}

// evident is a refusal or a question whose cause is sure, whatever else the text holds.
type evident struct{ error }

func (e evident) Unwrap() error { return e.error }

func asks(err error, option string) bool {
	question, ok := errors.AsType[*Question](err)
	return ok && question.Option == option
}
