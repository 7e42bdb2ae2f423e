package replay

import (
	"math"

	"quorumage/core"
)

// stretch is a length of time and the area under the age during it.
type stretch struct{ area, time float64 }

func (s stretch) plus(t stretch) stretch { return stretch{s.area + t.area, s.time + t.time} }

// tooth is the stretch from a delivery until a later time.
func tooth(from Delivery, until float64) stretch {
	time := until - from.At
	return stretch{time * (from.At - from.Issue + time/2), time}
}

const (
	mostBatches   = 32
	fewestBatches = 16 // of at least two teeth each
)

// batches averages an endless run in constant memory. When the batches are
// full, neighbours merge, so they grow long against the teeth's correlation.
type batches struct {
	total, open stretch
	closed      []stretch
	teeth       int // in open
	merges      int
}

func (b *batches) add(tooth stretch) {
	b.total, b.open = b.total.plus(tooth), b.open.plus(tooth)
	if b.teeth++; b.teeth < 1<<b.merges {
		return
	}
	b.closed, b.open, b.teeth = append(b.closed, b.open), stretch{}, 0
	if len(b.closed) == mostBatches {
		for i := range mostBatches / 2 {
			b.closed[i] = b.closed[2*i].plus(b.closed[2*i+1])
		}
		b.closed = b.closed[:mostBatches/2]
		b.merges++
	}
}

// estimate has a NaN error until there are enough batches to judge.
func (b *batches) estimate() core.Estimate {
	estimate := core.Estimate{Value: b.total.area / b.total.time, Error: math.NaN(), Simulated: true}
	if count := float64(len(b.closed)); count >= fewestBatches && b.merges > 0 {
		var squares, time float64
		for _, batch := range b.closed {
			residual := batch.area - estimate.Value*batch.time
			squares += residual * residual
			time += batch.time
		}
		estimate.Error = math.Sqrt(squares*count/(count-1)) / time
	}
	return estimate
}
