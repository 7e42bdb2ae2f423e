package core

import (
	"cmp"
	"fmt"
	"strconv"

	"quorumage/core/format"
	"quorumage/core/internal/figure"
	"quorumage/core/internal/job"
	"quorumage/core/internal/observe"
	"quorumage/core/internal/setting"
)

// Trials measures how soon after its commit a write is seen by reads, and how
// long both take: the measures of Bailis et al., "Probabilistically Bounded
// Staleness". A trial is one write on its own, and one read.
type Trials struct{ table *figure.Table }

// AskVisibility asks for so many trials of s. If trials is 0, it takes as many as
// a browser draws in about a second.
func AskVisibility(s Store, trials int) Question[*Trials] {
	return ask(func() (task, error) {
		s, err := available(s)
		if err == nil {
			err = checkTrials(s.N, trials)
		}
		return task{kind: "visibility", argument: strconv.Itoa(trials), store: s}, err
	}, func(table *figure.Table) (*Trials, error) { return &Trials{table}, nil })
}

func checkTrials(n, trials int) error {
	if n > setting.MaxGeneralNodes {
		return fmt.Errorf("n is %s, and visibility is simulated for at most %s nodes: choose a smaller n", format.Count(n), format.Count(setting.MaxGeneralNodes))
	}
	if most := observe.MaxCopies / n; trials < 0 || trials > most {
		return fmt.Errorf("trials is %s, and the work limit is %s trials × nodes: at n = %d choose trials from 1 to %s",
			format.Count(trials), format.Count(observe.MaxCopies), n, format.Count(most))
	}
	return nil
}

func startTrials(t task) (job.Job, any, error) {
	r := figure.Own(t.store, figure.Visible)
	r.Watch = observe.Watch{Latencies: true}
	r.Budget = observe.Second
	r.Count, _ = strconv.Atoi(t.argument)
	return startTable(r)
}

// Trials is the number of trials so far.
func (t *Trials) Trials() int { return t.table.Writes() }

// Seen is the chance that a read starting so long after the commit sees the
// write. It is NaN for a negative time.
func (t *Trials) Seen(after float64) Estimate {
	if !(after >= 0) {
		return unknown
	}
	return t.table.At(figure.Figure{Kind: figure.Seen, At: after}, 0, 0).Estimate()
}

// TimeTo is how long after the commit a read must start to see the write with
// the given chance. It is +Inf if too many reads never see it.
func (t *Trials) TimeTo(level float64) Estimate {
	if !isShare(level) {
		return unknown
	}
	return t.table.At(figure.Figure{Kind: figure.TimeToVisible, At: level}, 0, 0).Estimate()
}

// ReadLatency is a percentile of the time that the trials' reads took.
func (t *Trials) ReadLatency(level float64) Estimate { return t.latency(figure.ReadQuantile, level) }

// WriteLatency is a percentile of the time from issuing the trials' writes to their commits.
func (t *Trials) WriteLatency(level float64) Estimate { return t.latency(figure.WriteQuantile, level) }

func (t *Trials) latency(kind figure.Kind, level float64) Estimate {
	if !isShare(level) {
		return unknown
	}
	return t.table.Observed(figure.Figure{Kind: kind, At: level}, 0, 0).Estimate()
}

// Caution is the first that one of the figures at a level has. It may be "".
func (t *Trials) Caution(level float64) string {
	planned := t.table.Caution(figure.Figure{Kind: figure.WriteQuantile, At: level}, 0, 0)
	return cmp.Or(t.TimeTo(level).Caution, planned, t.ReadLatency(level).Caution)
}
