package task

import "quorumage/core"

// Repeat answers an exact question about a link again and again, up to its work
// being done. The benchmark times it, because one such answer takes less time
// than a message to a worker.
//
// "across" is over 100 values of λ, and "curves" asks for the curve at each of them.
// The work of the first makes its own stores, so making them is timed in both.
func Repeat(question, link string, times int) error {
	s, err := core.Parse(link)
	if err != nil {
		return err
	}
	rates := make([]float64, 100)
	for i := range rates {
		rates[i] = float64(i+1) / 50
	}
	once := map[string]func() error{
		"point":   finishing(core.AskSummary(s.Store).Start),
		"curve":   finishing(core.AskCurve(s.Store, s.Measure).Start),
		"choices": finishing(core.AskChoices(s.Store, s.Needs, "").Start),
		"across":  func() error { return finish(core.AskAcross(s.Store, s.Measure, "lambda", rates).Start) },
		"curves":  func() error { return finishCurves(s, rates) },
	}[question]
	for ; err == nil && times > 0; times-- {
		err = once()
	}
	return err
}

func finishing(start func() (*core.Work, error)) func() error {
	return func() error { return finish(start) }
}

func finish(start func() (*core.Work, error)) error {
	work, err := start()
	for err == nil && !work.Done() {
		err = work.Add(work.Added(), work.Run(work.Added()))
	}
	return err
}

func finishCurves(s core.Scenario, rates []float64) error {
	for _, rate := range rates {
		varied, err := s.Vary("lambda", rate)
		if err != nil {
			return err
		}
		if err := finish(core.AskCurve(varied.Store, s.Measure).Start); err != nil {
			return err
		}
	}
	return nil
}
