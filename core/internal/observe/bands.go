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
	longestFirstAnswer = float64(8 * Second)
)

// Band is so many successive write quorums, with their survey or the reason why they have none.
type Band struct {
	Size    int
	Survey  *Survey
	Refusal error
}

// NewBands prepares surveys that between them cover the write quorums, in order.
// One does for most stores. But a small quorum needs a long ring, which would take
// too long, or too much memory, if it had to be played under many quorums. It
// fails if no band can be simulated.
func NewBands(c *store.Cluster, writes, reads []quorum.Quorum, watch Watch, budget Budget, count int) ([]Band, error) {
	pairs := len(writes) * len(reads)
	var bands []Band
	for rest := writes; len(rest) > 0; {
		size := bandSize(c, rest, reads, watch, budget)
		bands, rest = append(bands, Band{Size: size}), rest[size:]
	}
	firstAnswer := 0.0
	for i := range bands {
		band := &bands[i]
		survey, err := NewSurvey(c, writes[:band.Size], reads, watch, budget/Budget(len(bands)), count)
		writes = writes[band.Size:]
		if err != nil {
			band.Refusal = err
			continue
		}
		band.Survey = survey
		firstAnswer += stats.FewestBatches * survey.plan.ringCost()
	}
	switch {
	case firstAnswer == 0:
		return nil, bands[0].Refusal
	case len(reads) > 1 && firstAnswer > longestFirstAnswer:
		return nil, errTooMany(c, pairs)
	}
	return bands, nil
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
		if half.ringCost() > 0.75*whole.ringCost() && whole.ringCost() <= longestPart {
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
