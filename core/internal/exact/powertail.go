package exact

import (
	"math"

	"quorumage/core/delay"
)

// powerTail is a law from far on, where only its Pareto parts are left. A tail
// that is only just light enough holds most of its moment out there, even
// beyond the range of a float64, so this works with logarithms.
type powerTail struct {
	n     int
	index float64 // the least α, or +Inf
	parts []powerPart
}

// powerPart adds exp(logSize)·x^-alpha to the survival function.
type powerPart struct{ logSize, alpha float64 }

func newPowerTail(law delay.Law, n int) powerTail {
	tail := powerTail{n: n, index: law.TailIndex()}
	parts := []delay.Part{{Weight: 1, Law: law}}
	if mixture, ok := law.(delay.Mixture); ok {
		parts = mixture.Parts
	}
	for _, part := range parts {
		if pareto, ok := part.Law.(delay.Pareto); ok {
			logSize := math.Log(part.Weight) + pareto.Alpha*math.Log(pareto.Min)
			tail.parts = append(tail.parts, powerPart{logSize, pareto.Alpha})
		} else if alpha := part.Law.TailIndex(); !math.IsInf(alpha, 1) { // a caller's own law
			const chance = 1e-9
			tail.parts = append(tail.parts, powerPart{math.Log(part.Weight*chance) + alpha*math.Log(part.Law.InverseSurvival(chance)), alpha})
		}
	}
	return tail
}

// beyond integrates x^(power-1) times the chance that exactly landed copies
// have landed, from x = from >= far on, in the given unit. It is +Inf when the
// integral diverges.
func (t powerTail) beyond(from float64, landed int, power, unit float64) float64 {
	underWay := float64(t.n - landed)
	decay := float64(t.index*underWay) - power // the conversion forbids a fused rounding
	if decay <= 0 {
		return math.Inf(1)
	}
	if decay > 0.5 || unit == 0 {
		return 0 // a share of about far^-decay
	}
	logChoices := -math.Log(unit)
	for i := 0.0; i < underWay; i++ {
		logChoices += math.Log((float64(t.n) - i) / (i + 1))
	}

	// With x = from·exp(exp(v)) the integrand is a sum of smooth bumps in v, on
	// which the trapezoid rule converges geometrically.
	const step = 0.25
	var sum float64
	for v := -25.0; decay*math.Exp(v) < 40; v += step {
		logX := math.Log(from) + math.Exp(v)
		sum += step * math.Exp(v+logChoices+underWay*t.logSize(logX)-decay*logX)
	}
	return sum
}

// logSize is the logarithm of x^index · P(X > x).
func (t powerTail) logSize(logX float64) float64 {
	total := math.Inf(-1)
	for _, part := range t.parts {
		term := part.logSize - (part.alpha-t.index)*logX
		total = max(total, term) + math.Log1p(math.Exp(-math.Abs(total-term)))
	}
	return total
}
