package session

import (
	"errors"

	"quorumage/core"
)

// takeOver makes a session that has just opened its link what the session that it
// replaces was. The shell replaces one whose worker has died, swollen or rested, or
// has needed the whole module. State that must outlive that goes into the Reply,
// and comes back here through web/src/engine/handover.ts.
func (s *Session) takeOver(e Event) {
	if len(e.Left) > 0 {
		s.left = unpack(e.Left)
	}
	if e.Start != "" {
		start, _ := core.Parse(e.Start)
		s.begin(start)
	}
	if len(e.Notices) > 0 {
		s.notices, s.source = e.Notices, e.Source
	}
	if e.Changed {
		s.opened = false
	}
	if e.Cause != "" { // no worker survived this link
		s.refuse(e.Link, errors.New(e.Cause))
	}
	if e.Clock > 0 && s.problem == "" {
		if run, err := s.replay(); err == nil {
			run.Seek(e.Clock)
		}
	}
}

// clock is how far the animated run on the stage has played, or 0 if there is none.
func (s *Session) clock() float64 {
	if s.run.Replay == nil || s.problem != "" || !s.showsRun() {
		return 0
	}
	return s.run.Now
}
