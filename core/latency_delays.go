//go:build !engine

package core

import (
	"quorumage/core/delay"
	"quorumage/core/internal/latency"
)

// Measurement is a store's latencies, and how they were taken.
type Measurement = latency.Source

// MeasuredDelays are the delays that give a Measurement.
type MeasuredDelays = latency.Delays

// SplitLatency shares measured times among a store's four delays.
func SplitLatency(m Measurement) (MeasuredDelays, error) { return latency.Split(m) }

// ReplicaLatency turns the time until w of n replicas had answered into that of one.
func ReplicaLatency(law delay.Law, n, w int) (replica delay.Law, note string, err error) {
	return latency.FromCoordinator(law, n, w)
}

// FitExponential finds the shifted exponential, the paper's law, that strays
// least from law, and says in plain words whether it can stand in for it.
func FitExponential(law delay.Law) (fit delay.Exponential, verdict string) {
	fit, _, verdict = latency.FitExponential(law)
	return fit, verdict
}
