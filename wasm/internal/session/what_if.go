package session

import (
	"quorumage/core"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/task"
	"quorumage/wasm/internal/words"
)

// alone simulates one choice in a store, until the digits of its row are sure.
// inView is as for words.Settled.
func (r *results) alone(s core.Store, c core.Candidate, inView bool) (_ core.Candidate, ready bool) {
	figures, err := task.Ask(&r.jobs, core.AskOwnChoice(c.Store(s), r.Needs))
	if err != nil {
		failed := core.Estimate{Value: unknown.Value, Caution: words.Standalone(err.Error())}
		c.MissedShare, c.SafeAfter, c.Stale, c.Visible = failed, failed, failed, failed
		c.Age, c.Goal, c.WriteP99, c.ReadP99 = failed, failed, failed, failed
		return c, true
	}
	ready = !figures.Available || known(figures.WriteP99) || figures.WriteP99.Caution != ""
	r.jobs.InStages(r.jobs.Last(), ready && words.Settled(r.Scenario, figures, inView))
	return figures, ready
}

// complete adds the figures that a large comparison leaves out.
func (r *results) complete(c core.Candidate) core.Candidate {
	if !c.Available || words.Has(c.MissedShare) && words.Has(c.Stale) && words.Has(c.Visible) {
		return c
	}
	own, _ := r.alone(r.Store, c, true)
	if !words.Has(c.MissedShare) {
		c.MissedShare, c.SafeAfter = own.MissedShare, own.SafeAfter
	}
	if !words.Has(c.Stale) {
		c.Stale = own.Stale
	}
	if !words.Has(c.Visible) {
		c.Visible = own.Visible
	}
	return c
}

// whatIf is a choice's figures for a reader in each other region, and with a replica down.
func (r *results) whatIf(c core.Candidate) (whatIf words.WhatIf) {
	if !c.Available {
		return whatIf
	}
	for _, region := range r.otherRegions() {
		there := r.caseOf(r.readingFrom(region), c, region, true)
		there.Figures.WriteP99 = c.WriteP99 // no reader changes it, and a second estimate would seem to
		whatIf.Readers = append(whatIf.Readers, there)
	}
	if !r.Embed {
		whatIf.Outage = r.worstDown(c)
	}
	return whatIf
}

// caseOf is a choice in a store that was changed in a region.
func (r *results) caseOf(changed core.Store, c core.Candidate, region string, inView bool) words.Case {
	there := words.Case{Region: region}
	there.Figures, there.Ready = r.alone(changed, c, inView)
	if !there.Figures.Available {
		there.Refusal = refusal(c.Store(changed))
	}
	return there
}

// otherRegions are those that the reader is not in.
func (r *results) otherRegions() (names []string) {
	for i, region := range r.Layout() {
		if i != r.RegionIndex(r.Reader) {
			names = append(names, region.Name)
		}
	}
	return names
}

func (r *results) readingFrom(region string) core.Store {
	s := r.Store
	s.Reader = region
	if r.RegionIndex(region) == 0 {
		s.Reader = "" // as a link has it, so that the same store has the same work
	}
	return s
}

// strictEverywhere is for a choice that is strict here, but not for a reader in every region.
// Of the choices that are, read as it does and meet the needs, it has the quickest writes.
func (r *results) strictEverywhere(found *core.Comparison, c *core.Candidate) (quickest *core.Candidate) {
	everywhere := func(c *core.Candidate) bool {
		for _, region := range r.otherRegions() {
			if !c.Store(r.readingFrom(region)).Strict() {
				return false
			}
		}
		return true
	}
	if !c.Strict || everywhere(c) {
		return nil
	}
	for i := range found.Candidates {
		other := &found.Candidates[i]
		if other.R != c.R || other.RLevel != c.RLevel || !other.Meets || !other.Strict || !everywhere(other) {
			continue
		}
		if quickest == nil || other.WriteP99.Value < quickest.WriteP99.Value {
			quickest = other
		}
	}
	return quickest
}

// worstDown tries one more replica down in each region that a choice waits for. It is ready once all are.
func (r *results) worstDown(c core.Candidate) *words.Case {
	var worst *words.Case
	ready := true
	for i, place := range r.Layout() {
		edits, possible := chart.OneMoreDown(r.Store, i)
		changed, err := r.Apply(edits...)
		if !possible || err != nil || !r.waitsFor(c, i) {
			continue
		}
		there := r.caseOf(changed.Store, c, place.Name, false)
		ready = ready && there.Ready
		if worst == nil || worse(there.Figures, worst.Figures) {
			worst = &there
		}
	}
	if worst != nil {
		worst.Ready = ready
	}
	return worst
}

// waitsFor is false of a region whose replicas neither level counts.
func (r *results) waitsFor(c core.Candidate, region int) bool {
	counts := func(level core.Level, client string) bool {
		local := level.ByRegion() && level != core.LevelEachQuorum
		return !local || region == r.RegionIndex(client)
	}
	return counts(c.WLevel, r.Writer) || counts(c.RLevel, r.Reader)
}

// worse reports whether an outage stops the store where an earlier one did not, or
// else has a greater sum of the two p99s and the safe-after time.
func worse(outage, earlier core.Candidate) bool {
	const noise = 1.05 // the earlier one keeps its place against a difference this small
	cost := func(c core.Candidate) float64 { return c.Latency() + c.SafeAfter.Value }
	return earlier.Available && (!outage.Available || cost(outage) > noise*cost(earlier))
}
