// Package sample holds any number of samples in bounded memory.
package sample

import (
	"math"
	"slices"
)

// heldSamples is how many distinct values all the piles of one file keep.
const heldSamples = 1 << 20

// Run is a value that count samples have.
type Run struct{ Value, Count float64 }

// Pile holds samples in bounded memory. Past its room it joins the closest
// values into their mean, and keeps the least and the greatest as they are.
type Pile struct {
	fresh []float64
	runs  []Run // sorted
}

// Store shares one budget of memory among the piles of a file.
type Store struct{ piles int }

// Add puts x on a pile.
func (s *Store) Add(p *Pile, x float64) {
	if p.fresh == nil {
		s.piles++
	}
	p.fresh = append(p.fresh, x)
	if len(p.fresh) >= 32 && len(p.fresh)*s.piles >= heldSamples {
		p.runs = coarsen(p.Sorted(1), len(p.fresh))
		p.fresh = p.fresh[:0]
	}
}

// Sorted is all the samples, multiplied by factor.
func (p *Pile) Sorted(factor float64) []Run {
	sortSamples(p.fresh)
	var fresh []Run
	for i, x := range p.fresh {
		if i == 0 || x != p.fresh[i-1] {
			fresh = append(fresh, Run{Value: x})
		}
		fresh[len(fresh)-1].Count++
	}
	all := Merge(p.runs, fresh)
	for i := range all {
		all[i].Value *= factor
	}
	return all
}

// Merge joins two sorted lists of runs into one.
func Merge(a, b []Run) []Run {
	if len(a) == 0 || len(b) == 0 {
		return append(a[:len(a):len(a)], b...)
	}
	all := make([]Run, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].Value == b[0].Value:
			all, a, b = append(all, Run{a[0].Value, a[0].Count + b[0].Count}), a[1:], b[1:]
		case a[0].Value < b[0].Value:
			all, a = append(all, a[0]), a[1:]
		default:
			all, b = append(all, b[0]), b[1:]
		}
	}
	return append(append(all, a...), b...)
}

// coarsen joins runs that agree in ever fewer bits, until no more than room are left.
func coarsen(runs []Run, room int) []Run {
	for lost := 26; len(runs) > room; lost += 2 {
		kept := runs[:2]
		for _, next := range runs[2 : len(runs)-1] {
			if last := &kept[len(kept)-1]; math.Float64bits(last.Value)>>lost == math.Float64bits(next.Value)>>lost {
				last.Count += next.Count
				last.Value += (next.Value - last.Value) * next.Count / last.Count
			} else {
				kept = append(kept, next)
			}
		}
		kept = append(kept, runs[len(runs)-1])
		runs = kept
	}
	return runs
}

// sortSamples sorts numbers that are not negative in linear time, by the bytes
// of their representation.
func sortSamples(samples []float64) {
	const bits, mask = 11, 1<<11 - 1 // an even number of passes ends in samples
	if len(samples) < mask {
		slices.Sort(samples)
		return
	}
	spare := make([]float64, len(samples))
	for shift := 0; shift < 63; shift += bits {
		var next [mask + 1]int
		for _, x := range samples {
			next[math.Float64bits(x)>>shift&mask]++
		}
		place := 0
		for digit, count := range next {
			next[digit], place = place, place+count
		}
		for _, x := range samples {
			digit := math.Float64bits(x) >> shift & mask
			spare[next[digit]] = x
			next[digit]++
		}
		samples, spare = spare, samples
	}
}
