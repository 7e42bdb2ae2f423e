package main

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"syscall"

	"github.com/redis/go-redis/v9"
)

type redisInstallation struct{ release, password string }

func installRedis(ctx context.Context, _ string) (installation, error) {
	release, err := releaseOf(ctx, "redis-server")
	return redisInstallation{release, rand.Text()}, err
}

// releaseOf asks a server's program for its version number.
func releaseOf(ctx context.Context, program string) (string, error) {
	said, err := exec.CommandContext(ctx, program, "--version").Output()
	if err != nil {
		return "", fmt.Errorf("cannot run %s, which ./build.sh validate installs: %w", program, err)
	}
	return string(regexp.MustCompile(`\d+(\.\d+)+`).Find(said)), nil
}

func (r redisInstallation) version() string { return r.release }

// The primary's pings are put off, since each would draw a delay and hold up the writes behind it.
const redisSettings = `bind %s
port %d
requirepass %s
masterauth %[3]s
save ""
repl-diskless-sync no
repl-ping-replica-period 3600
repl-timeout 7200
`

func (r redisInstallation) start(ctx context.Context, dir string, upstream, _ int) (*server, error) {
	return startServer(ctx, dir, func(port int) (launch, error) {
		settings := fmt.Sprintf(redisSettings, loopback, port, r.password)
		if upstream != 0 {
			settings += fmt.Sprintf("replicaof %s %d\n", loopback, upstream)
		}
		command := exec.Command("redis-server", "-")
		command.Stdin = strings.NewReader(settings)
		return launch{command: command, ready: "Ready to accept connections", quit: syscall.SIGTERM}, nil
	})
}

type redisClient struct {
	*redis.Client
	await int
}

func (r redisInstallation) dial(_ context.Context, port, connections, await int) (client, error) {
	return redisClient{redis.NewClient(&redis.Options{
		Addr: address(port), Password: r.password, Protocol: 2, DisableIdentity: true,
		PoolSize: connections, MinIdleConns: connections,
		MaxRetries: -1, DialTimeout: patience, ReadTimeout: patience,
	}), await}, nil
}

// write sends SET and WAIT together. Sent apart, the primary's request for an
// ack would be a piece of its own, and draw a second delay.
func (c redisClient) write(ctx context.Context, version int) error {
	pipe := c.Pipeline()
	pipe.Set(ctx, "item", version, 0)
	if c.await > 0 {
		pipe.Do(ctx, "wait", c.await, 0) // with no timeout, it answers only once enough replicas have
	}
	_, err := pipe.Exec(ctx)
	return err
}

func (c redisClient) read(ctx context.Context) (int, error) {
	version, err := c.Get(ctx, "item").Int()
	if errors.Is(err, redis.Nil) || redis.HasErrorPrefix(err, "LOADING") {
		return -1, nil
	}
	return version, err
}

func (c redisClient) close() { _ = c.Close() }
