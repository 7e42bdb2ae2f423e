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
	Question *Question
	Lines    []Line

	Format, FormatName string
	Series             []Series
	Caution            string   // why the default series may mislead
	Notes, AllNotes    []string // about the file, and with those about each series
	SkippedCount       int
	Skipped            []Line
}

// Series is one set of latencies. Law is in ms, as measured.
type Series struct {
	Name, Law, MeasuredAt, Summary string
	Notes                          []string
	Marks                          []Mark
}

// Read takes a file. A question is a result, not an error.
func (im *Importer) Read(data []byte, options core.LatencyOptions, progress func(float64)) (Result, error) {
	reading, err := core.InspectLatency(data, options, progress)
	if q, ok := errors.AsType[*core.LatencyQuestion](err); ok {
		return asked(q), nil
	} else if err != nil {
		return Result{}, err
	}
	im.reading = reading
	e := excerptOf(*reading)
	result := Result{
		Format: reading.Format, FormatName: reading.FormatName, Lines: e.lines,
		Caution: strings.Join(reading.Series[0].Warnings, " "),
		Notes:   reading.Notes, AllNotes: reading.AllNotes(), SkippedCount: reading.SkippedCount,
	}
	for _, line := range reading.Skipped {
		result.Skipped = append(result.Skipped, Line(line))
	}
	for i, s := range reading.Series {
		marks := e.marks(s)
		if reads := im.readsBeside(i); reads != nil {
			marks = append(marks, e.marks(*reads)...)
		}
		result.Series = append(result.Series, Series{s.Name, s.Law.String(), s.MeasuredAt, summary(s), s.Notes, marks})
	}
	return result, nil
}

func summary(s core.MeasuredLatency) string {
	count := "count not given"
	if s.Count > 0 {
		count = format.Count(s.Count) + " measured"
	}
	at := func(level float64) string {
		for _, assumed := range s.Assumed {
			if assumed.Level == level {
				return "about " + format.Short(assumed.Value, 2) + "\u00a0ms (assumed)"
			}
		}
		return format.Short(s.Law.Quantile(level), 4) + "\u00a0ms"
	}
	return fmt.Sprintf("The file is in %s; %s. Median %s, p99 %s, slowest %s.", format.Unit(s.Unit), count, at(0.5), at(0.99), at(1))
}

// readsBeside is the series of reads that belongs with a series of writes: the
// nearest one, where a file holds several tables.
func (im *Importer) readsBeside(chosen int) *core.MeasuredLatency {
	all := im.reading.Series
	if all[chosen].Role != "write" {
		return nil
	}
	twin := strings.NewReplacer("Write", "Read", "write", "read", "put", "get", "set", "get").Replace(all[chosen].Name)
	i := slices.IndexFunc(all, func(s core.MeasuredLatency) bool { return s.Role == "read" && s.Name == twin })
	if i < 0 {
		i = slices.IndexFunc(all, func(s core.MeasuredLatency) bool { return s.Role == "read" })
	}
	if i < 0 {
		return nil
	}
	return &all[i]
}
