//go:build js && wasm && !engine

package main

import (
	"runtime/debug"
	"syscall/js"

	"quorumage/core"
	"quorumage/wasm/internal/bridge"
	"quorumage/wasm/internal/importer"
	"quorumage/wasm/internal/qr"
	"quorumage/wasm/internal/task"
)

// readerMemory holds the garbage collector close while a file is read. The file
// stays in memory meanwhile, and WebAssembly never gives memory back.
const readerMemory = 160 << 20

// The whole module also reads latency files and draws QR codes, each in a worker of
// its own. A build tag leaves them out of the first, because merely importing the
// file readers would add their tables to it.
func init() {
	var files importer.Importer
	methods["checkSize"] = func(args []js.Value) (bridge.Outcome, error) {
		return bridge.JSON(nil, core.CheckLatencySize(args[0].Int()))
	}
	methods["read"] = func(args []js.Value) (bridge.Outcome, error) {
		debug.SetMemoryLimit(readerMemory)
		var options core.LatencyOptions
		bridge.Decode(args[1], &options)
		progress := func(done float64) { args[2].Invoke(done) }
		return bridge.JSON(files.Read(bridge.FromJS(args[0]), options, progress))
	}
	methods["form"] = func(args []js.Value) (bridge.Outcome, error) {
		return bridge.JSON(importer.FormFor(args[0].String()))
	}
	methods["plan"] = func(args []js.Value) (bridge.Outcome, error) {
		var choice importer.Choice
		bridge.Decode(args[0], &choice)
		return bridge.JSON(files.Plan(choice))
	}
	methods["qr"] = func(args []js.Value) (bridge.Outcome, error) {
		return bridge.JSON(qr.SVG(args[0].String()))
	}
	methods["repeat"] = func(args []js.Value) (bridge.Outcome, error) { // for the benchmark
		return bridge.JSON(nil, task.Repeat(args[0].String(), args[1].String(), args[2].Int()))
	}
}
