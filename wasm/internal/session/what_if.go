package session

import (
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/task"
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
func (r *results) under(s core.Store, c core.Candidate) (_ core.Candidate, ready bool) {
	if found := r.compared(s); found != nil {
		for _, other := range found.Candidates {
			if chart.SameChoice(c, other) {
				return other, true
			}
		}
		// There its level is the same as another, and listed under that one's name.
		if found = r.compared(c.Store(s)); found != nil && found.Current != nil {
			return *found.Current, true
		}
	}
	c.Stale, c.Visible, c.WriteP99, c.ReadP99 = unknown, unknown, unknown, unknown
	return c, false
}

func (r *results) readingFrom(region string) core.Store {
	s := r.Store
	if s.Reader = region; region == r.region("") {
		s.Reader = ""
	}
	return s
}

// stalestElsewhere is the other region where most reads are stale, or "" if the
// choice is strict in all.
func (r *results) stalestElsewhere(c core.Candidate) (stalest core.Candidate, region string) {
	for _, other := range r.Regions {
		if s := r.readingFrom(other.Region); s.Reader != r.Reader && !c.Store(s).Strict() {
			if there, _ := r.under(s, c); region == "" || there.Stale.Value > stalest.Stale.Value {
				stalest, region = there, other.Region
			}
		}
	}
	return stalest, region
}

// worstDown tries one more replica down in each region. The worst place is one
// that stops the store, or else the one with the greatest sum of the two p99s and
// the time to visibility.
func (r *results) worstDown(c core.Candidate) (worst core.Candidate, region string, ready bool) {
	const noise = 1.02 // an earlier region keeps its place against a difference this small
	cost := func(c core.Candidate) float64 { return c.Latency() + c.Visible.Value }
	tried := false
	for i, place := range chart.Regions(r.Store) {
		edits, possible := chart.OneMoreDown(r.Store, i)
		if !possible {
			continue
		}
		s, err := r.Apply(edits...)
		if err != nil {
			continue
		}
		there, in := r.under(s.Store, c)
		if !tried || worst.Available && (!there.Available || cost(there) > noise*cost(worst)) {
			worst, region = there, place.Region
		}
		tried, ready = true, in && (ready || !tried)
	}
	return worst, region, ready
}

// whatIf is a choice's figures for a reader in each region, and with a replica down.
func (r *results) whatIf(c core.Candidate, standing string) Table {
	name := strings.Replace(c.Label(), "asynchronous", "asynchronous replication", 1)
	t := Table{Title: "With " + name + standing, Columns: append([]string{"Case"}, figureColumns...)}
	add := func(name string, c core.Candidate, ready bool) {
		cells := slices.Repeat([]string{"…"}, len(figureColumns))
		if ready {
			cells = r.figureCells(c)
		}
		t.Rows = append(t.Rows, append([]string{name}, cells...))
	}
	several := len(r.Regions) > 1
	if several {
		add("Reader in "+r.region(r.Reader), c, true)
	} else {
		add("As it stands", c, true)
	}
	for _, other := range r.Regions {
		if other.Region != r.region(r.Reader) {
			there, ready := r.under(r.readingFrom(other.Region), c)
			add("Reader in "+other.Region, there, ready)
		}
	}
	if !c.Available {
		return t
	}
	worst, region, ready := r.worstDown(c)
	name = "One " + r.replicaNoun() + " down"
	if len(r.Down) > 0 {
		name = "One more " + r.replicaNoun() + " down"
	}
	if several && ready {
		name += " in " + region
		t.Note = "The " + r.replicaNoun() + " is down in the worst place for a reader in " + r.region(r.Reader) + "."
	}
	add(name, worst, ready)
	if ready && !worst.Available {
		edits, _ := chart.OneMoreDown(r.Store, chart.PlaceOf(r.Store, region))
		s, _ := r.Apply(edits...)
		t.Note = "With that " + r.replicaNoun() + " down, " + r.whyUnavailable(c.Store(s.Store)) + "."
	}
	return t
}

// whyUnavailable names the cause for a store that is so. Beside a primary it avoids
// w, which MongoDB counts otherwise.
func (r *results) whyUnavailable(s core.Store) string {
	_, err := core.AskOperations(s).Start()
	if err == nil || r.preset().Primary {
		return "too few are left to confirm a write or to answer a read"
	}
	return err.Error()
}
