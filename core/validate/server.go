package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"syscall"
	"time"
)

// patience bounds every wait for a server. It is long for the sake of a busy machine.
const patience = time.Minute

// launch says how to start a server.
type launch struct {
	command *exec.Cmd
	user    *syscall.Credential // nil is our own
	ready   string              // in its log, once it takes connections
	quit    syscall.Signal      // ends it and its children at once
}

// server is a process that we started, and the port that it holds.
type server struct {
	port    int
	process *os.Process
	quit    syscall.Signal
	ended   chan struct{}
}

var errPortTaken = errors.New("another program took the port")

// startServer returns once the server's own log says that it is ready, so that no
// client ever dials a port that something else took first.
func startServer(ctx context.Context, dir string, prepare func(port int) (launch, error)) (s *server, err error) {
	for range 5 {
		if s, err = tryServer(ctx, dir, prepare); !errors.Is(err, errPortTaken) {
			break
		}
	}
	return s, err
}

func tryServer(ctx context.Context, dir string, prepare func(port int) (launch, error)) (*server, error) {
	listener, port, err := listen()
	if err != nil {
		return nil, err
	}
	if err := listener.Close(); err != nil {
		return nil, err
	}
	l, err := prepare(port)
	if err != nil {
		return nil, err
	}
	log, err := os.Create(filepath.Join(dir, "server.log"))
	if err != nil {
		return nil, err
	}
	defer func() { _ = log.Close() }()
	l.command.Dir, l.command.Stdout, l.command.Stderr = dir, log, log
	s, err := l.start(port)
	if err != nil {
		return nil, err
	}
	var said []byte
	err = eventually(ctx, func() (bool, error) {
		ended := s.hasEnded()
		said, err = os.ReadFile(log.Name())
		switch {
		case ended && bytes.Contains(said, []byte("already in use")):
			return false, errPortTaken
		case ended:
			return false, errors.New("it ended")
		}
		return bytes.Contains(said, []byte(l.ready)), err
	})
	if err != nil {
		s.stop()
		return nil, fmt.Errorf("%s did not start: %w\n%s", l.command.Path, err, said)
	}
	return s, nil
}

func (l launch) start(port int) (*server, error) {
	// In a group of its own, Ctrl-C reaches it through us alone.
	l.command.SysProcAttr = &syscall.SysProcAttr{Credential: l.user, Setpgid: true}
	l.command.Env = []string{"LC_ALL=C"}
	endWithParent(l.command.SysProcAttr, l.quit)
	s, started := &server{port: port, quit: l.quit, ended: make(chan struct{})}, make(chan error)
	go func() {
		runtime.LockOSThread() // the parent that the kernel watches is this thread
		defer close(s.ended)
		err := l.command.Start()
		if started <- err; err == nil {
			_ = l.command.Wait() // a signal is how it ends
		}
	}()
	if err := <-started; err != nil {
		return nil, err
	}
	s.process = l.command.Process
	return s, nil
}

func (s *server) hasEnded() bool {
	select {
	case <-s.ended:
		return true
	default:
		return false
	}
}

// stop returns once the process is gone. It may be called again.
func (s *server) stop() {
	_ = s.process.Signal(s.quit) // fails only if it has ended
	select {
	case <-s.ended:
	case <-time.After(patience):
		_ = s.process.Kill()
		<-s.ended
	}
}

// eventually asks until the answer is yes or an error, or patience runs out.
func eventually(ctx context.Context, ask func() (bool, error)) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for {
		if yes, err := ask(); yes || err != nil {
			return err
		}
		if !sleep(ctx, 20*time.Millisecond) {
			return context.Cause(ctx)
		}
	}
}
