// Package visibility finds how soon after its commit a write is seen by reads,
// and how long reads and writes take: the measures of Bailis et al.,
// "Probabilistically Bounded Staleness". A trial is one write in isolation and
// one read.
package visibility

import (
	"fmt"
	"math"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/internal/exact"
	"quorumage/internal/histogram"
	"quorumage/internal/job"
	"quorumage/internal/random"
	"quorumage/internal/scenario"
)

// MaxWork is the most that trials times n may be.
const MaxWork = 1_000_000_000

// Budgets, in the nanoseconds of TrialCost.
const (
	defaultBudget = 1e9
	partBudget    = 30e6
)

const (
	maxDefaultTrials = 4_000_000
	firstPartShare   = 8        // the first part is this many times smaller, to show something soon
	stream           = 0x766973 // "vis"
)

// Job is a job.Job that runs trials. Its memory does not grow with their number.
type Job struct {
	model           scenario.Store
	trials, perPart int
	sampler         *sampler // made by the first Run

	seen, read, write histogram.Histogram
}

// New prepares a number of trials of m. With 0 it chooses as many as take about
// a second in a browser.
func New(m scenario.Store, trials int) (*Job, error) {
	if err := m.Check(); err != nil {
		return nil, err
	}
	if m.N > scenario.MaxGeneralNodes {
		return nil, fmt.Errorf("n is %s, and visibility is simulated for at most %s nodes: choose a smaller n",
			format.Count(m.N), format.Count(scenario.MaxGeneralNodes))
	}
	if most := MaxWork / m.N; trials < 0 || trials > most {
		return nil, fmt.Errorf("trials is %s, and the work limit is %s trials × nodes: at n = %d choose trials from 1 to %s",
			format.Count(trials), format.Count(MaxWork), m.N, format.Count(most))
	}
	cost := TrialCost(m)
	if trials == 0 {
		trials = min(maxDefaultTrials, int(format.Round(defaultBudget/cost, 2)))
	}
	return &Job{model: m, trials: trials, perPart: max(firstPartShare, int(partBudget/cost))}, nil
}

// Parts implements job.Job.
func (j *Job) Parts() int { return 1 + (j.trials-j.before(1)+j.perPart-1)/j.perPart }

// before is the number of trials in the parts before this one.
func (j *Job) before(part int) int {
	return min(j.trials, max(0, j.perPart/firstPartShare+(part-1)*j.perPart))
}

// Run implements job.Job.
func (j *Job) Run(part int) []float64 {
	if j.sampler == nil {
		j.sampler = newSampler(j.model)
	}
	return j.sampler.run(random.New(j.model.Seed, stream, uint64(part)), j.before(part+1)-j.before(part))
}

// Add implements job.Job.
func (j *Job) Add(_ int, values []float64) { j.write.Merge(j.read.Merge(j.seen.Merge(values))) }

// Trials is the number of trials added so far.
func (j *Job) Trials() int { return j.write.Count() }

// Seen is the chance that a read starting t after the commit sees the write. It
// is NaN for a negative t.
func (j *Job) Seen(t float64) job.Estimate {
	if !(t >= 0) {
		return job.Estimate{Value: math.NaN()}
	}
	if never, ok := Never(j.model); ok {
		return job.Estimate{Value: 1 - never}
	}
	return j.seen.AtMost(min(t, math.MaxFloat64))
}

// TimeTo is how long after the commit a read must start to see the write with
// chance level. It is +Inf if more than 1-level of reads never see it.
func (j *Job) TimeTo(level float64) job.Estimate {
	if never, ok := Never(j.model); ok && level >= 0 && level <= 1 {
		return job.Estimate{Value: NowOrNever(never, level)}
	}
	return j.seen.Quantile(level)
}

// ReadLatency is a percentile of the time from starting a read to its last answer.
func (j *Job) ReadLatency(level float64) job.Estimate { return j.read.Quantile(level) }

// WriteLatency is a percentile of the time from issuing a write to its commit.
func (j *Job) WriteLatency(level float64) job.Estimate { return j.write.Quantile(level) }

// Never is the exact chance that a read never sees the write, where that is
// known and every other read sees it from the commit on: for strict quorums, and
// when exactly w copies survive.
func Never(m scenario.Store) (chance float64, ok bool) {
	if m.Strict() {
		return 0, true
	}
	if !m.Finish && delay.IsInstant(m.Ack) {
		return exact.Miss(m.N, m.W, m.R), true
	}
	return 0, false
}

// NowOrNever is the time to a level when a read sees the write either at its
// commit or, with chance never, not at all.
func NowOrNever(never, level float64) float64 {
	const rounding = 1e-12 // so that a chance of 1/1000 is not above 1-0.999
	if never > (1-level)*(1+rounding) {
		return math.Inf(1)
	}
	return 0
}

// TrialCost is roughly the nanoseconds that a browser takes over one trial of m.
// Work is sized by it and not by a clock, so that a link gives the same result
// on every machine.
func TrialCost(m scenario.Store) float64 {
	const perTrial, perNode = 60, 16
	return perTrial + float64(m.N)*(perNode+delay.DrawCost(m.Write)+delay.DrawCost(m.Ack)+delay.DrawCost(m.Request)+delay.DrawCost(m.Response))
}
