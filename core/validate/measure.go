package main

import (
	"fmt"
	"math"

	"quorumage/core/internal/stats"
	"quorumage/core/model"
)

// batches is how many stretches of a run give its errors. Each must be long
// against the time for which a slow copy holds up a log.
const batches = 20

// The quantities that are compared.
const (
	meanAge = iota
	p99Age
	staleShare
	p99Write
	quantityCount
)

type figures [quantityCount]model.Estimate

// sample is a value, and when in the run it was taken.
type sample struct{ at, value float64 }

// samples takes a value of each operation that started after the warm-up.
func (t *trace) samples(operations []operation, value func(operation) float64) (taken []sample) {
	for _, o := range operations {
		if o.Start >= 0 && o.Start < t.Length {
			taken = append(taken, sample{o.Start, value(o)})
		}
	}
	return taken
}

func (t *trace) latencies(operations []operation) []sample {
	return t.samples(operations, func(o operation) float64 { return o.End - o.Start })
}

// ages run from the issue of the version that a read returns to the read's end.
func (t *trace) ages() []sample {
	return t.samples(t.Reads, func(read operation) float64 { return read.End - t.Writes[read.Version].Start })
}

// staleness is 1 for each read that started after a newer write had committed, and 0 for the rest.
func (t *trace) staleness() []sample {
	outdated, first := make([]float64, len(t.Writes)), math.Inf(1)
	for version := len(t.Writes) - 1; version >= 0; version-- {
		outdated[version], first = first, min(first, t.Writes[version].End)
	}
	return t.samples(t.Reads, func(read operation) float64 {
		if outdated[read.Version] < read.Start {
			return 1
		}
		return 0
	})
}

// distribution cuts samples, taken over the given length of time, into batches.
func distribution(samples []sample, length float64) stats.Distribution {
	d := stats.Distribution{Bins: stats.Bins{Floor: 0.01, Bits: 7, Atoms: true}, Draws: float64(len(samples))}
	histograms := make([]stats.Histogram, batches)
	for _, s := range samples {
		h := &histograms[int(s.at/length*batches)]
		h.Bins = d.Bins
		h.Add(s.value, 1)
	}
	for i := range histograms {
		d.Batches = append(d.Batches, new(histograms[i].Drain()))
	}
	return d
}

func (t *trace) measured() figures {
	ages, writes := distribution(t.ages(), t.Length), distribution(t.latencies(t.Writes), t.Length)
	ages.Draws = min(ages.Draws, writes.Draws) // reads of one write are not independent
	return figures{
		meanAge:    ages.Mean().Estimate(),
		p99Age:     ages.Quantile(0.99).Estimate(),
		staleShare: distribution(t.staleness(), t.Length).Mean().Estimate(),
		p99Write:   writes.Quantile(0.99).Estimate(),
	}
}

// overhead is the mean time that an operation takes beyond its configured delays.
type overhead struct{ write, read float64 }

// overhead is that of a trace of the calibration. It looks at no age.
func (t *trace) overhead() overhead {
	mean := func(operations []operation) float64 {
		return distribution(t.latencies(operations), t.Length).Mean().Value
	}
	return overhead{write: mean(t.Writes) - leastOut - back, read: mean(t.Reads)}
}

// lateness is by how much the proxies overran their delays.
type lateness struct{ mean, p99 float64 }

// mostLateness is what a clean run may have. Go's timers alone are up to 1 ms late.
var mostLateness = lateness{mean: 1.5, p99: 5}

// lateness is the worst of any scenario.
func (s storeRecording) lateness() (worst lateness) {
	for _, t := range append([]*trace{s.Calibration}, s.Traces...) {
		samples := make([]sample, len(t.Late))
		for i, late := range t.Late {
			samples[i] = sample{float64(i), late}
		}
		d := distribution(samples, float64(len(samples)))
		worst = lateness{max(worst.mean, d.Mean().Value), max(worst.p99, d.Quantile(0.99).Value)}
	}
	return worst
}

// checkNoise refuses a run whose delays were not the configured ones.
func (s storeRecording) checkNoise() error {
	if late := s.lateness(); !(late.mean <= mostLateness.mean && late.p99 <= mostLateness.p99) {
		return fmt.Errorf("the run of %s is too noisy to use: its proxies were late by %.2f ms on average and %.2f ms at p99, "+
			"and the limits are %v and %v ms. Run it on a quieter machine, or at a higher priority",
			s.Name, late.mean, late.p99, mostLateness.mean, mostLateness.p99)
	}
	return nil
}
