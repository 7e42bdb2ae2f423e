// Package primary runs a store that has a primary and replicas, behind known delays.
package primary

import (
	"context"
	"errors"
	"fmt"
	"time"

	"quorumage/core/validate/internal/clock"
	"quorumage/core/validate/internal/crew"
	"quorumage/core/validate/internal/recording"
	"quorumage/core/validate/internal/server"
	"quorumage/core/validate/internal/trace"
	"quorumage/core/validate/internal/workload"
)

// System is a store that can be run.
type System struct {
	Key string // of the page's preset
	// Install prepares an empty folder, in which its servers will live.
	Install   func(ctx context.Context, dir string) (Installation, error)
	Scenarios []Scenario
}

// Installation is a system's programs, found and ready.
type Installation interface {
	Version() string
	// Wire starts the servers and clients of an empty cluster.
	Wire(ctx context.Context, c *Cluster) error
}

const warmUp = 5 * time.Second

// mostLateness is that of the proxies. Go's timers alone are up to 1 ms late.
var mostLateness = recording.Lateness{Mean: 1.5, P99: 5}

// Record runs the scenarios side by side for the given length, and then tries what their settings promise.
func (s System) Record(ctx context.Context, length time.Duration) (recording.Store, error) {
	// The calibration is the second scenario with fixed delays.
	calibration := s.Scenarios[1]
	calibration.Name, calibration.Steady = "overhead", true

	store := recording.Store{MostLateness: mostLateness}
	err := s.WithClusters(ctx, append([]Scenario{calibration}, s.Scenarios...), func(version string, clusters []*Cluster) error {
		traces, err := Drive(ctx, clusters, workload.Span{WarmUp: warmUp, Length: length})
		if err != nil {
			return err
		}
		store.Version = version
		store.Sittings = []recording.Sitting{{
			Calibration: traces[0], Configured: recording.Times{Write: calibration.out().Fixed + back.Fixed}, Traces: traces[1:],
		}}
		store.Imports = writersLatencies(traces[1:])
		store.Checks, err = trySettings(ctx, clusters[1:])
		return err
	})
	return store, err
}

// WithClusters starts a cluster for each scenario, and hands them to work. Whatever
// happens, it leaves no server and no file behind.
func (s System) WithClusters(ctx context.Context, scenarios []Scenario, work func(version string, clusters []*Cluster) error) error {
	return server.InFolder(func(dir string) (err error) {
		installed, err := s.Install(ctx, dir)
		if err != nil {
			return err
		}
		var clusters []*Cluster
		defer func() {
			for _, c := range clusters {
				err = errors.Join(err, c.stop())
			}
		}()
		for _, scenario := range scenarios {
			c := &Cluster{Scenario: scenario, Settings: scenario.Choice(s.Key).Settings(), dir: dir}
			clusters = append(clusters, c)
			if err := installed.Wire(ctx, c); err != nil {
				return fmt.Errorf("%s: %w", c.Name, err)
			}
		}
		return work(installed.Version(), clusters)
	})
}

// Drive writes and reads all the clusters at once.
func Drive(ctx context.Context, clusters []*Cluster, span workload.Span) ([]*trace.Trace, error) {
	// A replica can take seconds to join, so no cluster starts until all are ready.
	priming, primingCtx := crew.New(ctx)
	for _, c := range clusters {
		priming.Start(func() error { return c.prime(primingCtx) })
	}
	if err := priming.Wait(); err != nil {
		return nil, err
	}
	traces := make([]*trace.Trace, len(clusters))
	driving, ctx := crew.New(ctx)
	for i, c := range clusters {
		driving.Start(func() (err error) {
			traces[i], err = c.drive(ctx, span)
			return err
		})
	}
	return traces, driving.Wait()
}

// prime gives every replica version 0, and then stops the one that is to be down.
func (c *Cluster) prime(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, clock.Patience)
	defer cancel()
	err := clock.Retry(ctx, func() error { return c.Writer.Write(ctx, 0) })
	for _, replica := range c.Replicas {
		if err != nil {
			break
		}
		err = clock.Retry(ctx, func() error {
			version, err := replica.Read(ctx)
			if err == nil && version < 0 {
				return errors.New("a replica has no version")
			}
			return err
		})
	}
	if err != nil {
		return fmt.Errorf("%s: the first write did not reach every replica: %w", c.Name, err)
	}
	if c.Down {
		c.Servers[1+last].Stop()
	}
	return nil
}

func (c *Cluster) drive(ctx context.Context, span workload.Span) (*trace.Trace, error) {
	item := workload.Item{Write: c.Writer.Write, Read: c.read, Period: c.Period, ReadGap: readGap * c.stretch(), ReadsBack: true, After: c.After}
	seen, zero, err := workload.Drive(ctx, c.Setup(), []workload.Item{item}, span)
	if err != nil {
		return nil, err
	}
	for _, p := range c.proxies {
		late, drawn := p.between(zero, zero.Add(clock.Duration(seen.Length)))
		seen.Late = append(seen.Late, late...)
		seen.Pieces += drawn
	}
	seen.Copies = c.live() * len(seen.WriteLatencies())
	return seen, nil
}

// writersLatencies are the files that the writers of the plain scenarios could have logged.
func writersLatencies(traces []*trace.Trace) (files []recording.Import) {
	for _, t := range traces {
		if !t.Plain {
			continue
		}
		file := []byte("write_latency_ms\n")
		for _, write := range t.WriteLatencies() {
			file = fmt.Appendf(file, "%.3f\n", write.Value)
		}
		files = append(files, recording.Import{Name: t.Name, Layout: t.Layout, At: "client", File: string(file)})
	}
	return files
}
