package session

import (
	"cmp"
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/words"
)

// listedChoices is how many rows the table fills up to, where no choices are usual.
const listedChoices = 5

// The levels that a cluster is commonly run at, in one region and in several.
var (
	usualPairs         = []string{"ONE/ONE", "ONE/QUORUM", "QUORUM/ONE", "QUORUM/QUORUM", "ALL/ONE"}
	usualPairsByRegion = []string{"LOCAL_ONE/LOCAL_ONE", "LOCAL_QUORUM/LOCAL_ONE", "LOCAL_QUORUM/LOCAL_QUORUM", "EACH_QUORUM/LOCAL_QUORUM", "QUORUM/QUORUM"}
)

// worthALook is the advice, its rivals and the choice in view, with the usual choices or
// the leading others. They run from the least waiting to the most, whatever their figures.
func (r *results) worthALook(found *core.Comparison) (shown []*core.Candidate) {
	add := func(c *core.Candidate) {
		if c != nil && !slices.Contains(shown, c) {
			shown = append(shown, c)
		}
	}
	add(words.Leading(*found))
	add(found.Fallback)
	if r.Needs.Strict {
		add(found.Relaxed)
	}
	for _, c := range r.usualChoices(found) {
		add(c)
	}
	for len(shown) < min(listedChoices, len(found.Candidates)) {
		add(nextBest(found, shown))
	}
	// These come last, so that selecting a choice pushes no other out.
	add(r.inView(found))
	if !r.clustered() {
		add(found.Current)
	}
	slices.SortStableFunc(shown, compareWaiting)
	return shown
}

// usualChoices are the usual levels of a cluster, or the one that its system opens on.
func (r *results) usualChoices(found *core.Comparison) (usual []*core.Candidate) {
	if !r.clustered() {
		return nil
	}
	labels := usualPairs
	if len(r.Regions) > 1 {
		labels = usualPairsByRegion
	}
	labels = append([]string{"w: majority", "ANY 1, on", "ANY 1, remote_apply"}, labels...)
	for i := range found.Candidates {
		if c := &found.Candidates[i]; slices.Contains(labels, c.Label()) {
			usual = append(usual, c)
		}
	}
	return usual
}

// nextBest is the choice, of those not yet shown, that fails the fewest needs and then has the least goal.
func nextBest(found *core.Comparison, shown []*core.Candidate) (best *core.Candidate) {
	failures := func(c *core.Candidate) int {
		if !c.Available {
			return len(found.Candidates)
		}
		return len(words.SureFailures(*c))
	}
	for i := range found.Candidates {
		c := &found.Candidates[i]
		better := best == nil || cmp.Or(failures(c)-failures(best), cmp.Compare(c.Goal.Value, best.Goal.Value)) < 0
		if better && !slices.Contains(shown, c) {
			best = c
		}
	}
	return best
}

// compareWaiting orders choices by how much their writes wait for, and then their reads.
func compareWaiting(a, b *core.Candidate) int {
	applied := func(c *core.Candidate) int {
		if c.ConfirmAtReceipt {
			return 0
		}
		return 1
	}
	return cmp.Or(a.W-b.W, applied(a)-applied(b), a.R-b.R, cmp.Compare(a.Label(), b.Label()))
}
