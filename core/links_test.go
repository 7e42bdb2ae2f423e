package core_test

import (
	"math"
	"testing"

	"quorumage/core"
	"quorumage/core/internal/reference"
)

// Users have stored links like these. Rows may be added to the file, but none
// may change.
func TestStoredLinksKeepTheirMeaning(t *testing.T) {
	for _, row := range reference.Rows(t, "stored_links.csv") {
		s, err := core.Parse(row.Text("link"))
		if err != nil || s.Link() != row.Text("canonical") {
			t.Errorf("%q opens as %q (%v)", row.Text("link"), s.Link(), err)
			continue
		}
		got, err := core.Evaluate(s)
		want := row.Number("age")
		slack := 1e-9*want + 4*math.Hypot(got.Error, row.Number("standard_error"))
		if err != nil || got.Age != want && !(math.Abs(got.Age-want) <= slack && !math.IsInf(want, 1)) {
			t.Errorf("%q has the age %v (%v), want %v", row.Text("link"), got.Age, err, want)
		}
	}
}
