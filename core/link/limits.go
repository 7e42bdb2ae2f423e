package link

import (
	"fmt"

	"quorumage/core/format"
)

// The limits of a link.
const (
	maxLinkBytes = 16_384
	maxPins      = 6
	maxLabel     = 80 // characters
)

func checkLength(link string) error {
	if len(link) > maxLinkBytes {
		return fmt.Errorf("the link is %s bytes long, and the limit is 16 kB (%s bytes): remove a pinned curve or shorten a law",
			format.Count(len(link)), format.Count(maxLinkBytes))
	}
	return nil
}

// settle checks s and makes it canonical. It also makes sure that its own link can
// be opened again.
func (s *Scenario) settle() error {
	if err := s.Check(); err != nil {
		return err
	}
	s.Store = canonical(s.Store)
	if err := s.Needs.Check(s.Store); err != nil {
		return err
	}
	if err := s.Across.check(); err != nil {
		return err
	}
	if len(s.Pins) > maxPins {
		return fmt.Errorf("pin is given %d times, and the limit is %d curves: remove one", len(s.Pins), maxPins)
	}
	return checkLength(s.Link())
}
