package redis

import (
	"context"
	"errors"
	"os"
	"strings"
	"syscall"
	"testing"
	"time"

	"quorumage/core/validate/internal/predict"
	"quorumage/core/validate/internal/primary"
	"quorumage/core/validate/internal/server"
	"quorumage/core/validate/internal/trace"
	"quorumage/core/validate/internal/workload"
)

// run drives one scenario, and holds that nothing is left of it. change may alter the cluster first.
func run(ctx context.Context, t *testing.T, s primary.Scenario, change func(*primary.Cluster)) ([]*trace.Trace, error) {
	t.Helper()
	dir := t.TempDir()
	t.Setenv("TMPDIR", dir)
	var servers []*server.Server
	var traces []*trace.Trace
	err := System.WithClusters(ctx, []primary.Scenario{s}, func(_ string, clusters []*primary.Cluster) (err error) {
		servers = clusters[0].Servers
		change(clusters[0])
		traces, err = primary.Drive(ctx, clusters, workload.Span{WarmUp: 50 * time.Millisecond, LeastWrites: 15})
		return err
	})
	if len(servers) != 1+primary.Replicas {
		t.Fatalf("%d servers started: %v", len(servers), err)
	}
	for _, s := range servers {
		if err := s.Process.Signal(syscall.Signal(0)); !errors.Is(err, os.ErrProcessDone) {
			t.Errorf("process %d was not stopped", s.Process.Pid)
		}
	}
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Errorf("%s was left behind", left[0].Name())
	}
	return traces, err
}

// A busy machine only adds to delays, so it cannot change any of this.
func TestNoReadOfRedisIsStaleAfterWaitingForAll(t *testing.T) {
	traces, err := run(t.Context(), t, primary.Scenario{Await: primary.Replicas}, func(*primary.Cluster) {})
	if err != nil {
		t.Fatal(err)
	}
	seen := traces[0]
	if len(seen.Ages()) == 0 || len(seen.Misses()) == 0 {
		t.Fatal("nothing was read")
	}
	for _, read := range append(seen.Staleness(), seen.Misses()...) {
		if read.Value != 0 {
			t.Errorf("the read at %.1f ms was stale", read.At)
		}
	}
	there, back := seen.Delays.Write.Fixed, seen.Delays.Ack.Fixed
	for _, age := range seen.Ages() {
		if age.Value < there {
			t.Errorf("a read saw a write after %.1f ms, sooner than the proxy lets one through", age.Value)
		}
	}
	for _, write := range seen.WriteLatencies() {
		if write.Value < there+back {
			t.Errorf("a write committed after %.1f ms, sooner than a replica can answer", write.Value)
		}
	}
	if s, err := predict.Scenario(System.Key, seen.Layout); err != nil || !s.Strict() {
		t.Errorf("the preset does not promise what Redis gave: %v", err)
	}
}

// interrupted does something else in place of its second write.
type interrupted struct {
	primary.Client
	instead func()
}

func (c interrupted) Write(ctx context.Context, version int) error {
	if version == 1 {
		c.instead()
	}
	return c.Client.Write(ctx, version)
}

func TestServersAreStoppedAfterAPanicOrASignal(t *testing.T) {
	ctx, signal := context.WithCancel(t.Context())
	defer signal()
	for _, c := range []struct {
		want    string
		instead func()
	}{{"panic: broken", func() { panic("broken") }}, {"context canceled", signal}} {
		interrupt := func(cluster *primary.Cluster) { cluster.Writer = interrupted{cluster.Writer, c.instead} }
		if _, err := run(ctx, t, primary.Scenario{Await: 1}, interrupt); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
