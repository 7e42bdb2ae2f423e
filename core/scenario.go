package core

import (
	"slices"

	"quorumage/core/internal/link"
)

// Scenario is all that a link holds: a Store, which is embedded, the Needs for a
// choice of quorums, and how the page shows them. Make one with [Parse].
//
// Its method Link is the canonical link, Notices tells of keys that were passed
// over, Text is the value of one key, and Apply makes the scenario that follows
// from some edits.
type Scenario = link.Scenario

// Edit is one change to a scenario: a link's Key, and its value as Text.
type Edit = link.Edit

// Pin is a Store, with a Label, whose curve stays on the page's plot.
type Pin = link.Pin

// View is one of the page's three faces.
type View = link.View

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

// Given is the value that a link gives a key, even if the link is refused.
func Given(text, key string) (value string, ok bool) { return link.Given(text, key) }

// Words lists the values of the link keys "panels" and "unit".
func Words(key string) []string {
	return slices.Clone(map[string][]string{"panels": link.PanelNames, "unit": link.Units}[key])
}
