package core

import (
	"math"
	"slices"

	"quorumage/core/internal/exact"
	"quorumage/core/internal/figure"
	"quorumage/core/internal/job"
	"quorumage/core/internal/setting"
)

// vastSlack applies past the nodes of a general store: a stretch of w is searched
// only if it may hold an age better by this share, which is within the formula's accuracy.
const vastSlack = 1e-3

// percentileSearch is an exact percentile of the age at too many w to solve them all.
// Its first parts give an outline, and the rest each search the stretch between two
// of the outline's w, by branch and bound. Such a curve has many local minima, so no w
// is passed over unless a bound shows that it is not the best.
type percentileSearch struct {
	outline *tableCurve
	theorem exact.Theorem
	found   map[int]float64 // by w: what the searches that are in have tried
	left    int             // searches that are not in

	solve  func(w int) figure.Value
	solved map[int]float64 // by w: what this copy's own parts have computed
	means  []exact.Point   // by w, for their intervals
}

type triedPoint struct {
	w   int
	age float64
}

func newPercentileSearch(s Store, theorem exact.Theorem, f figure.Figure) (curveWork, error) {
	outline, err := newTableCurve(s, f, spread(s, exactPercentilePoints/3), curveSize{})
	stretches := len(outline.quorums) - 1
	p := &percentileSearch{
		outline: outline, theorem: theorem, found: map[int]float64{}, left: stretches,
		solve: figure.Solver(s, f), solved: map[int]float64{},
	}
	j := job.InTurn(outline.job(), job.New(stretches, p.search, p.take))
	return curveWork{j, p.soFar, outline.quorums, outline.table}, err
}

func (p *percentileSearch) take(_ int, points []triedPoint) {
	for _, point := range points {
		p.found[point.w] = point.age
	}
	p.left--
}

func (p *percentileSearch) soFar() MeasureCurve {
	outline := p.outline.soFar()
	c := curveOf(slices.Clone(outline.W), slices.Clone(outline.Age))
	for w, age := range p.found {
		i, _ := slices.BinarySearch(c.W, w)
		c.W = slices.Insert(c.W, i, w)
		point := outline.Age[0] // which was found in the same way
		point.Value = age
		c.Age = slices.Insert(c.Age, i, point)
	}
	if p.left == 0 {
		c.chooseBest()
	}
	return c
}

func (p *percentileSearch) age(w int) float64 {
	if _, ok := p.solved[w]; !ok {
		p.solved[w] = p.solve(w).Value
	}
	return p.solved[w]
}

// search gives the points that it tried strictly between two w of the outline. A part
// cannot see what other workers found, so it starts from the best of the outline.
func (p *percentileSearch) search(stretch int) (tried []triedPoint) {
	best, slack := math.Inf(1), 0.0
	for _, w := range p.outline.quorums {
		best = min(best, p.age(w))
	}
	if p.theorem.N > setting.MaxGeneralNodes {
		slack = vastSlack
	}
	var within func(from, to int)
	within = func(from, to int) {
		if from > to || to-from > 1 && p.bound(from, to) >= best*(1-slack) {
			return
		}
		middle := (from + to) / 2
		best = min(best, p.age(middle))
		tried = append(tried, triedPoint{middle, p.age(middle)})
		within(from, middle-1)
		within(middle+1, to)
	}
	within(p.outline.quorums[stretch]+1, p.outline.quorums[stretch+1]-1)
	return tried
}

// bound is an age that no w of a stretch is below.
func (p *percentileSearch) bound(from, to int) float64 {
	t := p.theorem
	if p.means == nil {
		p.means = t.Orders().Curve(t.R)
	}
	shortest, longest := p.means[from-1].WriteLatency+t.Wait, p.means[to-1].WriteLatency+t.Wait
	if math.IsInf(shortest, 1) {
		return shortest
	}
	return t.LeastQuantile(from, to, t.R, shortest/longest, p.outline.figure.At) + t.Reading
}
