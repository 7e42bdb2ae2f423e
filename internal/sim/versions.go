package sim

import "math"

// MaxBehind is the largest number of versions behind that is counted.
const MaxBehind = 16

// newerWrites remembers the writes that follow the current one, and adds up how
// long reads lag behind each of them.
type newerWrites struct {
	ring   [ringSize]struct{ commit, interval float64 }
	head   uint    // where the current write is; newer ones follow it
	known  int     // writes of this stretch so far
	next   float64 // from the current write's issue to the next one's commit
	behind [MaxBehind + 1]float64
}

const ringSize = 32 // a power of two above MaxBehind+1

// stepBack makes an older write the current one.
func (w *newerWrites) stepBack(commit, interval float64) {
	w.next = math.Inf(1)
	if w.known > 0 {
		w.next = interval + w.ring[w.head%ringSize].commit
	}
	w.head--
	w.known++
	slot := &w.ring[w.head%ringSize]
	slot.commit, slot.interval = commit, interval
}

// add counts the reads that return the current write and start between begin
// and end, measured from its issue.
func (w *newerWrites) add(begin, end float64) {
	const rounding = 1e-12
	issue := 0.0
	for k := range uint(min(w.known-1, len(w.behind))) {
		issue += w.ring[(w.head+k)%ringSize].interval
		from := issue + w.ring[(w.head+k+1)%ringSize].commit
		if end-from <= rounding*end {
			return
		}
		if from < begin {
			from = begin
		}
		w.behind[k] += end - from
	}
}

// drain returns, for each k, the time spent more than k versions behind, and
// starts the count again.
func (w *newerWrites) drain() []float64 {
	behind := w.behind
	clear(w.behind[:])
	return behind[:]
}
