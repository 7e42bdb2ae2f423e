package observe

import "quorumage/core/internal/store"

// MaxBehind is the largest number of versions behind that is counted.
const MaxBehind = 16

// countBehind finds the first commits of writes newer than a tooth's, which need
// not be in order. From the k-th of them on, its reads are at least k versions behind.
func (b *bench) countBehind(h *store.History, t *tooth) {
	var first [MaxBehind + 1]float64 // on the reads' clock, in order
	count, k, issue, until := 0, t.write, t.lead, t.end
	for range len(h.Gap) * len(first) { // so many laps hold enough commits of any one write
		issue += h.Gap[k]
		if k++; k == len(h.Gap) {
			k = 0
		}
		if issue+h.Due[0][k] >= until {
			break // neither this write nor any later one commits in time to count
		}
		commit := issue + h.Commit[0][k]
		if commit >= until {
			continue
		}
		at := min(count, MaxBehind)
		for ; at > 0 && first[at-1] > commit; at-- {
			first[at] = first[at-1]
		}
		first[at] = commit
		count = min(count+1, len(first))
		if count == len(first) {
			until = first[MaxBehind]
		}
	}
	for i, commit := range first[:count] {
		b.tally.behind[i] += t.after(commit)
	}
}
