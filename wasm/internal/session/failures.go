package session

import (
	"errors"
	"slices"

	"quorumage/wasm/internal/fault"
	"quorumage/wasm/internal/words"
)

// blame reports the failure of an event where its sender looks for the outcome.
// The state is as it was, since it changes only in an event's last step.
func (s *Session) blame(e Event, failure error) {
	switch e.Type {
	case "open":
		s.refuse(e.Link, failure)
	case "edit":
		s.refuseEdit(e.Source, failure)
	case "call":
		s.reply.Answers = append(s.reply.Answers, Answer{ID: e.ID, Error: failure.Error()})
	case "tick", "step":
		s.run.failure, s.seen = failure, nil
	default:
		s.failure, s.seen = failure, nil
	}
}

// failWork gives up one work, whose part could not be computed. Only the calls and
// the figures that wait for it are lost.
func (s *Session) failWork(name, cause string) {
	if entry := s.board.Fail(name, errors.New(cause)); entry != nil {
		s.failure, s.seen = entry.Failure, nil
	}
}

// halt stops all work, at the user's wish or for the workers' cause.
func (s *Session) halt(cause string) {
	s.halted, s.failure, s.seen = true, nil, nil
	why := errors.New("the computation was stopped")
	if cause != "" {
		s.failure = fault.Failure(errors.New(cause))
		why = s.failure
	}
	s.cancelCalls(why.Error())
}

// resume takes up the work that was stopped, and tries again what failed.
func (s *Session) resume() {
	s.halted, s.failure, s.seen = false, nil, nil
	s.board.Retry()
}

// warnOfFailures adds the cause of each failure that the answer does not give already.
func (s *Session) warnOfFailures(summary *words.Summary) {
	for _, failure := range append(s.seen.jobs.Failures(), s.failure) {
		if failure == nil {
			continue
		}
		warning := words.Standalone(failure.Error())
		if !slices.Contains(summary.Sentence, warning) && !slices.Contains(summary.Warnings, warning) {
			summary.Warnings = append(summary.Warnings, warning)
		}
	}
}
