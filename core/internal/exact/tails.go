package exact

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mathext"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/internal/store"
)

// Tails knows which moments of a store's waits are finite. A simulation prints a
// finite mean even where there is none, so these rules come first. The zero Tails
// has every moment.
type Tails struct {
	store     store.Store
	pace      wait // from one write to the next
	commit    wait
	read      wait
	backlog   float64 // under a log, the tail index of how far a read lags
	unreached bool
}

// wait is the time until enough of some round trips are over.
type wait struct {
	out, back delay.Law
	need      int
	slow      int    // trips that must be slow together to hold it up
	what      string // in the plural
	key       string // of its quorum, where the paper's symbols describe it
}

var instant = delay.Constant{}

// TailsOf applies to any store that is available.
func TailsOf(s store.Store) Tails {
	c, write, read := store.NewCluster(s), store.Writing(s), store.Reading(s)
	t := Tails{store: s, unreached: c.Unreached(write, read)}
	t.commit = wait{s.Write, s.Ack, s.W, c.Spare(write) + 1, "commits", ""}
	t.read = wait{s.Request, s.Response, s.R, 1, "reads", ""}
	if s.WLevel == store.None {
		t.commit.out, t.commit.back = instant, instant
	}
	repairs := s.Repair && s.R > 1
	if s.Reads == store.FastestReads && !repairs {
		t.read.slow = c.Spare(read) + 1
	}
	if repairs { // a repair waits for each of its messages
		for _, law := range []delay.Law{s.Write, s.Ack} {
			if law.TailIndex() < t.read.alpha() {
				t.read.out = law
			}
		}
	}
	if t.commit.slow == s.N-s.W+1 {
		t.commit.key = "w"
	}
	if t.read.slow > 1 && t.read.slow == s.N-s.R+1 {
		t.read.key = "r"
	}
	if t.pace = t.commit; s.Every != nil {
		t.pace = wait{s.Every, instant, 1, 1, "gaps between writes", ""}
	}
	if s.Log {
		// A node lags by more than x for a share x^(1-α) of the time. A read lags when
		// all its nodes do, and a chained writer when too many for a commit do.
		together := s.R
		if s.Every == nil {
			together = min(together, t.commit.slow)
		}
		t.backlog = float64(together) * (s.Write.TailIndex() - 1)
	}
	return t
}

func (w wait) alpha() float64 { return min(w.out.TailIndex(), w.back.TailIndex()) }

// hasMoment reports whether the wait's moment of the given order is finite.
func (w wait) hasMoment(order float64) bool { return w.slow == 0 || w.alpha()*float64(w.slow) > order }

// lagsWithout reports whether a log's lag lacks the moment of the given order.
func (t Tails) lagsWithout(order float64) bool { return t.store.Log && t.backlog <= order }

// exceeded is roughly the time that the wait exceeds with the given chance.
func (w wait) exceeded(chance float64) float64 {
	each := mathext.InvRegIncBeta(float64(w.slow), float64(w.need), chance)
	return w.out.InverseSurvival(each) + w.back.InverseSurvival(each)
}

// tailWords says how heavy the tail is, against the order of a missing moment.
func (w wait) tailWords(order int) string {
	alpha, together := format.Short(w.alpha(), 4), format.Short(w.alpha()*float64(w.slow), 4)
	switch {
	case w.key != "":
		return fmt.Sprintf("α = %s, and α(n−%s+1) = %s is at most %d", alpha, w.key, together, order)
	case w.slow > 1:
		return fmt.Sprintf("α = %s, %d slow replicas are enough, and their product %s is at most %d", alpha, w.slow, together, order)
	}
	return fmt.Sprintf("α = %s is at most %d", alpha, order)
}

// hidesWeight reports whether waits too rare to turn up in the given number of
// draws add more to a moment than the error of its mean over those draws.
func (w wait) hidesWeight(order float64, draws int, pause float64) bool {
	var seen, hidden float64
	for chance := 0.5; chance > 1e-15; chance /= 4 {
		weight := chance * math.Pow(w.exceeded(chance)+pause, order)
		if chance*float64(draws) >= 2 {
			seen += weight
		} else {
			hidden = max(hidden, weight)
		}
	}
	return hidden > seen/math.Sqrt(float64(draws))
}

// Stalls reports whether the age has no distribution, but grows for ever.
func (t Tails) Stalls() bool { return !t.pace.hasMoment(1) || t.lagsWithout(0) }

// NoPeak reports whether the mean peak age is infinite.
func (t Tails) NoPeak() bool { return t.Stalls() || !t.read.hasMoment(1) }

// NoMean reports whether the mean age is infinite.
func (t Tails) NoMean() bool {
	return t.NoPeak() || !t.pace.hasMoment(2) || t.lagsWithout(1) || t.unreached
}

// Unreached reports whether some reads use only nodes that no write reaches.
func (t Tails) Unreached() bool { return t.unreached }

// CommitsStall reports whether a log falls ever further behind, and commits with it.
func (t Tails) CommitsStall() bool { return t.lagsWithout(0) && t.store.WLevel != store.None }

// NoMeanCommit reports whether the mean write latency is infinite.
func (t Tails) NoMeanCommit() bool {
	lag := float64(t.commit.slow) * (t.commit.out.TailIndex() - 1)
	return !t.commit.hasMoment(1) || t.CommitsStall() || t.store.Log && t.store.Every != nil && lag <= 1
}

// NoMeanRead reports whether the mean read latency is infinite.
func (t Tails) NoMeanRead() bool { return !t.read.hasMoment(1) }

// Why says why the mean age is infinite. It is "" if it is finite.
func (t Tails) Why() string {
	alpha, waited := format.Short(t.store.Write.TailIndex(), 4), "a commit takes"
	if t.store.Every != nil {
		waited = "the gap between two writes is"
	}
	switch {
	case !t.pace.hasMoment(1):
		return "The mean age and every percentile are unbounded: the tail of the delays is so heavy that " + waited + " infinitely long on average (" + t.pace.tailWords(1) + ")."
	case t.lagsWithout(0):
		return "The mean age and every percentile are unbounded: a slow copy holds up the log behind it, and with so heavy a tail (α = " + alpha + ") the log falls ever further behind."
	case t.unreached:
		return "The mean age is unbounded: every commit cancels the copies before they reach the replicas that some reads use. Let stragglers finish."
	case !t.pace.hasMoment(2):
		return "The mean age is unbounded: the tail of the delays is so heavy that rare, very slow " + t.pace.what + " outweigh all the others (" + t.pace.tailWords(2) + ")."
	case t.lagsWithout(1):
		return "The mean age is unbounded: a slow copy holds up the log behind it, so one replica's heavy tail counts in full (α = " + alpha + ")."
	case !t.read.hasMoment(1):
		return "The mean age is unbounded: the tail of the read delays is so heavy that a read takes infinitely long on average (" + t.read.tailWords(1) + ")."
	}
	return ""
}

// Caution says why the error of a mean age, simulated from so many writes and
// reads, cannot be trusted. It is "" if the tails give no such reason.
func (t Tails) Caution(writes, reads int) string {
	const verdict = ": the simulated mean is probably too low, and its error bar too narrow."
	const percentiles = ": simulated percentiles are probably too low, and their error bars too narrow."
	s, paces := t.store, format.Capital(t.pace.what)
	logTail := "A log waits for each slow copy, and the copies have a heavy tail (α = " + format.Short(s.Write.TailIndex(), 4) + ")"
	lag := wait{s.Write, instant, 1, min(s.R, t.commit.slow), "", ""}
	switch {
	case t.Stalls():
		return ""
	case !t.pace.hasMoment(2):
		return paces + " have a heavy tail (" + t.pace.tailWords(2) + ")" + percentiles
	case t.lagsWithout(1):
		return logTail + percentiles
	case t.NoMean():
		return ""
	case !t.pace.hasMoment(4):
		return paces + " have a heavy tail (" + t.pace.tailWords(4) + ")" + verdict
	case !t.read.hasMoment(2):
		return "Reads have a heavy tail (" + t.read.tailWords(2) + ")" + verdict
	case s.Log && s.Write.TailIndex() <= 4:
		return logTail + verdict
	case !s.Finish && !store.NewCluster(s).Alike() && !math.IsInf(t.commit.alpha(), 1):
		return "No rule says whether the mean is finite when unequal replicas have cancelled copies and a Pareto tail: trust the percentiles more."
	case t.pace.hidesWeight(2, writes, s.Wait):
		return paces + " too rare to turn up in a run of this length are slow enough to matter" + verdict
	case s.Log && lag.hidesWeight(2, writes, t.pace.exceeded(0.5)):
		return "Copies too rare to turn up in a run of this length hold up the log long enough to matter" + verdict
	case t.read.hidesWeight(1, reads, t.pace.exceeded(0.5)+s.Wait):
		return "Reads too rare to turn up in a run of this length are slow enough to matter" + verdict
	}
	return ""
}
