package core

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"quorumage/core/format"
	"quorumage/core/internal/advisor"
	"quorumage/core/internal/figure"
	"quorumage/core/internal/job"
	"quorumage/core/internal/observe"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/store"
)

// Slight is the share of a goal's value that Advised gives up no guarantee for.
const Slight = advisor.Slight

const (
	maxCompared   = 100 // the largest n of a comparison, whose work grows as n²
	fullyMeasured = 400 // the most choices whose every figure is found, needed or not
)

// AskChoices asks for the best quorums for s, which may have up to 100 nodes and needs
// no quorums of its own. The choices are simulated on shared draws. unit labels the
// times in its sentences, and may be "".
func AskChoices(s Store, needs Needs, unit string) Question[Comparison] {
	hasOwn := (s.W != 0 || s.WLevel != "") && (s.R != 0 || s.RLevel != "")
	s.W, s.R = cmp.Or(s.W, 1), cmp.Or(s.R, 1)
	return ask(func() (task, error) {
		simplest, err := usable(s)
		if err != nil {
			return task{}, err
		}
		if simplest.N > maxCompared {
			return task{}, fmt.Errorf("n is %s, and every w and r can be compared for at most %d nodes: choose a smaller n", format.Count(simplest.N), maxCompared)
		}
		if err := needs.Check(s); err != nil {
			return task{}, err
		}
		simplest.ConfirmAtReceipt = s.ConfirmAtReceipt // it names a choice, even where it changes no figure
		return choicesTask(simplest, needs), nil
	}, func(g advisor.Grid) (Comparison, error) {
		found := advisor.Advise(s.Complete(), needs, g, unit)
		if !hasOwn {
			found.Current = nil
		}
		return found, nil
	})
}

// choicesTask leaves out all that does not change the work, so that a change of
// needs or of quorums seldom starts it again. A limit that it keeps only says that
// its figure is wanted.
func choicesTask(s Store, needs Needs) task {
	kept := NoNeeds()
	kept.NamedOnly = needs.NamedOnly && len(s.Regions) > 1
	kept.System = needs.System
	writes, reads := advisor.Choices(s, kept)
	sameChoices := func(s Store, needs Needs) bool {
		otherWrites, otherReads := advisor.Choices(s, needs)
		return slices.Equal(writes, otherWrites) && slices.Equal(reads, otherReads)
	}
	plain := store.With(s, quorum.Quorum{Count: 1}, quorum.Quorum{Read: true, Count: 1})
	for _, atReceipt := range []bool{true, false} { // the last that fits is kept
		plain.ConfirmAtReceipt = atReceipt
		if sameChoices(plain, kept) {
			s = plain
		}
	}
	if needs.Minimize == GoalP99 {
		kept.Minimize = GoalP99
	}
	if len(writes)*len(reads) > fullyMeasured {
		if advisor.Weighs(s, needs) == GoalStale || !math.IsInf(needs.MaxStale, 1) {
			kept.MaxStale = 1
		}
		if needs.Minimize == GoalVisibility || !math.IsInf(needs.MaxVisible, 1) {
			kept.MaxVisible = 1
		}
		if needs.Minimize == GoalMissed || !math.IsInf(needs.MissedLimit(), 1) {
			kept.MaxMissed = 1
		}
	}
	return task{kind: "choices", store: s, needs: kept}
}

// ownChoice is the argument of a comparison that holds only the store's own choice.
const ownChoice = "own"

// AskOwnChoice asks for the store's own quorums as [AskChoices] would list them, with
// every figure, on a fraction of the work. Unavailable ones are no error.
func AskOwnChoice(s Store, needs Needs) Question[Candidate] {
	return ask(func() (task, error) {
		simplest, err := usable(s)
		if err != nil {
			return task{}, err
		}
		simplest.ConfirmAtReceipt = s.ConfirmAtReceipt // as in AskChoices
		kept := NoNeeds()
		if needs.Minimize == GoalP99 {
			kept.Minimize = GoalP99
		}
		return task{kind: "choices", argument: ownChoice, store: simplest, needs: kept}, needs.Check(s)
	}, func(g advisor.Grid) (Candidate, error) {
		return advisor.Advise(s.Complete(), needs, g, "").Candidates[0], nil
	})
}

func startChoices(t task) (job.Job, any, error) {
	writes, reads := advisor.Choices(t.store, t.needs)
	budget := observe.Second * observe.Budget(1+0.07*float64(t.store.N))
	if t.argument == ownChoice {
		writes, reads = advisor.OwnChoice(t.store)
		budget /= 4 // one choice costs far less for each write than a grid does
	}
	figures := comparedFigures(t.needs, len(writes)*len(reads))
	if slices.Contains(figures, figure.SafeAfter) {
		budget *= 1.2 // what watching for missed writes adds, so that it costs the other figures no precision
	}
	grid, work, err := advisor.Measure(figure.Request{Store: t.store, Reads: reads, Figures: figures, Budget: budget}, writes)
	return work, grid, err
}

// comparedFigures are those to find for each of so many choices.
func comparedFigures(needs Needs, choices int) []figure.Figure {
	figures := []figure.Figure{figure.Of(figure.MeanAge), figure.WriteP99, figure.ReadP99}
	wanted := func(limit float64) bool { return choices <= fullyMeasured || !math.IsInf(limit, 1) }
	if wanted(needs.MaxStale) {
		figures = append(figures, figure.Of(figure.Stale))
	}
	if wanted(needs.MaxVisible) {
		figures = append(figures, figure.Visible)
	}
	if wanted(needs.MissedLimit()) {
		figures = append(figures, figure.Of(figure.Missed), figure.SafeAfter)
	}
	if needs.Minimize == GoalP99 {
		figures = append(figures, figure.AgeP99)
	}
	return figures
}
