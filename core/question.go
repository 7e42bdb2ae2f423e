package core

import (
	"context"
	"errors"
	"runtime"
	"sync"
)

// Question is something asked of a store, whose answer is an A. Making one costs
// little, and what is wrong with it is reported when it is answered or started.
type Question[A any] struct {
	task     task
	name     string
	identity uint64
	read     func(state any) (A, error)
	err      error
}

// ask makes a question. prepare checks it and gives its task, and read gives its
// answer from the state of that task's work.
func ask[S, A any](prepare func() (task, error), read func(state S) (A, error)) (q Question[A]) {
	q.read = func(state any) (A, error) { return read(state.(S)) }
	q.err = contained(func() (err error) {
		if q.task, err = prepare(); err != nil {
			return err
		}
		q.name = q.task.name()
		q.identity = identityOf(q.name, q.task.store)
		return nil
	})
	return q
}

// Answer does all the work, on all cores. If ctx ends first, it stops within one
// part and returns the cause.
func (q Question[A]) Answer(ctx context.Context) (none A, _ error) {
	work, err := q.Start()
	if err == nil {
		err = q.finish(ctx, work)
	}
	if err != nil {
		return none, err
	}
	return q.SoFar(work)
}

// Start prepares the work, for a caller that shares out its parts or shows an
// answer as it forms.
func (q Question[A]) Start() (*Work, error) {
	if q.err != nil {
		return nil, q.err
	}
	return q.task.start(q.identity)
}

// SoFar is the answer from the parts that are in, and NaN wherever nothing is
// known yet. The work may be that of any question with the same Name.
func (q Question[A]) SoFar(work *Work) (answer A, err error) {
	switch {
	case q.err != nil:
		return answer, q.err
	case work == nil || work.identity != q.identity:
		return answer, errors.New("the work is that of another question")
	case work.broken != nil:
		return answer, work.broken
	}
	err = contained(func() (err error) {
		answer, err = q.read(work.state)
		return err
	})
	return answer, err
}

// Name stands for the question's work, which [Resume] can rebuild from it. It is
// "" if the question is refused, and means nothing to another release.
func (q Question[A]) Name() string { return q.name }

// finish runs the parts of work that are left, each core on its own copy.
func (q Question[A]) finish(ctx context.Context, work *Work) error {
	type result struct {
		part int
		data []byte
	}
	cores := min(runtime.GOMAXPROCS(0), work.Parts())
	ahead := 4 * cores // parts handed out beyond the first that is not yet in
	parts, results := make(chan int, ahead), make(chan result, ahead)
	ctx, cancel := context.WithCancel(ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer close(parts)
	defer cancel()
	for range cores {
		own, err := q.Start()
		if err != nil {
			return err
		}
		workers.Go(func() {
			for part := range parts {
				if ctx.Err() == nil {
					results <- result{part, own.Run(part)}
				}
			}
		})
	}
	for next := 0; ctx.Err() == nil && !work.Done(); {
		for ; next < min(work.Added()+ahead, work.Parts()); next++ {
			parts <- next
		}
		select {
		case r := <-results:
			if err := work.Add(r.part, r.data); err != nil {
				return err
			}
		case <-ctx.Done():
		}
	}
	return context.Cause(ctx)
}
