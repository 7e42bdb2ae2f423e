package core

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"time"

	"quorumage/core/internal/job"
)

// Work is a question's computation, cut into numbered parts. Any copy of it can
// run a part, in any process of the same build. Parts are taken in order, so the
// answer does not depend on who ran them. A Work is not safe for concurrent use.
type Work struct {
	identity uint64 // of its task
	job      job.Job
	state    any // what the parts fill in
	added    int
	early    map[int][]byte // parts that overtook an earlier one
	broken   error          // a panic, which left the state in no known shape
}

// Resume makes another copy of the work of the question with the given Name. The
// store's laws must be ones that a link can hold.
func Resume(name string) (*Work, error) {
	t, err := taskNamed(name)
	if err != nil {
		return nil, err
	}
	return t.start(identityOf(name, t.store))
}

// Parts is the number of parts, which may be 0.
func (w *Work) Parts() int { return w.job.Parts }

// Added is the first part that is not yet in.
func (w *Work) Added() int { return w.added }

// Done reports whether every part is in.
func (w *Work) Done() bool { return w.added == w.job.Parts }

// Effort is about how long a part takes in a browser. It is some tens of
// milliseconds, except for a store that remembers very many writes. It is reckoned
// from the store, and so is the same on every machine.
func (w *Work) Effort(part int) time.Duration {
	if part < 0 || part >= w.job.Parts {
		return 0
	}
	return w.job.Effort(part)
}

// label ends the bytes of a part. It says whether that failed, and which part of which work it is.
func (w *Work) label(part int, failed bool) []byte {
	label := []byte{0}
	if failed {
		label[0] = 1
	}
	label = binary.LittleEndian.AppendUint64(label, w.identity)
	return binary.LittleEndian.AppendUint64(label, uint64(part))
}

// Run computes a part, from 0 to Parts()-1. If that fails, Add gives the cause.
func (w *Work) Run(part int) []byte {
	if part < 0 || part >= w.job.Parts {
		return w.failure(part, fmt.Errorf("there is no part %d: the work has %d", part, w.job.Parts))
	}
	var data []byte
	if w.broken == nil {
		w.broken = contained(func() error {
			data = w.job.Run(part)
			return nil
		})
	}
	if w.broken != nil {
		return w.failure(part, w.broken)
	}
	return append(data, w.label(part, false)...)
}

func (w *Work) failure(part int, cause error) []byte {
	return append([]byte(cause.Error()), w.label(part, true)...)
}

// Add takes in what Run gave, in any order. It passes over a part that is in already,
// and refuses one of another question.
func (w *Work) Add(part int, data []byte) error {
	if part < w.added || part >= w.job.Parts {
		return nil
	}
	if cause, failed := bytes.CutSuffix(data, w.label(part, true)); failed {
		return errors.New(string(cause))
	}
	data, ours := bytes.CutSuffix(data, w.label(part, false))
	if !ours {
		return job.ErrDamaged
	}
	w.early[part] = data
	for w.broken == nil {
		next, arrived := w.early[w.added]
		if !arrived {
			return nil
		}
		delete(w.early, w.added)
		err := contained(func() error { return w.job.Add(w.added, next) })
		if errors.Is(err, job.ErrDamaged) {
			return err // nothing was taken in, so the part can be run again
		}
		w.broken = err
		if err == nil {
			w.added++
		}
	}
	return w.broken
}

// contained turns a panic into an error, so that it fails one question and not the
// program, which may be a page with others under way.
func contained(step func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the computation failed (panic: %v)", cause)
		}
	}()
	return step()
}
