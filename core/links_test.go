package core_test

import (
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
		got := partly(t, core.AskSummary(s.Store), 0.25).Age
		agree(t, row.Text("link")+": age", got, core.Estimate{Value: row.Number("age"), Error: row.Number("standard_error")})
	}
}
