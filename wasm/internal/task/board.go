package task

import (
	"slices"

	"quorumage/internal/job"
)

// keptEntries is how many jobs are remembered beyond those in use, so that
// going back to a recent state costs nothing.
const keptEntries = 16

// Board holds the jobs whose results someone wants, the most recent last.
type Board struct{ entries []*Entry }

// Entry is a job and how far it has come.
type Entry struct {
	Name Name
	Next int // the first part not yet added

	identity Name // the same for names that give the same result
	job      job.Job
	err      error
	early    map[int][]float64 // parts that overtook an earlier one
}

// Parts is the job's number of parts.
func (e *Entry) Parts() int {
	if e.err != nil {
		return 0
	}
	return e.job.Parts()
}

// Done reports whether every part is in.
func (e *Entry) Done() bool { return e.Next >= e.Parts() }

func (e *Entry) add(part int, values []float64) {
	if part < e.Next || part >= e.Parts() {
		return
	}
	e.early[part] = values
	for values, ok := e.early[e.Next]; ok; values, ok = e.early[e.Next] {
		delete(e.early, e.Next)
		e.job.Add(e.Next, values)
		e.Next++
	}
}

// RunUntil computes parts on the spot, until that many are in.
func (e *Entry) RunUntil(parts int) {
	for e.Next < min(parts, e.Parts()) {
		e.add(e.Next, e.job.Run(e.Next))
	}
}

// Add takes a part from a worker, in any order. It returns the entry that the
// part belongs to, or nil if the job has been dropped.
func (b *Board) Add(n Name, part int, values []float64) *Entry {
	for _, e := range b.entries {
		if e.Name == n {
			e.add(part, values)
			return e
		}
	}
	return nil
}

// Prune forgets the oldest jobs that are not in use.
func (b *Board) Prune(inUse []*Entry) {
	excess := len(b.entries) - len(inUse) - keptEntries
	b.entries = slices.DeleteFunc(b.entries, func(e *Entry) bool {
		if excess <= 0 || slices.Contains(inUse, e) {
			return false
		}
		excess--
		return true
	})
}

func (b *Board) entry(n, identity Name) *Entry {
	var e *Entry
	if i := slices.IndexFunc(b.entries, func(e *Entry) bool { return e.identity == identity }); i >= 0 {
		e = b.entries[i]
		b.entries = slices.Delete(b.entries, i, i+1)
	} else {
		e = &Entry{Name: n, identity: identity, early: map[int][]float64{}}
		e.job, e.err = n.build()
	}
	b.entries = append(b.entries, e)
	return e
}
