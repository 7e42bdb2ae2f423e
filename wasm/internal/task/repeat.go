package task

import "quorumage/core"

// Repeat answers an exact question about a link again and again, up to its work
// being done. The benchmark times it, because one such answer takes less time
// than a message to a worker. "across" is over 100 values of λ, and "curves" is the
// curve at each of them.
func Repeat(question, link string, times int) error {
	s, err := core.Parse(link)
	if err != nil {
		return err
	}
	starts, err := startsOf(question, s)
	for ; err == nil && times > 0; times-- {
		err = finishAll(starts)
	}
	return err
}

type start = func() (*core.Work, error)

func startsOf(question string, s core.Scenario) (starts []start, _ error) {
	rates := make([]float64, 100)
	for i := range rates {
		rates[i] = float64(i+1) / 50
	}
	switch question {
	case "point":
		return []start{core.AskSummary(s.Store).Start}, nil
	case "curve":
		return []start{core.AskCurve(s.Store, s.Measure).Start}, nil
	case "choices":
		return []start{core.AskChoices(s.Store, s.Needs, "").Start}, nil
	case "across":
		return []start{core.AskAcross(s.Store, s.Measure, "lambda", rates).Start}, nil
	}
	for _, rate := range rates {
		varied, err := s.Vary("lambda", rate)
		if err != nil {
			return nil, err
		}
		starts = append(starts, core.AskCurve(varied.Store, s.Measure).Start)
	}
	return starts, nil
}

func finishAll(starts []start) error {
	for _, start := range starts {
		work, err := start()
		for err == nil && !work.Done() {
			err = work.Add(work.Added(), work.Run(work.Added()))
		}
		if err != nil {
			return err
		}
	}
	return nil
}
