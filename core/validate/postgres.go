package main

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
)

type postgresInstallation struct {
	bin, release, password string
	template               string              // a stopped cluster, of which each server gets a copy
	user                   *syscall.Credential // nil is our own
}

func installPostgres(ctx context.Context, dir string) (installation, error) {
	p := &postgresInstallation{password: rand.Text(), template: filepath.Join(dir, "template")}
	var err error
	if p.bin, err = postgresPrograms(); err != nil {
		return nil, err
	}
	if p.release, err = releaseOf(ctx, filepath.Join(p.bin, "postgres")); err != nil {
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

// postgresPrograms finds the server's folder, which Debian keeps off the PATH.
func postgresPrograms() (string, error) {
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
func (p *postgresInstallation) own(dir string) error {
	if p.user == nil {
		return nil
	}
	return filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		return errors.Join(err, os.Lchown(path, int(p.user.Uid), int(p.user.Gid)))
	})
}

func (p *postgresInstallation) version() string { return p.release }

// Keepalives and vacuuming are off, since each would draw a delay and hold up the
// writes behind it. So is fsync: the disk's time is no configured delay.
const postgresSettings = `listen_addresses = '%s'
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
synchronous_commit = remote_apply
`

func (p *postgresInstallation) start(ctx context.Context, dir string, upstream, await int) (*server, error) {
	if err := os.CopyFS(dir, os.DirFS(p.template)); err != nil {
		return nil, err
	}
	role := ""
	if upstream != 0 {
		role = fmt.Sprintf("primary_conninfo = 'host=%s port=%d user=validate password=%s sslmode=disable gssencmode=disable'\n", loopback, upstream, p.password)
		if err := os.WriteFile(filepath.Join(dir, "standby.signal"), nil, 0o600); err != nil {
			return nil, err
		}
	} else if await > 0 {
		role = fmt.Sprintf("synchronous_standby_names = 'ANY %d (*)'\n", await)
	}
	return startServer(ctx, dir, func(port int) (launch, error) {
		settings := fmt.Sprintf(postgresSettings, loopback, port) + role
		err := errors.Join(os.WriteFile(filepath.Join(dir, "postgresql.conf"), []byte(settings), 0o600), p.own(dir))
		command := exec.Command(filepath.Join(p.bin, "postgres"), "-D", dir)
		return launch{command: command, user: p.user, ready: "database system is ready to accept", quit: syscall.SIGQUIT}, err
	})
}

type postgresClient struct{ pool *pgxpool.Pool }

func (p *postgresInstallation) dial(ctx context.Context, port, connections, _ int) (client, error) {
	config, err := pgxpool.ParseConfig(fmt.Sprintf("host=%s port=%d user=validate password=%s dbname=postgres sslmode=disable", loopback, port, p.password))
	if err != nil {
		return nil, err
	}
	config.MinConns, config.MaxConns = int32(connections), int32(connections)
	config.ShouldPing = func(context.Context, pgxpool.ShouldPingParams) bool { return false }
	pool, err := pgxpool.NewWithConfig(context.WithoutCancel(ctx), config)
	if err != nil {
		return nil, err
	}
	return postgresClient{pool}, nil
}

// write adds a row. An UPDATE would keep its row locked until the replicas had
// answered, and a periodic writer's next write would queue behind it.
func (c postgresClient) write(ctx context.Context, version int) error {
	_, err := c.pool.Exec(ctx, "insert into item values ($1)", version)
	return err
}

func (c postgresClient) read(ctx context.Context) (version int, err error) {
	err = c.pool.QueryRow(ctx, "select coalesce((select version from item order by version desc limit 1), -1)").Scan(&version)
	return version, err
}

func (c postgresClient) close() { c.pool.Close() }
