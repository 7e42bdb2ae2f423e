package exact

import (
	"math"

	"quorumage/core/delay"
)

// far is where quadrature ends. Within the limits of package delay, only Pareto
// tails reach it, and its square is still a float64.
const far = 1e130

// panel is a stretch of the time axis on which a law is smooth. It is measured
// from the kink before it, on a log scale if it is long, which turns both a
// singularity at the kink and a power tail into gentle curves.
type panel struct {
	kink, from, to float64 // the panel runs from kink+from to kink+to
	limit          float64 // the last number before the next kink
	logWidth       float64 // ln(to/from) on a log scale, and 0 on a linear one
}

func (p panel) part(from, to float64) panel {
	p.from, p.to, p.logWidth = from, to, 0
	if from > 0 && to > 4*from {
		p.logWidth = math.Log(to / from)
	}
	return p
}

// at maps u in [-1, 1] onto the panel, and gives dx/du.
func (p *panel) at(u float64) (x, slope float64) {
	offset := p.from + (p.to-p.from)*(u+1)/2
	slope = (p.to - p.from) / 2
	if p.logWidth > 0 {
		offset = p.from * math.Exp(p.logWidth*(u+1)/2)
		slope = offset * p.logWidth / 2
	}
	return min(p.kink+offset, p.limit), slope
}

// place is the inverse of at. It gives 1 for any x past the panel.
func (p *panel) place(x float64) (u float64) {
	offset := x - p.kink
	switch {
	case offset >= p.to:
		return 1
	case offset <= p.from:
		return -1
	case p.logWidth > 0:
		return 2*math.Log(offset/p.from)/p.logWidth - 1
	}
	return 2*(offset-p.from)/(p.to-p.from) - 1
}

// integrand is something that is integrated panel by panel, from left to right.
type integrand interface {
	// try integrates over a panel and reports whether that was accurate enough.
	try(p *panel) bool
	// keep adds the panel that was tried last.
	keep(p *panel)
}

// cover lays panels over the support of a law, up to far, and splits each until
// f is satisfied. onset is a positive time by which the first delays have ended.
func cover(law delay.Law, onset float64, f integrand) {
	const widest = 1e7 // the greatest to/from of a panel
	kinks := law.Kinks()
	kinks = append(kinks, far)
	for i, kink := range kinks[:len(kinks)-1] {
		stretch := panel{kink: kink, limit: math.Nextafter(kinks[i+1], 0)}
		length := kinks[i+1] - kink
		from, to := 0.0, max(kink, onset)
		for growth := 4.0; from < length && law.Survival(kink+from) > 0; growth = min(growth*growth, widest) {
			refine(stretch.part(from, min(to, length)), f)
			from, to = to, to*growth
		}
	}
}

func refine(p panel, f integrand) {
	if f.try(&p) || p.to-p.from < 1e-13*(p.kink+p.to)+leastChance {
		f.keep(&p)
		return
	}
	cut := p.to / 4
	if p.from > 0 {
		cut = p.from * math.Sqrt(p.to/p.from)
	}
	refine(p.part(p.from, cut), f)
	refine(p.part(cut, p.to), f)
}
