// Package recording holds a whole run before any prediction is made, and keeps it in a file.
package recording

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"quorumage/core/validate/internal/clock"
	"quorumage/core/validate/internal/trace"
)

// Store is all that was seen of one running system.
type Store struct {
	Key                    string // of the page's preset
	Name, Version, Machine string
	Sittings               []Sitting
	Imports                []Import
	Checks                 []Check
	MostLateness           Lateness // that a clean run may have
}

// Sitting is scenarios that ran at the same time, and so under the same load.
type Sitting struct {
	Traces []*trace.Trace
	// Calibration ran beside them with fixed delays, which add up to Configured.
	// Whatever else its operations took is overhead.
	Calibration *trace.Trace
	Configured  Times
}

// Times has one for a write and one for a read.
type Times struct{ Write, Read float64 }

// Import is a file of latencies, such as an operator would paste.
type Import struct {
	Name, Layout string // of the scenario in which they were measured
	At           string // "client" or "coordinator"
	File         string
}

// Check is one thing that the page's settings text promises, tried on the running system.
type Check struct {
	Settings, Promise string
	Kept              bool
}

// Overhead is the mean time that an operation took beyond its configured delays. It looks at no age.
func (s Sitting) Overhead() Times {
	mean := func(latencies []trace.Sample) float64 {
		return trace.Distribution(latencies, s.Calibration.Length).Mean().Value
	}
	return Times{
		Write: mean(s.Calibration.WriteLatencies()) - s.Configured.Write,
		Read:  mean(s.Calibration.ReadLatencies()) - s.Configured.Read,
	}
}

// Traces are those of all sittings, without their calibrations.
func (s Store) Traces() (all []*trace.Trace) {
	for _, sitting := range s.Sittings {
		all = append(all, sitting.Traces...)
	}
	return all
}

// Save writes the stores to a file.
func Save(path string, stores []Store) error {
	data, err := json.Marshal(stores)
	if err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o644)
}

// Load reads a file that Save wrote.
func Load(path string) (stores []Store, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	err = json.Unmarshal(data, &stores)
	if err != nil || len(stores) == 0 || slices.ContainsFunc(stores, Store.broken) {
		return nil, errors.Join(fmt.Errorf("%s is not a file that this version's -save wrote", path), err)
	}
	return stores, nil
}

func (s Store) broken() bool {
	for _, sitting := range s.Sittings {
		if !sitting.Calibration.Whole() {
			return true
		}
	}
	traces := s.Traces()
	return len(traces) == 0 || slices.ContainsFunc(traces, func(t *trace.Trace) bool { return !t.Whole() })
}

// Length is how long each scenario was measured.
func (s Store) Length() time.Duration { return clock.Duration(s.Sittings[0].Calibration.Length) }
