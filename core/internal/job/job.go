// Package job describes slow computations that can be shared among workers and
// shown while they run.
package job

import (
	"cmp"
	"slices"
	"time"
)

// UsualEffort is the time that a part should take in a browser.
const UsualEffort = 25 * time.Millisecond

// Job is a computation cut into parts. Two jobs built from the same inputs are
// interchangeable: a worker builds its own and calls Run, and the owner passes
// the bytes to Add. Because parts are added in order, the result does not depend
// on how many workers ran them.
//
// Building a job is cheap. The zero Job has nothing to do.
type Job struct {
	Parts int
	// Lead is how many of them it takes to give a first result. New takes all to be needed.
	Lead int
	// Run depends only on the job's inputs and on part. It must not be called concurrently.
	Run func(part int) []byte
	// Add is called once for each part, in order.
	Add func(part int, data []byte) error
	// Effort is about how long a part takes in a browser. It is reckoned, and never timed.
	Effort func(part int) time.Duration
}

// New makes a job whose parts are values of P, and take the usual effort. P may
// hold numbers, structs, arrays and slices; New panics on any other kind.
func New[P any](parts int, run func(part int) P, add func(part int, value P)) Job {
	codec := codecOf[P]()
	return Job{
		Parts: parts,
		Lead:  parts,
		Run:   func(part int) []byte { return codec.encode(run(part)) },
		Add: func(part int, data []byte) error {
			value, err := codec.decode(data)
			if err == nil {
				add(part, value)
			}
			return err
		},
	}.Taking(UsualEffort)
}

// Taking is j with another effort for each part.
func (j Job) Taking(effort time.Duration) Job {
	j.Effort = func(int) time.Duration { return effort }
	return j
}

// place is a part of one of several jobs.
type place struct{ job, part int }

// Together is one job made of several. Each in turn gives a first result, and then they
// advance at the same pace.
func Together(jobs ...Job) Job {
	var leading, refining []place
	for _, p := range placesOf(jobs) {
		if p.part < jobs[p.job].Lead {
			leading = append(leading, p)
		} else {
			refining = append(refining, p)
		}
	}
	slices.SortFunc(refining, func(a, b place) int {
		// This compares a.part/aParts with b.part/bParts, without dividing.
		aParts, bParts := jobs[a.job].Parts, jobs[b.job].Parts
		return cmp.Or(a.part*bParts-b.part*aParts, a.job-b.job)
	})
	j := joined(jobs, append(leading, refining...))
	j.Lead = len(leading)
	return j
}

// InTurn is one job made of two, of which the first ends before the second begins.
func InTurn(first, second Job) Job {
	jobs := []Job{first, second}
	j := joined(jobs, placesOf(jobs))
	j.Lead = first.Parts + second.Lead
	return j
}

func placesOf(jobs []Job) (places []place) {
	for i, j := range jobs {
		for part := range j.Parts {
			places = append(places, place{i, part})
		}
	}
	return places
}

func joined(jobs []Job, places []place) Job {
	return Job{
		Parts:  len(places),
		Run:    func(part int) []byte { return jobs[places[part].job].Run(places[part].part) },
		Add:    func(part int, data []byte) error { return jobs[places[part].job].Add(places[part].part, data) },
		Effort: func(part int) time.Duration { return jobs[places[part].job].Effort(places[part].part) },
	}
}

// Finish runs all of j on the calling goroutine.
func (j Job) Finish() {
	for part := range j.Parts {
		_ = j.Add(part, j.Run(part)) // a job can read what it wrote
	}
}
