package trace

import (
	"math"

	"quorumage/core/internal/stats"
	"quorumage/core/model"
)

// batches is how many stretches of a run give its errors. Each must be long
// against the time for which a slow copy holds up a log.
const batches = 20

// The quantities that are compared.
const (
	MeanAge = iota
	P99Age
	StaleShare
	MissedShare
	P99Write
	P99Read
	Quantities // how many there are
)

// Figures has a value for each quantity.
type Figures [Quantities]model.Estimate

// Sample is a value, and when in the run it was taken.
type Sample struct{ At, Value float64 }

// counts reports whether an operation started after the warm-up and before the end.
func (t *Trace) counts(o Operation) bool { return o.Start >= 0 && o.Start < t.Length }

func (t *Trace) samples(operations []Operation, value func(Operation) float64) (taken []Sample) {
	for _, o := range operations {
		if t.counts(o) {
			taken = append(taken, Sample{o.Start, value(o)})
		}
	}
	return taken
}

func latency(o Operation) float64 { return o.End - o.Start }

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// WriteLatencies are those of all items.
func (t *Trace) WriteLatencies() (taken []Sample) {
	for _, item := range t.Items {
		taken = append(taken, t.samples(item.Writes, latency)...)
	}
	return taken
}

// ReadLatencies are those of the reads at random times.
func (t *Trace) ReadLatencies() (taken []Sample) {
	for _, item := range t.Items {
		taken = append(taken, t.samples(item.Reads, latency)...)
	}
	return taken
}

// Ages run from the issue of the version that a read returns to the read's end.
func (t *Trace) Ages() (taken []Sample) {
	for _, item := range t.Items {
		age := func(read Operation) float64 { return read.End - item.Writes[read.Version].Start }
		taken = append(taken, t.samples(item.Reads, age)...)
	}
	return taken
}

// Staleness is 1 for each read that started after a newer write had committed, and 0 for the rest.
func (t *Trace) Staleness() (taken []Sample) {
	for _, item := range t.Items {
		outdated := item.outdated()
		stale := func(read Operation) float64 { return indicator(outdated[read.Version] < read.Start) }
		taken = append(taken, t.samples(item.Reads, stale)...)
	}
	return taken
}

// outdated has, for each version, the first commit of a newer one.
func (item Item) outdated() []float64 {
	times := make([]float64, len(item.Writes))
	first := math.Inf(1)
	for version := len(item.Writes) - 1; version >= 0; version-- {
		times[version] = first
		first = min(first, item.Writes[version].End)
	}
	return times
}

// Misses is 1 for each write that its own read did not see, and 0 for the rest.
func (t *Trace) Misses() (taken []Sample) {
	for _, item := range t.Items {
		for _, read := range item.OwnReads {
			if t.counts(read.Operation) {
				taken = append(taken, Sample{read.Start, indicator(read.Version < read.Written)})
			}
		}
	}
	return taken
}

// Distribution cuts samples, taken over the given length of time, into batches.
func Distribution(samples []Sample, length float64) stats.Distribution {
	d := stats.Distribution{Bins: stats.Bins{Floor: 0.01, Bits: 7, Atoms: true}, Draws: float64(len(samples))}
	histograms := make([]stats.Histogram, batches)
	for _, s := range samples {
		h := &histograms[int(s.At/length*batches)]
		h.Bins = d.Bins
		h.Add(s.Value, 1)
	}
	for i := range histograms {
		d.Batches = append(d.Batches, new(histograms[i].Drain()))
	}
	return d
}

// Measured is every quantity, with its sampling error.
func (t *Trace) Measured() Figures {
	ages := Distribution(t.Ages(), t.Length)
	writes := Distribution(t.WriteLatencies(), t.Length)
	ages.Draws = min(ages.Draws, writes.Draws) // reads of one write are not independent
	return Figures{
		MeanAge:     ages.Mean().Estimate(),
		P99Age:      ages.Quantile(0.99).Estimate(),
		StaleShare:  Distribution(t.Staleness(), t.Length).Mean().Estimate(),
		MissedShare: Distribution(t.Misses(), t.Length).Mean().Estimate(),
		P99Write:    writes.Quantile(0.99).Estimate(),
		P99Read:     Distribution(t.ReadLatencies(), t.Length).Quantile(0.99).Estimate(),
	}
}
