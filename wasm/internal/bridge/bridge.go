//go:build js && wasm

// Package bridge connects a Go module to the script of its Web Worker.
package bridge

import (
	"syscall/js"

	"quorumage/wasm/internal/fault"
	"quorumage/wasm/internal/wire"
)

// Outcome is what the worker's script gets back: "json" to parse, or "bytes".
type Outcome = map[string]any

// Method is a function that the page can call.
type Method func(args []js.Value) (Outcome, error)

// Serve publishes the methods and never returns. A panic fails only its own call.
func Serve(methods map[string]Method) {
	published := map[string]any{}
	for name, method := range methods {
		published[name] = js.FuncOf(func(_ js.Value, args []js.Value) any {
			var outcome Outcome
			err := fault.Contain(func() (err error) {
				outcome, err = method(args)
				return err
			})
			if err != nil {
				return Outcome{"error": err.Error()}
			}
			return outcome
		})
	}
	js.Global().Set("quorumMethods", published)
	select {}
}

// JSON is the outcome of a function that returns a value or an error.
func JSON(value any, err error) (Outcome, error) {
	return Outcome{"json": string(wire.JSON(value))}, err
}
