// Package task keeps the work of the questions that the page is waiting for, and
// runs its parts on a worker.
package task

import (
	"cmp"
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/fault"
)

// keptEntries is how many works are remembered beyond those in use, so that
// going back to a recent state costs nothing.
const keptEntries = 16

// Board holds the works whose answers someone wants, the most recent last.
type Board struct{ entries []*Entry }

// Entry is a question's work, by its name.
type Entry struct {
	Name string
	*core.Work
	Gradual bool  // it is worth watching, and so should not be rushed
	Failure error // why it was given up; no more of its parts are wanted
}

// Add takes a part from a worker, in any order. It returns the entry that the
// part belongs to, or nil if the work has been dropped.
func (b *Board) Add(name string, part int, data []byte) *Entry {
	e := b.find(name)
	if e != nil {
		e.giveUp(e.Add(part, data))
	}
	return e
}

// Fail gives up a work whose part a worker could not compute. It returns the
// entry, or nil if the work has been dropped.
func (b *Board) Fail(name string, cause error) *Entry {
	e := b.find(name)
	if e != nil {
		e.giveUp(fault.Failure(cause))
	}
	return e
}

// Retry forgets the works that failed, so that asking starts them afresh.
func (b *Board) Retry() {
	b.entries = slices.DeleteFunc(b.entries, func(e *Entry) bool { return e.Failure != nil })
}

func (b *Board) find(name string) *Entry {
	for _, e := range b.entries {
		if e.Name == name {
			return e
		}
	}
	return nil
}

// Prune forgets the oldest works that are not in use, and those that failed.
func (b *Board) Prune(inUse []*Entry) {
	excess := len(b.entries) - len(inUse) - keptEntries
	b.entries = slices.DeleteFunc(b.entries, func(e *Entry) bool {
		if slices.Contains(inUse, e) || excess <= 0 && e.Failure == nil {
			return false
		}
		excess--
		return true
	})
}

func (b *Board) entry(name string, start func() (*core.Work, error)) (*Entry, error) {
	e := &Entry{Name: name}
	if i := slices.IndexFunc(b.entries, func(e *Entry) bool { return e.Name == name }); i >= 0 {
		e = b.entries[i]
		b.entries = slices.Delete(b.entries, i, i+1)
	} else if work, err := start(); err == nil {
		e.Work = work
	} else {
		return nil, err
	}
	b.entries = append(b.entries, e)
	return e, nil
}

// Order notes which of a board's works were asked for.
type Order struct {
	Board   *Board
	Entries []*Entry // the latest last

	enough map[*Entry]bool // of the works that run in stages: the parts that are in will do
}

// Ask orders a question's work, and returns its answer so far.
func Ask[A any](o *Order, q core.Question[A]) (none A, _ error) {
	e, err := o.order(q.Name(), q.Start)
	if err != nil {
		return none, err
	}
	return q.SoFar(e.Work)
}

func (o *Order) order(name string, start func() (*core.Work, error)) (*Entry, error) {
	e, err := o.Board.entry(name, start)
	if err != nil {
		return nil, err
	}
	o.Entries = append(slices.DeleteFunc(o.Entries, func(other *Entry) bool { return other == e }), e)
	return e, e.Failure
}

// Failures are the causes for which works that were asked for have been given up.
func (o *Order) Failures() (failures []error) {
	for _, e := range o.Entries {
		if e.Failure != nil {
			failures = append(failures, e.Failure)
		}
	}
	return failures
}

// Done reports whether everything asked for is complete, or given up.
func (o *Order) Done() bool {
	return !slices.ContainsFunc(o.Entries, func(e *Entry) bool { return e.Added() < o.Until(e) })
}

// stages is how many times a work that runs in stages can stop.
const stages = 24

// InStages lets a work stop before its end, once the parts that are in are enough. It stops
// only at the end of a stage, so that where it does never depends on how quickly parts came in.
func (o *Order) InStages(e *Entry, enough bool) {
	if o.enough == nil {
		o.enough = map[*Entry]bool{}
	}
	soFar, asked := o.enough[e]
	o.enough[e] = enough && (soFar || !asked) // it must be enough for all who ask
}

// Until is how many of a work's parts are wanted.
func (o *Order) Until(e *Entry) int {
	enough, staged := o.enough[e]
	switch {
	case e.Failure != nil:
		return e.Added()
	case !staged:
		return e.Parts()
	}
	stage := max(2, e.Parts()/stages) // parts, which two workers can share
	if enough && e.Added()%stage == 0 {
		return e.Added()
	}
	return min(e.Parts(), (e.Added()/stage+1)*stage)
}

// Last is the work last asked for.
func (o *Order) Last() *Entry { return o.Entries[len(o.Entries)-1] }

// Begin computes the first part on the spot, unless it is in.
func (e *Entry) Begin() {
	if e.Added() == 0 && !e.Done() {
		e.giveUp(e.Add(0, e.Run(0)))
	}
}

// giveUp keeps the first failure, if there is any. A work contains its own panics, and reports them so.
func (e *Entry) giveUp(failure error) { e.Failure = cmp.Or(e.Failure, failure) }
