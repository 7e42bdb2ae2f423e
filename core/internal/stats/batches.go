// Package stats holds the tools of every simulation: selection, histograms, and
// errors from independent batches.
package stats

import (
	"math"

	"quorumage/core/model"
)

// FewestBatches is the least number of batches from which an error is worth giving.
const FewestBatches = 4

// tieErrors is how many standard errors of their difference must lie between two
// results to tell them apart. It is above the usual 1.96 because the best is
// picked from many.
const tieErrors = 2.5

// Rounding is the relative gap up to which two computed values are equal.
const Rounding = 1e-12

// Result is a number, with what each independent batch added to its error.
// Results of one simulation pair batch by batch, so noise that they share cancels.
type Result struct {
	Value      float64
	deviations []float64 // nil when exact
	blur       float64   // an error that the batches cannot show
}

// Known is a result that needs no simulation.
func Known(value float64) Result { return Result{Value: value} }

// Pending is a simulated result that is not known yet.
var Pending = Result{Value: math.NaN(), deviations: []float64{}}

// Ratio estimates the ratio of two sums, of which each batch holds a share. It
// divides once, over all batches: a mean of their own ratios would be biased
// when they are short.
func Ratio(batches int, share func(batch int) (top, bottom float64)) Result {
	if batches < FewestBatches {
		return Pending
	}
	var tops, bottoms float64
	for i := range batches {
		top, bottom := share(i)
		tops, bottoms = tops+top, bottoms+bottom
	}
	if bottoms == 0 {
		return Pending
	}
	r := Result{Value: tops / bottoms, deviations: make([]float64, batches)}
	for i := range batches {
		top, bottom := share(i)
		r.deviations[i] = (top - r.Value*bottom) / bottoms
	}
	return r
}

// Blurred adds to r an error that its batches cannot show.
func (r Result) Blurred(blur float64) Result {
	r.blur = math.Hypot(r.blur, blur)
	return r
}

// Unsure reports whether the draws were too few to bound the error.
func (r Result) Unsure() bool { return math.IsInf(r.blur, 1) }

// Plus is the sum of two results of one simulation.
func (r Result) Plus(other Result) Result { return r.combine(other, 1) }

// Minus is the difference of two results of one simulation.
func (r Result) Minus(other Result) Result { return r.combine(other, -1) }

func (r Result) combine(other Result, sign float64) Result {
	r.Value += sign * other.Value
	if other.deviations == nil {
		return r
	}
	sum := make([]float64, max(len(r.deviations), len(other.deviations)))
	copy(sum, r.deviations)
	for i, x := range other.deviations {
		sum[i] += sign * x
	}
	r.deviations = sum
	return r.Blurred(other.blur)
}

// Ties reports whether two results cannot be told apart.
func (r Result) Ties(other Result) bool {
	if r.Value == other.Value {
		return true
	}
	gap := r.Minus(other).Estimate()
	return !math.IsInf(gap.Value, 0) && math.Abs(gap.Value) <= tieErrors*gap.Error+Rounding*min(r.Value, other.Value)
}

// Estimate is the value and its standard error. The error is widened by
// Student's t, so that 1.96 errors either way cover 95% however few the batches.
func (r Result) Estimate() model.Estimate {
	e := model.Estimate{Value: r.Value, Simulated: r.deviations != nil}
	if len(r.deviations) < 2 || math.IsInf(r.Value, 0) || math.IsNaN(r.Value) {
		return e
	}
	var largest, squares float64
	for _, x := range r.deviations {
		if x = math.Abs(x); x > largest {
			largest = x
		}
	}
	if largest > 0 {
		for _, x := range r.deviations {
			squares += x / largest * (x / largest)
		}
	}
	freedom := float64(len(r.deviations) - 1)
	student := 1 + (1.2104+(1.44+1.7/freedom)/freedom)/freedom
	e.Error = math.Hypot(student*largest*math.Sqrt(squares*(1+1/freedom)), r.blur)
	return e
}

// Average is the time average of an endless run, in constant memory. When its
// batches are full, neighbours merge, so they grow long against the run's
// correlation. The zero value is empty.
type Average struct {
	batches []stretch // the last one is being filled
	pieces  int       // in the last one
	merges  int
}

type stretch struct{ area, time float64 }

const mostStretches = 32

// Add takes the next piece of the run: its length, and the area under it.
func (a *Average) Add(area, time float64) {
	if a.pieces == 0 {
		if len(a.batches) == mostStretches {
			for i := range mostStretches / 2 {
				x, y := a.batches[2*i], a.batches[2*i+1]
				a.batches[i] = stretch{x.area + y.area, x.time + y.time}
			}
			a.batches, a.merges = a.batches[:mostStretches/2], a.merges+1
		}
		a.batches = append(a.batches, stretch{})
	}
	last := &a.batches[len(a.batches)-1]
	last.area, last.time = last.area+area, last.time+time
	a.pieces = (a.pieces + 1) % (1 << a.merges)
}

// Estimate is the average so far. Its error is NaN until the batches hold two
// pieces each.
func (a *Average) Estimate() model.Estimate {
	if a.merges > 0 {
		return Ratio(len(a.batches), func(i int) (float64, float64) { return a.batches[i].area, a.batches[i].time }).Estimate()
	}
	var total stretch
	for _, b := range a.batches {
		total = stretch{total.area + b.area, total.time + b.time}
	}
	return model.Estimate{Value: total.area / total.time, Error: math.NaN(), Simulated: true}
}
