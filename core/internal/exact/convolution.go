package exact

import (
	"math"

	"quorumage/core/delay"
	"quorumage/core/format"
)

// table is a survival function that is linear between knots. An atom is two
// knots at one time.
type table []knot

type knot struct{ time, survival float64 }

const (
	tableTolerance = 5e-5 // relative to the survival chance
	tableEnd       = 1e-9 // the chance left beyond the last knot
)

// tabulate follows a law to within tableTolerance.
func tabulate(law delay.Law) table {
	atoms := map[float64]float64{}
	for _, atom := range delay.Atoms(law) {
		atoms[atom.Value] = atom.Chance
	}
	end := law.InverseSurvival(tableEnd)
	t := table{{law.Quantile(0), 1}}
	for _, time := range append(law.Kinks(), end) {
		if time > end {
			continue
		}
		survival := law.Survival(time)
		if time > t[len(t)-1].time {
			t = t.extend(law, knot{time, survival + atoms[time]})
		}
		t = append(t, knot{time, survival})
	}
	return append(t, knot{end, 0})
}

// extend adds knots over a smooth stretch of the law, the last of them at to.
func (t table) extend(law delay.Law, to knot) table {
	from := t[len(t)-1]
	time := (from.time + to.time) / 2
	middle, scale := knot{time, law.Survival(time)}, to.survival+1e3*tableEnd
	// The first test keeps a bend that is symmetric about the middle from passing the second.
	straight := from.survival-to.survival <= 0.1*scale &&
		math.Abs((from.survival+to.survival)/2-middle.survival) <= tableTolerance*scale
	if straight || time <= from.time || time >= to.time {
		return append(t, to)
	}
	return t.extend(law, middle).extend(law, to)
}

// sum is the law of the sum of two independent delays.
type sum struct{ a, b table }

// survival integrates P(B > x-A) over A. Between the knots of the two tables it
// is linear in A, so the midpoint rule is exact.
func (s sum) survival(x float64) float64 {
	var total float64
	j := len(s.b) // b's knots from j on lie above x-A
	for i := 1; i < len(s.a); i++ {
		from, to := s.a[i-1], s.a[i]
		high, low := x-from.time, x-to.time
		for j > 0 && s.b[j-1].time > high {
			j--
		}
		if j == 0 {
			return total + from.survival
		}
		mass := from.survival - to.survival
		if high == low {
			total += mass * s.b.before(j, high)
			continue
		}
		density := mass / (high - low)
		for ; j > 0 && s.b[j-1].time > low; j-- {
			next := s.b[j-1].time
			total += density * (high - next) * s.b.before(j, (high+next)/2)
			high = next
		}
		total += density * (high - low) * s.b.before(j, (high+low)/2)
	}
	return total
}

// before is the survival chance at a time between knots j-1 and j.
func (t table) before(j int, time float64) float64 {
	if j == 0 {
		return 1
	}
	if j == len(t) || t[j].time == t[j-1].time {
		return t[j-1].survival
	}
	from, to := t[j-1], t[j]
	return from.survival + (to.survival-from.survival)*(time-from.time)/(to.time-from.time)
}

// after is the first knot's time at which the survival chance is at most tail.
func (t table) after(tail float64) float64 {
	i := 0
	for t[i].survival > tail {
		i++
	}
	return t[i].time
}

// inverseSurvival is found by bisection, and rounded so that a sum of atoms
// comes back as it was typed.
func (s sum) inverseSurvival(tail float64) float64 {
	low, high := s.a[0].time+s.b[0].time, s.a.after(tail/2)+s.b.after(tail/2)
	if s.survival(low) <= tail {
		return low
	}
	for high-low > 1e-8*high {
		if middle := (low + high) / 2; s.survival(middle) > tail {
			low = middle
		} else {
			high = middle
		}
	}
	return format.Round(high, 7)
}
