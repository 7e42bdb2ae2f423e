package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"strings"
)

// recording is a whole run, before any prediction is made.
type recording struct {
	Machine string
	Stores  []storeRecording
}

type storeRecording struct {
	Name, Version, Preset string
	Calibration           *trace
	Traces                []*trace
}

// record runs the scenarios side by side, each on a cluster of its own. Whatever
// happens, it leaves no server and no file behind.
func record(ctx context.Context, sys system, all []scenario, span span) (version string, traces []*trace, err error) {
	dir, err := os.MkdirTemp("", "quorum-age-validate-")
	if err != nil {
		return "", nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	in, err := sys.install(ctx, dir)
	if err != nil {
		return "", nil, err
	}
	var clusters []*cluster
	defer func() {
		for _, c := range clusters {
			err = errors.Join(err, c.stop())
		}
	}()
	for _, s := range all {
		c, err := startCluster(ctx, in, dir, s)
		if err != nil {
			return "", nil, err
		}
		clusters = append(clusters, c)
	}
	traces = make([]*trace, len(all))
	crew, ctx := newCrew(ctx)
	for i, c := range clusters {
		crew.start(func() (err error) {
			traces[i], err = c.drive(ctx, span)
			return err
		})
	}
	return in.version(), traces, crew.wait()
}

// machine describes the hardware, and the priority if it was raised.
func machine() string {
	text := fmt.Sprintf("%d cores, %s/%s", runtime.NumCPU(), runtime.GOOS, runtime.GOARCH)
	info, _ := os.ReadFile("/proc/cpuinfo")
	if model := regexp.MustCompile(`model name\s*: (.+)`).FindSubmatch(info); model != nil {
		text = string(model[1]) + ", " + text
	}
	if strings.Contains(string(info), " hypervisor") {
		text += ", virtual"
	}
	// After the name in brackets, proc_pid_stat(5) goes on from its third field.
	stat, _ := os.ReadFile("/proc/self/stat")
	if fields := strings.Fields(string(stat[strings.LastIndex(string(stat), ")")+1:])); len(fields) > 40-3 {
		if nice, realTime := fields[19-3], fields[40-3]; realTime != "0" {
			text += ", at real-time priority"
		} else if nice != "0" {
			text += ", at nice " + nice
		}
	}
	return text
}

func (r recording) save(path string) error {
	data, err := json.Marshal(r)
	if err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o644)
}

func load(path string) (r recording, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return r, err
	}
	if err := json.Unmarshal(data, &r); err != nil || !r.whole() {
		return r, errors.Join(fmt.Errorf("%s is not a file that -save wrote", path), err)
	}
	return r, nil
}

func (r recording) whole() bool {
	for _, store := range r.Stores {
		if len(store.Traces) != len(scenarios) {
			return false
		}
		for _, t := range append(store.Traces, store.Calibration) {
			if t == nil || !(t.Length > 0) {
				return false
			}
			for _, read := range t.Reads {
				if read.Version < 0 || read.Version >= len(t.Writes) {
					return false
				}
			}
		}
	}
	return len(r.Stores) > 0
}
