package model

import (
	"slices"
	"strings"

	"quorumage/core/delay"
)

// LatencyReport is what a latency file holds, with the evidence for it.
type LatencyReport struct {
	// Format is a stable key for its kind, such as "ping".
	Format string
	// FormatName is its kind, for people.
	FormatName string
	// Series is never empty, and the first is the default.
	Series []MeasuredLatency
	// Notes are the assumptions made about the whole file, as sentences.
	Notes []string
	// Lines are the file's first lines, and those that the series mark.
	Lines []Line
	// SkippedCount is the number of lines that gave no latency.
	SkippedCount int
	// Skipped has the first 20 of those.
	Skipped []Line
}

// AllNotes is the warnings about the default series, the notes on the file, and
// then those on each series. It gives none twice, and at most 30.
func (r *LatencyReport) AllNotes() (notes []string) {
	const most = 30
	all := slices.Concat(r.Series[0].Warnings, r.Notes)
	for _, s := range r.Series {
		all = append(all, s.Notes...)
	}
	for _, note := range all {
		if note != "" && len(notes) < most && !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	return notes
}

// MeasuredLatency is one series of latencies in a file.
type MeasuredLatency struct {
	// Name is that of its column or series.
	Name string
	// Count is the number of measurements, or 0 if the file does not say.
	Count int
	// Unit is the file's own.
	Unit string
	// Role is "write", "read" or "".
	Role string
	// MeasuredAt is "replica", "coordinator", "client" or "unknown".
	MeasuredAt string
	// IsLag says that it is a standby's lag as its primary sees it, which includes
	// the round trip and the replay.
	IsLag bool
	// Law is in ms: a delay.Quantiles of at most 64 knots.
	Law delay.Law
	// Data has at most 200 points of what the file itself says.
	Data []Knot
	// Assumed has the usual percentiles of Law that the file does not fix.
	Assumed []Knot
	// Marks are the first numbers that were read.
	Marks []Mark
	// Notes are the assumptions made about this series.
	Notes []string
	// Warnings say why it may mislead.
	Warnings []string

	// TailNote states what Law assumes, where the file does not say how the slowest values lie.
	TailNote string
	// Light and Heavy are then the laws at the two extremes.
	Light, Heavy delay.Law
}

// Knot says that a share Level of the latencies is at most Value ms.
type Knot struct{ Level, Value float64 }

// Line is a line of a file.
type Line struct {
	// Number counts from 1.
	Number int
	// Text may be cut short.
	Text string
	// Reason, if not "", says why it gave no latency.
	Reason string
}

// Mark is the bytes from Start to End of the Text of the Line so numbered. They are
// none if the number lies beyond what is shown of the line.
type Mark struct{ Line, Start, End int }

// LatencyQuestion is the error of a file that can be read once an option is set.
type LatencyQuestion struct {
	// Option is "unit", "decimal", "column" or "meaning".
	Option string
	// Text is the question.
	Text string
	// Choices are its answers. Each has been tried, and leads to a reading.
	Choices []LatencyChoice
	// Lines are those of the file that the choices mark.
	Lines []Line
	// Table is the first rows as they were understood, if the question asks for
	// a column of a table.
	Table []LatencyColumn
}

// LatencyColumn is a column of the Table of a [LatencyQuestion].
type LatencyColumn struct {
	// Name may be "". If it is the Value of a choice, that choice reads this column.
	Name string
	// Cells are its first ones.
	Cells []string
}

// LatencyChoice is one answer to a [LatencyQuestion].
type LatencyChoice struct {
	// Value goes into the option.
	Value string
	// Label is for people.
	Label string
	// Marks are the numbers that it would read.
	Marks []Mark
}

// Error is the question with the values that answer it.
func (q *LatencyQuestion) Error() string {
	values := make([]string, len(q.Choices))
	for i, choice := range q.Choices {
		values[i] = choice.Value
	}
	return q.Text + " Set " + q.Option + " to one of: " + strings.Join(values, ", ") + "."
}
