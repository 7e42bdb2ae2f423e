// Package core tells how stale reads from a quorum-replicated store are, and
// which quorums keep them freshest. It is the engine of the Quorum Age page.
//
// [Parse] reads a [Scenario] from a link, and the other functions answer
// questions about it: exactly where the theory holds, and otherwise by a seeded
// simulation. Times are in the unit of the scenario's delays. A number that does
// not apply is NaN, and an unbounded one is +Inf.
//
// Every function is safe for concurrent use, and gives the same answer each
// time it is called.
package core

import (
	"errors"
	"slices"

	"quorumage/internal/scenario"
)

// Scenario is a store: its nodes, quorums, delays and rules. Make one with [Parse].
type Scenario struct {
	state   scenario.Scenario
	notices []string
}

// Parse reads a link such as "n=100&w=60&r=1&lambda=0.5&c=1", with or without
// its "#". Keys that are left out take their defaults.
func Parse(link string) (Scenario, error) {
	state, notices, err := scenario.Parse(link)
	if err != nil {
		return Scenario{}, err
	}
	return Scenario{state, notices}, nil
}

// Link is the canonical link of s, without the "#". It is "" for the zero Scenario.
func (s Scenario) Link() string {
	if _, err := s.model(); err != nil {
		return ""
	}
	return s.state.Link()
}

// Notices tells of the keys in the link that were passed over.
func (s Scenario) Notices() []string { return slices.Clone(s.notices) }

// model is the store that s describes, unless s is the zero Scenario.
func (s Scenario) model() (scenario.Store, error) {
	if s.state.N == 0 {
		return scenario.Store{}, errors.New("the scenario is empty: make one with core.Parse")
	}
	return s.state.Store, nil
}
