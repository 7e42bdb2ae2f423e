package cassandra

import (
	"context"
	"embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"quorumage/core/validate/internal/server"
)

// sources has two Maven projects: node is the server with its delays, and client
// tries the page's settings text in the Java driver.
//
//go:embed node client
var sources embed.FS

// project is the folder of one of them, compiled.
type project string

// build fetches a project's libraries through Maven, and compiles it.
func build(ctx context.Context, dir, name string) (project, error) {
	p := project(filepath.Join(dir, name))
	run := func(program string, arguments ...string) error {
		if _, err := exec.LookPath(program); err != nil {
			return fmt.Errorf("cannot run %s, which ./build.sh validate installs: %w", program, err)
		}
		command := exec.CommandContext(ctx, program, arguments...)
		command.Dir = string(p)
		_, err := server.Run(command)
		return err
	}
	if err := run("mvn", "--batch-mode", "--quiet", "dependency:copy-dependencies", "-DoutputDirectory=lib"); err != nil {
		return p, err
	}
	files, err := filepath.Glob(p.path("*.java"))
	if err != nil {
		return p, err
	}
	return p, run("javac", append([]string{"-proc:none", "-d", ".", "-cp", p.classPath()}, files...)...)
}

// install builds both projects in an empty folder.
func install(ctx context.Context, dir string) (node, client project, err error) {
	if err := os.CopyFS(dir, sources); err != nil {
		return "", "", err
	}
	if node, err = build(ctx, dir, "node"); err != nil {
		return "", "", err
	}
	client, err = build(ctx, dir, "client")
	return node, client, err
}

func (p project) path(name string) string { return filepath.Join(string(p), name) }

func (p project) classPath() string {
	return string(p) + string(os.PathListSeparator) + p.path("lib/*")
}

// java is the arguments that run a main class. Several machines share a few cores,
// so each has a small heap, one collector thread, and only the quick compiler.
func (p project) java(arguments ...string) []string {
	all := []string{"-cp", p.classPath(), "-Xms512m", "-Xmx512m", "-Xss512k", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"}
	for _, internal := range strings.Fields(openedPackages) {
		all = append(all, "--add-opens="+internal+"=ALL-UNNAMED")
	}
	return append(all, arguments...)
}

// openedPackages are those of the JDK that Cassandra reaches into.
const openedPackages = `java.base/java.io java.base/java.lang java.base/java.lang.module java.base/java.lang.reflect
java.base/java.net java.base/java.nio java.base/java.util java.base/java.util.concurrent java.base/java.util.concurrent.atomic
java.base/jdk.internal.loader java.base/jdk.internal.math java.base/jdk.internal.misc java.base/jdk.internal.module
java.base/jdk.internal.ref java.base/jdk.internal.reflect java.base/sun.nio.ch java.management/com.sun.jmx.remote.security
java.rmi/sun.rmi.registry java.rmi/sun.rmi.server java.sql/java.sql jdk.management/com.sun.management.internal`
