// Package trace holds what the clients of a running store saw, and reads the
// measured figures off it.
package trace

import "quorumage/core/delay"

// Trace is all that was seen of one scenario.
type Trace struct {
	Setup
	Length float64
	Items  []Item
	Late   []float64 // by how much the rig overran each delay that it could time
	// Pieces is how many drew a delay in a proxy on the way out, and Copies how many
	// copies of writes they carried. The model has one for each.
	Pieces, Copies int
}

// Setup is what a prediction is told of a scenario.
type Setup struct {
	Name string
	// Layout is the link keys for all that the rig sets up but its four delays. The
	// store's own rules are left to the page's preset, which is what is tested.
	Layout string
	Delays Delays
	// WrongRule is a link key that the store does not follow, which shows that the check can fail.
	WrongRule string

	// WritesWait and ReadsWait are false where the rig does not delay an operation,
	// whose latency is then all overhead.
	WritesWait, ReadsWait bool
	// Plain is true for equal replicas, which imported latencies can stand for.
	Plain bool
	// Departure is true for a scenario that measures what the model leaves out, and has no target.
	Departure bool
}

// Delays are the model's four.
type Delays struct{ Write, Ack, Request, Response Delay }

// Delay is a fixed time plus an exponential one.
type Delay struct{ Fixed, MeanExtra float64 }

// Plus is d with a longer fixed time.
func (d Delay) Plus(time float64) Delay { return Delay{d.Fixed + time, d.MeanExtra} }

// Times is d stretched.
func (d Delay) Times(factor float64) Delay { return Delay{factor * d.Fixed, factor * d.MeanExtra} }

// Law is d as the model has it.
func (d Delay) Law() delay.Law {
	if d.MeanExtra == 0 {
		return delay.Constant{Value: d.Fixed}
	}
	return delay.Exponential{Rate: 1 / d.MeanExtra, Shift: d.Fixed}
}

// Item is the history of one key.
type Item struct {
	Writes   []Operation // by version, those of the warm-up too
	Reads    []Operation // at random times
	OwnReads []OwnRead
}

// Operation is a write or a read, timed at its client from the end of the warm-up.
type Operation struct {
	Start, End float64
	Version    int
}

// OwnRead is a read that follows the commit of a write.
type OwnRead struct {
	Operation
	Written int // the version of that write
}

// Whole reports whether t can be measured: it has a length, and each version read was written.
func (t *Trace) Whole() bool {
	if t == nil || !(t.Length > 0) {
		return false
	}
	for _, item := range t.Items {
		for _, read := range item.Reads {
			if read.Version < 0 || read.Version >= len(item.Writes) {
				return false
			}
		}
	}
	return true
}
