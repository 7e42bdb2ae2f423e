package latency

import (
	"cmp"
	"errors"
	"slices"

	"quorumage/core/internal/latency/series"
	"quorumage/core/internal/latency/table"
	"quorumage/core/internal/latency/text"
)

// A question offers only the answers that lead to a reading. Each is tried, with
// the questions that follow from it.

// Sizes of text, in bytes.
const (
	trialSize    = 128 << 10 // a longer text is tried on its start, if that raises the same question
	longestTrial = 4 << 20   // or else whole, up to this length
)

// attempt reads as far as the law of the default series.
func attempt(source *text.Source, answers table.Answers) error {
	drafts, err := series.Find(table.Open(source, answers))
	if err != nil {
		return err
	}
	return drafts[0].Complete()
}

// keepWorking drops the choices of q that lead to a refusal. If all do, it returns the first refusal.
func keepWorking(q *Question, source *text.Source, answers table.Answers) error {
	trial := source.Start(trialSize)
	if len(source.Text) > trialSize && !isSameQuestion(attempt(trial, answers), q) {
		if len(source.Text) > longestTrial {
			return q
		}
		trial = source.Start(longestTrial)
	}
	var working []Choice
	var refusal error
	for _, choice := range q.Choices {
		err := follow(trial, answered(answers, q.Option, choice.Value))
		if err == nil {
			working = append(working, choice)
		}
		refusal = cmp.Or(refusal, err)
	}
	if len(working) == 0 {
		return cmp.Or(refusal, errNoAnswer)
	}
	q.Choices = working
	return q
}

var errNoAnswer = errors.New("none of these numbers can be read as latencies: give one column of them, under a name such as “latency_ms”")

// follow is nil if answers lead to a reading, at once or after further answers.
func follow(source *text.Source, answers table.Answers) error {
	err := attempt(source, answers)
	next, asked := errors.AsType[*Question](err)
	if !asked {
		return err
	}
	if answered(answers, next.Option, "") != answers {
		return errNoAnswer // the answer did not settle its question
	}
	var refusal error
	for _, choice := range next.Choices {
		err := follow(source, answered(answers, next.Option, choice.Value))
		if err == nil {
			return nil
		}
		refusal = cmp.Or(refusal, err)
	}
	return cmp.Or(refusal, errNoAnswer)
}

func answered(answers table.Answers, option, value string) table.Answers {
	switch option {
	case "unit":
		answers.Unit = value
	case "decimal":
		answers.Decimal = value
	case "column":
		answers.Column = value
	case "meaning":
		answers.Meaning = value
	}
	return answers
}

func isSameQuestion(err error, q *Question) bool {
	other, asked := errors.AsType[*Question](err)
	if !asked || other.Text != q.Text {
		return false
	}
	isMissing := func(choice Choice) bool {
		return !slices.ContainsFunc(other.Choices, func(c Choice) bool { return c.Value == choice.Value })
	}
	return !slices.ContainsFunc(q.Choices, isMissing)
}
