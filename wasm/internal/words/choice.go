package words

import (
	"strings"

	"quorumage/core"
	"quorumage/core/format"
)

// adviser writes the figures of a store's choices in the words of its system.
type adviser struct {
	printer
	Choices
	store core.Scenario
}

// forTable has a printer of its own, so that the cautions of a table's cells stand under it.
func (a *adviser) forTable() *adviser {
	return &adviser{printer: printer{unit: a.unit}, Choices: a.Choices, store: a.store}
}

// guaranteedZero is true of a guarantee, and not of a simulation that met no case.
func guaranteedZero(e core.Estimate) bool { return e.Value == 0 && !e.Simulated }

func neverStale(c core.Candidate) bool { return guaranteedZero(c.Stale) }

func (a *adviser) staleShare(e core.Estimate) string {
	switch {
	case e.Value != 0:
		return a.share(e)
	case e.Simulated:
		return a.print("possible, none simulated", e)
	}
	return "none"
}

// visibleAfter is the time until 99.9% of reads see a write. In an ordered log,
// earlier writes can add to it.
func (a *adviser) visibleAfter(c core.Candidate) string {
	switch {
	case neverStale(c):
		return "at once"
	case unbounded(c.Visible):
		return a.inWords("never", c.Visible)
	case c.Visible.Value == 0 && a.store.Log:
		return a.inWords("at once at best", c.Visible)
	case c.Visible.Value == 0:
		return a.inWords("at once", c.Visible)
	case a.store.Log && known(c.Visible):
		return "at least " + a.shortTime(c.Visible)
	}
	return a.shortTime(c.Visible)
}

// writeP99 never gives a time of 0 as a finding.
func (a *adviser) writeP99(c core.Candidate) string {
	switch {
	case c.WriteP99.Value != 0:
		return a.shortTime(c.WriteP99)
	case c.W == 0:
		return "no wait"
	}
	return "no delay given"
}

// readP99 never gives a time of 0 as a finding.
func (a *adviser) readP99(c core.Candidate) string {
	if c.ReadP99.Value == 0 {
		return "no delay given"
	}
	return a.shortTime(c.ReadP99)
}

// latencies are both p99s, in a sentence.
func (a *adviser) latencies(c core.Candidate) string {
	text := "p99 write " + a.writeP99(c)
	if c.WriteP99.Value == 0 {
		text = a.writeP99(c) + " for writes"
	}
	if c.ReadP99.Value != 0 {
		text += ", p99 read " + a.readP99(c)
	}
	return text
}

// survival is what a choice survives, in a sentence.
func (a *adviser) survival(c core.Candidate) string {
	text := format.Counted(c.Survives, "failure", "failures")
	if len(a.store.Down) > 0 {
		text = format.Counted(c.Survives, "more failure", "more failures")
	}
	if c.SurvivesRegion {
		text += ", or the loss of a far region"
	}
	return text
}

// toSpare is what a choice survives, in a cell.
func toSpare(c core.Candidate) string {
	switch {
	case !c.SurvivesRegion:
		return format.Count(c.Survives)
	case c.Survives == 0:
		return "only a far region"
	}
	return format.Count(c.Survives) + ", or a region"
}

// order is a choice as an instruction, in plain text.
func order(c core.Candidate) string { return strings.Join(c.Order(), "") }

func (a *adviser) replica() string { return a.System.Replica }

func (a *adviser) severalRegions() bool { return len(a.store.Regions) > 1 }

func (a *adviser) readerRegion() string {
	return a.store.Layout()[a.store.RegionIndex(a.store.Reader)].Name
}

// whyUnavailable gives the cause of a refusal. Beside a primary it avoids w, which
// MongoDB counts otherwise.
func (a *adviser) whyUnavailable(refusal error) string {
	if refusal == nil || a.System.Primary {
		return "too few are left to confirm a write or to answer a read"
	}
	return refusal.Error()
}
