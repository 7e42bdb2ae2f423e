package observe

import (
	"fmt"

	"quorumage/core/format"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

// What the shortest ring may cost, as a part holds at least one.
const (
	longPart    = 4 * partWork        // beyond this, write quorums are split into bands
	longestPart = float64(2 * Second) // beyond this, a survey is refused

	// longestFirstAnswer bounds the first results of a survey of many read quorums.
	longestFirstAnswer = float64(3 * Second)
)

// NewBands prepares surveys that between them cover the write quorums, in order.
// One does for most stores. But a small quorum needs a long ring, which would take
// too long, or too much memory, if it had to be played under many quorums.
func NewBands(c *store.Cluster, writes, reads []quorum.Quorum, watch Watch, budget Budget, count int) ([]*Survey, error) {
	pairs := len(writes) * len(reads)
	var bands [][]quorum.Quorum
	for len(writes) > 0 {
		size := bandSize(c, writes, reads, watch, budget)
		bands, writes = append(bands, writes[:size]), writes[size:]
	}
	var surveys []*Survey
	firstAnswer := 0.0
	for _, band := range bands {
		survey, err := NewSurvey(c, band, reads, watch, budget/Budget(len(bands)), count)
		if err != nil {
			return nil, err
		}
		surveys = append(surveys, survey)
		firstAnswer += stats.FewestBatches * survey.plan.ringCost()
	}
	if len(reads) > 1 && firstAnswer > longestFirstAnswer {
		return nil, errTooMany(c, pairs)
	}
	return surveys, nil
}

// bandSize is how many of the first write quorums can share a survey.
func bandSize(c *store.Cluster, writes, reads []quorum.Quorum, watch Watch, budget Budget) int {
	const fewestKept = 8 // histories, whatever the length of their ring
	if c.Histories(len(writes)) == 1 {
		return len(writes)
	}
	planOf := func(size int) plan {
		s := unplanned(c, writes[:size], reads, watch)
		s.shape(budget, 0)
		return s.plan
	}
	size, whole := len(writes), planOf(len(writes))
	if fitting := max(fewestKept, mostTimes/whole.shortest); size > fitting {
		size, whole = fitting, planOf(fitting)
	}
	for size > 1 && whole.ringCost() > longPart {
		half := planOf(size / 2)
		if half.ringCost() > 0.75*whole.ringCost() {
			break // the cost is in drawing the copies, which each band would do again
		}
		size, whole = size/2, half
	}
	return size
}

func errTooMany(c *store.Cluster, pairs int) error {
	advice := "lower n"
	switch {
	case !c.Finish:
		advice += ", or let stragglers finish"
	case c.Every == nil:
		advice += ", or write at a fixed rate"
	default:
		advice += ", or write less often"
	}
	return fmt.Errorf("this store remembers so many writes that comparing its %s choices is past the limit of a simulation: %s", format.Count(pairs), advice)
}
