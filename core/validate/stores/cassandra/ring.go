package cassandra

import (
	"context"
	"errors"
	"fmt"

	gocql "github.com/apache/cassandra-gocql-driver/v2"

	"quorumage/core/validate/internal/clock"
	"quorumage/core/validate/internal/crew"
)

// ring is a running cluster, in which every node holds every key.
type ring struct {
	condition
	nodes    []*node
	sessions []*gocql.Session // each has the node of the same number coordinate
	tables   int
}

// withRing starts a ring for work, and stops it whatever happens.
func withRing(ctx context.Context, code project, dir string, c condition, work func(*ring) error) error {
	r := &ring{condition: c, nodes: make([]*node, c.nodes())}
	defer r.stop()
	if err := r.startNodes(ctx, code, dir); err != nil {
		return err
	}
	if err := r.connect(ctx); err != nil {
		return err
	}
	if err := work(r); err != nil {
		return fmt.Errorf("%w\nThe first node's log ends:\n%s", err, r.nodes[0].LastWords())
	}
	return nil
}

func (r *ring) startNodes(ctx context.Context, code project, dir string) error {
	start := func(ctx context.Context, number int) error {
		started, err := startNode(ctx, code, dir, r.condition, number, r.nodes[0])
		if err == nil {
			r.nodes[number] = started
		}
		return err
	}
	if err := start(ctx, 0); err != nil {
		return err
	}
	others, ctx := crew.New(ctx)
	for number := 1; number < len(r.nodes); number++ {
		others.Start(func() error { return start(ctx, number) })
	}
	return others.Wait()
}

// connect opens the sessions, and makes the keyspace once each node knows all others.
func (r *ring) connect(ctx context.Context) error {
	for _, n := range r.nodes {
		config := gocql.NewCluster(n.host)
		config.Port = n.Port
		config.HostFilter = gocql.WhiteListHostFilter(n.host)
		config.NumConns = 1
		config.WriteCoalesceWaitTime = 0
		config.Timeout = clock.Patience
		session, err := config.CreateSession()
		if err != nil {
			return err
		}
		r.sessions = append(r.sessions, session)
		err = clock.Eventually(ctx, func() (bool, error) {
			var peers int
			err := session.Query("select count(tokens) from system.peers_v2").Consistency(gocql.One).ScanContext(ctx, &peers)
			return peers == len(r.nodes)-1, err
		})
		if err != nil {
			return fmt.Errorf("node %s did not find the others: %w", n.host, err)
		}
	}
	placement := fmt.Sprintf("'near': %d", replicas)
	if r.far {
		placement += fmt.Sprintf(", 'far': %d", replicas)
	}
	return r.define(ctx, "create keyspace validate with replication = {'class': 'NetworkTopologyStrategy', "+placement+"}")
}

func (r *ring) define(ctx context.Context, statement string) error {
	return r.sessions[0].Query(statement).ExecContext(ctx)
}

func (r *ring) release(ctx context.Context) (version string, err error) {
	err = r.sessions[0].Query("select release_version from system.local").Consistency(gocql.One).ScanContext(ctx, &version)
	return version, err
}

// crash kills the last node, and returns once the others have noticed.
func (r *ring) crash(ctx context.Context, probe table) error {
	r.sessions[last].Close()
	r.nodes[last].Stop()
	for coordinator := range last {
		err := clock.Eventually(ctx, func() (bool, error) {
			_, err := probe.read(ctx, coordinator, gocql.All, 0)
			_, noticed := errors.AsType[*gocql.RequestErrUnavailable](err)
			return noticed, nil
		})
		if err != nil {
			return fmt.Errorf("the ring did not notice that a node is down: %w", err)
		}
	}
	return nil
}

func (r *ring) stop() {
	for _, session := range r.sessions {
		session.Close()
	}
	for _, n := range r.nodes {
		if n != nil {
			n.Stop()
		}
	}
}
