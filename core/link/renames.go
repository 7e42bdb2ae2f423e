package link

import (
	"slices"
	"strings"

	"quorumage/core/model"
)

// lineage says what each region was before a change: an index into the regions of
// then, or -1 for a new one.
type lineage struct {
	earlier int // how many regions there were
	was     []int
	guessed []int // the regions that may as well be new, or another one renamed
}

// trace goes by the names. A name that is gone was changed into one that is like it,
// or else into one that stands in its place among those that stay.
func trace(before, now []model.Replicas) lineage {
	l := lineage{earlier: len(before), was: slices.Repeat([]int{-1}, len(now))}
	l.match(func(old, i int) bool { return before[old].Region == now[i].Region })
	kept := slices.Clone(l.was)
	l.match(func(old, i int) bool {
		for other := range now {
			if other != i && kept[other] < 0 && alike(before[old].Region, now[other].Region) {
				return false // "us" may as well be "us-west" as "us-east"
			}
		}
		return alike(before[old].Region, now[i].Region)
	})
	// Where a region is also added or removed there, only the counts can tell which was renamed.
	anchors := slices.Clone(l.was)
	samePlace := func(old, i int) bool { return slices.Contains(gone(anchors, len(before), i), old) }
	unsure := func(i int) bool { return len(gone(anchors, len(before), i)) != unknownAround(anchors, i) }
	l.match(func(old, i int) bool { return samePlace(old, i) && unsure(i) && before[old].Count == now[i].Count })
	l.match(samePlace)
	for i, old := range l.was {
		if old >= 0 && anchors[i] < 0 && unsure(i) {
			l.guessed = append(l.guessed, i)
		}
	}
	return l
}

// match gives each region without a past the first free one that fits.
func (l *lineage) match(fits func(old, i int) bool) {
	for i := range l.was {
		for old := range l.earlier {
			if l.was[i] < 0 && !slices.Contains(l.was, old) && fits(old, i) {
				l.was[i] = old
			}
		}
	}
}

// alike holds where one name goes on from the other, as in "eu" and "eu-west-1".
func alike(a, b string) bool {
	return min(len(a), len(b)) > 1 && (strings.HasPrefix(a, b) || strings.HasPrefix(b, a))
}

// gone lists the earlier regions that stood where region i does: those that nothing
// has taken, after the same region as it.
func gone(was []int, earlier, i int) (regions []int) {
	for i >= 0 && was[i] < 0 {
		i--
	}
	old := 0
	if i >= 0 {
		old = was[i] + 1
	}
	for ; old < earlier && !slices.Contains(was, old); old++ {
		regions = append(regions, old)
	}
	return regions
}

// unknownAround is the length of the run of regions without a past that holds region i.
func unknownAround(was []int, i int) int {
	from, to := i, i
	for from > 0 && was[from-1] < 0 {
		from--
	}
	for to < len(was) && was[to] < 0 {
		to++
	}
	return to - from
}
