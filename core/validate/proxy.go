package main

import (
	"bytes"
	"context"
	"math/rand/v2"
	"net"
	"strconv"
	"sync"
	"time"

	"quorumage/core/delay"
	"quorumage/core/internal/random"
)

const loopback = "127.0.0.1"

func address(port int) string { return net.JoinHostPort(loopback, strconv.Itoa(port)) }

func listen() (net.Listener, int, error) {
	listener, err := net.Listen("tcp", address(0))
	if err != nil {
		return nil, 0, err
	}
	return listener, listener.Addr().(*net.TCPAddr).Port, nil
}

// proxy stands between a replica, which dials it, and the primary. It holds each
// piece that it reads for a drawn time, and never lets one overtake another.
type proxy struct {
	port   int
	cancel func()
	crew   crew

	mu     sync.Mutex
	passed []passage
}

// passage is one piece that a proxy has passed on.
type passage struct {
	due  time.Time
	late time.Duration
	out  bool // towards the replica
}

func startProxy(primary int, out, home delay.Law) (*proxy, error) {
	listener, port, err := listen()
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(context.Background())
	p := &proxy{port: port, cancel: cancel}
	p.crew, ctx = newCrew(ctx)
	context.AfterFunc(ctx, func() { _ = listener.Close() })
	p.crew.start(func() error {
		for {
			replica, err := listener.Accept()
			if err != nil {
				return nil // closed
			}
			p.crew.start(func() error { return p.join(ctx, replica, primary, out, home) })
		}
	})
	return p, nil
}

func (p *proxy) stop() error {
	p.cancel()
	return p.crew.wait()
}

// join serves one connection until either end closes it.
func (p *proxy) join(ctx context.Context, replica net.Conn, port int, out, home delay.Law) error {
	primary, err := net.Dial("tcp", address(port))
	if err != nil {
		return replica.Close() // it will dial again
	}
	ctx, hangUp := context.WithCancel(ctx)
	defer hangUp()
	both, ctx := newCrew(ctx)
	context.AfterFunc(ctx, func() { _, _ = replica.Close(), primary.Close() })
	carry := func(from, to net.Conn, law delay.Law) {
		held := make(chan piece, 4096)
		both.start(func() error { hold(ctx, from, law, held); return nil })
		both.start(func() error { p.release(ctx, held, to, to == replica); hangUp(); return nil })
	}
	carry(primary, replica, out)
	carry(replica, primary, home)
	return both.wait()
}

type piece struct {
	data []byte
	due  time.Time
}

func hold(ctx context.Context, from net.Conn, law delay.Law, held chan<- piece) {
	defer close(held)
	source, buffer := random.New(rand.Uint64()), make([]byte, 1<<16)
	var drawn [1]float64
	var due time.Time
	for {
		size, err := from.Read(buffer)
		if err != nil {
			return
		}
		law.Fill(source, drawn[:])
		if own := time.Now().Add(duration(drawn[0])); own.After(due) {
			due = own
		}
		select {
		case held <- piece{bytes.Clone(buffer[:size]), due}:
		case <-ctx.Done():
			return
		}
	}
}

func (p *proxy) release(ctx context.Context, held <-chan piece, to net.Conn, out bool) {
	for piece := range held {
		if !sleep(ctx, time.Until(piece.due)) {
			return
		}
		p.mu.Lock()
		p.passed = append(p.passed, passage{piece.due, time.Since(piece.due), out})
		p.mu.Unlock()
		if _, err := to.Write(piece.data); err != nil {
			return
		}
	}
}

// between tells how late each piece was that fell due between two times, and how
// many of them went out.
func (p *proxy) between(from, to time.Time) (late []float64, out int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, passed := range p.passed {
		if passed.due.Before(from) || passed.due.After(to) {
			continue
		}
		if late = append(late, millis(passed.late)); passed.out {
			out++
		}
	}
	return late, out
}
