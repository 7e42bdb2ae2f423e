package primary

import (
	"context"
	"errors"
	"math/rand/v2"

	"quorumage/core/validate/internal/server"
)

// Client writes and reads one item, whose value is its version.
type Client interface {
	Write(ctx context.Context, version int) error
	// Read gives -1 if no write has arrived.
	Read(ctx context.Context) (version int, err error)
	// PauseApplying makes a replica go on receiving writes, and apply none.
	PauseApplying(ctx context.Context) error
	Close()
}

// Readers is how many connections a replica's client needs.
const Readers = 3

// Cluster is a primary and its replicas, which reach it through proxies.
type Cluster struct {
	Scenario
	// Settings is the page's text for the scenario's choice. It alone tells the
	// system what a write waits for.
	Settings string

	Servers  []*server.Server // the primary is first
	Writer   Client
	Replicas []Client
	// WriterReads is true if Settings has the writer's driver pick the replica that it reads.
	WriterReads bool

	dir     string
	proxies []*proxy
}

// Start adds a server, and gives its port.
func (c *Cluster) Start(ctx context.Context, prepare server.Prepare) (port int, err error) {
	started, err := server.Start(ctx, c.dir, prepare)
	if err != nil {
		return 0, err
	}
	c.Servers = append(c.Servers, started)
	return started.Port, nil
}

// Proxy gives a port that leads to the primary, with the delays of a replica.
// If mark is not "", only the pieces that hold it are delayed on the way out.
func (c *Cluster) Proxy(replica int, mark string) (port int, err error) {
	there, home := c.delays(replica)
	started, err := startProxy(c.Servers[0].Port, there, home, mark)
	if err != nil {
		return 0, err
	}
	c.proxies = append(c.proxies, started)
	return started.port, nil
}

// Role is what one server of a cluster is to be.
type Role struct {
	Upstream    int     // the port of its primary, or 0 if it is the primary
	ApplyAfter  float64 // how long after a write's issue it applies it, at the soonest
	Connections int     // that its client needs
}

// Stream wires a system in which each replica dials the primary at an address of
// our choosing. add starts a server and its client.
func (c *Cluster) Stream(add func(Role) (Client, error)) (err error) {
	if c.Writer, err = add(Role{Connections: c.Writers()}); err != nil {
		return err
	}
	for replica := range Replicas {
		role := Role{Connections: Readers}
		if role.Upstream, err = c.Proxy(replica, ""); err != nil {
			return err
		}
		if c.Lagging && replica == last {
			role.ApplyAfter = lagUntil
		}
		client, err := add(role)
		if err != nil {
			return err
		}
		c.Replicas = append(c.Replicas, client)
	}
	return nil
}

// read asks a random replica.
func (c *Cluster) read(ctx context.Context) (version int, err error) {
	if c.WriterReads {
		return c.Writer.Read(ctx)
	}
	from, to := c.readable()
	return c.Replicas[from+rand.IntN(to-from)].Read(ctx)
}

func (c *Cluster) stop() (err error) {
	// Servers go first: a client does not close while its write waits for replicas.
	for _, started := range c.Servers {
		started.Stop()
	}
	for _, client := range append(c.Replicas, c.Writer) {
		if client != nil {
			client.Close()
		}
	}
	for _, started := range c.proxies {
		err = errors.Join(err, started.stop())
	}
	return err
}
