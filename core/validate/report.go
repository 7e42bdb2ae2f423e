package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// The generated part of the manual's page lies between these lines.
const (
	resultsBegin = "<!-- ./build.sh validate writes from here -->\n"
	resultsEnd   = "<!-- to here -->\n"
)

// report prints the comparison, and publishes a full run whether it meets the targets or not.
func (o options) report(ctx context.Context, r recording) error {
	var all []findings
	full := true
	for _, store := range r.Stores {
		if err := store.checkNoise(); err != nil {
			return err
		}
		fmt.Fprintf(os.Stderr, "Predicting %s.\n", store.Name)
		f, err := compare(ctx, store)
		if err != nil {
			return fmt.Errorf("%s: %w", store.Name, err)
		}
		all, full = append(all, f), full && duration(store.Calibration.Length) >= fullLength
	}
	tables := results(r.Machine, all)
	fmt.Print(tables)
	if o.docs != "" && full {
		if err := publish(o.docs, tables, figure(all)); err != nil {
			return err
		}
	} else if o.docs != "" {
		fmt.Fprintf(os.Stderr, "The docs are left as they are: they take a run of %v or more.\n", fullLength)
	}
	return shortfall(all)
}

func shortfall(all []findings) (err error) {
	for i, q := range quantities {
		if sum := tallyOf(all, i); sum.failed() > 0 {
			err = errors.Join(err, fmt.Errorf("%s: %d of %d comparisons missed the target or had too few samples", q.name, sum.failed(), sum.compared))
		}
	}
	if tallyOf(all, meanAge).anyOrderMissed == 0 {
		err = errors.Join(err, errors.New("order=any missed no mean age, so this run could not have told a wrong model from a right one"))
	}
	return err
}

func publish(dir, tables, svg string) error {
	path := filepath.Join(dir, "validation.md")
	page, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	before, rest, _ := strings.Cut(string(page), resultsBegin)
	_, after, found := strings.Cut(rest, resultsEnd)
	if !found {
		return fmt.Errorf("%s lacks the lines %q and %q, between which the results go", path, resultsBegin, resultsEnd)
	}
	return errors.Join(
		os.WriteFile(path, []byte(before+resultsBegin+"\n"+tables+"\n"+resultsEnd+after), 0o644),
		os.WriteFile(filepath.Join(dir, "validation.svg"), []byte(svg), 0o644))
}
