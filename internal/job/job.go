// Package job describes slow computations that can be shared among workers and
// shown while they run.
package job

import "quorumage/core/format"

// Job is a computation cut into parts. Two jobs built from the same inputs are
// interchangeable: a worker builds its own and calls Run, and the owner passes
// the numbers to Add. Because parts are added in order, the result does not
// depend on how many workers ran them.
//
// Building a job is cheap. A job's result can be read at any time, and is NaN
// wherever nothing is known yet.
type Job interface {
	// Parts is the fixed number of parts, which may be 0. A part should take
	// some tens of milliseconds in a browser, and the first ones less.
	Parts() int
	// Run computes a part. It depends only on the job's inputs and on part, and
	// the caller owns the slice. One job must not Run concurrently.
	Run(part int) []float64
	// Add takes in what Run gave. It is called once for each part, in order.
	Add(part int, values []float64)
}

// Finish runs all of j on the calling goroutine.
func Finish(j Job) {
	for part := range j.Parts() {
		j.Add(part, j.Run(part))
	}
}

// Estimate is a number with its provenance. Value is NaN when it is not known
// or does not apply, and +Inf when it is unbounded.
type Estimate struct {
	Value     float64
	Error     float64 // standard error; 0 unless Simulated
	Simulated bool
}

// TieErrors is how many standard errors of their paired difference must lie
// between two choices to tell them apart. It is above the usual 1.96 because
// the best is picked from many.
const TieErrors = 2.5

// Text writes e as a time, with its error if it has one.
func (e Estimate) Text(unit string) string { return format.WithError(e.Value, e.Error, unit) }

// Method says in a word how e was found.
func (e Estimate) Method() string { return MethodName(e.Simulated) }

// MethodName is "simulated" or "exact".
func MethodName(simulated bool) string {
	if simulated {
		return "simulated"
	}
	return "exact"
}
