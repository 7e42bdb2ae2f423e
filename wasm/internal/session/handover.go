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
	s.recall(e.Left)
	if len(e.Notices) > 0 {
		s.notices = e.Notices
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

// recall takes over the views that the user left in an earlier session.
func (s *Session) recall(links []string) {
	for _, link := range links {
		if s.left == nil {
			s.left = map[core.View]core.Scenario{}
		}
		if state, _, err := s.parse(link); err == nil {
			s.left[state.View] = state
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
