package sim

import (
	"math"
	"slices"
)

// binning cuts each doubling of the age into 2^binning equal bins. A bin's
// number is the leading bits of the ages in it, which needs no logarithm.
type binning uint

const (
	fineBins   binning = 7
	coarseBins binning = 6
)

func (b binning) perOctave() int { return 1 << b }

func (b binning) bin(age float64) int { return int(math.Float64bits(age) >> ((52 - b) & 63)) }

// edge is the smallest age in a bin.
func (b binning) edge(bin int) float64 { return math.Float64frombits(uint64(bin) << ((52 - b) & 63)) }

// histogram adds up the time that sawteeth spend at each age. A tooth costs the
// same however many bins it crosses, since only its ends are recorded.
type histogram struct {
	binning
	floor float64 // younger ages are left out
	first int     // the bin of cells[0]
	cells []cell
}

type cell struct {
	ends float64 // teeth that end in the bin, less those that begin in it
	time float64 // the same difference, of the distances from the bin's edge
}

// add records a tooth that rises from the age begin for the given time.
func (h *histogram) add(begin, length float64) {
	end := begin + length
	if begin < h.floor {
		begin, length = h.floor, end-h.floor
	}
	if !(length > 0) {
		return
	}
	low, high := h.bin(begin), h.bin(end)
	if low < h.first || high >= h.first+len(h.cells) {
		h.cover(low, high)
	}
	from, to := &h.cells[low-h.first], &h.cells[high-h.first]
	if low == high {
		from.time += length
		return
	}
	from.ends--
	from.time -= begin - h.edge(low)
	to.ends++
	to.time += end - h.edge(high)
}

// cover makes room for the bins from low to high, and an octave more.
func (h *histogram) cover(low, high int) {
	if h.cells == nil {
		h.first = low
	}
	low = min(h.first, max(0, low-h.perOctave()))
	high = max(h.first+len(h.cells), high+h.perOctave())
	cells := make([]cell, high-low)
	copy(cells[h.first-low:], h.cells)
	h.first, h.cells = low, cells
}

// drain returns what was recorded and empties the histogram.
func (h *histogram) drain() timeOlder {
	low, high := 0, len(h.cells)
	for low < high && h.cells[low] == (cell{}) {
		low++
	}
	for low < high && h.cells[high-1] == (cell{}) {
		high--
	}
	if low == high {
		return timeOlder{}
	}
	older := timeOlder{first: h.first + low, times: make([]float64, high-low)}
	var time, crossing float64
	for i := high - 1; i >= low; i-- {
		bin := h.first + i
		time += h.cells[i].time
		if crossing != 0 {
			time += crossing * (h.edge(bin+1) - h.edge(bin))
		}
		crossing += h.cells[i].ends
		older.times[i-low] = time
	}
	clear(h.cells)
	return older
}

// timeOlder is the time spent at or above the edge of each bin.
type timeOlder struct {
	first int
	times []float64
}

func (t timeOlder) end() int { return t.first + len(t.times) }

func (t timeOlder) at(bin int) float64 {
	if len(t.times) == 0 || bin >= t.end() {
		return 0
	}
	return t.times[max(0, bin-t.first)]
}

func (t *timeOlder) merge(other timeOlder) {
	if len(other.times) == 0 {
		return
	}
	if len(t.times) == 0 {
		t.first, t.times = other.first, slices.Clone(other.times)
		return
	}
	if other.first < t.first || other.end() > t.end() {
		wider := timeOlder{first: min(t.first, other.first)}
		wider.times = make([]float64, max(t.end(), other.end())-wider.first)
		for i := range wider.times {
			wider.times[i] = t.at(wider.first + i)
		}
		*t = wider
	}
	below, within := t.times[:other.first-t.first], t.times[other.first-t.first:]
	for i := range below {
		below[i] += other.times[0]
	}
	for i, time := range other.times {
		within[i] += time
	}
}
