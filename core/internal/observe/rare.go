package observe

import (
	"math"

	"quorumage/core/internal/setting"
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

const (
	rareEvery = 16  // writes, of which one is looked at for rare stale reads
	rareError = 0.1 // the largest relative error at which uneven weights are trusted
)

// weighsRare reports whether the copies that made no commit can be drawn again:
// they must have no effect on any other copy, write or read.
func (s *Survey) weighsRare() bool {
	c := s.cluster
	return s.watch.Detail && c.CopiesStandAlone() && !s.readsFollowWrites &&
		c.Live <= setting.MaxClusterNodes && !c.Overlap(s.writes[0], s.reads[0])
}

// watchRare measures stale reads without waiting for them to happen. Where none
// of a read's nodes helped to commit a write, it works out the chance that all
// their copies are still under way at the commit, and draws how long they stay so.
func (b *bench) watchRare(h *store.History, measured int) {
	for k := 0; k < measured; k += rareEvery {
		answers := b.asks.Read(b.read(k))
		lead := answers[len(answers)-1].Lead
		due := h.Commit[0][k] + lead
		chance, over, clock := 1.0, h.Due[0][k+1]+lead, due // over: when a later write takes this one's place
		for i := len(answers) - 1; i >= 0 && chance > 0; i-- {
			a := &answers[i]
			chance *= b.block.StillOut(k, a.Node, clock-a.Lag)
			over = math.Min(over, h.Held[(k+1)*b.plan.watched+a.Node]+due-clock+a.Lag)
			clock -= a.Shift
		}
		b.tally.rare.time += h.Gap[k]
		if room := h.Gap[k] + over - due; chance > 0 && room > 0 {
			late, weight := b.lookLater(k, answers, due)
			b.tally.rare.stale += chance * weight * math.Min(late, room)
		}
	}
}

// rareStale is the share of stale reads by watchRare, where that is clearly the better
// figure. A count's relative error is about one over its square root.
func (c Cell) rareStale() (r stats.Result, better bool) {
	if !c.survey.plan.rare {
		return r, false
	}
	r = c.ratio(func(t *tally, _ *sawtooth) (float64, float64) { return t.rare.stale, t.rare.time })
	return r, r.Estimate().Error < r.Value*min(rareError, 0.5/math.Sqrt(c.spells()))
}
