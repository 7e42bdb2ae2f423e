// Package given turns the text in a test into the value it stands for.
package given

import (
	"testing"

	"quorumage/core/delay"
	"quorumage/core/link"
	"quorumage/core/model"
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

// Scenario fails the test if the link is refused, or any key of it is passed over.
func Scenario(t testing.TB, text string) link.Scenario {
	t.Helper()
	s, err := link.Parse(text, "")
	if err != nil || len(s.Notices()) > 0 {
		t.Fatal(text, s.Notices(), err)
	}
	return s
}

// Store is the store of a Scenario.
func Store(t testing.TB, text string) model.Store {
	t.Helper()
	return Scenario(t, text).Store
}
