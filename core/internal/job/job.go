// Package job describes slow computations that can be shared among workers and
// shown while they run.
package job

import (
	"cmp"
	"slices"
)

// Job is a computation cut into parts. Two jobs built from the same inputs are
// interchangeable: a worker builds its own and calls Run, and the owner passes
// the bytes to Add. Because parts are added in order, the result does not depend
// on how many workers ran them.
//
// Building a job is cheap. The zero Job has nothing to do.
type Job struct {
	// Parts should each take some tens of milliseconds in a browser.
	Parts int
	// Run depends only on the job's inputs and on part. It must not be called concurrently.
	Run func(part int) []byte
	// Add is called once for each part, in order.
	Add func(part int, data []byte) error
}

// New makes a job whose parts are values of P, which may hold numbers, structs
// and slices.
func New[P any](parts int, run func(part int) P, add func(part int, value P)) Job {
	return Job{
		Parts: parts,
		Run: func(part int) []byte {
			value := run(part)
			return encode(&value)
		},
		Add: func(part int, data []byte) error {
			var value P
			err := decode(data, &value)
			if err == nil {
				add(part, value)
			}
			return err
		},
	}
}

// Together is one job made of several, which advance at the same pace.
func Together(jobs ...Job) Job {
	type place struct{ job, part int }
	var places []place
	for i, j := range jobs {
		for part := range j.Parts {
			places = append(places, place{i, part})
		}
	}
	slices.SortFunc(places, func(a, b place) int {
		return cmp.Or(a.part*jobs[b.job].Parts-b.part*jobs[a.job].Parts, a.job-b.job)
	})
	return Job{
		Parts: len(places),
		Run:   func(part int) []byte { return jobs[places[part].job].Run(places[part].part) },
		Add:   func(part int, data []byte) error { return jobs[places[part].job].Add(places[part].part, data) },
	}
}

// Finish runs all of j on the calling goroutine.
func (j Job) Finish() {
	for part := range j.Parts {
		_ = j.Add(part, j.Run(part)) // a job can read what it wrote
	}
}
