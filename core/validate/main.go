// Validate holds the predictions of core against running Redis and PostgreSQL.
// docs/validation.md has its method and its results.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"
)

const (
	warmUp = 5 * time.Second
	// Runs shorter than fullLength are not published, and those shorter than
	// leastLength would have batches too short for their errors.
	leastLength, fullLength, mostLength = 20 * time.Second, 200 * time.Second, 6 * time.Minute
)

type options struct {
	length           time.Duration
	save, load, docs string
}

func main() {
	var o options
	flag.DurationVar(&o.length, "length", fullLength, "how long each store is measured")
	flag.StringVar(&o.save, "save", "", "measure into this `file`, and predict nothing")
	flag.StringVar(&o.load, "load", "", "compare with the measurements in this `file`, and start no server")
	flag.StringVar(&o.docs, "docs", "", "after a full run, rewrite the results and the figure in this `folder`")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	// A closed output must not end the program before its servers. Nor may it stop the run: a write
	// to any closed socket raises the same signal.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	err := o.run(ctx, flag.Args())
	if err != nil && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "validate:", err)
		os.Exit(1)
	}
}

func (o options) run(ctx context.Context, rest []string) error {
	switch {
	case len(rest) > 0:
		return fmt.Errorf("%q is not an option: -help lists them", rest[0])
	case o.save != "" && o.load != "":
		return errors.New("give -save or -load, not both")
	case o.length < leastLength || o.length > mostLength:
		return fmt.Errorf("-length is %v: choose from %v to %v", o.length, leastLength, mostLength)
	}
	r, err := o.recording(ctx)
	if err != nil {
		return err
	}
	if o.save != "" {
		return r.save(o.save)
	}
	return o.report(ctx, r)
}

func (o options) recording(ctx context.Context) (recording, error) {
	if o.load != "" {
		return load(o.load)
	}
	r := recording{Machine: machine()}
	if o.save != "" { // so that a bad path costs no run
		file, err := os.OpenFile(o.save, os.O_CREATE|os.O_WRONLY, 0o644)
		if err != nil {
			return r, err
		}
		_ = file.Close()
	}
	for _, sys := range systems {
		fmt.Fprintf(os.Stderr, "Measuring %s for %v.\n", sys.name, o.length)
		version, traces, err := record(ctx, sys, append([]scenario{calibration}, scenarios...), span{warmUp: warmUp, length: o.length})
		if err != nil {
			return r, fmt.Errorf("%s: %w", sys.name, err)
		}
		store := storeRecording{sys.name, version, sys.preset, traces[0], traces[1:]}
		if err := store.checkNoise(); err != nil {
			return r, err
		}
		r.Stores = append(r.Stores, store)
	}
	return r, nil
}
