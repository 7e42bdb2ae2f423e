package task

import "quorumage/core"

// keptWorks is how many works a runner keeps, with their buffers.
const keptWorks = 6

// Runner computes parts on a worker.
type Runner struct{ works map[string]*core.Work }

// Run computes one part of the named work.
func (r *Runner) Run(name string, part int) ([]byte, error) {
	work, ok := r.works[name]
	if !ok {
		var err error
		if work, err = core.Resume(name); err != nil {
			return nil, err
		}
		if r.works == nil || len(r.works) >= keptWorks {
			r.works = map[string]*core.Work{}
		}
		r.works[name] = work
	}
	return work.Run(part), nil
}

// Repeat answers an exact question about a link again and again, up to its work
// being done. The benchmark times it, because one such answer takes less time
// than a message to a worker.
func Repeat(question, link string, times int) error {
	s, err := core.Parse(link)
	start := map[string]func() (*core.Work, error){
		"point":   core.AskSummary(s.Store).Start,
		"curve":   core.AskCurve(s.Store, s.Measure).Start,
		"choices": core.AskChoices(s.Store, s.Needs, "").Start,
	}[question]
	for ; err == nil && times > 0; times-- {
		var work *core.Work
		for work, err = start(); err == nil && !work.Done(); {
			err = work.Add(work.Added(), work.Run(work.Added()))
		}
	}
	return err
}
