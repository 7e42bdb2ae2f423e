package session

import (
	"cmp"
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/words"
)

const comparedChoices = 9

// usualPairs are the levels that a cluster of several regions is commonly run at.
var usualPairs = []string{
	"LOCAL_ONE/LOCAL_ONE", "LOCAL_QUORUM/LOCAL_ONE", "LOCAL_QUORUM/LOCAL_QUORUM", "QUORUM/QUORUM", "EACH_QUORUM/LOCAL_QUORUM", "ALL/LOCAL_ONE",
}

// worthALook is the advice, its rivals, the selected choice and the usual ones,
// and then the leading others.
func (r *results) worthALook(found *core.Comparison) (shown []*core.Candidate) {
	rank := func(c *core.Candidate) int {
		switch {
		case c == words.Leading(*found):
			return 0
		case !c.Available:
			return comparedChoices
		}
		return 1 + len(words.SureFailures(*c))
	}
	order := func(a, b *core.Candidate) int {
		return cmp.Or(rank(a)-rank(b), cmp.Compare(a.Goal.Value, b.Goal.Value))
	}
	add := func(c *core.Candidate) {
		if c != nil && !slices.Contains(shown, c) {
			at, _ := slices.BinarySearchFunc(shown, c, order)
			shown = slices.Insert(shown, at, c)
		}
	}
	for _, c := range []*core.Candidate{found.Undecided, found.Fallback, found.Advised, found.Nearest, found.Best, found.Relaxed, found.Current} {
		add(c)
	}
	byRegion := false
	for i := range found.Candidates {
		if c := &found.Candidates[i]; len(r.Regions) > 1 && slices.Contains(usualPairs, c.Label()) {
			add(c)
			byRegion = byRegion || c.WLevel != ""
		}
	}
	for !byRegion && len(shown) < min(comparedChoices, len(found.Candidates)) {
		var next *core.Candidate
		for i := range found.Candidates {
			if c := &found.Candidates[i]; (next == nil || order(c, next) < 0) && !slices.Contains(shown, c) {
				next = c
			}
		}
		add(next)
	}
	return shown
}
