package core

import (
	"fmt"
	"math"
	"strconv"

	"quorumage/core/format"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/job"
	"quorumage/core/internal/observe"
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

// Trials measures how soon after its commit a write is seen by reads, and how
// long both take: the measures of Bailis et al., "Probabilistically Bounded
// Staleness". A trial is one write on its own, and one read.
type Trials struct {
	store  Store
	survey *observe.Survey
	cell   observe.Cell
}

// AskVisibility asks for so many trials of s. If trials is 0, it takes as many as
// a browser draws in about a second.
func AskVisibility(s Store, trials int) Question[*Trials] {
	s, err := available(s)
	switch {
	case err != nil:
	case s.N > store.MaxGeneralNodes:
		err = fmt.Errorf("n is %s, and visibility is simulated for at most %s nodes: choose a smaller n", format.Count(s.N), format.Count(store.MaxGeneralNodes))
	case trials < 0 || trials > observe.MaxCopies/s.N:
		err = fmt.Errorf("trials is %s, and the work limit is %s trials × nodes: at n = %d choose trials from 1 to %s",
			format.Count(trials), format.Count(observe.MaxCopies), s.N, format.Count(observe.MaxCopies/s.N))
	}
	return ask(task{kind: "visibility", argument: strconv.Itoa(trials), store: s}, err, func(t *Trials) (*Trials, error) { return t, nil })
}

func startTrials(t task) (job.Job, any, error) {
	_, known := exact.NeverSeen(t.store)
	survey, err := surveyOwn(t, observe.Watch{Visibility: !known, Latencies: true}, observe.Second)
	if err != nil {
		return job.Job{}, nil, err
	}
	return survey.Job(), &Trials{t.store, survey, survey.Cell(0, 0)}, nil
}

// Trials is the number of trials so far.
func (t *Trials) Trials() int { return t.survey.Writes() }

// Seen is the chance that a read starting so long after the commit sees the
// write. It is NaN for a negative time.
func (t *Trials) Seen(after float64) Estimate {
	if !(after >= 0) {
		return stats.Unknown
	}
	if never, ok := exact.NeverSeen(t.store); ok {
		return Estimate{Value: 1 - never}
	}
	return t.cell.Seen(after).Estimate()
}

// TimeTo is how long after the commit a read must start to see the write with
// the given chance. It is +Inf if too many reads never see it.
func (t *Trials) TimeTo(level float64) Estimate {
	if !(level >= 0 && level <= 1) {
		return stats.Unknown
	}
	if never, ok := exact.NeverSeen(t.store); ok {
		return Estimate{Value: exact.NowOrNever(never, level)}
	}
	return t.cell.Late().Quantile(level).Estimate()
}

// ReadLatency is a percentile of the time that a read takes.
func (t *Trials) ReadLatency(level float64) Estimate {
	return t.cell.Answers().Quantile(level).Estimate()
}

// WriteLatency is a percentile of the time from issuing a write to its commit.
func (t *Trials) WriteLatency(level float64) Estimate {
	if t.store.Log && exact.TailsOf(t.store).CommitsStall() {
		return stats.Unbounded
	}
	return t.cell.Commits().Quantile(level).Estimate()
}

// Caution says why the figures at a level cannot be trusted, or is "".
func (t *Trials) Caution(level float64) string {
	const fewestBeyond = 20
	_, known := exact.NeverSeen(t.store)
	switch trials, _, _ := t.survey.Planned(); {
	case (1-level)*float64(trials) < fewestBeyond:
		return "So few trials lie beyond this percentile that its error is only rough: ask for more."
	case t.store.Log && !known:
		return "Replicas take writes in order, and these times are those of one write on its own: they are a lower bound."
	case t.survey.Done() && math.IsInf(t.TimeTo(level).Error, 1):
		return "The share of reads that never see the write is too near this level to call."
	}
	return ""
}
