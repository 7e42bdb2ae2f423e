// Package task names jobs by text, so that any worker can rebuild one and run
// its parts, and keeps the jobs whose parts are coming in.
package task

import (
	"fmt"
	"strconv"
	"strings"

	"quorumage/internal/grid"
	"quorumage/internal/job"
	"quorumage/internal/scenario"
	"quorumage/internal/study"
	"quorumage/internal/visibility"
)

// Name is a job's kind, its argument and its model's link, between bars.
type Name string

func name(kind, argument string, m scenario.Model) Name {
	return Name(kind + "|" + argument + "|" + m.Link())
}

func (n Name) build() (job.Job, error) {
	kind, rest, _ := strings.Cut(string(n), "|")
	argument, link, _ := strings.Cut(rest, "|")
	s, _, err := scenario.Parse(link)
	if err != nil {
		return nil, err
	}
	count, _ := strconv.Atoi(argument)
	switch kind {
	case "run":
		return study.NewRun(s.Model, count)
	case "tail":
		return study.NewTail(s.Model), nil
	case "curve":
		return study.NewCurve(s.Model, scenario.Measure(argument))
	case "sweep":
		return study.NewSweep(s.Model, scenario.Measure(argument))
	case "visibility":
		return visibility.New(s.Model, count)
	case "grid":
		return grid.New(s.Model, scenario.Goal(argument))
	}
	return nil, fmt.Errorf("there is no job of the kind %q", kind)
}

// Runner computes parts. It keeps its last few jobs, with their buffers.
type Runner struct{ jobs map[Name]job.Job }

// Run computes one part of the named job.
func (r *Runner) Run(n Name, part int) ([]float64, error) {
	j, ok := r.jobs[n]
	if !ok {
		var err error
		if j, err = n.build(); err != nil {
			return nil, err
		}
		if r.jobs == nil || len(r.jobs) >= 8 {
			r.jobs = map[Name]job.Job{}
		}
		r.jobs[n] = j
	}
	return j.Run(part), nil
}
