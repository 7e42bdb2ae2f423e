package store

import (
	"quorumage/core/delay"
	"quorumage/core/internal/random"
	"quorumage/core/internal/stats"
	"quorumage/core/model"
)

// Sorted draws the writes of the paper's system with their copies in the order
// of landing, so that the w-th landing is the commit under every w at once.
type Sorted struct {
	law    delay.Law
	seed   uint64
	count  int       // the first landings that are wanted
	gaps   []float64 // exponential delays only: the mean time between landings
	shift  float64
	width  int
	drawn  []float64
	left   []float64
	source *random.Source
}

// NewSorted prepares the first count landings of each write of s.
func NewSorted(s model.Store, count int) *Sorted {
	d := &Sorted{law: s.Write, seed: s.Seed, count: count, width: s.N}
	// The gaps between exponential landings are independent, so no sort is needed.
	if law, ok := s.Write.(delay.Exponential); ok {
		d.law, d.shift, d.width = delay.Exponential{Rate: 1}, law.Shift, count
		for i := range count {
			gap, _ := law.Gap(s.N - i)
			d.gaps = append(d.gaps, gap)
		}
	}
	d.drawn = make([]float64, d.width*max(1, chunkCopies/d.width))
	return d
}

// Restart switches to the random stream of the given name.
func (d *Sorted) Restart(name uint64) { d.source, d.left = random.New(d.seed, streamSorted, name), nil }

// Next draws a write. Its landings are valid until the next call.
func (d *Sorted) Next() []float64 {
	if len(d.left) == 0 {
		fill(d.law, d.source, d.drawn)
		d.left = d.drawn
	}
	times := d.left[:d.width]
	if d.left = d.left[d.width:]; d.gaps == nil {
		stats.SortLeast(stats.Keys(times), d.count)
	}
	at := d.shift
	for i, gap := range d.gaps {
		at += gap * times[i]
		times[i] = at
	}
	return times[:d.count]
}
