package task

import (
	"quorumage/internal/job"
	"quorumage/internal/study"
)

// Repeat does the named job from start to finish, again and again. The
// benchmark times it, because one exact result takes less time than a message
// to a worker. The kind "point" is one exact mean.
func (n Name) Repeat(times int) error {
	kind, argument, m, err := n.parse()
	for ; err == nil && times > 0; times-- {
		var j job.Job
		if kind == "point" {
			study.ExactSummary(m)
		} else if j, err = start(kind, argument, m); err == nil {
			job.Finish(j)
		}
	}
	return err
}
