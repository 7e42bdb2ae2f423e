package cassandra

import (
	"context"
	"fmt"
	"math/rand/v2"

	gocql "github.com/apache/cassandra-gocql-driver/v2"

	"quorumage/core/validate/internal/clock"
	"quorumage/core/validate/internal/workload"
)

// table holds the keys of one scenario.
type table struct {
	ring *ring
	name string
}

// newTable makes a table on the memtable so named, and gives every replica version 0 of each key.
func (r *ring) newTable(ctx context.Context, memtable string, s scenario) (table, error) {
	r.tables++
	t := table{r, fmt.Sprintf("validate.items%d", r.tables)}
	statement := fmt.Sprintf("create table %s (id int primary key, version int) with memtable = '%s'", t.name, memtable)
	if s.noRepair {
		statement += " and read_repair = 'NONE'"
	}
	if err := r.define(ctx, statement); err != nil {
		return t, err
	}
	// Each coordinator writes, so that each is known to have the table and to reach every node.
	for i := range max(2*s.keys, len(r.nodes)) {
		err := clock.Retry(ctx, func() error { return t.write(ctx, i%len(r.nodes), gocql.All, i, 0) })
		if err != nil {
			return t, fmt.Errorf("the first write did not reach every replica: %w", err)
		}
	}
	return t, nil
}

// write takes the version for its timestamp, so that the newest version wins.
func (t table) write(ctx context.Context, coordinator int, level gocql.Consistency, key, version int) error {
	query := t.ring.sessions[coordinator].Query("insert into "+t.name+" (id, version) values (?, ?) using timestamp ?", key, version, 1+version)
	return fromClient(ctx, func() error { return query.Consistency(level).ExecContext(ctx) })
}

func (t table) read(ctx context.Context, coordinator int, level gocql.Consistency, key int) (version int, err error) {
	query := t.ring.sessions[coordinator].Query("select version from "+t.name+" where id = ?", key)
	err = fromClient(ctx, func() error { return query.Consistency(level).ScanContext(ctx, &version) })
	return version, err
}

// fromClient puts the data centre's network between a client and its coordinator.
func fromClient(ctx context.Context, request func() error) error {
	clock.Sleep(ctx, clock.Duration(lan/2))
	err := request()
	clock.Sleep(ctx, clock.Duration(lan/2))
	return err
}

// item is one key at a scenario's levels. writers and readers give the coordinators that it picks from.
func (t table) item(s scenario, key int, writers, readers func() (from, to int)) workload.Item {
	pick := func(from, to int) int { return from + rand.IntN(to-from) }
	writeLevel, readLevel := gocql.ParseConsistency(s.write), gocql.ParseConsistency(s.read)
	return workload.Item{
		Write: func(ctx context.Context, version int) error {
			return t.write(ctx, pick(writers()), writeLevel, key, version)
		},
		Read: func(ctx context.Context) (int, error) {
			return t.read(ctx, pick(readers()), readLevel, key)
		},
		Period: period,
	}
}

// items give each kind of read keys of its own. The model is of a key that is read
// seldom, and a read that follows a commit would repair it for the others.
func (t table) items(s scenario) (all []workload.Item) {
	for i := range s.keys {
		atRandom := t.item(s, 2*i, t.ring.writers, t.ring.readers)
		atRandom.ReadGap = readGap
		readBack := t.item(s, 2*i+1, t.ring.writers, t.ring.readers)
		readBack.ReadsBack, readBack.After = true, s.after
		all = append(all, atRandom, readBack)
	}
	return all
}
