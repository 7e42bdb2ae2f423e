package core

import (
	"quorumage/internal/job"
	"quorumage/internal/visibility"
)

// Sighting is the outcome of [Visibility]. Each Error is a standard error. It is
// 0 for an exact value, and +Inf where the trials are too few to bound one.
type Sighting struct {
	// FreshAtCommit is the chance that a read starting at a write's commit sees it.
	FreshAtCommit, FreshAtCommitError float64
	// T999 is the time after the commit from which 99.9% of reads see the write.
	// It is +Inf if more than 0.1% never do.
	T999, T999Error float64

	ReadP999, ReadP999Error   float64 // the 99.9th percentile of read latency
	WriteP999, WriteP999Error float64 // and of write latency

	Trials int
}

// Visibility measures how soon reads see a write made on its own, over the given
// number of trials. If trials is 0, it chooses a number that takes under a second.
func Visibility(s Scenario, trials int) (Sighting, error) {
	m, err := s.model()
	if err != nil {
		return Sighting{}, err
	}
	run, err := visibility.New(m, trials)
	if err != nil {
		return Sighting{}, err
	}
	job.Finish(run)
	const level = 0.999
	fresh, seen, read, write := run.Seen(0), run.TimeTo(level), run.ReadLatency(level), run.WriteLatency(level)
	return Sighting{
		FreshAtCommit: fresh.Value, FreshAtCommitError: fresh.Error,
		T999: seen.Value, T999Error: seen.Error,
		ReadP999: read.Value, ReadP999Error: read.Error,
		WriteP999: write.Value, WriteP999Error: write.Error,
		Trials: run.Trials(),
	}, nil
}
