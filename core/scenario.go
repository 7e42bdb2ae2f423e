package core

import "quorumage/core/link"

// These are the types of package link, where each field is documented.
type (
	// Scenario is all that a link holds: a Store, which is embedded, the Needs for a choice
	// of quorums, and how the page shows them. Make one with [Parse], and see [link.Scenario].
	Scenario = link.Scenario
	// Edit is one change to a scenario. See [link.Edit].
	Edit = link.Edit
	// Pin is a store whose curve stays on the page's plot. See [link.Pin].
	Pin = link.Pin
	// View is one of the page's three faces.
	View = link.View
)

// The views.
const (
	Explore = link.Explore
	Choose  = link.Choose
	Learn   = link.Learn
)

// Parse reads a link such as "n=100&w=60&r=1&lambda=0.5&c=1", with or without
// its "#". Keys that are left out take their defaults.
func Parse(text string) (Scenario, error) { return link.Parse(text, "") }

// ParseFrom is Parse, but a link that says nothing of the store starts from the
// keys of start.
func ParseFrom(text, start string) (Scenario, error) { return link.Parse(text, start) }

// LinkOf is the canonical link of a store, without the "#".
func LinkOf(s Store) string { return link.Of(s) }

// Given is the value that a link gives a key, even if the link is refused.
func Given(text, key string) (value string, ok bool) { return link.Given(text, key) }

// Words lists the values of the link keys "panels" and "unit".
func Words(key string) []string { return link.Words(key) }
