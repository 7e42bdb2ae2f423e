package exact

import "quorumage/core/internal/quorum"

// Theorem is a system of the paper whose ages at W and R are those of some store.
type Theorem struct {
	System
	W, R    int
	Ack     float64 // counted in System.Wait
	Reading float64 // from sampling the nodes to having their answers, which adds to every age
}

// CoversTheorem reports whether Theorem 1 gives the age, and with it the whole distribution.
func (f *Formulas) CoversTheorem(write, read quorum.Quorum) bool {
	return f.covered.theorem || f.covered.theoremWhenStrict && f.Overlap(write, read)
}

// Theorem is the system that Theorem 1 solves in place of the store.
func (f *Formulas) Theorem(write, read quorum.Quorum) Theorem {
	return Theorem{System: f.system, W: write.Count, R: f.readSet(read), Ack: f.ack, Reading: f.reading}
}

func (f *Formulas) readSet(read quorum.Quorum) int {
	if f.together {
		return f.N // one node is as good as all
	}
	return read.Count
}

// Point is the means by Theorem 1, with the constant delays put back. It is quickest
// when w rises from one call to the next, and r stays.
func (f *Formulas) Point(write, read quorum.Quorum) Point {
	p := f.walkFrom(write, read).to(write.Count)
	p.Age += f.reading
	p.PeakAge += f.reading
	p.WriteLatency += f.ack
	return p
}

// Ages is the Age of Point at each of some rising write counts.
func (f *Formulas) Ages(writes []quorum.Quorum, read quorum.Quorum, ages []float64) {
	along := f.walkFrom(writes[0], read)
	for i := range writes {
		delivery, residual, missed := along.terms(writes[i].Count)
		ages[i] = delivery + residual + missed + f.reading
	}
}

// walkFrom is a walk along the curve of a read quorum that has not passed a write quorum.
func (f *Formulas) walkFrom(write, read quorum.Quorum) *walk {
	if f.orders == nil {
		f.orders = f.system.orders(f.mostW)
	}
	r := f.readSet(read)
	if f.walk == nil || f.walkR != r || f.walk.w > write.Count {
		f.walk, f.walkR = f.orders.walk(r), r
	}
	return f.walk
}

// ClosedForm reports whether Point needs no quadrature.
func (f *Formulas) ClosedForm() bool {
	_, ok := f.Write.(memoryless)
	return ok
}

// Quantile is the age that the given share of reads do not exceed, where Theorem 1
// holds. Further levels at the same quorums cost little.
func (f *Formulas) Quantile(write, read quorum.Quorum, level float64) float64 {
	last := &f.distribution
	if w, r := write.Count, f.readSet(read); last.Distribution == nil || last.w != w || last.r != r {
		last.Distribution, last.w, last.r = f.system.Distribution(w, r), w, r
	}
	return last.Quantile(level) + f.reading
}
