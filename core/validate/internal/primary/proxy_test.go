package primary

import (
	"bytes"
	"io"
	"net"
	"testing"
	"time"

	"quorumage/core/delay"
	"quorumage/core/validate/internal/clock"
	"quorumage/core/validate/internal/server"
)

func TestTheProxyDelaysBothWaysAndKeepsTheOrder(t *testing.T) {
	echo, port, err := server.Listen()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = echo.Close() }()
	go func() {
		if conn, err := echo.Accept(); err == nil {
			_, _ = io.Copy(conn, conn)
			_ = conn.Close()
		}
	}()
	p, err := startProxy(port, delay.Exponential{Rate: 0.1, Shift: 30}, delay.Exponential{Rate: 0.1, Shift: 20}, "")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = p.stop() }()
	conn, err := net.Dial("tcp", server.Address(p.port))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = conn.Close() }()
	_ = conn.SetDeadline(time.Now().Add(clock.Patience))

	var sent []byte
	var lastSent time.Time
	for i := range byte(40) {
		time.Sleep(time.Millisecond) // so that each is a piece, with its own delay
		sent, lastSent = append(sent, i), time.Now()
		if _, err := conn.Write([]byte{i}); err != nil {
			t.Fatal(err)
		}
	}
	got := make([]byte, len(sent))
	if _, err := io.ReadFull(conn, got); err != nil || !bytes.Equal(got, sent) {
		t.Fatalf("got %v, %v", got, err)
	}
	if took := time.Since(lastSent); took < 50*time.Millisecond {
		t.Errorf("the last byte came back after %v", took)
	}
}
