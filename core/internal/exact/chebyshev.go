package exact

import "math"

// degree is that of the polynomial laid through each panel.
const degree = 16

// samples holds a function's values at the Chebyshev points of [-1, 1]. They
// include both ends, so a monotone function cannot hide a step among them.
type samples [degree + 1]float64

// chebyshevPoints run from 1 down to -1.
var chebyshevPoints = func() (points samples) {
	for i := range points {
		points[i] = math.Cos(math.Pi * float64(i) / degree)
	}
	return points
}()

// The Clenshaw-Curtis weights on all the points, and on every other one.
var fineWeights, coarseWeights = clenshawCurtis(1), clenshawCurtis(2)

func clenshawCurtis(stride int) (weights samples) {
	for i := 0; i <= degree; i += stride {
		var impulse samples
		impulse[i] = 1
		integral := impulse.interpolate(stride).integral()
		weights[i] = integral.at(1)
	}
	return weights
}

// series is a sum of Chebyshev polynomials, by coefficient.
type series [degree + 2]float64

// interpolate lays a polynomial through every stride-th sample.
func (s *samples) interpolate(stride int) (c series) {
	top := degree / stride
	for k := range top + 1 {
		sum := (s[0] + s[degree]*float64(1-k%2*2)) / 2
		for i := stride; i < degree; i += stride {
			turn := i * k & (2*degree - 1)
			sum += s[i] * chebyshevPoints[min(turn, 2*degree-turn)]
		}
		c[k] = 2 * sum / float64(top)
	}
	c[0] /= 2
	c[top] /= 2
	return c
}

// integral is the antiderivative that is 0 at -1.
func (c series) integral() (sum series) {
	c[0] *= 2
	for k := 1; k < len(sum); k++ {
		sum[k] = c[k-1]
		if k+1 < len(c) {
			sum[k] -= c[k+1]
		}
		sum[k] /= float64(2 * k)
	}
	sum[0] = -sum.at(-1)
	return sum
}

// at evaluates the series by Clenshaw's recurrence.
func (c *series) at(u float64) float64 {
	var next, afterNext float64
	for k := len(c) - 1; k > 0; k-- {
		next, afterNext = c[k]-afterNext+2*u*next, next
	}
	return c[0] - afterNext + u*next
}
