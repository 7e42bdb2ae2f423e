// Package given turns the text in a test into the value it stands for.
package given

import (
	"testing"

	"quorumage/core/delay"
	"quorumage/internal/scenario"
)

// Law fails the test if text is no law.
func Law(t testing.TB, text string) delay.Law {
	t.Helper()
	law, err := delay.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return law
}

// Scenario fails the test if link is refused, or any key of it is passed over.
func Scenario(t testing.TB, link string) scenario.Scenario {
	t.Helper()
	s, notices, err := scenario.Parse(link)
	if err != nil || len(notices) > 0 {
		t.Fatal(link, notices, err)
	}
	return s
}

// Store is the store of a Scenario.
func Store(t testing.TB, link string) scenario.Store {
	t.Helper()
	return Scenario(t, link).Store
}
