// Package task names jobs by text, so that any worker can rebuild one and run
// its parts, and keeps the jobs whose parts are coming in.
package task

import (
	"fmt"
	"strconv"
	"strings"

	"quorumage/core"
	"quorumage/internal/grid"
	"quorumage/internal/job"
	"quorumage/internal/scenario"
	"quorumage/internal/study"
	"quorumage/internal/visibility"
)

// Name is a job's kind, its argument and its model's link, between bars.
type Name string

func name(kind, argument string, m core.Store) Name {
	return Name(kind + "|" + argument + "|" + m.Link())
}

// Gradual reports whether the job is worth watching, and so should not be rushed.
func (n Name) Gradual() bool { return strings.HasPrefix(string(n), "sweep|") }

func (n Name) parse() (kind, argument string, m core.Store, err error) {
	kind, rest, _ := strings.Cut(string(n), "|")
	argument, link, _ := strings.Cut(rest, "|")
	s, _, err := scenario.Parse(link)
	return kind, argument, s.Store, err
}

func (n Name) build() (job.Job, error) {
	kind, argument, m, err := n.parse()
	if err != nil {
		return nil, err
	}
	return start(kind, argument, m)
}

func start(kind, argument string, m core.Store) (job.Job, error) {
	count, _ := strconv.Atoi(argument)
	switch kind {
	case "run":
		return study.NewRun(m, count)
	case "tail":
		return study.NewTail(m), nil
	case "curve":
		return study.NewCurve(m, core.Measure(argument))
	case "sweep":
		return study.NewSweep(m, core.Measure(argument))
	case "visibility":
		return visibility.New(m, count)
	case "grid":
		return grid.New(m, core.Goal(argument))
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
