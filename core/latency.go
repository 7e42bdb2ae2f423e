//go:build !engine

package core

import "quorumage/core/internal/latency"

// LatencyOptions answer what a latency file leaves open. Unit and Decimal never
// override the file.
type LatencyOptions struct {
	Unit    string // "ns", "us", "ms" or "s", for numbers whose unit the file does not name
	Decimal string // "point" or "comma", for numbers such as 1,234
	Column  string // the name of the column or series that holds the latencies
	Meaning string // of a table's rows: "samples", "counts", "cumulative" or "percentiles"
}

// Latencies is what a latency file holds.
type Latencies struct {
	Format string          // such as "csv", "nodetool-tablehistograms" or "ping"
	Series []LatencySeries // never empty; the first is the default
	Notes  []string        // the warnings, the assumptions made, and how many lines were skipped
}

// LatencySeries is one set of measured latencies.
type LatencySeries struct {
	Name       string
	Law        string // in ms, as measured: a value for a link's "write" key
	MeasuredAt string // "replica", "coordinator", "client" or "unknown"
	Count      int    // of measurements; 0 if the file does not say
	TailNote   string // what Law assumes about the slowest values, or ""
}

// ReadLatency turns each series in a latency file into a delay law. It reads
// samples, percentiles and histograms, as text, tables, logs, JSON or Prometheus
// metrics, up to 50 MB. What it cannot be sure of it refuses; if an option would
// settle the doubt, the error is a [*LatencyQuestion] that names it.
func ReadLatency(file []byte, opts LatencyOptions) (Latencies, error) {
	report, err := InspectLatency(file, opts, nil)
	if err != nil {
		return Latencies{}, err
	}
	latencies := Latencies{Format: report.Format, Notes: report.AllNotes()}
	for _, s := range report.Series {
		latencies.Series = append(latencies.Series, LatencySeries{s.Name, s.Law.String(), s.MeasuredAt, s.Count, s.TailNote})
	}
	return latencies, nil
}

// LatencyReport is what a latency file holds, with the evidence for it:
//
//	Format, FormatName      its kind, as a stable key and for people
//	Series                  each a MeasuredLatency; never empty, and the first is the default
//	Notes                   the assumptions made about the whole file
//	Lines                   its first lines and those that were read, each with Number, Text and any Reason to skip it
//	SkippedCount, Skipped   the lines that gave no latency, and the first 20 of them
//
// Its method AllNotes adds the warnings and notes of every series to Notes.
type LatencyReport = latency.Reading

// MeasuredLatency is one series of a LatencyReport:
//
//	Name, Count, Unit, MeasuredAt   as in LatencySeries; Unit is the file's own
//	Role                            "write", "read" or ""
//	Law                             a delay.Law, in ms
//	Data, Assumed                   points with a Level and a Value: those that the file states, and usual ones that it does not
//	Marks                           the first numbers read, as the bytes from Start to End of the Line so numbered
//	Notes, Warnings                 what was assumed, and why it may mislead
//	TailNote, Light, Heavy          what Law assumes about the slowest values, if anything, and the two extremes
type MeasuredLatency = latency.Series

// LatencyQuestion is the error of a file that can be read once an option is set:
//
//	Option    "unit", "decimal", "column" or "meaning"
//	Text      the question
//	Choices   each with a Value for the option, a Label for people, and the Marks of the numbers that it is about
//	Lines     of the file, as in LatencyReport
type LatencyQuestion = latency.Question

// InspectLatency is ReadLatency for a program that shows its user what was
// read. progress, if not nil, is called with shares that rise to 1.
func InspectLatency(file []byte, opts LatencyOptions, progress func(done float64)) (*LatencyReport, error) {
	return latency.Read(file, latency.Options{Unit: opts.Unit, Decimal: opts.Decimal, Column: opts.Column, Meaning: opts.Meaning, Progress: progress})
}

// CheckLatencySize refuses a file of the given length if ReadLatency would, so
// that a caller need not load it first.
func CheckLatencySize(bytes int) error { return latency.CheckSize(bytes) }
