package exact

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/mathext"

	"quorumage/core/format"
)

// The functions here say, as a sentence, why a simulation of so many writes and reads
// cannot be trusted for a figure that is finite. They give "" if the tails are no reason.

const meanVerdict = ": the simulated mean is probably too low, and its error bar too narrow."

// AgeCaution is for the mean age, which rests on the second moment of the pace.
func (t Tails) AgeCaution(writes, reads int) string {
	s := t.store
	switch {
	case !t.appliesWithin(math.MaxFloat64):
		return "No rule says whether the mean is finite when the time to apply a copy has a Pareto tail: trust the percentiles more."
	case !t.pace.hasMoment(4):
		return t.pace.heavy(4) + meanVerdict
	case !t.read.hasMoment(2):
		return t.read.heavy(2) + meanVerdict
	case s.Log && s.Write.TailIndex() <= 4:
		return t.heavyLog() + meanVerdict
	case !s.Finish && !s.Alike() && !math.IsInf(t.commit.alpha(), 1):
		return "No rule says whether the mean is finite when unequal replicas have cancelled copies and a Pareto tail: trust the percentiles more."
	case t.hidesWeight(t.pace, 2, writes, s.Wait):
		return t.pace.tooRare() + meanVerdict
	case s.Log && t.hidesWeight(t.lag(), 2, writes, t.usualGap()):
		return tooRareInLog + meanVerdict
	case t.hidesWeight(t.read, 1, reads, t.usualGap()):
		return t.read.tooRare() + meanVerdict
	}
	return ""
}

// PeakCaution is for the mean peak age, which rests on first moments only.
func (t Tails) PeakCaution(writes, reads int) string {
	return cmp.Or(t.meanCaution(t.pace, writes, t.store.Wait), t.meanCaution(t.read, reads, t.usualGap()))
}

// CommitCaution is for the mean write latency.
func (t Tails) CommitCaution(writes int) string {
	if t.commit.apply != nil && !t.appliesWithin(3) {
		return t.heavyApply() + meanVerdict
	}
	if t.store.Log && t.store.Every != nil && float64(t.commit.slow)*(t.commit.out.TailIndex()-1) <= 2 {
		return t.heavyLog() + meanVerdict
	}
	return t.meanCaution(t.commit, writes, 0)
}

// ReadCaution is for the mean read latency.
func (t Tails) ReadCaution(reads int) string { return t.meanCaution(t.read, reads, 0) }

func (t Tails) meanCaution(w wait, draws int, beside float64) string {
	switch {
	case !w.hasMoment(2):
		return w.heavy(2) + meanVerdict
	case t.hidesWeight(w, 1, draws, beside):
		return w.tooRare() + meanVerdict
	}
	return ""
}

const shareVerdict = ": simulated percentiles and shares may be far off, and their error bars too narrow."

// TimeShareCaution is for what goes by the share of time that reads spend in some
// state: percentiles of the age, stale reads and versions behind. A few very long
// gaps can take up much of a run, or be missing from it, so it can err either way.
func (t Tails) TimeShareCaution(writes int) string {
	switch {
	case !t.pace.hasMoment(2):
		return t.pace.heavy(2) + shareVerdict
	case t.pace.apply != nil && !t.appliesWithin(2):
		return t.heavyApply() + shareVerdict
	case t.hidesWeight(t.pace, 1, writes, t.store.Wait):
		return t.pace.tooRare() + shareVerdict
	}
	return t.BacklogCaution(writes)
}

// BacklogCaution is for any share that goes by how far a log is behind.
func (t Tails) BacklogCaution(writes int) string {
	switch {
	case !t.store.Log:
		return ""
	case t.lagsWithout(1):
		return t.heavyLog() + shareVerdict
	case !t.appliesWithin(2):
		return t.heavyApply() + shareVerdict
	case t.hidesWeight(t.lag(), 1, writes, t.usualGap()):
		return tooRareInLog + shareVerdict
	}
	return ""
}

// appliesWithin reports whether the time to apply a copy has the moment of the given order.
func (t Tails) appliesWithin(order float64) bool { return t.store.ApplyDelay.TailIndex() > order }

func (t Tails) heavyApply() string {
	return "The time to apply a copy has a heavy tail (α = " + format.Short(t.store.ApplyDelay.TailIndex(), 4) + ")"
}

func (w wait) heavy(order int) string {
	return format.Capital(w.what) + " have a heavy tail (" + w.tailWords(order) + ")"
}

func (w wait) tooRare() string {
	return format.Capital(w.what) + " too rare to turn up in a run of this length are slow enough to matter"
}

const tooRareInLog = "Copies too rare to turn up in a run of this length hold up the log long enough to matter"

func (t Tails) heavyLog() string {
	return "A log waits for each slow copy, and the copies have a heavy tail (α = " + format.Short(t.store.Write.TailIndex(), 4) + ")"
}

// lag is the wait for enough slow copies to hold up a read of a log.
func (t Tails) lag() wait {
	return wait{out: t.store.Write, back: instant, apply: t.store.ApplyDelay, need: 1, slow: min(t.read.need, t.commit.slow), what: "copies"}
}

func (t Tails) usualGap() float64 { return t.exceeded(t.pace, 0) + t.store.Wait }

// A wait's tail is looked at on a ladder of chances: a half, and then a quarter of
// the last at each rung, down to about 1e-15.
const rungs = 25

func chanceAt(step int) float64 { return math.Ldexp(0.5, -2*step) }

// rung names a step on the ladder of one wait of a store.
type rung struct {
	what             string
	need, slow, step int
}

// exceeded is roughly the time that a wait exceeds with the chance at a step.
func (t Tails) exceeded(w wait, step int) float64 {
	return remembered(&t.store.exceeded, rung{w.what, w.need, w.slow, step}, func() float64 {
		each := mathext.InvRegIncBeta(float64(w.slow), float64(w.need), chanceAt(step))
		time := w.out.InverseSurvival(each) + w.back.InverseSurvival(each)
		if w.apply != nil {
			time += w.apply.InverseSurvival(each)
		}
		return time
	})
}

// hidesWeight reports whether waits too rare to turn up in the given number of
// draws add more to a moment than the error of its mean over those draws. beside
// is a time that is added to each wait.
func (t Tails) hidesWeight(w wait, order float64, draws int, beside float64) bool {
	power := func(step int) float64 { return math.Pow(t.exceeded(w, step)+beside, order) }
	rare, relativeError := 2/float64(draws), 1/math.Sqrt(float64(draws))
	// The two ends of the ladder settle most waits, which spares a long curve the rungs between.
	if rare*power(rungs-1) <= chanceAt(0)*power(0)*relativeError {
		return false
	}
	var seen, hidden float64
	for step := range rungs {
		weight := chanceAt(step) * power(step)
		if chanceAt(step) >= rare {
			seen += weight
		} else {
			hidden = max(hidden, weight)
		}
	}
	return hidden > seen*relativeError
}
