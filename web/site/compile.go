package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
	"golang.org/x/sync/errgroup"
)

// asset is a part of the page.
type asset struct {
	id, extension string
	data          []byte
}

// path holds a digest of the content, so a cache can never serve one release's
// part to another release's page.
func (a asset) path() string {
	digest := sha256.Sum256(a.data)
	return fmt.Sprintf("assets/%s.%x.%s", a.id, digest[:5], a.extension)
}

type parts struct {
	boot, style, app, runtime, worker, engine, whole, canvas asset

	early []asset // what the boot script fetches

	authoring, prose asset // scripts that load on request: see web/src/on-request.ts
	packedProse      asset // the form in which prose is shipped
}

// loaded are the assets that the page's script fetches for itself.
func (p parts) loaded() []asset {
	return []asset{p.runtime, p.worker, p.engine, p.whole, p.canvas, p.authoring, p.packedProse}
}

func compile() (p parts, err error) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return p, fmt.Errorf("go env: %w", err)
	}
	goRuntime := filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js")

	var group errgroup.Group
	start := func(into *asset, id, extension string, build func() ([]byte, error)) {
		group.Go(func() error {
			data, err := build()
			*into = asset{id, extension, data}
			return err
		})
	}
	bundled := func(entry string) func() ([]byte, error) {
		return func() ([]byte, error) { return bundle(entry, goRuntime, nil) }
	}
	start(&p.engine, "engine", "wasmpack.gz", func() ([]byte, error) { return module("./wasm/engine", "engine") })
	start(&p.canvas, "canvas", "wasmpack.gz", func() ([]byte, error) { return module("./wasm/canvas", "") })
	start(&p.whole, "whole", "wasmpack.gz", func() ([]byte, error) { return module("./wasm/engine", "") })
	start(&p.style, "style", "css", bundled("web/style/page.css"))
	start(&p.app, "app", "js", bundled("web/src/main.ts"))
	start(&p.worker, "worker", "js", bundled("web/src/engine/worker.ts"))
	start(&p.runtime, "runtime", "js", bundled(goRuntime))
	start(&p.authoring, "authoring", "js", bundled("web/src/authoring/main.ts"))
	start(&p.prose, "prose", "js", func() ([]byte, error) { return proseScript(goRuntime) })
	pictures, link, err := drawFirstPictures()
	if err := errors.Join(err, group.Wait()); err != nil {
		return p, err
	}
	packed, errPacking := gzipped(p.prose.data)
	p.packedProse = asset{"prose", "js.gz", packed}
	err = errors.Join(errPacking, p.addBoot(pictures, link, goRuntime))
	return p, err
}

func bundle(entry, goRuntime string, constants map[string]string) ([]byte, error) {
	loaders := map[string]api.Loader{".woff2": api.LoaderDataURL}
	if filepath.Ext(entry) == ".ts" {
		loaders[".css"] = api.LoaderText // a script that loads on request brings its style along
	}
	result := api.Build(api.BuildOptions{
		EntryPoints: []string{entry}, Bundle: true, Outdir: dist, Engines: oldestBrowsers, Charset: api.CharsetUTF8,
		MinifyWhitespace: true, MinifyIdentifiers: true, MinifySyntax: true,
		Loader: loaders,
		Alias:  map[string]string{"go-runtime": goRuntime}, LogLevel: api.LogLevelWarning, Define: constants,
	})
	if len(result.Errors) > 0 {
		return nil, fmt.Errorf("bundling %s failed", entry)
	}
	return result.OutputFiles[0].Contents, nil
}
