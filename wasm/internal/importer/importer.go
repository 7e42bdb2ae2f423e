// Package importer is the model behind "Use my latencies": it reads a file, and
// shows what a choice of series would do to the scenario before it is used.
package importer

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"quorumage/core/format"
	"quorumage/internal/measured"
)

// Importer keeps the file last read.
type Importer struct{ reading *measured.Reading }

// Result is a file's content, or the question that stands in the way.
type Result struct {
	Question *measured.Question

	Format, FormatName string
	Series             []Series
	Notes              []string
	SkippedCount       int
	Skipped            []measured.Skip
}

// Series is one set of latencies. Law is in ms, as measured.
type Series struct{ Name, Law, MeasuredAt, Summary string }

// Read takes a file. A question is a result, not an error.
func (im *Importer) Read(data []byte, options measured.Options) (Result, error) {
	reading, err := measured.Read(data, options)
	if question, ok := errors.AsType[*measured.Question](err); ok {
		return Result{Question: question}, nil
	} else if err != nil {
		return Result{}, err
	}
	im.reading = reading
	result := Result{
		Format: reading.Format, FormatName: reading.FormatName,
		Notes: reading.Notes, SkippedCount: reading.SkippedCount, Skipped: reading.Skipped,
	}
	for _, s := range reading.Series {
		count := "count not given"
		if s.Count > 0 {
			count = format.Count(s.Count) + " measured"
		}
		result.Series = append(result.Series, Series{s.Name, s.Law.String(), s.MeasuredAt, fmt.Sprintf(
			"The file is in %s; %s. Median %s, p99 %s, slowest %s.", format.Unit(s.Unit), count,
			millis(s.Law.Quantile(0.5)), millis(s.Law.Quantile(0.99)), millis(s.Law.Quantile(1)))})
	}
	return result, nil
}

func millis(x float64) string { return format.Short(x, 4) + "\u00a0ms" }

// readsBeside is the series of reads that belongs with a series of writes: the
// nearest one, where a file holds several tables.
func (im *Importer) readsBeside(chosen int) *measured.Series {
	all := im.reading.Series
	if all[chosen].Role != "write" {
		return nil
	}
	twin := strings.NewReplacer("Write", "Read", "write", "read").Replace(all[chosen].Name)
	i := slices.IndexFunc(all, func(s measured.Series) bool { return s.Role == "read" && s.Name == twin })
	if i < 0 {
		i = slices.IndexFunc(all, func(s measured.Series) bool { return s.Role == "read" })
	}
	if i < 0 {
		return nil
	}
	return &all[i]
}
