package session

import (
	"cmp"
	"math"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/chart"
)

const methodNote = "A figure with ± is simulated, give or take that standard error. The others are exact unless they say otherwise."

// marked says that a figure is simulated where no ± does.
func marked(text string, e core.Estimate) string {
	switch {
	case !known(e):
		return "…"
	case e.Simulated && !strings.Contains(text, "±"):
		return text + " (simulated)"
	}
	return text
}

func (r *results) time(e core.Estimate) string {
	if e.Error == 0 {
		return marked(format.Time(e.Value, 3, r.Unit), e)
	}
	return marked(e.Text(r.Unit), e)
}

// neverStale is true of a guarantee, and not of a simulation that met no stale read.
func neverStale(c core.Candidate) bool { return c.Stale.Value == 0 && !c.Stale.Simulated }

func staleShare(e core.Estimate) string {
	switch {
	case e.Value != 0:
		return marked(chart.Chance(e), e)
	case e.Simulated:
		return "possible, none simulated"
	}
	return "none"
}

// visibleAfter is the time until 99.9% of reads see a write. In an ordered log,
// earlier writes can add to it.
func (r *results) visibleAfter(c core.Candidate) string {
	switch {
	case neverStale(c):
		return "at once"
	case math.IsInf(c.Visible.Value, 1):
		return marked("never", c.Visible)
	case c.Visible.Value == 0 && r.Log:
		return marked("at once at best", c.Visible)
	case c.Visible.Value == 0:
		return marked("at once", c.Visible)
	case r.Log && known(c.Visible):
		return "at least " + r.time(c.Visible)
	}
	return r.time(c.Visible)
}

// p99s never give a time of 0 as a finding.
func (r *results) p99s(c core.Candidate) (write, read string) {
	write, read = r.time(c.WriteP99), r.time(c.ReadP99)
	if c.WriteP99.Value == 0 {
		write = "no delay given"
	}
	if c.W == 0 && c.WriteP99.Value == 0 {
		write = "no wait"
	}
	if c.ReadP99.Value == 0 {
		read = "no delay given"
	}
	return write, read
}

func (r *results) latencies(c core.Candidate) string {
	write, read := r.p99s(c)
	if c.WriteP99.Value == 0 {
		write += " for writes"
	} else {
		write = "p99 write " + write
	}
	if c.ReadP99.Value == 0 {
		return write
	}
	return write + ", p99 read " + read
}

// survival is what a choice survives, in a sentence.
func (r *results) survival(c core.Candidate) string {
	text := format.Counted(c.Survives, "failure", "failures")
	if len(r.Down) > 0 {
		text = format.Counted(c.Survives, "more failure", "more failures")
	}
	if c.SurvivesRegion {
		text += ", or the loss of a far region"
	}
	return text
}

var figureColumns = []string{"Stale reads", "99.9% visible", "p99 write", "p99 read", "Failures to spare"}

// figureCells are under figureColumns.
func (r *results) figureCells(c core.Candidate) []string {
	if !c.Available {
		return []string{"unavailable", "", "", "", ""}
	}
	write, read := r.p99s(c)
	survives := format.Count(c.Survives)
	if c.SurvivesRegion && c.Survives == 0 {
		survives = "only a far region"
	} else if c.SurvivesRegion {
		survives += ", or a region"
	}
	return []string{staleShare(c.Stale), r.visibleAfter(c), write, read, survives}
}

// replicaNoun is the system's word for what n counts.
func (r *results) replicaNoun() string {
	return cmp.Or(map[string]string{"postgres": "standby", "mongodb": "secondary"}[r.Needs.System], "replica")
}

// region is the name of a client's region, which a store leaves out if it is the first.
func (r *results) region(name string) string { return cmp.Or(name, chart.Regions(r.Store)[0].Region) }
