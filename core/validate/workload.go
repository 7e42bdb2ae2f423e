package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"sync"
	"time"
)

const (
	readers     = 3
	meanReadGap = 30.0 // of each reader
)

// span is how long a cluster is driven.
type span struct {
	warmUp, length time.Duration
	leastWrites    int // the writer goes on until it has made so many
}

// operation is a write or a read, timed at its client from the end of the warm-up.
type operation struct {
	Start, End float64
	Version    int
}

// trace is all that was seen of one scenario.
type trace struct {
	Scenario scenario
	Length   float64
	Writes   []operation // by version, those of the warm-up too
	Reads    []operation
	Late     []float64 // by how much the proxies overran each delay
	Pieces   int       // that the first replica's proxy passed out; one for each write is the ideal
}

// drive writes and reads for the span, and returns when all operations are over.
func (c *cluster) drive(ctx context.Context, span span) (*trace, error) {
	ctx, cancel := context.WithTimeout(ctx, span.warmUp+span.length+2*patience)
	defer cancel()
	w := &workload{cluster: c, span: span, epoch: time.Now()}
	if err := w.prime(ctx); err != nil {
		return nil, fmt.Errorf("%s: the first write did not reach every replica: %w", c.Name, err)
	}
	if c.Down {
		c.servers[1+last].stop()
	}
	w.zero = time.Now().Add(span.warmUp)
	crew, ctx := newCrew(ctx)
	reading, stopReading := context.WithCancel(ctx)
	defer stopReading()
	var end time.Time
	crew.start(func() error {
		defer stopReading()
		err := w.keepWriting(ctx, crew)
		end = time.Now()
		return err
	})
	for range readers {
		crew.start(func() error {
			for sleep(reading, duration(meanReadGap*rand.ExpFloat64())) {
				if err := w.read(ctx); err != nil {
					return err
				}
			}
			return nil
		})
	}
	if err := crew.wait(); err != nil {
		return nil, fmt.Errorf("%s: %w", c.Name, err)
	}
	return w.trace(end), nil
}

type workload struct {
	*cluster
	span
	epoch, zero time.Time // before the first write, and after the warm-up

	mu            sync.Mutex
	writes, reads []operation // timed from epoch
}

func (w *workload) now() float64 { return millis(time.Since(w.epoch)) }

// prime gives every replica version 0, so that each read has an age.
func (w *workload) prime(ctx context.Context) error {
	if err := w.write(ctx); err != nil {
		return err
	}
	return eventually(ctx, func() (bool, error) {
		for _, reader := range w.readers {
			if version, err := reader.read(ctx); version < 0 || err != nil {
				return false, err
			}
		}
		return true, nil
	})
}

func (w *workload) keepWriting(ctx context.Context, crew crew) error {
	next := time.Now()
	for count := 0; count < w.leastWrites || time.Since(w.zero) < w.length; count++ {
		if w.Period == 0 {
			if err := w.write(ctx); err != nil {
				return err
			}
			continue
		}
		crew.start(func() error { return w.write(ctx) })
		if next = next.Add(duration(w.Period)); !sleep(ctx, time.Until(next)) {
			return context.Cause(ctx)
		}
	}
	return nil
}

func (w *workload) write(ctx context.Context) error {
	w.mu.Lock()
	version := len(w.writes)
	w.writes = append(w.writes, operation{Start: w.now(), Version: version})
	w.mu.Unlock()
	err := w.writer.write(ctx, version)
	w.mu.Lock()
	defer w.mu.Unlock()
	w.writes[version].End = w.now()
	return err
}

func (w *workload) read(ctx context.Context) error {
	from, to := w.readable()
	replica, start := from+rand.IntN(to-from), w.now()
	version, err := w.readers[replica].read(ctx)
	if err != nil {
		return err
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if version < 0 || version >= len(w.writes) {
		return fmt.Errorf("replica %d returned version %d, which was never written", replica+1, version)
	}
	w.reads = append(w.reads, operation{start, w.now(), version})
	return nil
}

func (w *workload) trace(end time.Time) *trace {
	t := &trace{Scenario: w.scenario, Length: millis(end.Sub(w.zero)), Writes: w.writes, Reads: w.reads}
	shift := millis(w.zero.Sub(w.epoch))
	for _, operations := range [][]operation{t.Writes, t.Reads} {
		for i := range operations {
			operations[i].Start -= shift
			operations[i].End -= shift
		}
	}
	for replica, proxy := range w.proxies {
		late, out := proxy.between(w.zero, end)
		if t.Late = append(t.Late, late...); replica == 0 {
			t.Pieces = out
		}
	}
	return t
}
