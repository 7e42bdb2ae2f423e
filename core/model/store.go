package model

import (
	"cmp"

	"quorumage/core/delay"
	"quorumage/core/internal/setting"
)

// Store is everything that a computed number depends on. It needs N (or Regions),
// W (or WLevel), R (or RLevel) and Write. The zero value of each other field is its
// default, and together they are the paper's system.
type Store struct {
	// N is the number of replicas. It may be left out beside Regions.
	N int
	// W is the number of acks at which a write commits.
	W int
	// R is the number of replicas whose answers a read uses.
	R int

	// Write is the time from issuing a write to a copy landing on a replica.
	Write delay.Law
	// Ack is the time from a copy landing to its sender knowing it. Nil is instant.
	Ack delay.Law
	// Request is the time from starting a read to a replica being sampled. Nil is instant.
	Request delay.Law
	// Response is the time from a replica being sampled to its answer arriving. Nil is instant.
	Response delay.Law
	// ApplyDelay is the time from a copy landing to reads seeing it. Nil is instant.
	// Any other law needs Finish.
	ApplyDelay delay.Law

	// Wait is the pause between a commit and the next write.
	Wait float64
	// Every, if not nil, is the time from one write's issue to the next, whatever
	// the commits do. It takes the place of Wait.
	Every delay.Law
	// Finish lets the copies still under way at a commit land. Otherwise they are cancelled.
	Finish bool
	// Log makes each replica take writes in order. It needs Finish.
	Log bool
	// Reads says which replicas a read uses.
	Reads ReadRule
	// Repair is blocking read repair: a read whose answers differ asks again, and
	// sends the newest version to those that lack it before it returns.
	Repair bool
	// Reread is the first half of Repair, which includes it: a read whose answers differ
	// asks again, but writes nothing. It is Cassandra with read repair turned off.
	Reread bool
	// ConfirmAtReceipt has a copy's ack leave when the copy lands. Otherwise it leaves
	// when reads see the copy, which ApplyDelay and LagBy put off.
	ConfirmAtReceipt bool
	// After is how long after a commit its writer reads. It bears on the share of
	// missed writes alone.
	After float64

	// Regions names each region and counts its replicas. N is their sum. A region may
	// have none, and hold only a client.
	Regions []Replicas
	// RTT holds the round trips between regions, for the pairs in order: AB, AC, …, BC, ….
	RTT []float64
	// LAN is the round trip within a region.
	LAN float64
	// Writer is the name of the writing client's region. "" is the first.
	Writer string
	// Reader is the name of the reading client's region. "" is the first.
	Reader string
	// ViaReplica has a random live replica of the client's region coordinate each
	// operation. Otherwise, or if none is live there, the client talks to the replicas itself.
	ViaReplica bool
	// Down counts the replicas that take and answer nothing.
	Down []Replicas
	// Slow counts further replicas, whose delays are multiplied by SlowBy.
	Slow []Replicas
	// SlowBy is how many times slower a slow replica is. 0 is [DefaultSlowBy].
	SlowBy float64
	// Lagging counts further replicas, which show every copy LagBy later, and answer
	// reads as quickly as any. It needs Finish.
	Lagging []Replicas
	// LagBy is how much later a lagging replica shows a copy.
	LagBy float64
	// WLevel, if not "", takes the place of W.
	WLevel Level
	// RLevel, if not "", takes the place of R.
	RLevel Level

	// Seed fixes every simulation. A link's default is 1.
	Seed uint64
}

// ReadRule says which replicas a read uses.
type ReadRule int

// The rules for reads.
const (
	RandomReads   ReadRule = iota // ask R at random, and wait for all
	FastestReads                  // ask all, and use the first R answers
	NearestReads                  // ask the R nearest to the coordinator
	AdaptiveReads                 // as NearestReads, but steered away from replicas that are much slower
)

// DefaultSlowBy is how many times slower a slow replica is, unless a store says.
const DefaultSlowBy = 10

// SlowFactor is SlowBy, or its default.
func (s Store) SlowFactor() float64 { return cmp.Or(s.SlowBy, DefaultSlowBy) }

// Complete fills in what a store may leave out: instant delays, N beside
// regions, and the W and R that its levels stand for.
func (s Store) Complete() Store {
	for _, law := range []*delay.Law{&s.Write, &s.Ack, &s.Request, &s.Response, &s.ApplyDelay} {
		if *law == nil {
			*law = delay.Constant{}
		}
	}
	s.N = cmp.Or(s.N, total(s.Regions))
	if s.WLevel == "" && s.RLevel == "" {
		return s
	}
	placed := s.placement()
	if s.WLevel != "" {
		s.W = max(1, min(s.N, placed.Awaited(s.writing())))
	}
	if s.RLevel != "" {
		s.R = max(1, min(s.N, placed.Awaited(s.reading())))
	}
	return s
}

// Simplest is a complete store that behaves as s does, without the settings that
// make no difference to it.
func (s Store) Simplest() Store {
	s = s.Complete()
	if len(s.Regions) <= 1 {
		s = s.withoutRegions()
	}
	if len(s.Slow) == 0 {
		s.SlowBy = 0
	}
	if s.LagBy == 0 || total(s.Lagging) == 0 {
		s.Lagging, s.LagBy = nil, 0
	}
	if s.Lagging == nil && delay.IsInstant(s.ApplyDelay) {
		s.ConfirmAtReceipt = false // a copy shows as it lands
	}
	if s.Every != nil {
		s.Wait = 0
	}
	if s.Repair {
		s.Reread = false
	}
	if s.Reads == AdaptiveReads && s.Regions == nil && len(s.Slow) == 0 {
		s.Reads = NearestReads // there is nothing to steer away from
	}
	if s.Reads == NearestReads && s.Regions == nil && !s.ViaReplica {
		s.Reads = RandomReads // all replicas are equally near
	}
	return s
}

// withoutRegions says in plain numbers what a store of one region says by names and levels.
func (s Store) withoutRegions() Store {
	placed := s.placement()
	if placed.Awaited(s.writing()) == s.W {
		s.WLevel = ""
	}
	if placed.Awaited(s.reading()) == s.R {
		s.RLevel = ""
	}
	s.Regions, s.RTT = nil, nil
	s.Writer, s.Reader = "", ""
	s.Down = inOneRegion(s.Down)
	s.Slow = inOneRegion(s.Slow)
	s.Lagging = inOneRegion(s.Lagging)
	return s
}

// Strict reports whether, with every replica up, every set of replicas that can
// commit a write meets every set that can answer a read. With ConfirmAtReceipt no
// store is strict, since a replica may confirm a write that it does not show yet.
func (s Store) Strict() bool {
	placed := s.placement()
	return !s.ConfirmAtReceipt && placed.Overlap(s.writing(), s.reading())
}

// PaperRules reports whether s leaves every setting but the write law as the paper has it.
func (s Store) PaperRules() bool { return setting.Paper.Covers(setting.InUse(s.Simplest())) }

// PaperModel reports whether s has the paper's rules and the paper's law.
func (s Store) PaperModel() bool {
	_, exponential := s.Write.(delay.Exponential)
	return exponential && s.PaperRules()
}
