package study

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mathext"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/internal/scenario"
	"quorumage/internal/sim"
)

// wait is the time until enough of some round trips are over: the commit of a
// write or the completion of a read.
type wait struct {
	out, back    delay.Law
	need, trips  int
	subject, key string
}

func commitOf(m scenario.Store) wait { return wait{m.Write, m.Ack, m.W, m.N, "commit", "w"} }

func readOf(m scenario.Store) wait {
	read := wait{m.Request, m.Response, m.R, m.R, "read", "r"}
	if m.Fastest {
		read.trips = m.N
	}
	return read
}

// slow is how many trips must be slow together to hold up the wait.
func (w wait) slow() int { return w.trips - w.need + 1 }

func (w wait) alpha() float64 { return min(w.out.TailIndex(), w.back.TailIndex()) }

// hasMoment reports whether the wait's moment of the given order is finite.
func (w wait) hasMoment(order float64) bool { return w.alpha()*float64(w.slow()) > order }

// exceeded is roughly the time that the wait exceeds with the given chance.
func (w wait) exceeded(chance float64) float64 {
	each := mathext.InvRegIncBeta(float64(w.slow()), float64(w.need), chance)
	return w.out.InverseSurvival(each) + w.back.InverseSurvival(each)
}

// tailWords says how heavy the tail is, against the order of a missing moment.
func (w wait) tailWords(order int) string {
	alpha := format.Short(w.alpha(), 4)
	if w.subject == "read" && w.slow() == 1 {
		return fmt.Sprintf("α = %s is at most %d", alpha, order)
	}
	return fmt.Sprintf("α = %s, and α(n−%s+1) = %s is at most %d", alpha, w.key, format.Short(w.alpha()*float64(w.slow()), 4), order)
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

// IsUnbounded reports whether a measure of the age of m is infinite.
func IsUnbounded(m scenario.Store, measure scenario.Measure) bool {
	switch measure {
	case scenario.Mean:
		return !commitOf(m).hasMoment(2) || !readOf(m).hasMoment(1)
	case scenario.Peak:
		return !commitOf(m).hasMoment(1) || !readOf(m).hasMoment(1)
	default:
		return !commitOf(m).hasMoment(1)
	}
}

// Unbounded says why the mean age of m is infinite. It is "" if it is finite.
func Unbounded(m scenario.Store) string {
	commit, read := commitOf(m), readOf(m)
	switch {
	case !commit.hasMoment(1):
		return "The mean age and every percentile are unbounded: the tail of the delays is so heavy that a commit takes infinitely long on average (" + commit.tailWords(1) + ")."
	case !commit.hasMoment(2):
		return "The mean age is unbounded: the tail of the delays is so heavy that rare, very slow commits outweigh all the others (" + commit.tailWords(2) + ")."
	case !read.hasMoment(1):
		return "The mean age is unbounded: the tail of the read delays is so heavy that a read takes infinitely long on average (" + read.tailWords(1) + ")."
	}
	return ""
}

// Caution says why the error bar of a default simulation of m cannot be trusted.
// It is "" if there is no such reason.
func Caution(m scenario.Store) string {
	run, err := sim.NewRun(m, 0)
	if err != nil {
		return ""
	}
	return caution(m, run)
}

func caution(m scenario.Store, run *sim.Simulation) string {
	const verdict = ": the simulated mean is probably too low, and its error bar too narrow."
	commit, read := commitOf(m), readOf(m)
	writes, reads, short := run.Length()
	switch {
	case !commit.hasMoment(1):
		return ""
	case !commit.hasMoment(2):
		return "Commits have a heavy tail (" + commit.tailWords(2) + "): simulated percentiles are probably too low, and their error bars too narrow."
	case !read.hasMoment(1):
		return ""
	case !commit.hasMoment(4):
		return "Commits have a heavy tail (" + commit.tailWords(4) + ")" + verdict
	case !read.hasMoment(2):
		return "Reads have a heavy tail (" + read.tailWords(2) + ")" + verdict
	case commit.hidesWeight(2, writes, m.Wait):
		return "Commits too rare to turn up in a run of this length are slow enough to matter" + verdict
	case read.hidesWeight(1, reads, commit.exceeded(0.5)+m.Wait):
		return "Reads too rare to turn up in a run of this length are slow enough to matter" + verdict
	case short:
		return "A version stays in view for so many writes that the run holds few independent stretches: its error bar is only rough."
	}
	return ""
}
