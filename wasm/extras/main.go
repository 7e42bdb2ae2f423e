//go:build js && wasm

// Command extras reads latency files and draws QR codes, in a Web Worker. It is
// a module of its own so that the first answer need not wait for it.
package main

import (
	"syscall/js"

	"quorumage/core"
	"quorumage/wasm/internal/bridge"
	"quorumage/wasm/internal/importer"
	"quorumage/wasm/internal/qr"
)

func main() {
	var files importer.Importer
	bridge.Serve(map[string]bridge.Method{
		"checkSize": func(args []js.Value) (bridge.Outcome, error) {
			return bridge.JSON(nil, core.CheckLatencySize(args[0].Int()))
		},
		"read": func(args []js.Value) (bridge.Outcome, error) {
			progress := func(done float64) { args[3].Invoke(done) }
			return bridge.JSON(files.Read(bridge.FromJS(args[0]), core.LatencyOptions{Unit: args[1].String(), Decimal: args[2].String()}, progress))
		},
		"plan": func(args []js.Value) (bridge.Outcome, error) {
			var choice importer.Choice
			bridge.Decode(args[0], &choice)
			return bridge.JSON(files.Plan(choice))
		},
		"qr": func(args []js.Value) (bridge.Outcome, error) { return bridge.JSON(qr.SVG(args[0].String())) },
	})
}
