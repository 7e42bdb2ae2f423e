package sim

import (
	"math"

	"quorumage/internal/job"
)

// minBatches is the fewest batches from which an error is worth giving.
const minBatches = 4

// Result is a simulated number, with what each independent batch of
// replications added to its error.
type Result struct {
	value      float64
	deviations []float64
}

var unknown = Result{value: math.NaN()}

// Estimate is the value and its standard error. The value is NaN until enough
// of the simulation has run.
func (r Result) Estimate() job.Estimate {
	return job.Estimate{Value: r.value, Error: r.standardError(), Simulated: true}
}

// Minus is the difference of two results of one simulation. Batches are paired,
// so noise that the two share cancels.
func (r Result) Minus(other Result) Result {
	if len(r.deviations) != len(other.deviations) {
		return unknown
	}
	difference := Result{r.value - other.value, make([]float64, len(r.deviations))}
	for i, x := range r.deviations {
		difference.deviations[i] = x - other.deviations[i]
	}
	return difference
}

// standardError is widened by Student's t, so that 1.96 errors either way cover
// 95% however few the batches are.
func (r Result) standardError() float64 {
	if len(r.deviations) == 0 {
		return 0
	}
	norm := 0.0
	for _, x := range r.deviations {
		norm = math.Hypot(norm, x)
	}
	freedom := float64(len(r.deviations) - 1)
	student := 1 + (1.2104+(1.44+1.7/freedom)/freedom)/freedom
	return student * norm * math.Sqrt(1+1/freedom)
}

// ratio estimates the ratio of two sums. It divides once, over all
// replications: a mean of their own ratios would be biased when they are short.
func (s *Simulation) ratio(k int, top func(*tally) float64, bottom int) Result {
	if len(s.batches) < minBatches || s.total[k].sums[bottom] == 0 {
		return unknown
	}
	weight := s.total[k].sums[bottom]
	r := Result{top(&s.total[k]) / weight, make([]float64, len(s.batches))}
	for i, batch := range s.batches {
		r.deviations[i] = (top(&batch[k]) - r.value*batch[k].sums[bottom]) / weight
	}
	return r
}

func (s *Simulation) mean(k, top, bottom int) Result {
	return s.ratio(k, func(t *tally) float64 { return t.sums[top] }, bottom)
}

// Age is the mean age under the k-th quorum.
func (s *Simulation) Age(k int) Result { return s.mean(k, sumArea, sumTime) }

// PeakAge is the mean age just before a newer version comes into view.
func (s *Simulation) PeakAge(k int) Result { return s.mean(k, sumPeakAge, sumPeaks) }

// WriteLatency is the mean time from issue to commit.
func (s *Simulation) WriteLatency(k int) Result { return s.mean(k, sumWriteLatency, sumWrites) }

// ReadLatency is the mean time that a read takes.
func (s *Simulation) ReadLatency() Result { return s.mean(0, sumReadLatency, sumReads) }

// AtMostBehind is the chance that a read of a run is at most the given number
// of versions behind, from 0 to [MaxBehind].
func (s *Simulation) AtMostBehind(versions int) Result {
	if !s.versions || versions < 0 || versions > MaxBehind {
		return unknown
	}
	r := s.ratio(0, func(t *tally) float64 { return t.sums[sumTime] - t.behind[versions] }, sumTime)
	r.value = max(0, r.value)
	return r
}

// Survival is the chance that a read is older than x.
func (s *Simulation) Survival(k int, x float64) Result {
	if s.binning == 0 || math.IsNaN(x) {
		return unknown
	}
	x = min(max(x-s.origin, 0), math.MaxFloat64/2)
	bin := s.binning.bin(x)
	low, high := s.binning.edge(bin), s.binning.edge(bin+1)
	r := s.ratio(k, func(t *tally) float64 {
		if first := s.total[k].older.first; bin < first {
			return between(t.sums[sumTime], t.older.at(first), x/s.binning.edge(first))
		}
		return between(t.older.at(bin), t.older.at(bin+1), (x-low)/(high-low))
	}, sumTime)
	r.value = min(max(r.value, 0), 1)
	return r
}

// Quantile is the age that the given share of reads do not exceed. Its error is
// that of the share, carried through the slope of the distribution.
func (s *Simulation) Quantile(k int, level float64) Result {
	if s.binning == 0 || len(s.batches) < minBatches || !(level >= 0 && level <= 1) {
		return unknown
	}
	age := s.origin + s.ageAt(k, level)
	r := s.Survival(k, age)
	r.value = age
	spread := max(r.standardError(), 1e-9)
	low, high := max(0, level-spread), min(1, level+spread)
	slope := (s.ageAt(k, high) - s.ageAt(k, low)) / (high - low)
	for i := range r.deviations {
		r.deviations[i] *= slope
	}
	return r
}

// ageAt inverts the distribution of all replications together. It measures
// from the origin of the bins.
func (s *Simulation) ageAt(k int, level float64) float64 {
	older, time := s.total[k].older, s.total[k].sums[sumTime]
	target := (1 - level) * time
	low, high := older.first, older.end()
	if youngest := older.at(low); youngest <= target {
		if time-youngest <= 1e-9*time {
			return s.binning.edge(low)
		}
		return s.binning.edge(low) * (time - target) / (time - youngest)
	}
	for high-low > 1 {
		if middle := (low + high) / 2; older.at(middle) > target {
			low = middle
		} else {
			high = middle
		}
	}
	return between(s.binning.edge(low), s.binning.edge(high), (older.at(low)-target)/(older.at(low)-older.at(high)))
}

func between(from, to, fraction float64) float64 { return from + (to-from)*fraction }
