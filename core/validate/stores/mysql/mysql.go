// Package mysql runs MySQL with semi-synchronous replicas.
package mysql

import (
	"context"
	"crypto/rand"
	"database/sql"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"

	"github.com/go-sql-driver/mysql"

	"quorumage/core/validate/internal/primary"
	"quorumage/core/validate/internal/server"
)

// System is MySQL.
var System = primary.System{
	Key:     "mysql",
	Install: install,
	Scenarios: []primary.Scenario{
		{Name: "wait for 1", Await: 1, AtReceipt: true, Stretch: stretch},
		{Name: "wait for 2", Await: 2, AtReceipt: true, Stretch: stretch},
		{Name: "periodic, wait for 2", Await: 2, AtReceipt: true, Period: 50 * stretch, Stretch: stretch},
		{Name: "periodic, asynchronous, after 200 ms", Period: 50 * stretch, After: 200, Stretch: stretch},
		{Name: "wait for 3", Await: 3, AtReceipt: true, Stretch: stretch},
	},
}

// stretch is there because a write costs MySQL's four servers several milliseconds.
const stretch = 3

type installation struct {
	release, password string
	template          string // the folder of a stopped server, of which each gets a copy
}

// Nothing is synced, since the disk's time is no configured delay.
var commonOptions = []string{
	"--no-defaults", "--user=root", "--mysqlx=OFF", "--performance-schema=OFF",
	"--innodb-buffer-pool-size=16M", "--innodb-redo-log-capacity=8M", "--innodb-use-native-aio=OFF", "--innodb-doublewrite=OFF",
	"--innodb-flush-log-at-trx-commit=0", "--sync-binlog=0", "--innodb-log-writer-threads=OFF", "--replica-parallel-workers=1",
}

// firstStatements stay out of the log, since every server starts with their effects.
const firstStatements = `set sql_log_bin = 0;
alter user root@localhost identified by '%s';
create database validate;
create table validate.item (version integer primary key);
`

func install(ctx context.Context, dir string) (primary.Installation, error) {
	m := &installation{password: rand.Text(), template: filepath.Join(dir, "template")}
	var err error
	if m.release, err = server.Release(ctx, "mysqld"); err != nil {
		return nil, err
	}
	statements := filepath.Join(dir, "first.sql")
	if err := os.WriteFile(statements, fmt.Appendf(nil, firstStatements, m.password), 0o600); err != nil {
		return nil, err
	}
	if _, err := server.Run(mysqld("--initialize-insecure", "--datadir="+m.template, "--init-file="+statements)); err != nil {
		return nil, err
	}
	return m, os.Remove(filepath.Join(m.template, "auto.cnf")) // so that each copy makes an identity of its own
}

func mysqld(options ...string) *exec.Cmd {
	command := exec.Command("mysqld", commonOptions...)
	command.Args[0] = command.Path // by which it finds its plugins
	command.Args = append(command.Args, options...)
	return command
}

func (m *installation) Version() string { return m.release }

// Heartbeats are off, since each would draw a delay and hold up the writes behind it.
const replicaStatements = `set global rpl_semi_sync_replica_enabled = ON;
change replication source to source_host = '%s', source_port = %d, source_user = 'root', source_password = '%s',
  get_source_public_key = 1, source_heartbeat_period = 0;
start replica`

func (m *installation) Wire(ctx context.Context, c *primary.Cluster) error {
	return c.Stream(func(role primary.Role) (primary.Client, error) {
		port, err := c.Start(ctx, m.prepare)
		if err != nil {
			return nil, err
		}
		own, err := m.dial(port, role.Connections)
		if err != nil {
			return nil, err
		}
		statements := c.Settings
		if role.Upstream != 0 {
			statements = fmt.Sprintf(replicaStatements, server.Loopback, role.Upstream, m.password)
		}
		if _, err := own.db.ExecContext(ctx, statements); err != nil {
			own.Close()
			return nil, err
		}
		return own, nil
	})
}

func (m *installation) prepare(dir string, port int) (server.Launch, error) {
	data := filepath.Join(dir, "data")
	command := mysqld("--datadir="+data, "--tmpdir="+dir, "--socket="+filepath.Join(dir, "socket"),
		"--bind-address="+server.Loopback, "--port="+strconv.Itoa(port), "--server-id="+strconv.Itoa(port),
		"--plugin-load-add=semisync_source.so", "--plugin-load-add=semisync_replica.so", "--replica-net-timeout=3600")
	return server.Launch{Command: command, Ready: "ready for connections", Quit: syscall.SIGKILL}, os.CopyFS(data, os.DirFS(m.template))
}

type client struct{ db *sql.DB }

func (m *installation) dial(port, connections int) (client, error) {
	config := mysql.NewConfig()
	config.Net, config.Addr = "tcp", server.Address(port)
	config.User, config.Passwd, config.DBName = "root", m.password, "validate"
	config.MultiStatements, config.InterpolateParams = true, true
	config.Logger = &mysql.NopLogger{} // it would tell of each connection that ends with its server
	connector, err := mysql.NewConnector(config)
	if err != nil {
		return client{}, err
	}
	db := sql.OpenDB(connector)
	db.SetMaxIdleConns(connections)
	return client{db}, nil
}

// Write adds a row. An UPDATE would keep its row locked until the replicas had answered.
func (c client) Write(ctx context.Context, version int) error {
	_, err := c.db.ExecContext(ctx, "insert into item values (?)", version)
	return err
}

func (c client) Read(ctx context.Context) (version int, err error) {
	err = c.db.QueryRowContext(ctx, "select coalesce(max(version), -1) from item").Scan(&version)
	return version, err
}

func (c client) PauseApplying(ctx context.Context) error {
	_, err := c.db.ExecContext(ctx, "stop replica sql_thread")
	return err
}

func (c client) Close() { _ = c.db.Close() }
