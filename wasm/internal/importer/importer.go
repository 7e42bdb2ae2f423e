// Package importer is the model behind "Use my latencies": it reads a file, and
// shows what a choice of series would do to the scenario before it is used.
package importer

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
)

// Importer keeps the file last read.
type Importer struct{ reading *core.LatencyReport }

// Result is a file's content, or the question that stands in the way.
type Result struct {
	Question *core.LatencyQuestion

	Format, FormatName string
	Series             []Series
	Notes              []string
	SkippedCount       int
	Skipped            any
}

// Series is one set of latencies. Law is in ms, as measured.
type Series struct{ Name, Law, MeasuredAt, Summary string }

// Read takes a file. A question is a result, not an error.
func (im *Importer) Read(data []byte, options core.LatencyOptions, progress func(float64)) (Result, error) {
	reading, err := core.InspectLatency(data, options, progress)
	if question, ok := errors.AsType[*core.LatencyQuestion](err); ok {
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
func (im *Importer) readsBeside(chosen int) *core.MeasuredLatency {
	all := im.reading.Series
	if all[chosen].Role != "write" {
		return nil
	}
	twin := strings.NewReplacer("Write", "Read", "write", "read").Replace(all[chosen].Name)
	i := slices.IndexFunc(all, func(s core.MeasuredLatency) bool { return s.Role == "read" && s.Name == twin })
	if i < 0 {
		i = slices.IndexFunc(all, func(s core.MeasuredLatency) bool { return s.Role == "read" })
	}
	if i < 0 {
		return nil
	}
	return &all[i]
}
