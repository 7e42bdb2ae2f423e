// Package workload writes and reads a running store, and times both on one clock.
package workload

import (
	"context"
	"fmt"
	"math/rand/v2"
	"sync"
	"time"

	"quorumage/core/validate/internal/clock"
	"quorumage/core/validate/internal/crew"
	"quorumage/core/validate/internal/trace"
)

// Span is how long a store is driven.
type Span struct {
	WarmUp, Length time.Duration
	LeastWrites    int // each writer goes on until it has made so many
}

// Item is one key, whose value is its version, and the traffic that it gets.
// Every replica must hold version 0, so that each read has an age.
type Item struct {
	Write func(ctx context.Context, version int) error
	Read  func(ctx context.Context) (version int, err error)

	Period  float64 // between writes; 0 issues each as the one before commits
	ReadGap float64 // the mean time between reads at random times; 0 is none
	// ReadsBack is true if a read follows each commit, so long After it.
	ReadsBack bool
	After     float64
}

// Drive works the items side by side, and returns when all operations are over.
// The trace's times count from zero, the end of the warm-up.
func Drive(ctx context.Context, setup trace.Setup, items []Item, span Span) (seen *trace.Trace, zero time.Time, err error) {
	ctx, cancel := context.WithTimeout(ctx, span.WarmUp+span.Length+clock.Patience)
	defer cancel()
	zero = time.Now().Add(span.WarmUp)
	operations, ctx := crew.New(ctx)
	drivers := make([]*driver, len(items))
	for i, item := range items {
		drivers[i] = &driver{Item: item, span: span, zero: zero, operations: operations}
		drivers[i].start(ctx)
	}
	if err := operations.Wait(); err != nil {
		return nil, zero, fmt.Errorf("%s: %w", setup.Name, err)
	}
	seen = &trace.Trace{Setup: setup, Length: drivers[0].stopped}
	for _, d := range drivers {
		seen.Items = append(seen.Items, d.seen)
		seen.Length = min(seen.Length, d.stopped)
	}
	return seen, zero, nil
}

// driver works one item.
type driver struct {
	Item
	span       Span
	zero       time.Time
	operations crew.Crew
	stopped    float64 // when the writer did

	mu   sync.Mutex
	seen trace.Item
}

func (d *driver) now() float64 { return clock.Millis(time.Since(d.zero)) }

func (d *driver) start(ctx context.Context) {
	before := -clock.Millis(d.span.WarmUp)
	d.seen.Writes = []trace.Operation{{Start: before, End: before}} // version 0
	reading, stopReading := context.WithCancel(ctx)
	d.operations.Start(func() error {
		defer stopReading()
		err := d.keepWriting(ctx)
		d.stopped = d.now()
		return err
	})
	if d.ReadGap == 0 {
		return
	}
	d.operations.Start(func() error {
		// No read waits for the one before it, or slow reads would be sampled less.
		for clock.Sleep(reading, clock.Duration(d.ReadGap*rand.ExpFloat64())) {
			d.operations.Start(func() error { return d.readAtRandom(ctx) })
		}
		return nil
	})
}

func (d *driver) keepWriting(ctx context.Context) error {
	// Each item has its own phase, so that the store's load is even.
	next := time.Now().Add(clock.Duration(d.Period * rand.Float64()))
	for count := 0; count < d.span.LeastWrites || time.Since(d.zero) < d.span.Length; count++ {
		if d.Period == 0 {
			if err := d.write(ctx); err != nil {
				return err
			}
			continue
		}
		if !clock.Sleep(ctx, time.Until(next)) {
			return context.Cause(ctx)
		}
		d.operations.Start(func() error { return d.write(ctx) })
		next = next.Add(clock.Duration(d.Period))
	}
	return nil
}

func (d *driver) write(ctx context.Context) error {
	d.mu.Lock()
	version := len(d.seen.Writes)
	d.seen.Writes = append(d.seen.Writes, trace.Operation{Start: d.now(), Version: version})
	d.mu.Unlock()

	if err := d.Write(ctx, version); err != nil {
		return err
	}

	d.mu.Lock()
	d.seen.Writes[version].End = d.now()
	d.mu.Unlock()
	if d.ReadsBack {
		d.operations.Start(func() error { return d.readBack(ctx, version) })
	}
	return nil
}

func (d *driver) readAtRandom(ctx context.Context) error {
	read, err := d.read(ctx)
	if err != nil {
		return err
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	d.seen.Reads = append(d.seen.Reads, read)
	return nil
}

func (d *driver) readBack(ctx context.Context, written int) error {
	if !clock.Sleep(ctx, clock.Duration(d.After)) {
		return context.Cause(ctx)
	}
	read, err := d.read(ctx)
	if err != nil {
		return err
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	d.seen.OwnReads = append(d.seen.OwnReads, trace.OwnRead{Operation: read, Written: written})
	return nil
}

func (d *driver) read(ctx context.Context) (trace.Operation, error) {
	start := d.now()
	version, err := d.Read(ctx)
	read := trace.Operation{Start: start, End: d.now(), Version: version}
	if err != nil {
		return read, err
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if version < 0 || version >= len(d.seen.Writes) {
		return read, fmt.Errorf("a read returned version %d, which was never written", version)
	}
	return read, nil
}
