package main

import (
	"context"
	"errors"
	"fmt"
	"os"
)

// system is a store that can be run.
type system struct {
	name   string
	preset string // the key of the page's preset
	// install prepares an empty folder, in which its servers will live.
	install func(ctx context.Context, dir string) (installation, error)
}

var (
	redisSystem    = system{"Redis", "redis", installRedis}
	postgresSystem = system{"PostgreSQL", "postgres", installPostgres}
	systems        = []system{redisSystem, postgresSystem}
)

type installation interface {
	version() string
	// start runs a server in an empty folder: a primary whose writes wait for so
	// many replicas if upstream is 0, and otherwise a replica of that port.
	start(ctx context.Context, dir string, upstream, await int) (*server, error)
	dial(ctx context.Context, port, connections, await int) (client, error)
}

// client writes and reads one item, whose value is its version.
type client interface {
	write(ctx context.Context, version int) error
	// read gives -1 if no write has arrived.
	read(ctx context.Context) (version int, err error)
	close()
}

// cluster is a primary and its replicas, each behind a proxy.
type cluster struct {
	scenario
	servers []*server // the primary is first
	proxies []*proxy
	writer  client
	readers []client // by replica
}

// startCluster leaves nothing running if it fails.
func startCluster(ctx context.Context, in installation, dir string, s scenario) (*cluster, error) {
	c := &cluster{scenario: s}
	if err := c.start(ctx, in, dir); err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", s.Name, err), c.stop())
	}
	return c, nil
}

func (c *cluster) start(ctx context.Context, in installation, dir string) error {
	add := func(upstream, connections int) (client, error) {
		home, err := os.MkdirTemp(dir, "server")
		if err != nil {
			return nil, err
		}
		server, err := in.start(ctx, home, upstream, c.Await)
		if err != nil {
			return nil, err
		}
		c.servers = append(c.servers, server)
		return in.dial(ctx, server.port, connections, c.Await)
	}
	var err error
	if c.writer, err = add(0, c.connections()); err != nil {
		return err
	}
	for replica := range replicas {
		out, home := c.delays(replica)
		proxy, err := startProxy(c.servers[0].port, out, home)
		if err != nil {
			return err
		}
		c.proxies = append(c.proxies, proxy)
		reader, err := add(proxy.port, readers)
		if err != nil {
			return err
		}
		c.readers = append(c.readers, reader)
	}
	return nil
}

func (c *cluster) stop() (err error) {
	// Servers go first: a client does not close while its write waits for replicas.
	for _, server := range c.servers {
		server.stop()
	}
	for _, client := range append(c.readers, c.writer) {
		if client != nil {
			client.close()
		}
	}
	for _, proxy := range c.proxies {
		err = errors.Join(err, proxy.stop())
	}
	return err
}
