// Package postgres runs PostgreSQL with streaming standbys.
package postgres

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"

	"github.com/jackc/pgx/v5/pgxpool"

	"quorumage/core/validate/internal/primary"
	"quorumage/core/validate/internal/server"
)

// System is PostgreSQL, under remote_apply and under "on".
var System = primary.System{
	Key:     "postgres",
	Install: install,
	Scenarios: append(primary.Common(),
		primary.Scenario{Name: "on, one lagging, wait for 1", Await: 1, AtReceipt: true, Period: 100, Lagging: true},
		primary.Scenario{Name: "on, one lagging, wait for 2, after 200 ms", Await: 2, AtReceipt: true, Period: 100, Lagging: true, After: 200},
		primary.Scenario{Name: "on, one lagging, wait for 3", Await: 3, AtReceipt: true, Period: 100, Lagging: true},
	),
}

type installation struct {
	bin, release, password string
	template               string              // a stopped cluster, of which each server gets a copy
	user                   *syscall.Credential // nil is our own
}

func install(ctx context.Context, dir string) (primary.Installation, error) {
	p := &installation{password: rand.Text(), template: filepath.Join(dir, "template")}
	var err error
	if p.bin, err = programs(); err != nil {
		return nil, err
	}
	if p.release, err = server.Release(ctx, filepath.Join(p.bin, "postgres")); err != nil {
		return nil, err
	}
	if p.user, err = unprivileged(); err != nil {
		return nil, err
	}
	secret := filepath.Join(dir, "password")
	if err := errors.Join(os.WriteFile(secret, []byte(p.password), 0o600), p.own(dir)); err != nil {
		return nil, err
	}
	run := func(input, program string, arguments ...string) error {
		// Not ended with ctx: initdb's children would outlive it, and each takes a moment only.
		command := exec.Command(filepath.Join(p.bin, program), arguments...)
		command.Dir, command.Stdin, command.SysProcAttr = dir, strings.NewReader(input), &syscall.SysProcAttr{Credential: p.user}
		if said, err := command.CombinedOutput(); err != nil {
			return fmt.Errorf("%s: %w\n%s", program, err, said)
		}
		return ctx.Err()
	}
	if err := run("", "initdb", "-D", p.template, "--username=validate", "--pwfile="+secret,
		"--auth=scram-sha-256", "--no-sync", "--no-locale", "--wal-segsize=1"); err != nil {
		return nil, err
	}
	return p, run("create table item (version integer primary key)\n", "postgres", "--single", "-F", "-D", p.template, "postgres")
}

// programs finds the server's folder, which Debian keeps off the PATH.
func programs() (string, error) {
	if initdb, err := exec.LookPath("initdb"); err == nil {
		initdb, err = filepath.EvalSymlinks(initdb)
		return filepath.Dir(initdb), err
	}
	found, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb")
	if len(found) == 0 {
		return "", errors.New("cannot find PostgreSQL's initdb, which ./build.sh validate installs")
	}
	return filepath.Dir(found[len(found)-1]), nil
}

// unprivileged is who runs the servers for root, as whom PostgreSQL will not run.
func unprivileged() (*syscall.Credential, error) {
	if os.Geteuid() != 0 {
		return nil, nil
	}
	nobody, err := user.Lookup("nobody")
	if err != nil {
		return nil, fmt.Errorf("PostgreSQL will not run as root: %w", err)
	}
	uid, errUser := strconv.Atoi(nobody.Uid)
	gid, errGroup := strconv.Atoi(nobody.Gid)
	return &syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}, errors.Join(errUser, errGroup)
}

// own hands a folder and all in it to the servers' user.
func (p *installation) own(dir string) error {
	if p.user == nil {
		return nil
	}
	return filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		return errors.Join(err, os.Lchown(path, int(p.user.Uid), int(p.user.Gid)))
	})
}

func (p *installation) Version() string { return p.release }

// Keepalives and vacuuming are off, since each would draw a delay and hold up the
// writes behind it. So is fsync: the disk's time is no configured delay.
const commonSettings = `listen_addresses = '%s'
port = %d
unix_socket_directories = ''
shared_buffers = 8MB
dynamic_shared_memory_type = mmap
fsync = off
full_page_writes = off
autovacuum = off
checkpoint_timeout = 1h
wal_keep_size = 64MB
wal_sender_timeout = 0
wal_receiver_timeout = 0
`

const standbySettings = `primary_conninfo = 'host=%s port=%d user=validate password=%s sslmode=disable gssencmode=disable'
recovery_min_apply_delay = %v
`

func (p *installation) Wire(ctx context.Context, c *primary.Cluster) error {
	return c.Stream(func(role primary.Role) (primary.Client, error) {
		// The page's text comes last, as if pasted.
		forRole := c.Settings + "\n"
		if role.Upstream != 0 {
			forRole = fmt.Sprintf(standbySettings, server.Loopback, role.Upstream, p.password, role.ApplyAfter)
		}
		port, err := c.Start(ctx, func(dir string, port int) (server.Launch, error) {
			settings := fmt.Sprintf(commonSettings, server.Loopback, port) + forRole
			command := exec.Command(filepath.Join(p.bin, "postgres"), "-D", dir)
			launch := server.Launch{Command: command, User: p.user, Ready: "database system is ready to accept", Quit: syscall.SIGQUIT}
			return launch, p.fill(dir, settings, role.Upstream != 0)
		})
		if err != nil {
			return nil, err
		}
		return p.dial(ctx, port, role.Connections)
	})
}

// fill makes an empty folder a server's own.
func (p *installation) fill(dir, settings string, standby bool) error {
	if err := os.CopyFS(dir, os.DirFS(p.template)); err != nil {
		return err
	}
	if standby {
		if err := os.WriteFile(filepath.Join(dir, "standby.signal"), nil, 0o600); err != nil {
			return err
		}
	}
	return errors.Join(os.WriteFile(filepath.Join(dir, "postgresql.conf"), []byte(settings), 0o600), p.own(dir))
}

type client struct{ pool *pgxpool.Pool }

func (p *installation) dial(ctx context.Context, port, connections int) (primary.Client, error) {
	config, err := pgxpool.ParseConfig(fmt.Sprintf("host=%s port=%d user=validate password=%s dbname=postgres sslmode=disable", server.Loopback, port, p.password))
	if err != nil {
		return nil, err
	}
	config.MinConns, config.MaxConns = int32(connections), int32(connections)
	config.ShouldPing = func(context.Context, pgxpool.ShouldPingParams) bool { return false }
	pool, err := pgxpool.NewWithConfig(context.WithoutCancel(ctx), config)
	if err != nil {
		return nil, err
	}
	return client{pool}, nil
}

// Write adds a row. An UPDATE would keep its row locked until the replicas had
// answered, and a periodic writer's next write would queue behind it.
func (c client) Write(ctx context.Context, version int) error {
	_, err := c.pool.Exec(ctx, "insert into item values ($1)", version)
	return err
}

func (c client) Read(ctx context.Context) (version int, err error) {
	err = c.pool.QueryRow(ctx, "select coalesce((select version from item order by version desc limit 1), -1)").Scan(&version)
	return version, err
}

func (c client) PauseApplying(ctx context.Context) error {
	_, err := c.pool.Exec(ctx, "select pg_wal_replay_pause()")
	return err
}

func (c client) Close() { c.pool.Close() }
