package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// inlined are the packages whose speed matters. Inlining is off in all others,
// where it only adds to the download.
var inlined = []string{
	"internal/runtime/...", "internal/abi", "internal/goarch", "math", "math/bits", "cmp", "gonum.org/v1/gonum/mathext/...",
	"quorumage/core/delay", "quorumage/core/internal/exact", "quorumage/core/internal/observe",
	"quorumage/core/model", "quorumage/core/internal/figure", "quorumage/core/internal/quorum",
	"quorumage/core/internal/random", "quorumage/core/internal/stats", "quorumage/core/internal/store",
	"quorumage/wasm/internal/mesh", "quorumage/wasm/canvas",
}

// compilerFlags are those of every module.
func compilerFlags() []string {
	flags := []string{"-trimpath", "-gcflags=all=-l"}
	for _, pattern := range inlined {
		flags = append(flags, "-gcflags="+pattern+"=")
	}
	return flags
}

// module builds and packs a WebAssembly module. The build tag "engine" makes the
// first module: see wasm/internal/module.
func module(pkg, tag string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "quorum-age")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	output := filepath.Join(scratch, "module.wasm")
	arguments := []string{"build", "-buildvcs=false", "-tags=" + tag, "-ldflags=-s -w", "-o", output}
	arguments = append(arguments, compilerFlags()...)
	build := exec.Command("go", append(arguments, pkg)...)
	build.Env, build.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr
	if err := build.Run(); err != nil {
		return nil, fmt.Errorf("building %s: %w", pkg, err)
	}
	data, err := os.ReadFile(output)
	if err != nil {
		return nil, err
	}
	if data, err = splitStreams(joinSegments(data)); err != nil {
		return nil, fmt.Errorf("packing %s: %w", pkg, err)
	}
	return gzipped(data)
}

// gzipped compresses an asset here, because many hosts would send it as it is.
func gzipped(data []byte) ([]byte, error) {
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	_, err := packer.Write(data)
	err = errors.Join(err, packer.Close())
	return packed.Bytes(), err
}
