package exact

import (
	"fmt"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/internal/quorum"
	"quorumage/core/model"
)

// Tails knows which moments of a store's waits are finite. A simulation prints a
// finite mean even where there is none, so these rules come first.
type Tails struct {
	store     *Formulas
	pace      wait // from one write to the next
	commit    wait
	read      wait
	backlog   float64 // under a log, the tail index of how far a read lags
	unreached bool
}

// wait is the time until enough of some round trips are over.
type wait struct {
	out, back delay.Law
	apply     delay.Law // between the two, or nil. No rule is known for its tail
	need      int
	slow      int    // trips that must be slow together to hold it up
	what      string // in the plural
	key       string // of its quorum, where the paper's symbols describe it
}

var instant = delay.Constant{}

// Tails applies to every store.
func (f *Formulas) Tails(write, read quorum.Quorum) Tails {
	reach := remembered(&f.reach, write, func() []bool { return f.Reach(write) })
	t := Tails{store: f, commit: f.commitWait(write), read: f.readWait(read), unreached: f.Unreached(reach, read)}
	t.pace = t.commit
	if f.Every != nil {
		t.pace = wait{out: f.Every, back: instant, need: 1, slow: 1, what: "gaps between writes"}
	}
	if f.Log {
		// A node lags by more than x for a share x^(1-α) of the time. A read lags when
		// all its nodes do, and a chained writer when too many for a commit do.
		together := t.read.need
		if f.Every == nil {
			together = min(together, t.commit.slow)
		}
		t.backlog = float64(together) * (f.Write.TailIndex() - 1)
	}
	return t
}

func (f *Formulas) commitWait(write quorum.Quorum) wait {
	w := wait{out: f.Write, back: f.Ack, need: max(1, f.Awaited(write)), slow: f.Spare(write) + 1, what: "commits"}
	if !f.ConfirmAtReceipt {
		w.apply = f.ApplyDelay
	}
	if write.Level == quorum.None {
		w.out, w.back, w.apply = instant, instant, nil
	}
	if w.slow == f.N-w.need+1 {
		w.key = "w"
	}
	return w
}

func (f *Formulas) readWait(read quorum.Quorum) wait {
	w := wait{out: f.Request, back: f.Response, need: f.Awaited(read), slow: 1, what: "reads"}
	switch {
	case f.Repairs(w.need) && !f.Repair: // a second round waits for each answer
	case f.Repairs(w.need): // a repair waits for each of its messages
		for _, law := range []delay.Law{f.Write, f.Ack} {
			if law.TailIndex() < w.alpha() {
				w.out = law
			}
		}
	case f.Reads == model.FastestReads:
		w.slow = f.Spare(read) + 1
	}
	if w.slow > 1 && w.slow == f.N-w.need+1 {
		w.key = "r"
	}
	return w
}

func (w wait) alpha() float64 { return min(w.out.TailIndex(), w.back.TailIndex()) }

// hasMoment reports whether the wait's moment of the given order is finite.
func (w wait) hasMoment(order float64) bool { return w.alpha()*float64(w.slow) > order }

// lagsWithout reports whether a log's lag lacks the moment of the given order.
func (t Tails) lagsWithout(order float64) bool { return t.store.Log && t.backlog <= order }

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

// Stalls reports whether the age has no distribution, but grows for ever.
func (t Tails) Stalls() bool { return !t.pace.hasMoment(1) || t.LogStalls() }

// LogStalls reports whether the log of the nodes that a read uses falls ever further behind.
func (t Tails) LogStalls() bool { return t.lagsWithout(0) }

// NoPeak reports whether the mean peak age is infinite.
func (t Tails) NoPeak() bool { return t.Stalls() || !t.read.hasMoment(1) }

// NoMean reports whether the mean age is infinite.
func (t Tails) NoMean() bool {
	return t.NoPeak() || !t.pace.hasMoment(2) || t.lagsWithout(1) || t.unreached
}

// Unreached reports whether some reads use only nodes that no write reaches.
func (t Tails) Unreached() bool { return t.unreached }

// CommitsStall reports whether a log falls ever further behind, and commits with it.
func (t Tails) CommitsStall() bool { return t.lagsWithout(0) && !delay.IsInstant(t.commit.out) }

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
