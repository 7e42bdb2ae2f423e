package exact

// leastChance is where a running product is cut to zero, before it reaches the
// subnormal numbers, in which it would stick.
const leastChance = 1e-305

// readSet follows a read set of r nodes as the copies of a write land one by
// one. Running ratios stand in for the binomial coefficients, and hit is summed
// rather than taken as 1 - miss, so both stay accurate at any n.
type readSet struct {
	r, underWay float64
	miss, hit   float64 // the chances that none, and that some, has landed on it
}

func newReadSet(n, r int) readSet { return readSet{r: float64(r), underWay: float64(n), miss: 1} }

// land lands one more copy and gives the chance that it is the read set's first.
func (s *readSet) land() (first float64) {
	each := s.miss / s.underWay
	first = each * s.r
	s.hit += first
	if s.miss = each * (s.underWay - s.r); s.miss < leastChance {
		s.miss = 0
	}
	s.underWay--
	return first
}

// Miss is the chance that r random nodes of n hold none of w copies.
func Miss(n, w, r int) float64 {
	reads := newReadSet(n, r)
	for range w {
		reads.land()
	}
	return reads.miss
}
