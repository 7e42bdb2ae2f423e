package exact

import (
	"math"
	"math/cmplx"
)

const (
	damping    = 1e-5  // over a whole grid: the share of its tail that the FFT wraps round
	resolution = 1e-10 // rounding error over damping: the least chance that a grid resolves
)

// convolve adds the three parts of the age on a lattice of the given step, and
// gives the survival function at its cells+1 points.
//
// D and Y are shared between the lattice points on either side, which keeps
// their means however coarse the lattice; their survival sequences are then the
// areas of the cells. R is rounded down, which centres the sum on the cells.
func (d *Distribution) convolve(step float64) []float64 {
	if d.lattice == nil {
		d.lattice = newLattice(d.cells)
	}
	l, cells := d.lattice, d.cells
	sums := make([]float64, cells+1)

	d.delivery.tabulate(sums, d.lower, step)
	l.transform(l.delivery, func(k int) float64 { return (sums[k+1] - sums[k]) / step })

	d.intervalAreas(sums, step)
	sums[1] += d.spreadCorrection(step)
	l.transform(l.interval, func(k int) float64 { return d.unit * (sums[k+1] - sums[k]) / step })
	l.transform(l.residual, func(k int) float64 { return 1 - sums[k+1]/d.meanInterval })

	// If S is the transform of a survival sequence, 1 - (1-z)·S is that of the law.
	hit, miss := complex(d.hit, 0), complex(d.miss, 0)
	for i, difference := range l.differences {
		missed := miss * l.interval[i] / (hit + miss*difference*l.interval[i])
		rest := l.residual[i] + (1-difference*l.residual[i])*missed
		l.delivery[i] += (1 - difference*l.delivery[i]) * rest
	}
	l.fft.backward(l.damped, l.delivery)

	survival, later := sums, 0.0
	for k := cells - 1; k >= 0; k-- {
		if s := l.damped[k] / (float64(cells) * l.powers[k]); s > later && s > resolution {
			later = min(s, 1)
		}
		survival[k+1] = later
	}
	survival[0] = 1
	return survival
}

// intervalAreas sets out[k] to E min(Y, k·step), in d.unit.
func (d *Distribution) intervalAreas(out []float64, step float64) {
	d.commit.tabulate(out, -d.wait, step)
	for k := range out {
		out[k] += d.wait
	}
}

// spreadCorrection is the area to move from the second cell of Y to the first.
// It takes back the variance that the lattice adds to intervals of a few cells
// or less, which would build up over the thousands of them in an age when the
// read set is seldom hit. That variance is twice the trapezoid rule's error on
// the integral of E min(Y, x).
func (d *Distribution) spreadCorrection(step float64) float64 {
	const span, slices = 8, 16
	var areas [2*span*slices + 1]float64
	d.intervalAreas(areas[:], step/(2*slices))
	var midpoint, trapezoid float64
	for i := 1; i < len(areas); i += 2 {
		midpoint += areas[i] / slices
	}
	for i := 2 * slices; i < len(areas); i += 2 * slices {
		trapezoid += (areas[i-2*slices] + areas[i]) / 2
	}
	return midpoint - trapezoid
}

// lattice evaluates power series on a circle just inside the unit one.
type lattice struct {
	fft         *fft
	powers      []float64    // of the circle's radius
	differences []complex128 // 1 - z, round the upper half of the circle

	damped                       []float64
	delivery, interval, residual []complex128
}

func newLattice(cells int) *lattice {
	spectrum := func() []complex128 { return make([]complex128, cells/2+1) }
	l := &lattice{
		fft:    newFFT(cells),
		powers: make([]float64, cells), damped: make([]float64, cells),
		differences: spectrum(), delivery: spectrum(), interval: spectrum(), residual: spectrum(),
	}
	radius := math.Pow(damping, 1/float64(cells))
	for k := range l.powers {
		l.powers[k] = math.Exp(math.Log(radius) * float64(k))
	}
	for i := range l.differences {
		l.differences[i] = 1 - cmplx.Rect(radius, -2*math.Pi*float64(i)/float64(cells))
	}
	return l
}

func (l *lattice) transform(out []complex128, term func(k int) float64) {
	for k, power := range l.powers {
		l.damped[k] = power * term(k)
	}
	l.fft.forward(out, l.damped)
}
