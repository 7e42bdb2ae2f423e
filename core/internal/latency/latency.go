// Package latency turns a file of latencies into delay laws. Each stage has a folder:
//
//	text     bytes to text
//	table    text to tables
//	series   tables to series
//	law      series to laws
//	replica  laws to the delays of one replica
//
// The stages share notation, tool, sample and sentence.
package latency

import (
	"errors"
	"fmt"
	"slices"

	"quorumage/core/format"
	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/series"
	"quorumage/core/internal/latency/table"
	"quorumage/core/internal/latency/text"
	"quorumage/core/model"
)

// MaxBytes is the size of the largest file that Read accepts.
const MaxBytes = 50 << 20

// Options answer what a file leaves open, as table.Answers do.
type Options struct {
	Unit, Decimal, Column, Meaning string
	Progress                       func(done float64) // if not nil, called with shares that rise to 1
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
	answers := table.Answers{Unit: opts.Unit, Decimal: opts.Decimal, Column: opts.Column, Meaning: opts.Meaning}
	if err := checkOptions(answers); err != nil {
		return nil, err
	}
	decoded, err := text.Decode(data, opts.Progress)
	if err != nil {
		return nil, err
	}
	r := table.Open(decoded, answers)
	drafts, err := series.Find(r)
	if question, ok := errors.AsType[*Question](err); ok {
		var marks []Mark
		for _, choice := range question.Choices {
			marks = append(marks, choice.Marks...)
		}
		question.Lines = r.Excerpt(marks)
		return nil, keepWorking(question, decoded, answers)
	}
	if err != nil {
		return nil, err
	}
	return finish(r, drafts)
}

func checkOptions(opts table.Answers) error {
	unit := notation.UnitOf(opts.Unit)
	isMeaning := func(c Choice) bool { return c.Value == opts.Meaning }
	switch {
	case opts.Unit != "" && (unit == notation.NoUnit || unit > notation.Second):
		return fmt.Errorf("the unit is %s: choose ns, us, ms or s", sentence.Quote(opts.Unit))
	case opts.Decimal != "" && opts.Decimal != "point" && opts.Decimal != "comma":
		return fmt.Errorf("the decimal mark is %s: choose point or comma", sentence.Quote(opts.Decimal))
	case opts.Meaning != "" && !slices.ContainsFunc(series.Meanings, isMeaning):
		return fmt.Errorf("the meaning is %s: choose samples, counts, cumulative or percentiles", sentence.Quote(opts.Meaning))
	}
	return nil
}
