package session

import (
	"quorumage/core"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/task"
	"quorumage/wasm/internal/words"
)

// mostFullyCompared is the most choices of which a comparison has every figure.
const mostFullyCompared = 400

func (r *results) fullyCompared() bool { return len(r.adviceMemo.Candidates) <= mostFullyCompared }

// complete adds the figures that a large comparison leaves out.
func (r *results) complete(c core.Candidate) core.Candidate {
	if !known(c.Stale) {
		if operations, err := task.Ask(&r.jobs, core.AskOperations(c.Store(r.Store))); err == nil {
			c.Stale = operations.Stale
		}
	}
	if !known(c.Visible) {
		if trials, err := task.Ask(&r.jobs, core.AskVisibility(c.Store(r.Store), 0)); err == nil {
			c.Visible = trials.TimeTo(0.999)
		}
	}
	return c
}

// compared is the comparison for a changed store, or nil until it is ready. One
// such simulation serves every choice.
func (r *results) compared(s core.Store) *core.Comparison {
	if !r.fullyCompared() {
		return nil
	}
	link := core.LinkOf(s)
	if link == core.LinkOf(r.Store) {
		return r.adviceMemo
	}
	found, asked := r.variantMemo[link]
	if !asked {
		if advice, err := task.Recall(&r.jobs, core.AskChoices(s, r.Needs, r.Unit), r.Link()); err == nil && advice.Ready {
			found = &advice
			r.jobs.Roughly()
		}
		if r.variantMemo == nil {
			r.variantMemo = map[string]*core.Comparison{}
		}
		r.variantMemo[link] = found
	}
	return found
}

// under is a choice in a changed store. Its figures are unknown until they are in.
func (r *results) under(s core.Store, c core.Candidate, region string) words.Case {
	if found := r.compared(s); found != nil {
		for _, other := range found.Candidates {
			if words.SameChoice(c, other) {
				return words.Case{Region: region, Ready: true, Figures: other}
			}
		}
		// There its level is the same as another, and listed under that one's name.
		found = r.compared(c.Store(s))
		if found != nil && found.Current != nil {
			return words.Case{Region: region, Ready: true, Figures: *found.Current}
		}
	}
	c.Stale, c.Visible, c.WriteP99, c.ReadP99 = unknown, unknown, unknown, unknown
	return words.Case{Region: region, Figures: c}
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

// stalestElsewhere is the other region where most reads are stale, or nil if the
// choice is strict in all.
func (r *results) stalestElsewhere(c core.Candidate) (stalest *words.Elsewhere) {
	for _, region := range r.otherRegions() {
		s := r.readingFrom(region)
		if c.Store(s).Strict() {
			continue
		}
		there := r.under(s, c, region).Figures
		if stalest == nil || there.Stale.Value > stalest.Advised.Stale.Value {
			stalest = &words.Elsewhere{Region: region, Advised: there}
		}
	}
	if stalest == nil {
		return nil
	}
	if there := r.compared(r.readingFrom(stalest.Region)); there != nil && there.Advised != nil && there.Advised.Strict {
		stalest.Strict = there.Advised
	}
	return stalest
}

// worstDown tries one more replica down in each region. It is ready once all are.
func (r *results) worstDown(c core.Candidate) *words.Case {
	var worst *words.Case
	ready := true
	for i, place := range r.Layout() {
		edits, possible := chart.OneMoreDown(r.Store, i)
		changed, err := r.Apply(edits...)
		if !possible || err != nil {
			continue
		}
		there := r.under(changed.Store, c, place.Name)
		if there.Ready && !there.Figures.Available {
			there.Refusal = refusal(c.Store(changed.Store))
		}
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

// worse reports whether an outage stops the store where an earlier one did not, or
// else has a greater sum of the two p99s and the time to visibility.
func worse(outage, earlier core.Candidate) bool {
	const noise = 1.02 // the earlier one keeps its place against a difference this small
	cost := func(c core.Candidate) float64 { return c.Latency() + c.Visible.Value }
	return earlier.Available && (!outage.Available || cost(outage) > noise*cost(earlier))
}

// whatIf is a choice's figures for a reader in each region, and with a replica down.
func (r *results) whatIf(c *core.Candidate) words.WhatIf {
	whatIf := words.WhatIf{Choice: c}
	for _, region := range r.otherRegions() {
		whatIf.Readers = append(whatIf.Readers, r.under(r.readingFrom(region), *c, region))
	}
	if c.Available {
		whatIf.Outage = r.worstDown(*c)
	}
	return whatIf
}
