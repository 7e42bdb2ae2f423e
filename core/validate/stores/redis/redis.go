// Package redis runs Redis with replicas.
package redis

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"syscall"

	"github.com/gomodule/redigo/redis"

	"quorumage/core/validate/internal/clock"
	"quorumage/core/validate/internal/primary"
	"quorumage/core/validate/internal/server"
)

// System is Redis.
var System = primary.System{Key: "redis", Install: install, Scenarios: primary.Common()}

type installation struct{ release, password string }

func install(ctx context.Context, _ string) (primary.Installation, error) {
	release, err := server.Release(ctx, "redis-server")
	return installation{release, rand.Text()}, err
}

func (r installation) Version() string { return r.release }

// The primary's pings are put off, since each would draw a delay and hold up the writes behind it.
const commonSettings = `bind %s
port %d
requirepass %s
masterauth %[3]s
save ""
repl-diskless-sync no
repl-ping-replica-period 3600
repl-timeout 7200
`

func (r installation) Wire(ctx context.Context, c *primary.Cluster) error {
	return c.Stream(func(role primary.Role) (primary.Client, error) {
		port, err := c.Start(ctx, func(_ string, port int) (server.Launch, error) {
			settings := fmt.Sprintf(commonSettings, server.Loopback, port, r.password)
			if role.Upstream != 0 {
				settings += fmt.Sprintf("replicaof %s %d\n", server.Loopback, role.Upstream)
			}
			command := exec.Command("redis-server", "-")
			command.Stdin = strings.NewReader(settings)
			// Asked politely, a primary would wait 10 s for replicas that are paused.
			return server.Launch{Command: command, Ready: "Ready to accept connections", Quit: syscall.SIGKILL}, nil
		})
		if err != nil {
			return nil, err
		}
		dial := func(ctx context.Context) (redis.Conn, error) {
			return redis.DialContext(ctx, "tcp", server.Address(port), redis.DialPassword(r.password))
		}
		pool := &redis.Pool{DialContext: dial, MaxIdle: role.Connections}
		return client{pool: pool, commands: c.Settings, await: c.Await}, nil
	})
}

type client struct {
	pool     *redis.Pool
	commands string // the page's text, a command a line
	await    int
}

// send sends commands together on one connection, and gives the last one's reply.
func (c client) send(ctx context.Context, commands string) (any, error) {
	connection, err := c.pool.GetContext(ctx)
	if err != nil {
		return nil, err
	}
	defer func() { _ = connection.Close() }()
	lines := strings.Split(commands, "\n")
	for _, line := range lines[:len(lines)-1] {
		name, arguments := parse(line)
		if err := connection.Send(name, arguments...); err != nil {
			return nil, err
		}
	}
	name, arguments := parse(lines[len(lines)-1])
	return redis.DoContext(connection, ctx, name, arguments...)
}

func parse(command string) (name string, arguments redis.Args) {
	words := strings.Fields(command)
	return words[0], arguments.AddFlat(words[1:])
}

// Write sends SET and WAIT together. Sent apart, the primary's request for an
// ack would be a piece of its own, and draw a second delay.
func (c client) Write(ctx context.Context, version int) error {
	reply, err := c.send(ctx, strings.ReplaceAll(c.commands, "value", strconv.Itoa(version)))
	if err != nil || c.await == 0 {
		return err
	}
	confirmed, err := redis.Int(reply, nil)
	if err == nil && confirmed < c.await {
		return fmt.Errorf("WAIT timed out with %d of %d replicas", confirmed, c.await)
	}
	return err
}

func (c client) Read(ctx context.Context) (int, error) {
	version, err := redis.Int(c.send(ctx, "GET key"))
	if errors.Is(err, redis.ErrNil) {
		return -1, nil
	}
	return version, err
}

func (c client) PauseApplying(ctx context.Context) error {
	_, err := c.send(ctx, fmt.Sprint("CLIENT PAUSE ", clock.Patience.Milliseconds()))
	return err
}

func (c client) Close() { _ = c.pool.Close() }
