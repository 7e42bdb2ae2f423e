package server

import (
	"net"
	"strconv"
)

// Loopback is where servers listen.
const Loopback = "127.0.0.1"

// Address is that of a port on Loopback.
func Address(port int) string { return net.JoinHostPort(Loopback, strconv.Itoa(port)) }

// Listen takes any free port on Loopback.
func Listen() (net.Listener, int, error) {
	listener, err := net.Listen("tcp", Address(0))
	if err != nil {
		return nil, 0, err
	}
	return listener, listener.Addr().(*net.TCPAddr).Port, nil
}

// FreePort is a port that was free a moment ago.
func FreePort() (int, error) {
	listener, port, err := Listen()
	if err != nil {
		return 0, err
	}
	return port, listener.Close()
}
