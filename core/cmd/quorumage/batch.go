package main

import (
	"cmp"
	"context"
	"iter"
	"runtime"
	"time"
)

// batch answers many links at once, and reports them in their order.
type batch struct {
	options
	report   report
	progress *progress
}

// pending is a row on its way. Rows wait in a queue of bounded length, so memory stays
// flat however long the input is.
type pending struct {
	*row
	answered chan struct{}
	failure  error // of the input; such an entry has no row, and is the last
}

// queueLength lets quick rows run on behind a slow one.
const queueLength = 256

// run returns the number of rows that had a problem. If ctx ends, it stops between two rows.
func (b batch) run(ctx context.Context, links iter.Seq2[string, error]) (problems int, err error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	queue, work := make(chan pending, queueLength), make(chan pending, queueLength)
	go b.feed(ctx, links, queue, work)
	for range runtime.GOMAXPROCS(0) {
		go func() {
			for p := range work {
				p.answer(ctx, b.more)
				close(p.answered)
			}
		}()
	}

	ticker := time.NewTicker(100 * time.Millisecond)
	defer ticker.Stop()
	defer b.progress.clear()
	for {
		p, more := await(ctx, b, queue, ticker.C)
		if more && p.failure == nil {
			await(ctx, b, p.answered, ticker.C)
		}
		if !more || p.failure != nil || ctx.Err() != nil {
			return problems, cmp.Or(p.failure, b.report.flush())
		}
		b.progress.step()
		if err := b.report.write(p.row); err != nil {
			return problems, err
		}
		if p.problem != nil {
			problems++
		}
	}
}

// await receives from a channel, unless ctx ends first. While it waits, it shows the
// progress and sends out the rows so far, which a reader of a pipe may be waiting for.
func await[T any](ctx context.Context, b batch, from <-chan T, ticks <-chan time.Time) (value T, ok bool) {
	for {
		select {
		case value, ok = <-from:
			return value, ok
		case <-ctx.Done():
			return value, false
		case <-ticks:
			_ = b.report.flush() // the next write gives the same error
			b.progress.show()
		}
	}
}

// feed queues each row for its turn in the report, and hands it to the workers.
func (b batch) feed(ctx context.Context, links iter.Seq2[string, error], queue, work chan<- pending) {
	defer close(queue)
	defer close(work)
	send := func(to chan<- pending, p pending) bool {
		select {
		case to <- p:
			return true
		case <-ctx.Done():
			return false
		}
	}
	for link, err := range links {
		if err != nil {
			send(queue, pending{failure: err})
			return
		}
		for values := range combinations(b.axes) {
			p := pending{row: newRow(link, values), answered: make(chan struct{})}
			if !send(queue, p) || !send(work, p) {
				return
			}
		}
	}
}
