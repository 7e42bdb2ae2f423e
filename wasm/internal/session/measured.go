//go:build !engine

package session

import (
	"cmp"
	"strconv"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
)

// refit is the latest that keepMeasured made. It takes a second or so, and a field
// sends its text both when the typing pauses and when it ends.
type refit struct {
	asked string // the link, and the new time between writes
	store core.Store
	err   error
}

// keepMeasured follows a new write rate with the delays that still give the latencies
// that the user measured. Those include their repairs and their backlog, whatever the
// rate was, and Choose asks for the rate after the latencies.
func (s *Session) keepMeasured(from, next core.Scenario, notices []string) (core.Scenario, []string) {
	if next.Measured == "" || from.Text("every") == next.Text("every") {
		return next, notices
	}
	if asked := from.Link() + " " + next.Text("every"); asked != s.refit.asked {
		s.refit.asked = asked
		s.refit.store, s.refit.err = core.Recalibrate(asMeasured(from), next.Every)
	}
	fitted, err := s.refit.store, s.refit.err
	if err != nil {
		return next, append(notices, format.Capital(err.Error())+", so your delays stay as they were.")
	}
	if fitted.Write.String() == next.Write.String() && fitted.Response.String() == next.Response.String() {
		return next, notices
	}
	next.Write, next.Response = fitted.Write, fitted.Response
	return next, append(notices, "Your latencies are taken to have been measured at this rate, so the delays were fitted to it.")
}

// asMeasured is the store at the quorums that were in force.
func asMeasured(s core.Scenario) core.Store {
	quorumOf := func(text string) (int, core.Level) {
		if count, err := strconv.Atoi(text); err == nil {
			return count, ""
		}
		return 1, core.Level(text)
	}
	quorums, atReceipt := strings.CutSuffix(s.Measured, ",receipt")
	quorums, beforeRepair := strings.CutSuffix(quorums, ",reread")
	if beforeRepair && s.Repair {
		s.Repair, s.Reread = false, true
	}
	write, read, _ := strings.Cut(quorums, ",")
	s.W, s.WLevel = quorumOf(write)
	s.R, s.RLevel = quorumOf(cmp.Or(read, write))
	s.ConfirmAtReceipt = atReceipt
	return s.Store
}
