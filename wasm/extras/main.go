//go:build js && wasm

// Command extras reads latency files and draws QR codes, in a Web Worker. It is
// a module of its own so that the first answer need not wait for it.
package main

import (
	"runtime/debug"
	"syscall/js"

	"quorumage/core"
	"quorumage/wasm/internal/bridge"
	"quorumage/wasm/internal/importer"
	"quorumage/wasm/internal/qr"
)

func main() {
	// The file stays in memory while it is read, and WebAssembly never gives memory back.
	debug.SetMemoryLimit(160 << 20)
	var files importer.Importer
	bridge.Serve(map[string]bridge.Method{
		"checkSize": func(args []js.Value) (bridge.Outcome, error) {
			return bridge.JSON(nil, core.CheckLatencySize(args[0].Int()))
		},
		"read": func(args []js.Value) (bridge.Outcome, error) {
			var options core.LatencyOptions
			bridge.Decode(args[1], &options)
			progress := func(done float64) { args[2].Invoke(done) }
			return bridge.JSON(files.Read(bridge.FromJS(args[0]), options, progress))
		},
		"form": func(args []js.Value) (bridge.Outcome, error) { return bridge.JSON(importer.FormFor(args[0].String())) },
		"plan": func(args []js.Value) (bridge.Outcome, error) {
			var choice importer.Choice
			bridge.Decode(args[0], &choice)
			return bridge.JSON(files.Plan(choice))
		},
		"qr": func(args []js.Value) (bridge.Outcome, error) { return bridge.JSON(qr.SVG(args[0].String())) },
	})
}
