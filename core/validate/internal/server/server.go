// Package server starts and stops the stores' processes, on loopback.
package server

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

	"quorumage/core/validate/internal/clock"
)

// Launch says how to start a server.
type Launch struct {
	Command *exec.Cmd
	User    *syscall.Credential // nil is our own
	Ready   string              // in its log, once it takes connections
	Quit    syscall.Signal      // ends it and its children at once
}

// Server is a process that we started, and the port that it holds.
type Server struct {
	Port    int
	Process *os.Process
	log     string // its path
	quit    syscall.Signal
	ended   chan struct{}
}

var errPortTaken = errors.New("another program took the port")

// Prepare fills an empty folder for a server on the given port, and says how to start it.
type Prepare func(dir string, port int) (Launch, error)

// Start runs a server in a new folder under parent. It returns once the server's own log
// says that it is ready, so that no client ever dials a port that something else took first.
func Start(ctx context.Context, parent string, prepare Prepare) (s *Server, err error) {
	for range 5 {
		if s, err = try(ctx, parent, prepare); !errors.Is(err, errPortTaken) {
			break
		}
	}
	return s, err
}

func try(ctx context.Context, parent string, prepare Prepare) (*Server, error) {
	dir, err := os.MkdirTemp(parent, "server")
	if err != nil {
		return nil, err
	}
	port, err := FreePort()
	if err != nil {
		return nil, err
	}
	l, err := prepare(dir, port)
	if err != nil {
		return nil, err
	}
	log, err := os.Create(filepath.Join(dir, "server.log"))
	if err != nil {
		return nil, err
	}
	defer func() { _ = log.Close() }()
	l.Command.Dir, l.Command.Stdout, l.Command.Stderr = dir, log, log
	s, err := l.start(port)
	if err != nil {
		return nil, err
	}
	s.log = log.Name()
	var said []byte
	err = clock.Eventually(ctx, func() (bool, error) {
		ended := s.hasEnded()
		said, err = os.ReadFile(log.Name())
		switch {
		case ended && bytes.Contains(said, []byte("already in use")):
			return false, errPortTaken
		case ended:
			return false, errors.New("it ended")
		}
		return bytes.Contains(said, []byte(l.Ready)), err
	})
	if err != nil {
		s.Stop()
		return nil, fmt.Errorf("%s did not start: %w\n%s", l.Command.Path, err, said)
	}
	return s, nil
}

func (l Launch) start(port int) (*Server, error) {
	// In a group of its own, Ctrl-C reaches it through us alone. It stays in our session, whose priority it shares.
	l.Command.SysProcAttr = &syscall.SysProcAttr{Credential: l.User, Setpgid: true}
	l.Command.Env = []string{"LC_ALL=C"}
	endWithParent(l.Command.SysProcAttr, l.Quit)
	s, started := &Server{Port: port, quit: l.Quit, ended: make(chan struct{})}, make(chan error)
	go func() {
		runtime.LockOSThread() // the parent that the kernel watches is this thread
		defer close(s.ended)
		err := l.Command.Start()
		if started <- err; err == nil {
			_ = l.Command.Wait() // a signal is how it ends
		}
	}()
	if err := <-started; err != nil {
		return nil, err
	}
	s.Process = l.Command.Process
	return s, nil
}

func (s *Server) hasEnded() bool {
	select {
	case <-s.ended:
		return true
	default:
		return false
	}
}

// LastWords are the end of its log, for an error's message.
func (s *Server) LastWords() string {
	const most = 4000 // bytes
	said, _ := os.ReadFile(s.log)
	return string(said[max(0, len(said)-most):])
}

// Stop returns once the process is gone. It may be called again.
func (s *Server) Stop() {
	_ = s.Process.Signal(s.quit) // fails only if it has ended
	select {
	case <-s.ended:
	case <-time.After(clock.Patience):
		_ = s.Process.Kill()
		<-s.ended
	}
}
