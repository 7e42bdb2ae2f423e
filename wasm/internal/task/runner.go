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
