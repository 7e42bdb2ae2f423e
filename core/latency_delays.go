//go:build !engine

package core

import (
	"quorumage/core/delay"
	"quorumage/core/internal/latency/replica"
	"quorumage/core/model"
)

// These are the types of package model, where each field is documented.
type (
	// Measurement is the latencies of a store, in ms. See [model.Measurement].
	Measurement = model.Measurement
	// Calibration is a store whose delays give a Measurement. See [model.Calibration].
	Calibration = model.Calibration
	// Doubt is a latency at another level that a Measurement does not fix. See [model.Doubt].
	Doubt = model.Doubt
)

// Calibrate finds the delays under which s has the latencies measured. s is the
// store as it was then: its quorums are those that were in force, its times are
// in ms, and every replica is taken to have been up, and none slow or lagging. The
// latencies are taken to include the repairs and the backlog that its write rate brings.
// Cassandra's own times for reads end before a repair's write: for those, s should have
// Reread in place of Repair.
func Calibrate(s Store, m Measurement) (Calibration, error) { return replica.Calibrate(s, m) }

// Recalibrate corrects the write rate of a calibrated store. It returns s with writes
// every apart, and the delays that keep the latencies at its own quorums as they are.
func Recalibrate(s Store, every delay.Law) (Store, error) { return replica.Recalibrate(s, every) }

// FitExponential finds the shifted exponential, the paper's law, that strays
// least from law, and says in plain words whether it can stand in for it.
func FitExponential(law delay.Law) (fit delay.Exponential, verdict string) {
	fit, _, verdict = replica.FitExponential(law)
	return fit, verdict
}
