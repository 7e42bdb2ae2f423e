package figure

import (
	"cmp"
	"errors"
	"math"

	"quorumage/core/format"
)

// Each function here says why a simulated figure cannot be trusted, or gives "".

func ageCaution(s simulated, _ float64) string {
	return cmp.Or(s.tails.AgeCaution(s.writes, s.reads), s.rings)
}

func peakCaution(s simulated, _ float64) string {
	return cmp.Or(s.tails.PeakCaution(s.writes, s.reads), s.rings)
}

func timeShareCaution(s simulated, _ float64) string {
	return cmp.Or(s.tails.TimeShareCaution(s.writes), s.rings)
}

func meanWriteCaution(s simulated, _ float64) string {
	return cmp.Or(s.tails.CommitCaution(s.writes), writeQuantileCaution(s, 0))
}

func meanReadCaution(s simulated, _ float64) string {
	return cmp.Or(s.tails.ReadCaution(s.reads), readQuantileCaution(s, 0))
}

func writeQuantileCaution(s simulated, level float64) string {
	if s.survey.CommitsFollowWrites() {
		return cmp.Or(fewBeyond(s, level), s.rings)
	}
	return fewBeyond(s, level)
}

func readQuantileCaution(s simulated, level float64) string {
	if s.survey.ReadsFollowWrites() {
		return cmp.Or(fewBeyond(s, level), timeShareCaution(s, level))
	}
	return fewBeyond(s, level)
}

func fewBeyond(s simulated, level float64) string {
	const fewest = 20
	if (1-level)*float64(s.writes) < fewest {
		return "So few trials lie beyond this percentile that its error is only rough."
	}
	return ""
}

func staleCaution(s simulated, _ float64) string {
	if s.tails.Stalls() {
		return s.tails.Why()
	}
	if caution := timeShareCaution(s, 0); caution != "" {
		return caution
	}
	switch spells, few := s.FewSpells(); {
	case !s.survey.Done() || !few:
		return ""
	case spells == 0:
		return "No read was stale in " + format.Count(s.survey.Writes()) + " simulated writes, but these quorums do not rule it out."
	}
	return "Stale reads are so rare that few turned up in the simulation: their share is only rough."
}

func missedCaution(s simulated, _ float64) string {
	if s.tails.LogStalls() {
		return s.tails.Why()
	}
	if caution := cmp.Or(s.tails.BacklogCaution(s.writes), s.rings); caution != "" {
		return caution
	}
	switch missed, few := s.FewMissed(); {
	case !s.survey.Done() || !few:
		return ""
	case missed == 0:
		return "None of " + format.Count(s.survey.Writes()) + " simulated writes was missed, but these quorums do not rule it out."
	}
	return "Missed writes are so rare that few turned up in the simulation: their share is only rough."
}

func safeCaution(s simulated, level float64) string {
	return cmp.Or(s.tails.BacklogCaution(s.writes), s.rings, fewBeyond(s, level))
}

func seenCaution(s simulated, _ float64) string {
	if s.survey.CommitsFollowWrites() {
		return "Replicas take writes in order, and the times to visibility are those of one write on its own: they are a lower bound."
	}
	return ""
}

func visibleCaution(s simulated, level float64) string {
	return cmp.Or(fewBeyond(s, level), seenCaution(s, level))
}

// unsureCaution is for any percentile whose error the finished simulation cannot bound.
const unsureCaution = "The share of reads beyond this percentile is too near its level to call."

// The reasons why a finished simulation has no value for a figure.
var (
	errLost       = errors.New("copies are cancelled before they reach some replicas so often that the warm-up is past its limit: set stragglers=finish, or raise the write quorum")
	errRounding   = errors.New("the delays are so much longer than the time between writes that this is lost in rounding: write less often")
	errClockStill = errors.New("no simulated write took any time, so the clock stood still: give wait or ack a delay above 0")
)

func whyNoValue(s simulated) error {
	switch {
	case s.survey.Watches(watchAges) && s.Lost():
		return errLost
	case s.survey.Watches(watchAges) && !math.IsNaN(s.Age().Value):
		return errRounding // the mean needs only the gaps, and all else each version's time in view
	}
	return errClockStill
}

// sentence makes a caution of an error.
func sentence(err error) string { return format.Capital(err.Error()) + "." }
