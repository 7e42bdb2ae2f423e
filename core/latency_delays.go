//go:build !engine

package core

import (
	"quorumage/core/delay"
	"quorumage/core/internal/latency"
)

// Measurement is the latencies of a store, in ms:
//
//	At            where they were taken: "replica" for one replica's own work, or
//	              "coordinator" or "client" for whole requests
//	Write, Read   each a MeasuredLatency, of which only Law is needed; Read may have none
type Measurement = latency.Measurement

// Calibration is a store whose delays give a Measurement:
//
//	Store    the one given, with new delays for writes, and for reads if they were measured
//	Notes    how they were arrived at
//	Doubts   each a Doubt
//	Misfits  in words, each measured figure that Store misses by over 15%; then no level's can be trusted
type Calibration = latency.Calibration

// Doubt is a latency at another level that a Measurement does not fix to within 15%:
//
//	Read           it is of reads, not writes
//	Level, Count   the level, if it has a name, and the replicas that it waits for
//	Percentile     0.5 or 0.99
//	Least, Most    the range that the data allow; Most may be +Inf
type Doubt = latency.Doubt

// Calibrate finds the delays under which s has the latencies measured. s is the
// store as it was then: its quorums are those that were in force, its times are
// in ms, and every replica is taken to have been up and none slow.
func Calibrate(s Store, m Measurement) (Calibration, error) { return latency.Calibrate(s, m) }

// FitExponential finds the shifted exponential, the paper's law, that strays
// least from law, and says in plain words whether it can stand in for it.
func FitExponential(law delay.Law) (fit delay.Exponential, verdict string) {
	fit, _, verdict = latency.FitExponential(law)
	return fit, verdict
}
