package grid

import (
	"math"

	"quorumage/internal/exact"
	"quorumage/internal/scenario"
)

// visibleLevel is the share of reads that must see a write.
const visibleLevel = 0.999

// longest holds the greatest of a cell's times to be seen, greatest first. Times
// of zero are left out. A high percentile needs no others, and lists from
// different parts pool without loss.
type longest []float64

// with merges in more times, greatest first, and keeps the first keep.
func (l longest) with(more []float64, keep int) longest {
	i, j := len(l)-1, len(more)-1
	l = append(l, more...)
	for j >= 0 {
		if i >= 0 && l[i] < more[j] {
			l[i+j+1] = l[i]
			i--
		} else {
			l[i+j+1] = more[j]
			j--
		}
	}
	return l[:min(len(l), keep)]
}

// timeToVisible is the time that visibleLevel of the trials do not exceed.
func (l longest) timeToVisible(trials int) float64 {
	if late := lateTrials(trials); late < len(l) {
		return l[late]
	}
	return 0
}

// lateTrials is how many trials may be later than the time to visibility.
func lateTrials(trials int) int { return int(float64(trials) * (1 - visibleLevel)) }

// keptPerPart exceeds by five standard deviations the number of a part's trials
// that lie beyond the whole run's percentile.
func keptPerPart(trials int) int {
	late := float64(lateTrials(trials) + 1)
	return int(late + 5*math.Sqrt(late) + 2)
}

// collectLate takes each drawn write and read as a visibility trial in which
// stragglers finish. The time to be seen falls with both w and r, so only a
// corner of the grid is ever visited; strict cells never are.
func (d *draws) collectLate(cells []longest, keep int) {
	n := d.model.N
	for k := range d.count {
		lands, commit, sampled := d.lands[k*n:][:n], d.commit[k*n:][:n], d.sampled[k*n:][:n]
		seenFrom := math.Inf(1)
		for i, request := range sampled {
			if from := lands[i] - request; from < seenFrom {
				seenFrom = from
			}
			if seenFrom <= commit[0] {
				break
			}
			for j, committed := range commit[:n-1-i] {
				after := seenFrom - committed
				if after <= 0 {
					break
				}
				if l := cells[j*n+i]; len(l) < keep || after > l[keep-1] {
					cells[j*n+i] = l.with([]float64{after}, keep)
				}
			}
		}
	}
}

// countSurvivors counts the drawn writes by w and by the copies that survive
// cancelling under it, at (w-1)*n + copies-1.
func (d *draws) countSurvivors(counts []float64) {
	n := d.model.N
	for k := range d.count {
		var gained [MaxNodes + 2]int
		for _, w := range d.survives[k*n:][:n] {
			gained[w]++
		}
		copies := 0
		for w := 1; w <= n; w++ {
			copies += gained[w]
			counts[(w-1)*n+copies-1]++
		}
	}
}

// neverSeen turns counts of survivors into each cell's chance that a read finds
// none of them.
func neverSeen(m scenario.Store, counts []float64, trials int) []float64 {
	n := m.N
	chances, miss := make([]float64, n*n), make([]float64, n)
	for copies := 1; copies < n; copies++ {
		miss = miss[:n-copies]
		for i := range miss {
			miss[i] = exact.Miss(n, copies, i+1) / float64(trials)
		}
		for row := range copies {
			if count := counts[row*n+copies-1]; count > 0 {
				for i, chance := range miss {
					chances[row*n+i] += count * chance
				}
			}
		}
	}
	return chances
}
