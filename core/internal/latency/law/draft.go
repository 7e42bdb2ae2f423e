package law

import (
	"errors"

	"quorumage/core/internal/latency/sample"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/tool"
	"quorumage/core/model"
)

// maxPoints is the most that a series's Data has.
const maxPoints = 200

// Draft is a series in ms before it has a law. It has samples or stated knots.
type Draft struct {
	Series
	Tool    *tool.Tool
	Samples []sample.Run // sorted
	Stated  []Knot       // sorted
	Buckets bool         // stated holds the edges of a histogram, not percentiles
}

// Note records, once, something that was assumed.
//
//go:noinline
func (d *Draft) Note(said string) { d.Notes = sentence.Add(d.Notes, said) }

// Warn records, once, a reason why the law may mislead.
//
//go:noinline
func (d *Draft) Warn(said string) { d.Warnings = sentence.Add(d.Warnings, said) }

// Complete gives the series its law, and the notes and warnings that go with it.
func (d *Draft) Complete() (err error) {
	slowest := 0.0
	if len(d.Samples) > 0 {
		slowest = d.Samples[len(d.Samples)-1].Value
	} else if len(d.Stated) > 0 {
		slowest = d.Stated[len(d.Stated)-1].Value
	}
	switch {
	case slowest < shortest:
		return errors.New(sentence.Quote(d.Name) + " has no latency above zero")
	case slowest > longest:
		return errors.New(sentence.Quote(d.Name) + " reaches " + Milliseconds(slowest) +
			", past the limit of 1e9 ms: check the unit, and that these are not timestamps")
	case len(d.Samples) == 0:
		err = d.completeTable()
	default:
		d.Data = samplePoints(d.Samples, d.Count)
		d.Law, err = Through(sampleKnots(d.Samples, d.Count), SampleDigits)
	}
	d.Note(d.Tool.Note)
	d.Warn(d.Tool.Warning)
	const fewSamples = 100
	if d.Count > 0 && d.Count < fewSamples {
		d.Warn("With only " + sentence.Counted(d.Count, "measurement") + ", rare slow ones are probably missing.")
	}
	if d.Role == "read" {
		d.Warn(sentence.Quote(d.Name) + " holds the latencies of reads, which are a poor stand-in for those of writes.")
	}
	return err
}

// Series is one latency of a file.
type Series = model.MeasuredLatency
