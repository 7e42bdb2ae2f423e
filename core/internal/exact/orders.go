package exact

// Orders holds the moments of the order statistics of a system's write delays.
// They do not depend on r, so one Orders serves any number of curves.
type Orders struct {
	n      int
	wait   float64
	lower  float64 // the lower end of the law
	byRank []order // X(k) at index k-1
}

// order holds the first two moments of one X(k).
type order struct {
	excess   float64 // E X(k), less the lower end of the law
	residual float64 // E X(k)² / (2 E X(k))
}

// memoryless is a law whose arrivals are separated by independent gaps.
type memoryless interface {
	Gap(underWay int) (mean, variance float64)
}

// Orders finds the moments of every order statistic: in closed form for the
// shifted exponential, and otherwise by one quadrature that they all share.
func (s System) Orders() *Orders { return s.orders(s.N) }

// orders finds the moments of X(1) to X(count).
func (s System) orders(count int) *Orders {
	o := &Orders{n: s.N, wait: s.Wait, lower: s.Write.Quantile(0), byRank: make([]order, count)}
	if law, ok := s.Write.(memoryless); ok {
		o.sumGaps(law)
	} else {
		o.integrate(s.Write)
	}
	return o
}

func (o *Orders) sumGaps(law memoryless) {
	var excess, variance float64
	for k := range o.byRank {
		gap, gapVariance := law.Gap(o.n - k)
		excess += gap
		variance += gapVariance
		mean := o.lower + excess
		o.byRank[k] = order{excess, (mean + variance/mean) / 2}
	}
}
