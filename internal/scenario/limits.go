package scenario

import (
	"errors"
	"fmt"

	"quorumage/core/delay"
	"quorumage/core/format"
)

// Limits of a scenario.
const (
	MaxNodes        = 100_000 // with a closed form
	MaxGeneralNodes = 2_000   // with quadrature or simulation
	MaxLinkBytes    = 16_384
	MaxPins         = 6
	MaxLabel        = 80 // characters
	MinTime         = delay.MinScale
	MaxTime         = delay.MaxScale
)

// NodeLimit is the largest n that m's laws and rules allow.
func (m Store) NodeLimit() int {
	_, exponential := m.Write.(delay.Exponential)
	if exponential && delay.IsInstant(m.Ack) && delay.IsFixed(m.Request) && delay.IsFixed(m.Response) && !m.Finish {
		return MaxNodes
	}
	return MaxGeneralNodes
}

// Check reports why m cannot be computed, if it cannot.
func (m Store) Check() error {
	if limit := m.NodeLimit(); m.N < 1 || m.N > limit {
		why := ""
		if limit < MaxNodes && m.N > limit {
			why = ", but only the paper's model can be computed for so many nodes"
		}
		return fmt.Errorf("n is %d%s: choose n from 1 to %s", m.N, why, format.Count(limit))
	}
	if err := errors.Join(m.checkQuorum("w", m.W), m.checkQuorum("r", m.R)); err != nil {
		return err
	}
	if delay.IsInstant(m.Write) && delay.IsInstant(m.Ack) && m.Wait == 0 {
		return fmt.Errorf("write is %s, so writes take no time at all and the clock never moves: give write, ack or wait a delay above 0", m.Write)
	}
	return nil
}

func (m Store) checkQuorum(key string, size int) error {
	switch {
	case size < 1:
		return fmt.Errorf("%s is %d, but a quorum needs a node: choose %s from 1 to %d", key, size, key, m.N)
	case size > m.N && m.N == 1:
		return fmt.Errorf("%s is %d, but there is only 1 node: choose %s = 1", key, size, key)
	case size > m.N:
		return fmt.Errorf("%s is %d, but there are only %d nodes: choose %s from 1 to %d", key, size, m.N, key, m.N)
	}
	return nil
}

func checkLength(link string) error {
	if len(link) > MaxLinkBytes {
		return fmt.Errorf("the link is %s bytes long, and the limit is 16 kB (%s bytes): remove a pinned curve or shorten a law",
			format.Count(len(link)), format.Count(MaxLinkBytes))
	}
	return nil
}

// check also makes sure that s's own link can be opened again.
func (s Scenario) check() error {
	if err := s.Check(); err != nil {
		return err
	}
	if len(s.Pins) > MaxPins {
		return fmt.Errorf("pin is given %d times, and the limit is %d curves: remove one", len(s.Pins), MaxPins)
	}
	return checkLength(s.Link())
}
