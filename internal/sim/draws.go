package sim

import (
	"quorumage/core/delay"
	"quorumage/internal/random"
)

// draws deals delays from one law a hand at a time. It fills a buffer of many
// hands at once, so that small systems do not pay for a call on every write.
type draws struct {
	law    delay.Law
	source *random.Source
	buffer []float64
	hand   int
	used   int
}

func newDraws(law delay.Law, hand int) draws {
	const batch = 512
	return draws{law: law, hand: hand, buffer: make([]float64, hand*max(1, batch/hand))}
}

// restart forgets what is buffered and draws from source from now on.
func (d *draws) restart(source *random.Source) {
	d.source, d.used = source, len(d.buffer)
}

// next returns a hand that the caller may overwrite, valid until the next call.
func (d *draws) next() []float64 {
	if d.used == len(d.buffer) {
		d.law.Fill(d.source, d.buffer)
		d.used = 0
	}
	d.used += d.hand
	return d.buffer[d.used-d.hand : d.used]
}
