package main

import (
	"context"
	"fmt"
	"runtime/debug"
	"time"

	"golang.org/x/sync/errgroup"
)

// crew is an errgroup that turns a panic into an error, so that the deferred
// calls that stop the servers still run.
type crew struct{ group *errgroup.Group }

func newCrew(ctx context.Context) (crew, context.Context) {
	group, ctx := errgroup.WithContext(ctx)
	return crew{group}, ctx
}

func (c crew) start(work func() error) {
	c.group.Go(func() (err error) {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
			}
		}()
		return work()
	})
}

func (c crew) wait() error { return c.group.Wait() }

// sleep reports whether the whole time passed before ctx ended.
func sleep(ctx context.Context, length time.Duration) bool {
	if length > 0 {
		select {
		case <-ctx.Done():
		case <-time.After(length):
		}
	}
	return ctx.Err() == nil
}

func millis(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }

func duration(ms float64) time.Duration { return time.Duration(ms * float64(time.Millisecond)) }
