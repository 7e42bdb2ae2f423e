package server

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
)

// Release asks a server's program for its version number.
func Release(ctx context.Context, program string) (string, error) {
	said, err := exec.CommandContext(ctx, program, "--version").Output()
	if err != nil {
		return "", fmt.Errorf("cannot run %s, which ./build.sh validate installs: %w", program, err)
	}
	return string(regexp.MustCompile(`\d+(\.\d+)+`).Find(said)), nil
}

// Run runs a program to its end, and gives its output. An error has all that it said.
func Run(command *exec.Cmd) (string, error) {
	said, err := command.Output()
	if failure, ok := errors.AsType[*exec.ExitError](err); ok {
		return "", fmt.Errorf("%s: %w\n%s%s", command.Path, err, said, failure.Stderr)
	}
	return string(said), err
}

// InFolder gives work an empty folder for its servers, and removes it whatever happens.
func InFolder(work func(dir string) error) (err error) {
	dir, err := os.MkdirTemp("", "quorum-age-validate-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	return work(dir)
}
