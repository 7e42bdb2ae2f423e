package figure

import (
	"quorumage/core/internal/exact"
	"quorumage/core/internal/quorum"
	"quorumage/core/model"
)

// Check says of a mean or peak age, at each w, what a simulation outside a Table
// must not get wrong.
type Check struct {
	figure Figure
	at     pair
}

// NewCheck takes a store in its simplest form.
func NewCheck(s model.Store, f Figure) Check { return Check{f, ownPair(s)} }

func (c Check) tails(w int) exact.Tails { return c.at.Tails(quorum.Quorum{Count: w}, c.at.read) }

// Unbounded reports whether the figure is infinite, whatever a simulation finds.
func (c Check) Unbounded(w int) bool {
	_, settled := definitions[c.figure.Kind].byTails(c.tails(w))
	return settled
}

// Caution is that of the figure, if it is simulated from so many writes.
func (c Check) Caution(w, writes int) string {
	return definitions[c.figure.Kind].caution(simulated{tails: c.tails(w), writes: writes, reads: writes}, 0)
}
