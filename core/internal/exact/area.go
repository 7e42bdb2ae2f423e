package exact

import (
	"math"
	"sort"
)

// areaTolerance bounds, on each panel, the last coefficients of a polynomial
// against the area so far.
const areaTolerance = 1e-9

// area tabulates ∫₀ˣ P(Z > y) dy, which is E min(Z, x), for a time Z that is a
// random choice among order statistics.
type area struct {
	*arrivals
	outlasts []float64 // P(Z > x) given j arrivals by x, times the unit of j; 0 past its end

	pieces []areaPiece
	tried  series
	total  float64 // up to far
}

type areaPiece struct {
	panel
	before float64 // the area up to the panel
	within series
}

func newArea(a *arrivals, outlasts []float64) *area {
	table := &area{arrivals: a, outlasts: outlasts, total: a.law.Quantile(0)}
	cover(a.law, a.onset, table)
	return table
}

func (a *area) try(p *panel) bool {
	var values samples
	for i, u := range chebyshevPoints {
		x, slope := p.at(u)
		values[i] = slope * a.survival(x)
	}
	c := values.interpolate(1)
	a.tried = c.integral()
	misfit := math.Abs(c[degree]) + math.Abs(c[degree-1]) + math.Abs(c[degree-2])
	return misfit <= areaTolerance*(a.total+a.tried.at(1)+a.onset)
}

func (a *area) keep(p *panel) {
	if a.tried == (series{}) {
		return
	}
	a.pieces = append(a.pieces, areaPiece{*p, a.total, a.tried})
	a.total += a.tried.at(1)
}

func (a *area) survival(x float64) (sum float64) {
	first, chances := a.by(x)
	for i := range min(len(chances), len(a.outlasts)-first) {
		sum += chances[i] * a.outlasts[first+i]
	}
	return sum
}

// upTo is the area from 0 to x.
func (a *area) upTo(x float64) float64 {
	var at [1]float64
	a.tabulate(at[:], x, 0)
	return at[0]
}

// tabulate sets out[k] to the area from 0 to start + k·step.
func (a *area) tabulate(out []float64, start, step float64) {
	pieces := a.pieces
	next := sort.Search(len(pieces), func(i int) bool { return pieces[i].kink+pieces[i].from > start })
	for k := range out {
		x := start + float64(k)*step
		for next < len(pieces) && pieces[next].kink+pieces[next].from <= x {
			next++
		}
		if next == 0 {
			out[k] = min(x, a.total) // below the law's lower end, Z > x for certain
			continue
		}
		if piece := &pieces[next-1]; next == len(pieces) && x >= piece.kink+piece.to {
			out[k] = a.total
		} else {
			out[k] = piece.before + piece.within.at(piece.place(x))
		}
	}
}
