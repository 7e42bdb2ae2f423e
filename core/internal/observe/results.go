package observe

import (
	"math"

	"quorumage/core/internal/stats"
)

// lostShare is the most reads that may find no write on their ring, for the age
// to count as known. They stand for ages of about one lap.
const lostShare = 1e-4

// fewestCounted is how many events a share must rest on for its error to be trusted.
const fewestCounted = 30

// Cell is the results of one pair of quorums so far.
type Cell struct {
	survey      *Survey
	write, read int
}

// Cell takes the indexes of a write quorum and a read quorum.
func (s *Survey) Cell(write, read int) Cell { return Cell{s, write, read} }

// Ready reports whether the first results are in.
func (s *Survey) Ready() bool { return len(s.batches) >= stats.FewestBatches }

// Done reports whether all are.
func (s *Survey) Done() bool { return s.added == s.plan.replications }

// Writes is the number of writes measured so far.
func (s *Survey) Writes() (count int) {
	for i := range s.batches {
		count += int(s.batches[i].writes)
	}
	return count
}

// Planned is the size of the whole survey: its writes, and the reads laid over them.
func (s *Survey) Planned() (writes, reads int) { return s.plan.writes, s.plan.writes * s.plan.slots }

// Caution says why what is read off the survey's rings cannot be trusted, or is "".
func (s *Survey) Caution() string {
	switch {
	case s.plan.ringsCut:
		return "The store remembers more writes than a run can hold: its ages and waits may be off, whatever their error bars."
	case s.plan.fewRings:
		return "The store remembers so many writes that the run holds few independent stretches: its error bar is only rough."
	}
	return ""
}

func (c Cell) ratio(share func(t *tally, view *sawtooth) (top, bottom float64)) stats.Result {
	s := c.survey
	view := s.view(c.write, c.read)
	return stats.Ratio(len(s.batches), func(i int) (float64, float64) { return share(&s.batches[i], &s.batches[i].views[view]) })
}

// Lost reports whether writes reach some read sets so seldom that their age is
// beyond the simulation.
func (c Cell) Lost() bool {
	return !c.survey.cluster.Finish && c.ratio(func(_ *tally, v *sawtooth) (float64, float64) { return v.lost, v.time }).Value > lostShare
}

// Age is the mean age.
func (c Cell) Age() stats.Result {
	if c.Lost() {
		return stats.Pending
	}
	return c.ratio(func(_ *tally, v *sawtooth) (float64, float64) { return v.area, v.time })
}

// PeakAge is the mean age just before a newer version comes into view.
func (c Cell) PeakAge() stats.Result {
	return c.ratio(func(_ *tally, v *sawtooth) (float64, float64) { return v.peak, v.peaks })
}

// FewSpells reports whether the share of stale reads rests on too few stale
// spells for its error to be trusted, and on how many.
func (c Cell) FewSpells() (count float64, few bool) {
	_, weighed := c.rareStale()
	count = c.spells()
	return count, !weighed && count < fewestCounted
}

func (c Cell) spells() (count float64) {
	for i := range c.survey.batches {
		count += c.survey.batches[i].stale[c.index()].count
	}
	return count
}

func (c Cell) index() int { return c.write*len(c.survey.reads) + c.read }

// Stale is the share of stale reads. Its error allows for one more spell, so it
// is above 0 even when none was seen.
func (c Cell) Stale() stats.Result {
	if r, better := c.rareStale(); better {
		return r
	}
	r := c.ratio(func(t *tally, v *sawtooth) (float64, float64) { return t.stale[c.index()].time, v.teeth })
	if r.Value = min(r.Value, 1); r.Value > 0 {
		return r.Blurred(r.Value / c.spells())
	}
	return r.Blurred(1 / float64(c.survey.Writes()))
}

// AtMostBehind is the chance that a read is at most so many versions behind,
// from 0 to MaxBehind.
func (c Cell) AtMostBehind(versions int) stats.Result {
	if versions < 0 || versions > MaxBehind {
		return stats.Pending
	}
	r := c.ratio(func(t *tally, v *sawtooth) (float64, float64) { return v.teeth - t.behind[versions], v.teeth })
	r.Value = max(0, r.Value)
	return r
}

// Miss is the chance that a read uses none of the nodes whose acks made a
// commit. It is counted only where nodes are not alike.
func (c Cell) Miss() stats.Result {
	return c.ratio(func(t *tally, _ *sawtooth) (float64, float64) { return t.misses, t.writes })
}

func (c Cell) distribution(bins stats.Bins, slots int, tail func(*tally) *stats.Tail) stats.Distribution {
	d := stats.Distribution{Bins: bins, Batches: make([]*stats.Tail, len(c.survey.batches)), Draws: float64(c.survey.Writes() * slots)}
	for i := range d.Batches {
		d.Batches[i] = tail(&c.survey.batches[i])
	}
	return d
}

// Ages is the distribution of the age.
func (c Cell) Ages() stats.Distribution {
	s := c.survey
	return c.distribution(s.bins.ages, s.plan.slots, func(t *tally) *stats.Tail { return &t.ages[s.view(c.write, c.read)] })
}

// Commits is the distribution of the write latency.
func (c Cell) Commits() stats.Distribution {
	return c.distribution(c.survey.bins.commits, 1, func(t *tally) *stats.Tail { return &t.commits[c.write] })
}

// Answers is the distribution of the read latency.
func (c Cell) Answers() stats.Distribution {
	s := c.survey
	return c.distribution(s.bins.answers, 1, func(t *tally) *stats.Tail { return &t.answers[s.answerIndex(c.write, c.read)] })
}

// latency names a percentile of one of a survey's latency histograms.
type latency struct {
	read      bool
	histogram int
	level     float64
}

// CommitQuantile is a percentile of Commits.
func (c Cell) CommitQuantile(level float64) stats.Result {
	return c.quantile(latency{histogram: c.write, level: level}, c.Commits)
}

// AnswerQuantile is a percentile of Answers.
func (c Cell) AnswerQuantile(level float64) stats.Result {
	return c.quantile(latency{read: true, histogram: c.survey.answerIndex(c.write, c.read), level: level}, c.Answers)
}

// quantile keeps its result until the next part, as many cells share a latency and
// each costs a search.
func (c Cell) quantile(which latency, distribution func() stats.Distribution) stats.Result {
	const mostKept = 1 << 10
	s := c.survey
	if s.latencies == nil || len(s.latencies) > mostKept {
		s.latencies = map[latency]stats.Result{}
	}
	found, ok := s.latencies[which]
	if !ok {
		found = distribution().Quantile(which.level)
		s.latencies[which] = found
	}
	return found
}

// Late is the distribution of the time from a commit until a read sees the write.
func (c Cell) Late() stats.Distribution {
	return c.distribution(c.survey.bins.late, 1, func(t *tally) *stats.Tail { return &t.late[c.index()] })
}

// Seen is the chance that a read starting a time after the commit sees the write.
// Its error allows for one more trial that does not.
func (c Cell) Seen(after float64) stats.Result {
	return stats.Known(1).Minus(c.Late().Survival(min(after, math.MaxFloat64))).Blurred(1 / float64(c.survey.Writes()))
}
