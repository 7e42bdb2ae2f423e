package stats

import "math"

// Bins cut each doubling of x - Origin + Floor into 2^Bits equal parts. A bin's
// number is the leading bits of that sum, which needs no logarithm.
type Bins struct {
	Origin float64 // no value is less
	Floor  float64 // above 0; within this of Origin the bins get no narrower
	Bits   uint
	Atoms  bool // each bin keeps its least and greatest point, so that atoms come back exactly
}

func (b Bins) at(x float64) int {
	return int(math.Float64bits(x-b.Origin+b.Floor) >> ((52 - b.Bits) & 63))
}

// edge is the least value in a bin.
func (b Bins) edge(bin int) float64 {
	return math.Float64frombits(uint64(bin)<<((52-b.Bits)&63)) - b.Floor + b.Origin
}

// Histogram adds up weight by value, in memory that does not grow with the
// number of values.
type Histogram struct {
	Bins
	sums  Tail
	first int // the bin of cells[0]
	cells []cell
	spans []span // beside cells, with Atoms
}

type cell struct {
	weight float64
	ends   float64 // ramps that end in the bin, less those that begin in it
}

type span struct{ low, high float64 }

// Add counts a point, which may be +Inf.
func (h *Histogram) Add(x, weight float64) {
	h.sums.Total += weight
	h.sums.Sum += weight * x
	if x > math.MaxFloat64/4 {
		h.sums.Never += weight
		return
	}
	if x <= h.Origin {
		return
	}
	i := h.at(x) - h.first
	if uint(i) >= uint(len(h.cells)) {
		i = h.cover(i+h.first, i+h.first)
	}
	h.cells[i].weight += weight
	if h.Atoms {
		s := &h.spans[i]
		if x < s.low {
			s.low = x
		}
		if x > s.high {
			s.high = x
		}
	}
}

// AddRamp counts a value that rises from begin for the given time, as an age
// does. It costs the same however many bins it crosses. It needs bins without Atoms.
func (h *Histogram) AddRamp(begin, length float64) {
	h.sums.Total += length
	if begin < h.Origin {
		begin = h.Origin
	}
	end := begin + length
	low, high := h.at(begin), h.at(end)
	if low < h.first || high >= h.first+len(h.cells) {
		h.cover(low, high)
	}
	from, to := &h.cells[low-h.first], &h.cells[high-h.first]
	if low == high {
		from.weight += length
		return
	}
	from.ends--
	from.weight -= begin - h.edge(low)
	to.ends++
	to.weight += end - h.edge(high)
}

// cover makes room for the bins from low to high and some more, and returns the
// place of low.
func (h *Histogram) cover(low, high int) int {
	if h.cells == nil {
		h.first = low
	}
	spare := 1 << h.Bits / 4
	first := min(h.first, low-spare)
	cells := make([]cell, max(h.first+len(h.cells), high+spare+1)-first)
	copy(cells[h.first-first:], h.cells)
	if h.Atoms {
		spans := make([]span, len(cells))
		for i := range spans {
			spans[i] = noSpan
		}
		copy(spans[h.first-first:], h.spans)
		h.spans = spans
	}
	h.first, h.cells = first, cells
	return low - first
}

var noSpan = span{math.Inf(1), 0}

// Drain returns what was counted, and empties the histogram.
func (h *Histogram) Drain() Tail {
	t := h.sums
	h.sums = Tail{}
	low, high := 0, len(h.cells)
	for low < high && h.cells[low] == (cell{}) {
		low++
	}
	for low < high && h.cells[high-1] == (cell{}) {
		high--
	}
	if low == high {
		return t
	}
	t.first, t.above = h.first+low, make([]float64, high-low)
	var weight, crossing float64
	for i := high - 1; i >= low; i-- {
		weight += h.cells[i].weight
		if bin := h.first + i; crossing != 0 {
			weight += crossing * (h.edge(bin+1) - h.edge(bin))
		}
		crossing += h.cells[i].ends
		t.above[i-low], h.cells[i] = weight, cell{}
	}
	if h.Atoms {
		t.spans = make([]span, high-low)
		for i := range t.spans {
			t.spans[i], h.spans[low+i] = h.spans[low+i], noSpan
		}
	}
	return t
}

// Tail is a drained histogram. Weight that is in no bin and is not Never lies at
// the origin.
type Tail struct {
	Total float64
	Sum   float64 // of the points, each times its weight
	Never float64 // the weight at +Inf

	first int
	above []float64 // the weight in each bin and all later ones
	spans []span
}

func (t *Tail) end() int { return t.first + len(t.above) }

// from is the finite weight in a bin and all later ones.
func (t *Tail) from(bin int) float64 {
	if len(t.above) == 0 || bin >= t.end() {
		return 0
	}
	return t.above[max(0, bin-t.first)]
}

func (t *Tail) spanOf(bin int) span {
	if i := bin - t.first; i >= 0 && i < len(t.spans) {
		return t.spans[i]
	}
	return noSpan
}

// Merge adds other, which has the same bins. It may take over other's memory.
func (t *Tail) Merge(other Tail) {
	t.Total, t.Sum, t.Never = t.Total+other.Total, t.Sum+other.Sum, t.Never+other.Never
	if len(other.above) == 0 {
		return
	}
	if len(t.above) == 0 {
		t.first, t.above, t.spans = other.first, other.above, other.spans
		return
	}
	if first, end := min(t.first, other.first), max(t.end(), other.end()); end-first > len(t.above) {
		above, spans := make([]float64, end-first), make([]span, min(len(t.spans), 1)*(end-first))
		for i := range above {
			above[i] = t.from(first + i)
		}
		for i := range spans {
			spans[i] = t.spanOf(first + i)
		}
		t.first, t.above, t.spans = first, above, spans
	}
	for i := range t.above[:other.end()-t.first] {
		t.above[i] += other.from(t.first + i)
	}
	for i, s := range other.spans {
		own := &t.spans[other.first-t.first+i]
		*own = span{min(own.low, s.low), max(own.high, s.high)}
	}
}
