// Package crew runs goroutines whose panics become errors, so that the deferred
// calls that stop the servers still run.
package crew

import (
	"context"
	"fmt"
	"runtime/debug"

	"golang.org/x/sync/errgroup"
)

// Crew is an errgroup that survives a panic.
type Crew struct{ group *errgroup.Group }

// New also gives a context that ends with the first error.
func New(ctx context.Context) (Crew, context.Context) {
	group, ctx := errgroup.WithContext(ctx)
	return Crew{group}, ctx
}

// Start runs work in a goroutine.
func (c Crew) Start(work func() error) {
	c.group.Go(func() (err error) {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
			}
		}()
		return work()
	})
}

// Wait returns the first error, once all the work is over.
func (c Crew) Wait() error { return c.group.Wait() }
