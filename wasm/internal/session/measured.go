//go:build !engine

package session

import (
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
	if next.Text("measured") == "" || from.Text("every") == next.Text("every") {
		return next, notices
	}
	if asked := from.Link() + " " + next.Text("every"); asked != s.refit.asked {
		s.refit.asked = asked
		s.refit.store, s.refit.err = core.Recalibrate(from.Measured.Store(from.Store), next.Every)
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
