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

// apart has a printer of its own, for text about other choices than the one in view.
// Their cautions then stand with that text, and not under the headline.
func (a *adviser) apart() *adviser {
	return &adviser{printer: printer{unit: a.unit}, Choices: a.Choices, store: a.store}
}

// wait writes the time until something holds.
func (a *adviser) wait(e core.Estimate) string {
	switch {
	case unbounded(e):
		return a.print("never", e)
	case e.Value == 0:
		return a.print("at once", e)
	}
	return a.roundTime(e)
}

// visibleAfter is the time until 99.9% of reads see a write. In an ordered log,
// earlier writes can add to it.
func (a *adviser) visibleAfter(c core.Candidate) string {
	if a.store.Log && !c.Strict && known(c.Visible) && !unbounded(c.Visible) {
		return "at least " + a.roundTime(c.Visible)
	}
	return a.wait(c.Visible)
}

// writeP99 never gives a time of 0 as a finding.
func (a *adviser) writeP99(c core.Candidate) string {
	switch {
	case c.WriteP99.Value != 0:
		return a.roundTime(a.withDoubt(c.WriteP99, a.writeDoubt(c)))
	case c.W == 0:
		return "no wait"
	}
	return "not given"
}

// readP99 never gives a time of 0 as a finding.
func (a *adviser) readP99(c core.Candidate) string {
	if c.ReadP99.Value == 0 {
		return "not given"
	}
	return a.roundTime(a.withDoubt(c.ReadP99, a.readDoubt(c)))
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

func toSpare(c core.Candidate) string { return format.Count(c.Survives) }

// order is a choice as an instruction, in plain text.
func order(c core.Candidate) string { return strings.Join(c.Order(), "") }

// name is a choice's label as a noun.
func name(c core.Candidate) string {
	if c.Label() == "asynchronous" {
		return "asynchronous replication"
	}
	return c.Label()
}

func (a *adviser) replica() string { return a.System.Replica }

func (a *adviser) severalRegions() bool { return len(a.store.Regions) > 1 }

func (a *adviser) readerRegion() string {
	return a.store.Layout()[a.store.RegionIndex(a.store.Reader)].Name
}

func (a *adviser) writerRegion() string {
	return a.store.Layout()[a.store.RegionIndex(a.store.Writer)].Name
}

// inReaderRegion is " in eu", or "" if there is only one region.
func (a *adviser) inReaderRegion() string {
	if !a.severalRegions() {
		return ""
	}
	return " in " + a.readerRegion()
}

// whyUnavailable gives the cause of a refusal. Beside a primary it avoids w, which
// MongoDB counts otherwise.
func (a *adviser) whyUnavailable(refusal error) string {
	if refusal == nil || a.System.Primary {
		return "too few are left to confirm a write or to answer a read"
	}
	return strings.TrimPrefix(refusal.Error(), core.ErrUnavailable.Error()+": ")
}
