//go:build !engine

package core

import "quorumage/core/internal/latency"

// LatencyOptions answer what a latency file leaves open. They never override
// the file.
type LatencyOptions struct {
	Unit    string // "ns", "us", "ms" or "s", for numbers whose unit the file does not name
	Decimal string // "point" or "comma", for numbers such as 1,234
}

// Latencies is what a latency file holds.
type Latencies struct {
	Format string          // such as "csv", "nodetool-tablehistograms" or "ping"
	Series []LatencySeries // never empty; the first is the default
	Notes  []string        // the assumptions made, and how many lines were skipped
}

// LatencySeries is one set of measured latencies.
type LatencySeries struct {
	Name       string
	Law        string // in ms, as measured: a value for a link's "write" key
	MeasuredAt string // "replica", "coordinator", "client" or "unknown"
	Count      int    // of measurements; 0 if the file does not say
	TailNote   string // what Law assumes about the slowest values, or ""
}

// ReadLatency finds the format of a latency file and turns each series in it
// into a delay law. It reads columns of numbers, CSV, percentile tables, and the
// output of nodetool, HdrHistogram, wrk2, Prometheus, fio and ping, up to 50 MB.
// If the file is ambiguous, the error names the option to set.
func ReadLatency(file []byte, opts LatencyOptions) (Latencies, error) {
	reading, err := InspectLatency(file, opts, nil)
	if err != nil {
		return Latencies{}, err
	}
	latencies := Latencies{Format: reading.Format, Notes: reading.Notes}
	for _, s := range reading.Series {
		latencies.Series = append(latencies.Series, LatencySeries{s.Name, s.Law.String(), s.MeasuredAt, s.Count, s.TailNote})
	}
	return latencies, nil
}

// LatencyReport is what a latency file holds, with the evidence for it.
type LatencyReport = latency.Reading

// MeasuredLatency is one series of a LatencyReport.
type MeasuredLatency = latency.Series

// LatencyQuestion is the error of a file that can be read once an option is set.
type LatencyQuestion = latency.Question

// InspectLatency is ReadLatency for a program that shows its user what was
// read. progress, if not nil, is called with shares that rise to 1.
func InspectLatency(file []byte, opts LatencyOptions, progress func(done float64)) (*LatencyReport, error) {
	return latency.Read(file, latency.Options{Unit: opts.Unit, Decimal: opts.Decimal, Progress: progress})
}

// CheckLatencySize refuses a file of the given length if ReadLatency would, so
// that a caller need not load it first.
func CheckLatencySize(bytes int) error { return latency.CheckSize(bytes) }
