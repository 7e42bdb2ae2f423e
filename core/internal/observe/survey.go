// Package observe reads age, staleness, visibility and latency off the writes
// and reads that package store draws. It holds none of a store's rules, and
// knows no formula for the age.
//
// A [Survey] is a set of independent replications, each of one or more rings of
// writes. Reads are laid over each write at every start at once, so the sawtooth
// and the stale spells are integrated exactly, with no time grid.
package observe

import (
	"time"

	"quorumage/core/internal/job"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

// Watch says what a survey measures.
type Watch struct {
	Ages       bool // their means, and stale reads
	AgeTails   bool // with Ages: their percentiles
	Detail     bool // with Ages, for one pair of quorums: versions behind, and misses
	Missed     bool // with Ages: the writes that a read after their commit does not see
	Latencies  bool
	Visibility bool
}

// And is what either watches.
func (w Watch) And(other Watch) Watch {
	return Watch{
		Ages:       w.Ages || other.Ages,
		AgeTails:   w.AgeTails || other.AgeTails,
		Detail:     w.Detail || other.Detail,
		Missed:     w.Missed || other.Missed,
		Latencies:  w.Latencies || other.Latencies,
		Visibility: w.Visibility || other.Visibility,
	}
}

// Survey measures a store under every pair of some write and read quorums, on
// the same draws. Its results are asked for by the quorums' indexes. It is not safe
// for concurrent use.
type Survey struct {
	cluster       *store.Cluster
	writes, reads []quorum.Quorum
	watch         Watch
	plan          plan
	bins          bins

	used              int // the most nodes that one of the reads uses
	readsFollowWrites bool

	bench *bench // made by the first part run

	added     int     // replications
	batches   []tally // replications are dealt into these in turn
	latencies map[latency]stats.Result
}

// NewSurvey prepares a survey of a cluster. The quorums must be available, and
// counts among them must increase. If count is 0, the number of writes fits the budget.
func NewSurvey(c *store.Cluster, writes, reads []quorum.Quorum, watch Watch, budget Budget, count int) (*Survey, error) {
	s := unplanned(c, writes, reads, watch)
	return s, s.size(budget, count)
}

func unplanned(c *store.Cluster, writes, reads []quorum.Quorum, watch Watch) *Survey {
	s := &Survey{cluster: c, writes: writes, reads: reads, watch: watch}
	for _, q := range reads {
		s.used = max(s.used, c.Awaited(q))
	}
	s.readsFollowWrites = readsFollowWrites(c, s.used)
	if watch.Latencies && (s.CommitsFollowWrites() || s.ReadsFollowWrites()) {
		s.watch.Ages = true // the latencies depend on the writes before, which only a ring has
	}
	return s
}

// Watches reports whether the survey measures all that is wanted.
func (s *Survey) Watches(wanted Watch) bool { return s.watch.And(wanted) == s.watch }

// CommitsFollowWrites reports whether a write's latency depends on the writes before it.
func (s *Survey) CommitsFollowWrites() bool { return s.cluster.Log }

// ReadsFollowWrites reports whether a read's latency does.
func (s *Survey) ReadsFollowWrites() bool { return s.readsFollowWrites }

// Job is the survey's work.
func (s *Survey) Job() job.Job {
	j := job.New(s.plan.parts(), s.run, s.add).Taking(time.Duration(s.plan.partCost))
	j.Lead = (stats.FewestBatches + s.plan.perPart - 1) / s.plan.perPart
	return j
}

func (s *Survey) run(part int) (tallies []tally) {
	if s.bench == nil {
		s.bench = newBench(s)
	}
	for i := part * s.plan.perPart; i < min((part+1)*s.plan.perPart, s.plan.replications); i++ {
		tallies = append(tallies, s.bench.replicate(uint64(i), share(s.plan.writes, s.plan.replications, i)))
	}
	return tallies
}

func (s *Survey) add(_ int, tallies []tally) {
	clear(s.latencies)
	for _, t := range tallies {
		if s.added < s.plan.batches {
			s.batches = append(s.batches, t)
		} else {
			s.batches[s.added%s.plan.batches].merge(t)
		}
		s.added++
	}
}

// share is the size of one of the near-equal pieces that make up total.
func share(total, pieces, piece int) int { return (total + pieces - 1 - piece) / pieces }

// view is the index of what a read quorum sees of a write quorum's history.
func (s *Survey) view(write, read int) int {
	return write%s.cluster.Histories(len(s.writes))*len(s.reads) + read
}

// bench is where a worker runs replications.
type bench struct {
	*Survey
	block *store.Writes
	asks  *store.Reads
	tally tally

	ages, commits, answers, late, unseen []stats.Histogram

	lands, acked []float64 // of one write
	counted      []bool
	stretches    []stretch
	importance   importance
}

func newBench(s *Survey) *bench {
	c, p := s.cluster, s.plan
	b := &bench{Survey: s, block: c.NewWrites(s.writes, p.ring, p.watched, s.countsMisses() || p.rare), lands: make([]float64, p.watched)}
	if c.ReadsVary() {
		b.asks = c.NewReads(s.reads, p.ring)
	} else {
		b.asks = c.NewReads(s.reads, 1)
	}
	histograms := func(wanted bool, count int, bins stats.Bins) (all []stats.Histogram) {
		for ; wanted && count > 0; count-- {
			all = append(all, stats.Histogram{Bins: bins})
		}
		return all
	}
	b.ages = histograms(s.watch.AgeTails, s.views(), s.bins.ages)
	b.commits = histograms(s.watch.Latencies, len(s.writes), s.bins.commits)
	b.answers = histograms(s.watch.Latencies, s.answerIndex(len(s.writes)-1, len(s.reads)-1)+1, s.bins.answers)
	b.late = histograms(s.watch.Visibility, len(s.writes)*len(s.reads), s.bins.late)
	b.unseen = histograms(s.watch.Missed, len(s.writes)*len(s.reads), s.bins.late)
	if s.countsMisses() {
		b.acked, b.counted = make([]float64, c.Live), make([]bool, c.Live)
	}
	b.importance.on = p.weighsLate && b.pays()
	return b
}

func (s *Survey) views() int { return s.cluster.Histories(len(s.writes)) * len(s.reads) }

// answerIndex places the histogram of a read's latency.
func (s *Survey) answerIndex(write, read int) int {
	if s.readsFollowWrites {
		return s.view(write, read)
	}
	return read
}

func (s *Survey) countsMisses() bool { return s.watch.Detail && !s.cluster.Alike() }

// replicate measures so many writes, on the random streams of the given name.
func (b *bench) replicate(name uint64, count int) tally {
	b.block.Restart(name)
	b.asks.Restart(name)
	b.importance.restart(b.cluster.Seed, name)
	b.tally = tally{writes: float64(count)}
	if b.watch.Ages {
		b.tally.views, b.tally.stale = make([]sawtooth, b.views()), make([]spells, len(b.writes)*len(b.reads))
	}
	if b.watch.Detail {
		b.tally.behind = make([]float64, MaxBehind+1)
	}
	b.tally.missed = make([]float64, len(b.unseen))
	for ; count > 0; count -= b.plan.ring {
		measured := min(count, b.plan.ring)
		b.block.Draw()
		b.asks.Draw()
		for index := 0; b.watch.Ages && index < b.cluster.Histories(len(b.writes)); index++ {
			history := b.block.Ring(index)
			b.watchAges(history, measured)
			if b.watch.Missed {
				b.watchMissed(history, measured)
			}
			if b.plan.rare {
				b.watchRare(history, measured)
			}
		}
		if b.watch.Visibility {
			b.watchVisibility(measured)
		}
		if b.watch.Latencies {
			b.watchLatencies(measured)
		}
	}
	t := b.tally
	t.ages, t.commits, t.answers, t.late = drain(b.ages), drain(b.commits), drain(b.answers), drain(b.late)
	t.unseen = drain(b.unseen)
	for _, tails := range [][]stats.Tail{t.late, t.unseen} {
		for i := range tails {
			tails[i].Total = t.writes // the writes that were seen at once were passed over
		}
	}
	return t
}

// read is the read that is laid over write k.
func (b *bench) read(k int) int { return min(k, b.asks.Count-1) }

// watchLatencies counts those that watchAges does not.
func (b *bench) watchLatencies(measured int) {
	for q := 0; q < len(b.commits) && !b.cluster.Log; q++ {
		for k := range measured {
			b.commits[q].Add(b.block.Commit(q, k), 1)
		}
	}
	for q := 0; q < len(b.reads) && !b.readsFollowWrites; q++ {
		for k, last := 0, b.asks.Spans[q].To-1; k < measured; k++ {
			a := &b.asks.Read(b.read(k))[last]
			b.answers[q].Add(a.Lead+a.Rest, 1)
		}
	}
}
