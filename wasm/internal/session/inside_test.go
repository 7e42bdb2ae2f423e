package session

import "quorumage/core/delay"

// UseWriteLaw puts into the state a law that no link can hold.
func (s *Session) UseWriteLaw(law delay.Law) {
	state := s.state
	state.Write = law
	s.show(state, nil)
}
