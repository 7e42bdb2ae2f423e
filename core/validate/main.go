// Validate holds the predictions of core against running stores.
// docs/validation.md has its method and its results.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"quorumage/core/validate/internal/recording"
	"quorumage/core/validate/internal/report"
)

const (
	// Runs shorter than fullLength are not published, and those shorter than
	// leastLength would have batches too short for their errors.
	leastLength, fullLength, mostLength = 20 * time.Second, 200 * time.Second, 6 * time.Minute
)

type options struct {
	length           time.Duration
	only             string
	save, load, docs string
}

func main() {
	var o options
	flag.DurationVar(&o.length, "length", fullLength, "how long each scenario is measured")
	flag.StringVar(&o.only, "only", allKeys(), "the `systems` to validate")
	flag.StringVar(&o.save, "save", "", "measure into this `file`, and predict nothing")
	flag.StringVar(&o.load, "load", "", "compare with the measurements in this `file`, and start no server")
	flag.StringVar(&o.docs, "docs", "", "after a full run, rewrite the results and the figures in this `folder`")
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
	chosen, err := systemsNamed(o.only)
	if err != nil {
		return err
	}
	if o.load != "" {
		return o.compareSaved(ctx, chosen)
	}
	return o.measure(ctx, chosen)
}

// measure runs each system in turn. One that cannot be run does not stop the others.
func (o options) measure(ctx context.Context, chosen []system) (failures error) {
	if o.save != "" { // so that a bad path costs no run
		file, err := os.OpenFile(o.save, os.O_CREATE|os.O_WRONLY, 0o644)
		if err != nil {
			return err
		}
		_ = file.Close()
	}
	var stores []recording.Store
	for _, s := range chosen {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		fmt.Fprintf(os.Stderr, "Measuring %s, for %v at a time.\n", s.name, o.length)
		store, err := s.record(ctx, o.length)
		store.Key, store.Name, store.Machine = s.key, s.name, recording.Machine()
		switch {
		case err != nil:
		case o.save != "":
			stores = append(stores, store)
			err = errors.Join(recording.Save(o.save, stores), store.CheckNoise())
		default:
			err = o.compare(ctx, store)
		}
		failures = errors.Join(failures, about(s.name, err))
	}
	return failures
}

func (o options) compareSaved(ctx context.Context, chosen []system) (failures error) {
	stores, err := recording.Load(o.load)
	if err != nil {
		return err
	}
	stores = slices.DeleteFunc(stores, func(store recording.Store) bool {
		return !slices.ContainsFunc(chosen, func(s system) bool { return s.key == store.Key })
	})
	if len(stores) == 0 {
		return fmt.Errorf("%s holds no run of %s", o.load, o.only)
	}
	for _, store := range stores {
		failures = errors.Join(failures, about(store.Name, o.compare(ctx, store)))
	}
	return failures
}

// compare prints the comparison, and publishes a full run whether it meets the targets or not.
func (o options) compare(ctx context.Context, store recording.Store) error {
	if err := store.CheckNoise(); err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "Predicting %s.\n", store.Name)
	findings, err := report.Compare(ctx, store)
	if err != nil {
		return err
	}
	fmt.Println(findings.Text())
	switch {
	case o.docs == "":
	case store.Length() < fullLength:
		fmt.Fprintf(os.Stderr, "The docs are left as they are: they take a run of %v or more.\n", fullLength)
	default:
		err = findings.Publish(o.docs)
	}
	return errors.Join(err, findings.Shortfall())
}

// about names the system that an error is of.
func about(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", name, err)
}
