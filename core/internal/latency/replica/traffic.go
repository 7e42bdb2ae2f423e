package replica

import (
	"errors"
	"math"
	"slices"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/internal/figure"
	"quorumage/core/internal/observe"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/store"
	"quorumage/core/model"
)

// A measured latency already includes what the model adds to one round of messages: a
// read's repair, a write's wait behind others in a log, and its replay. No formula undoes
// those, so this file simulates the store, and corrects its delay until the times agree.

// The sizes of a simulation, in copies of writes.
const (
	roughCopies = 45_000
	fineCopies  = 360_000 // this fixes a usual p99 to about 1%
)

// addsTime reports whether the model makes an operation longer than one round of messages.
func addsTime(s model.Store, q quorum.Quorum) bool {
	if q.Read {
		c := store.NewCluster(s)
		return c.Repairs(c.Awaited(q))
	}
	return s.Log || awaitsReplay(s)
}

func awaitsReplay(s model.Store) bool { return !s.ConfirmAtReceipt && !delay.IsInstant(s.ApplyDelay) }

// varyingLeg is the delay of an operation that a calibration gives all the variation.
func varyingLeg(s *model.Store, q quorum.Quorum) *delay.Law {
	if q.Read {
		return &s.Response
	}
	return &s.Write
}

func simulate(s model.Store, q quorum.Quorum, copies int) (latencies, error) {
	const fewestWrites = 1000
	r := figure.Own(s.Simplest())
	r.Watch = observe.Watch{Ages: true, Latencies: true} // repairs are found among the ages
	r.Count = max(fewestWrites, copies/s.N)
	table, err := figure.NewTable(r)
	if err != nil {
		return nil, err
	}
	table.Job().Finish()
	kind := figure.WriteQuantile
	if q.Read {
		kind = figure.ReadQuantile
	}
	times := func(level float64) float64 {
		return table.Observed(figure.Figure{Kind: kind, At: level}, 0, 0).Estimate().Value
	}
	if slowest := times(slices.Max(matchedLevels)); math.IsNaN(slowest) || math.IsInf(slowest, 0) {
		return nil, errors.New("the store cannot be simulated at this write rate")
	}
	return times, nil
}

// matchStore corrects the varying leg of an operation until s has the latencies wanted.
// Most stores need no correction. For the others, short runs come close, and long ones finish.
func matchStore(s model.Store, q quorum.Quorum, want latencies) (delay.Law, latencies, error) {
	const closeEnough = 0.02
	w, leg := waitingFor(s, q, true), varyingLeg(&s, q)
	// Runs of one size have the same draws, so that only the law moves their times.
	runs := func(trials, copies int) search {
		under := func(tried delay.Law) (latencies, error) {
			*leg = tried
			return simulate(s, q, copies)
		}
		return search{under: under, trials: trials, gap: closeEnough / 2}
	}
	got, err := simulate(s, q, fineCopies)
	if err != nil || gapBetween(got, want) <= closeEnough {
		return *leg, got, err
	}
	rough, _, err := w.match(*leg, want, runs(8, roughCopies))
	if err != nil {
		return nil, nil, err
	}
	return w.match(rough, want, runs(3, fineCopies))
}

// replayWithin is the delay of replay, shortened if a replica's whole time has no room
// for it. Room must be left in the spread too, as a sum varies more than its parts.
func replayWithin(replay, whole delay.Law) (_ delay.Law, shortened bool) {
	const most, instead = 0.8, 0.5 // shares of the whole
	spread := func(l delay.Law) float64 { return l.Quantile(0.99) - l.Quantile(0.5) }
	share := max(replay.Quantile(0.5)/max(whole.Quantile(0.5), shortest), spread(replay)/max(spread(whole), shortest))
	if share <= most {
		return replay, false
	}
	scaled, err := delay.Parse(delay.Scale(replay, format.Round(instead/share, 2)).String())
	if err != nil { // it has become shorter than any law can be
		return delay.Constant{}, true
	}
	return scaled, true
}

// Recalibrate gives s another time between writes, and corrects its measured delays so
// that at its own levels, with all replicas up, it keeps its latencies.
func Recalibrate(s model.Store, every delay.Law) (model.Store, error) {
	before := healthy(s)
	after := before
	after.Every = every
	if err := errors.Join(before.Check(), after.Check()); err != nil {
		return s, err
	}
	before, after = before.Complete(), after.Complete()
	for _, q := range []quorum.Quorum{store.Writing(before), store.Reading(before)} {
		_, measured := (*varyingLeg(&before, q)).(delay.Quantiles)
		if !measured || !addsTime(before, q) {
			continue
		}
		if err := store.NewCluster(before).Available(q); err != nil {
			return s, err
		}
		want, err := simulate(before, q, fineCopies)
		if err != nil {
			return s, err
		}
		leg, got, err := matchStore(after, q, want)
		if err != nil {
			return s, err
		}
		if misses(got(0.5), want(0.5)) || misses(got(0.99), want(0.99)) {
			return s, errors.New("no delays give the measured latencies at this write rate")
		}
		*varyingLeg(&after, q) = leg
	}
	s.Every, s.Write, s.Response = every, after.Write, after.Response
	return s, nil
}
