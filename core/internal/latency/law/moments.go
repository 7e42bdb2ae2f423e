package law

import "math"

// guardedNodes is the largest n whose mean age a reduced law is made to keep.
// An order statistic of fewer nodes is a mixture of those of this many, so
// every smaller n is kept with it.
const guardedNodes = 9

// moments holds E X(k), then E X(k)², for k = 1 … guardedNodes. The mean age at
// every w and r is made of these.
type moments [2 * guardedNodes]float64

// gauss is the six-point Gauss–Legendre rule on [0, 1], which is exact for the
// polynomials of degree guardedNodes+1 integrated here.
var gauss = [...]struct{ at, weight float64 }{
	{0.033765242898424, 0.085662246189585}, {0.966234757101576, 0.085662246189585},
	{0.169395306766868, 0.180380786524069}, {0.830604693233132, 0.180380786524069},
	{0.380690406958402, 0.233956967286346}, {0.619309593041598, 0.233956967286346},
}

var binomials = [guardedNodes]float64{1, 9, 36, 84, 126, 126, 84, 36, 9}

// addSegment adds the integrals of P(X(k) > x) and 2x·P(X(k) > x) over the
// values from a to b.
func (m *moments) addSegment(a, b Knot) {
	rise := b.Value - a.Value
	switch {
	case rise == 0:
	case a.Level == b.Level:
		m.addSlice(a.Level, a.Value+rise/2, rise)
	default:
		for _, node := range gauss {
			m.addSlice(a.Level+node.at*(b.Level-a.Level), a.Value+node.at*rise, node.weight*rise)
		}
	}
}

func (m *moments) addSlice(level, value, width float64) {
	var slower [guardedNodes]float64 // (1-level)^(guardedNodes-k)
	power := 1.0
	for k := guardedNodes - 1; k >= 0; k-- {
		power *= 1 - level
		slower[k] = power
	}
	faster, survival := 1.0, 0.0
	for k := range guardedNodes {
		survival += binomials[k] * faster * slower[k]
		faster *= level
		m[k] += survival * width
		m[guardedNodes+k] += 2 * value * survival * width
	}
}

// momentsOf integrates from zero along knots.
func momentsOf(knots []Knot) (m moments) {
	var previous Knot
	for _, knot := range knots {
		m.addSegment(previous, knot)
		previous = knot
	}
	return m
}

// distance is the largest difference between m and other, relative to scale.
func (m *moments) distance(other, scale *moments) float64 {
	largest := 0.0
	for j := range m {
		if d := math.Abs(m[j] - other[j]); d > largest*scale[j] && scale[j] > 0 {
			largest = d / scale[j]
		}
	}
	return largest
}

// matchMoments nudges the values of the knots that are not pinned until their
// moments are near target. Each step cancels the worst error by the smallest
// change, measured against each knot's room between its neighbours. So knots
// stay in order, and atoms stay atoms.
func matchMoments(knots []Knot, pinned []bool, target *moments) {
	const tolerance, steps, stride = 1e-3, 200, 0.3
	change := make([]float64, len(knots))
	rooms := make([]float64, len(knots))
	for range steps {
		have := momentsOf(knots)
		worst, size := 0, 0.0
		for j := range have {
			if d := math.Abs(have[j]-target[j]) / target[j]; d > size {
				worst, size = j, d
			}
		}
		if size < tolerance {
			return
		}
		total := 0.0
		for i := 1; i < len(knots)-1; i++ {
			rooms[i], change[i] = min(knots[i].Value-knots[i-1].Value, knots[i+1].Value-knots[i].Value), 0
			if !pinned[i] && rooms[i] > 0 {
				raised := Knot{Level: knots[i].Level, Value: knots[i].Value + rooms[i]}
				change[i] = momentsOf([]Knot{knots[i-1], raised, knots[i+1]})[worst] - momentsOf(knots[i-1 : i+2])[worst]
				total += change[i] * change[i]
			}
		}
		if total == 0 {
			return
		}
		for i := range knots {
			knots[i].Value += rooms[i] * max(-stride, min(stride, (target[worst]-have[worst])*change[i]/total))
		}
	}
}
