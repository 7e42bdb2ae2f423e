package exact

import (
	"math"
	"sort"
)

// Distribution is the law of the age at a random instant. That age is the sum
// of three independent parts: the delivery delay D, the residual R of an
// interval, and one whole interval Y for each write that missed the read set.
//
// The sum is computed on grids that each serve a factor of gridRatio in age,
// made when first needed, so a Distribution must not be used concurrently.
// Chances below 1e-10 are not resolved, and are given as 0.
type Distribution struct {
	lower, upper float64 // the ends of the age; grids start at lower
	miss, hit    float64

	delivery *area
	commit   *area // of X(w)
	wait     float64

	// An area of Y is wait plus one of commit, and is measured in unit.
	unit, meanInterval float64
	farInterval        func(from float64) float64 // the area of Y past far

	cells   int     // of each grid
	finest  float64 // the length of grid 0
	grids   map[int][]float64
	lattice *lattice
}

const (
	gridCells = 2048
	gridRatio = 4
)

// Distribution prepares the age distribution at one choice of quorums.
func (s System) Distribution(w, r int) *Distribution { return s.distribution(w, w, r) }

// LeastQuantile is a bound below the quantile at every w from low to high, given
// the ratio of their mean intervals, which is at most 1.
//
// D and Y grow with w and misses get rarer. R need not grow, but it is past any x
// at least ratio times as often as it is at low.
func (s System) LeastQuantile(low, high, r int, ratio, level float64) float64 {
	if !(ratio > 0) {
		return s.Write.Quantile(0)
	}
	return s.distribution(low, high, r).Quantile(1 - (1-level)/ratio)
}

// distribution has the delays of w, and the misses of missW.
func (s System) distribution(w, missW, r int) *Distribution {
	d := &Distribution{lower: s.Write.Quantile(0), upper: math.Inf(1), wait: s.Wait, unit: 1, cells: gridCells}
	if w+r > s.N {
		d.upper = 2*s.Write.Quantile(1) + s.Wait
	}
	tail := newPowerTail(s.Write, s.N)
	if math.IsInf(tail.beyond(far, w-1, 1, 1), 1) {
		d.lower, d.upper = math.Inf(1), math.Inf(1)
	}
	if d.lower == d.upper || s.Write.Survival(0)+s.Wait == 0 {
		d.upper = d.lower
		return d
	}

	d.tabulate(s, w, r)
	if missW > w {
		d.miss = Miss(s.N, missW, r)
		d.hit = 1 - d.miss
	}
	d.farInterval = func(from float64) float64 { return tail.beyond(from, w-1, 1, d.unit) }
	d.meanInterval = s.Wait + d.commit.total + d.farInterval(far)
	// Below this the age is either known closely from its lower end, or as good
	// as never found: the density of R is at most 1/E Y.
	d.finest = max(d.lower, 1e-9*d.meanInterval)
	d.grids = map[int][]float64{}
	return d
}

// tabulate finds the areas of D and X(w). With j copies landed, X(w) is still
// to come if j < w, and D is if the read set's first copy is among the next w-j.
func (d *Distribution) tabulate(s System, w, r int) {
	counts := newArrivals(s.Write, s.N)
	undelivered, uncommitted := make([]float64, w), make([]float64, w)
	reads := newReadSet(s.N, r)
	for j := range undelivered {
		undelivered[j] = reads.land()
	}
	d.miss, d.hit = reads.miss, reads.hit
	later, share := 0.0, counts.unit(w-1)
	if s.Wait == 0 {
		d.unit, share = share, 1
	}
	for j := w - 1; j >= 0; j-- {
		later += undelivered[j]
		undelivered[j] = later / d.hit * counts.unit(j)
		uncommitted[j] = share
		share *= counts.unitRatio(j)
	}
	d.delivery, d.commit = newArea(counts, undelivered), newArea(counts, uncommitted)
}

// Survival is the chance that a read is older than x.
func (d *Distribution) Survival(x float64) float64 {
	switch {
	case x >= d.upper:
		return 0
	case x > d.lower:
		return d.excessSurvival(x - d.lower)
	}
	return 1
}

func (d *Distribution) excessSurvival(excess float64) float64 {
	if excess >= far {
		return d.residualSurvival(excess) // D and the missed writes have lighter tails
	}
	level := 0
	for d.length(level) < excess {
		level++
	}
	grid := d.grid(level)
	place := excess / d.length(level) * float64(d.cells)
	k := min(int(place), d.cells-1)
	return grid[k] + (place-float64(k))*(grid[k+1]-grid[k])
}

// Quantile is the age that the given share of reads do not exceed, to within
// about 0.2%. It is +Inf if the mean interval is, or if it overflows a float64.
func (d *Distribution) Quantile(level float64) float64 {
	switch {
	case level >= 1:
		return d.upper
	case level > 0 && d.lower < d.upper:
		return min(d.upper, d.lower+d.excessQuantile(1-level))
	}
	return d.lower
}

func (d *Distribution) excessQuantile(older float64) float64 {
	if d.residualSurvival(far) > older {
		return d.farQuantile(older)
	}
	// Start from what R and the missed writes would each give alone.
	missed := d.unit * d.meanInterval * (math.Log(older)/math.Log(d.miss) - 1)
	level := 0
	for d.length(level) < missed || d.residualSurvival(d.length(level)) > older {
		level++
	}
	for d.grid(level)[d.cells] > older && d.length(level) < far {
		level++
	}
	for level > 0 && d.grid(level)[d.cells/gridRatio] <= older && d.grid(level - 1)[d.cells] <= older {
		level--
	}
	grid := d.grid(level)
	k := sort.Search(d.cells, func(k int) bool { return grid[k+1] <= older })
	place := float64(k)
	if k < d.cells && grid[k] > older {
		place += (grid[k] - older) / (grid[k] - grid[k+1])
	}
	if level > 0 {
		place = max(place, float64(d.cells/gridRatio))
	}
	return place / float64(d.cells) * d.length(level)
}

// farQuantile bisects on a log scale where only R counts.
func (d *Distribution) farQuantile(older float64) float64 {
	lo, hi := far, math.MaxFloat64
	if d.residualSurvival(hi) > older {
		return math.Inf(1)
	}
	for lo < hi*(1-1e-6) {
		if mid := math.Sqrt(lo) * math.Sqrt(hi); d.residualSurvival(mid) > older {
			lo = mid
		} else {
			hi = mid
		}
	}
	return hi
}

// residualSurvival is P(R > x).
func (d *Distribution) residualSurvival(x float64) float64 {
	if x >= far {
		return d.farInterval(x) / d.meanInterval
	}
	return 1 - (d.wait+d.commit.upTo(x-d.wait))/d.meanInterval
}

func (d *Distribution) length(level int) float64 {
	return d.finest * math.Pow(gridRatio, float64(level))
}

// grid is the survival function at cells+1 even steps from the lower end.
func (d *Distribution) grid(level int) []float64 {
	if d.grids[level] == nil {
		d.grids[level] = d.convolve(d.length(level) / float64(d.cells))
	}
	return d.grids[level]
}
