package study

import (
	"math"
	"math/bits"
	"slices"

	"quorumage/internal/job"
	"quorumage/internal/scenario"
)

// percentileCurve is an exact percentile of the age, one w to a part. Where it
// cannot hold every w, its last parts are the steps of a search for the best.
type percentileCurve struct {
	model    scenario.Store
	level    float64
	order    []int // the w of each part before the search
	searches int
	computed map[int]float64 // by this job's own Runs
	curve    Curve
}

func newPercentileCurve(m scenario.Store, level float64) *CurveJob {
	quorums := spread(m, exactPercentilePoints)
	c := &percentileCurve{model: m, level: level, computed: map[int]float64{}}
	if len(quorums) < m.N {
		quorums = spread(m, exactPercentilePoints/3)
		c.searches = 3 + int(math.Log(float64(m.N))/math.Log(math.Phi))
	}
	c.curve = newBlankCurve(quorums)

	// The current w comes first, and then an outline that gets ever finer.
	first, _ := slices.BinarySearch(quorums, m.W)
	c.order = []int{quorums[first]}
	for stride := 1 << bits.Len(uint(len(quorums))); stride > 0; stride /= 2 {
		for i := first % stride; i < len(quorums); i += stride {
			if (i-first)%(2*stride) != 0 {
				c.order = append(c.order, quorums[i])
			}
		}
	}
	return &CurveJob{c, func() Curve { return c.curve }}
}

func (c *percentileCurve) Parts() int { return len(c.order) + c.searches }

// Run returns a w and its age.
func (c *percentileCurve) Run(part int) []float64 {
	var w int
	if part < len(c.order) {
		w = c.order[part]
	} else {
		w = c.probe(part - len(c.order))
	}
	return []float64{float64(w), c.age(w)}
}

func (c *percentileCurve) Add(part int, values []float64) {
	w, age := int(values[0]), job.Estimate{Value: values[1]}
	c.curve.Age = slices.Clone(c.curve.Age)
	if i, found := slices.BinarySearch(c.curve.W, w); found {
		c.curve.Age[i] = age
	} else {
		c.curve.W = slices.Concat(c.curve.W[:i], []int{w}, c.curve.W[i:])
		c.curve.Age = slices.Insert(c.curve.Age, i, age)
	}
	if part == c.Parts()-1 {
		c.curve.chooseBest()
	}
}

func (c *percentileCurve) age(w int) float64 {
	age, ok := c.computed[w]
	if !ok {
		age = ExactQuantiles(withW(c.model, w), []float64{c.level})[0]
		c.computed[w] = age
	}
	return age
}

// probe is the w that a golden-section search tries at the given step. A part
// cannot see what other workers found, so it retraces the steps before it.
func (c *percentileCurve) probe(step int) int {
	const golden = 2 - math.Phi
	low, high := 0, c.model.N+1 // the best w lies strictly between them
	best := max(1, int(golden*float64(high)))
	for next := best; ; step-- {
		if step == 0 {
			return next
		}
		switch better := c.age(next) < c.age(best) || c.age(next) == c.age(best) && next < best; {
		case next == best:
		case better && next < best:
			high, best = best, next
		case better:
			low, best = best, next
		case next < best:
			low = next
		default:
			high = next
		}
		switch {
		case high-low <= 2:
			return best
		case best-low > high-best:
			next = best - max(1, int(math.Round(golden*float64(best-low))))
		default:
			next = best + max(1, int(math.Round(golden*float64(high-best))))
		}
	}
}
