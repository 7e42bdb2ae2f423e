package sim

import (
	"cmp"
	"fmt"

	"quorumage/core/format"
	"quorumage/internal/scenario"
)

// Simulation measures the age under one or more write quorums. It is a job.Job.
// Its results are asked for by a quorum's index among those it was given.
type Simulation struct {
	model    scenario.Store
	quorums  []int
	plan     plan
	binning  binning // 0 for no percentiles
	origin   float64 // bins measure the age from here, which no read is below
	versions bool
	sweeping bool

	method method // built by the first Run

	added   int       // replications so far
	total   []tally   // per quorum
	batches [][]tally // replications are dealt into these in turn
}

// method is a way to run replications.
type method interface {
	// restart switches to the random streams of a part.
	restart(part uint64)
	// replicate runs one independent replication and sets a tally per quorum.
	replicate(writes int, tallies []tally)
}

// NewRun simulates m node by node and measures everything. If writes is 0, it
// runs for as many as fit in about two seconds of a browser's time.
func NewRun(m scenario.Store, writes int) (*Simulation, error) {
	if writes != 0 && (writes < MinWrites || writes > MaxWrites) {
		return nil, fmt.Errorf("writes is %s: choose from %d to %s", format.Count(writes), MinWrites, format.Count(MaxWrites))
	}
	s := &Simulation{model: m, quorums: []int{m.W}, binning: fineBins, origin: m.Response.Quantile(0), versions: true}
	s.plan = planNodeLevel(m, s.quorums, true, runBudget, writes)
	return s.checked()
}

// NewComparison simulates m node by node under each of the quorums, which must
// increase, on the same delays. It ignores m.W, and measures percentiles only
// if asked to.
func NewComparison(m scenario.Store, quorums []int, percentiles bool) (*Simulation, error) {
	s := &Simulation{model: m, quorums: quorums}
	if percentiles {
		s.binning, s.origin = coarseBins, m.Response.Quantile(0)
	}
	s.plan = planNodeLevel(m, quorums, percentiles, comparisonBudget, 0)
	return s.checked()
}

// NewSweep measures the mean and peak age under each of the quorums, which must
// increase, from one sorted draw per write. It takes m to be the paper's
// system with a pause: Ack must be instant, and the reads and Finish are ignored.
// If writes is 0, it runs for about half a second of a browser's time.
func NewSweep(m scenario.Store, quorums []int, writes int) (*Simulation, error) {
	s := &Simulation{model: m, quorums: quorums, sweeping: true, plan: planSweep(m, writes)}
	return s.checked()
}

func (s *Simulation) checked() (*Simulation, error) {
	if err := cmp.Or(s.plan.checkSize(s.model.N), s.plan.checkClock(s.model, s.quorums[0])); err != nil {
		return nil, err
	}
	return s, nil
}

// Parts is the number of parts.
func (s *Simulation) Parts() int {
	return (s.plan.replications + s.plan.perPart - 1) / s.plan.perPart
}

// Run simulates the replications of one part.
func (s *Simulation) Run(part int) []float64 {
	switch {
	case s.method != nil:
	case s.sweeping:
		s.method = newSweep(s.model, s.quorums)
	default:
		s.method = newNodeLevel(s)
	}
	s.method.restart(uint64(part))

	var values []float64
	tallies := make([]tally, len(s.quorums))
	for i := part * s.plan.perPart; i < min((part+1)*s.plan.perPart, s.plan.replications); i++ {
		s.method.replicate(share(s.plan.writes, s.plan.replications, i), tallies)
		for k := range tallies {
			values = tallies[k].appendTo(values)
		}
	}
	return values
}

// Add takes in the replications of the next part.
func (s *Simulation) Add(_ int, values []float64) {
	if s.total == nil {
		s.total = make([]tally, len(s.quorums))
	}
	for ; len(values) > 0; s.added++ {
		batch := s.added % s.plan.batches
		if batch == len(s.batches) {
			s.batches = append(s.batches, make([]tally, len(s.quorums)))
		}
		for k := range s.quorums {
			var t tally
			t, values = cutTally(values)
			s.total[k].merge(t)
			s.batches[batch][k].merge(t)
		}
	}
}

// Writes is the number of writes measured so far. Warm-up is not counted.
func (s *Simulation) Writes() int {
	if s.total == nil {
		return 0
	}
	return int(s.total[0].sums[sumWrites])
}

// Length is the size of the whole simulation: the writes and the draws of a
// read's delays that it will measure, and whether they are few for a system
// that remembers as long as this one.
func (s *Simulation) Length() (writes, reads int, short bool) {
	p := s.plan
	return p.writes, p.readers * max(p.replications, p.writes/p.stretch), p.replications < s.plan.batches/2
}
