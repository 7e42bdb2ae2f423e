package session

import (
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/task"
)

// Verdict is the mark of a guess. Given and Expected are numbers, or directions.
type Verdict struct {
	Given, Expected  any
	Right            bool
	Outcome, Caution string
}

// option is the value that a call gives a name.
func option(options []core.Edit, name string) string {
	i := slices.IndexFunc(options, func(o core.Edit) bool { return o.Key == name })
	if i < 0 {
		return ""
	}
	return options[i].Text
}

// checkGuess says why a guess cannot be marked, before Try it gives the answer away.
func (s *Session) checkGuess(guess string) error {
	_, err := s.lessonOf(s.state).ReadGuess(guess)
	return err
}

// mark judges a guess at the lesson that is open now, whatever is opened while its jobs run.
func (s *Session) mark(guess string) func(*task.Order) (any, error) {
	problem, err := pose(s.lessonOf(s.state), s.begun(s.state))
	return func(jobs *task.Order) (any, error) {
		if err != nil {
			return nil, err
		}
		solution, err := problem.lesson.Solve(jobs, problem.start)
		if err != nil {
			return nil, err
		}
		if guess == "" { // a lecturer shows the outcome, and there is nothing to judge
			return Verdict{Outcome: solution.Outcome(), Caution: solution.Caution()}, nil
		}
		given, err := problem.lesson.ReadGuess(guess)
		if err != nil {
			return nil, err
		}
		return Verdict{given, solution.Expected(), solution.Accepts(given), solution.Outcome(), solution.Caution()}, nil
	}
}
