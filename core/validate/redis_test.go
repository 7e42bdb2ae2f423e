package main

import (
	"context"
	"errors"
	"os"
	"strings"
	"syscall"
	"testing"
)

// watched is Redis, but it notes the servers that it starts, and lets a test
// stand in for their clients.
type watched struct {
	installation
	servers []*server
	wrap    func(client) client
}

func (w *watched) system() system {
	return system{install: func(ctx context.Context, dir string) (_ installation, err error) {
		w.installation, err = installRedis(ctx, dir)
		return w, err
	}}
}

func (w *watched) start(ctx context.Context, dir string, upstream, await int) (*server, error) {
	s, err := w.installation.start(ctx, dir, upstream, await)
	if err == nil {
		w.servers = append(w.servers, s)
	}
	return s, err
}

func (w *watched) dial(ctx context.Context, port, connections, await int) (client, error) {
	c, err := w.installation.dial(ctx, port, connections, await)
	if w.wrap != nil {
		c = w.wrap(c)
	}
	return c, err
}

// run records one scenario, and holds that nothing is left of it.
func (w *watched) run(ctx context.Context, t *testing.T, s scenario) ([]*trace, error) {
	t.Helper()
	dir := t.TempDir()
	t.Setenv("TMPDIR", dir)
	_, traces, err := record(ctx, w.system(), []scenario{s}, span{leastWrites: 15})
	if len(w.servers) != 1+replicas {
		t.Fatalf("%d servers started: %v", len(w.servers), err)
	}
	for _, s := range w.servers {
		if err := s.process.Signal(syscall.Signal(0)); !errors.Is(err, os.ErrProcessDone) {
			t.Errorf("process %d was not stopped", s.process.Pid)
		}
	}
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Errorf("%s was left behind", left[0].Name())
	}
	return traces, err
}

// A busy machine only adds to delays, so it cannot change any of this.
func TestNoReadOfRedisIsStaleAfterWaitingForAll(t *testing.T) {
	traces, err := new(watched).run(t.Context(), t, scenario{Await: replicas})
	if err != nil {
		t.Fatal(err)
	}
	seen := traces[0]
	if len(seen.ages()) == 0 {
		t.Fatal("nothing was read")
	}
	for _, read := range seen.staleness() {
		if read.value != 0 {
			t.Errorf("the read at %.1f ms was stale", read.at)
		}
	}
	for _, age := range seen.ages() {
		if age.value < leastOut {
			t.Errorf("a read saw a write after %.1f ms, sooner than the proxy lets one through", age.value)
		}
	}
	for _, write := range seen.latencies(seen.Writes) {
		if write.value < leastOut+back {
			t.Errorf("a write committed after %.1f ms, sooner than a replica can answer", write.value)
		}
	}
	link, err := presetLink(redisSystem.preset)
	if err != nil {
		t.Fatal(err)
	}
	if store, err := storeOf(link + seen.Scenario.keys(overhead{})); err != nil || !store.Strict() {
		t.Errorf("the preset does not promise what Redis gave: %v", err)
	}
}

// interrupted does something else in place of its second write.
type interrupted struct {
	client
	instead func()
}

func (c interrupted) write(ctx context.Context, version int) error {
	if version == 1 {
		c.instead()
	}
	return c.client.write(ctx, version)
}

func TestServersAreStoppedAfterAPanicOrASignal(t *testing.T) {
	ctx, signal := context.WithCancel(t.Context())
	defer signal()
	for _, c := range []struct {
		want    string
		instead func()
	}{{"panic: broken", func() { panic("broken") }}, {"context canceled", signal}} {
		w := watched{wrap: func(own client) client { return interrupted{own, c.instead} }}
		if _, err := w.run(ctx, t, scenario{Await: 1}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
