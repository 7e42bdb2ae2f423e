package primary

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"quorumage/core/validate/internal/clock"
	"quorumage/core/validate/internal/crew"
	"quorumage/core/validate/internal/recording"
)

// A write that has not committed in this time counts as waiting. It is far more than
// any delay of the rig, and less than any system's own timeout.
const stuck = 3 * time.Second

// trySettings finds out, for each settings text, whether a commit waits for replicas to
// apply it. The measurements cannot tell, since applying takes next to no time there.
// The clusters are of no use afterwards.
func trySettings(ctx context.Context, clusters []*Cluster) ([]recording.Check, error) {
	var distinct []*Cluster
	for _, c := range clusters {
		known := slices.ContainsFunc(distinct, func(other *Cluster) bool { return other.Settings == c.Settings })
		if !known && !c.Down {
			distinct = append(distinct, c)
		}
	}
	checks := make([]recording.Check, len(distinct))
	all, ctx := crew.New(ctx)
	for i, c := range distinct {
		all.Start(func() error {
			commits, err := c.commitsUnapplied(ctx)
			if err != nil {
				return fmt.Errorf("trying the settings of %q: %w", c.Name, err)
			}
			checks[i] = recording.Check{Settings: c.Settings, Promise: "a commit waits until replicas apply it", Kept: !commits}
			if c.AtReceipt || c.Await == 0 {
				checks[i].Promise, checks[i].Kept = "a commit does not wait for replicas to apply it", commits
			}
			return nil
		})
	}
	return checks, all.Wait()
}

// commitsUnapplied reports whether a write commits while no replica applies anything.
func (c *Cluster) commitsUnapplied(ctx context.Context) (bool, error) {
	for _, replica := range c.Replicas {
		if err := replica.PauseApplying(ctx); err != nil {
			return false, err
		}
	}
	clock.Sleep(ctx, stuck) // a replica may finish what it has begun
	written := make(chan error, 1)
	go func() { written <- c.Writer.Write(ctx, math.MaxInt32) }()
	select {
	case err := <-written:
		return err == nil, err
	case <-time.After(stuck):
		return false, nil
	}
}
