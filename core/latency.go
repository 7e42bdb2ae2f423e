//go:build !engine

package core

import (
	"quorumage/core/internal/latency"
	"quorumage/core/model"
)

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

// These are the types of package model, where each field is documented.
type (
	// LatencyReport is what a latency file holds, with the evidence for it. See [model.LatencyReport].
	LatencyReport = model.LatencyReport
	// MeasuredLatency is one series of a LatencyReport. See [model.MeasuredLatency].
	MeasuredLatency = model.MeasuredLatency
	// LatencyQuestion is the error of a file that can be read once an option is set. See [model.LatencyQuestion].
	LatencyQuestion = model.LatencyQuestion
)

// InspectLatency is ReadLatency for a program that shows its user what was
// read. progress, if not nil, is called with shares that rise to 1.
func InspectLatency(file []byte, opts LatencyOptions, progress func(done float64)) (*LatencyReport, error) {
	return latency.Read(file, latency.Options{Unit: opts.Unit, Decimal: opts.Decimal, Column: opts.Column, Meaning: opts.Meaning, Progress: progress})
}

// CheckLatencySize refuses a file of the given length if ReadLatency would, so
// that a caller need not load it first.
func CheckLatencySize(bytes int) error { return latency.CheckSize(bytes) }
