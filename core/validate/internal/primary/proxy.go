package primary

import (
	"bytes"
	"context"
	"math/rand/v2"
	"net"
	"sync"
	"time"

	"quorumage/core/delay"
	"quorumage/core/internal/random"
	"quorumage/core/validate/internal/clock"
	"quorumage/core/validate/internal/crew"
	"quorumage/core/validate/internal/server"
)

// proxy stands between a replica, which dials it, and the primary. It holds each
// piece that it reads for a drawn time, and never lets one overtake another.
type proxy struct {
	port   int
	cancel func()
	crew   crew.Crew
	// mark, if not empty, is in every piece that carries a write. No other piece
	// draws a delay on the way out, where it would hold up the writes behind it.
	mark []byte

	mu     sync.Mutex
	passed []passage
}

// passage is one piece that a proxy has passed on.
type passage struct {
	due  time.Time
	late time.Duration
	out  bool // towards the replica, after a drawn delay
}

func startProxy(primary int, out, home delay.Law, mark string) (*proxy, error) {
	listener, port, err := server.Listen()
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(context.Background())
	p := &proxy{port: port, cancel: cancel, mark: []byte(mark)}
	p.crew, ctx = crew.New(ctx)
	context.AfterFunc(ctx, func() { _ = listener.Close() })
	p.crew.Start(func() error {
		for {
			replica, err := listener.Accept()
			if err != nil {
				return nil // closed
			}
			p.crew.Start(func() error { return p.join(ctx, replica, primary, out, home) })
		}
	})
	return p, nil
}

func (p *proxy) stop() error {
	p.cancel()
	return p.crew.Wait()
}

// join serves one connection until either end closes it.
func (p *proxy) join(ctx context.Context, replica net.Conn, port int, out, home delay.Law) error {
	primary, err := net.Dial("tcp", server.Address(port))
	if err != nil {
		return replica.Close() // it will dial again
	}
	ctx, hangUp := context.WithCancel(ctx)
	defer hangUp()
	both, ctx := crew.New(ctx)
	context.AfterFunc(ctx, func() { _, _ = replica.Close(), primary.Close() })
	carry := func(from, to net.Conn, law delay.Law, mark []byte) {
		held := make(chan piece, 4096)
		both.Start(func() error { hold(ctx, from, law, mark, held); return nil })
		both.Start(func() error { p.release(ctx, held, to, to == replica); hangUp(); return nil })
	}
	carry(primary, replica, out, p.mark)
	carry(replica, primary, home, nil)
	return both.Wait()
}

type piece struct {
	data []byte
	due  time.Time
	drew bool
}

func hold(ctx context.Context, from net.Conn, law delay.Law, mark []byte, held chan<- piece) {
	defer close(held)
	source, buffer := random.New(rand.Uint64()), make([]byte, 1<<16)
	var drawn [1]float64
	var due time.Time
	for {
		size, err := from.Read(buffer)
		if err != nil {
			return
		}
		own := time.Now()
		draws := bytes.Contains(buffer[:size], mark)
		if draws {
			law.Fill(source, drawn[:])
			own = own.Add(clock.Duration(drawn[0]))
		}
		if own.After(due) {
			due = own
		}
		select {
		case held <- piece{bytes.Clone(buffer[:size]), due, draws}:
		case <-ctx.Done():
			return
		}
	}
}

func (p *proxy) release(ctx context.Context, held <-chan piece, to net.Conn, out bool) {
	for piece := range held {
		if !clock.Sleep(ctx, time.Until(piece.due)) {
			return
		}
		p.mu.Lock()
		p.passed = append(p.passed, passage{piece.due, time.Since(piece.due), out && piece.drew})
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
		late = append(late, clock.Millis(passed.late))
		if passed.out {
			out++
		}
	}
	return late, out
}
