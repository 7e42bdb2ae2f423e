//go:build js && wasm

// Command engine is the core and the charts, for a Web Worker. One worker holds
// the page's session, and others run the parts of its jobs.
package main

import (
	"runtime"
	"syscall/js"

	"quorumage/wasm/internal/bridge"
	"quorumage/wasm/internal/session"
	"quorumage/wasm/internal/task"
)

type engine struct {
	session session.Session
	runner  task.Runner
	ballast []byte // never touched: it makes collections rarer while pictures stream
	garbage int    // bytes of results sent since the last collection
}

func main() {
	var e engine
	bridge.Serve(map[string]bridge.Method{"step": e.step, "run": e.run, "repeat": repeat})
}

func (e *engine) step(args []js.Value) (bridge.Outcome, error) {
	var events []session.Event
	bridge.Decode(args[0], &events)
	for _, event := range events {
		e.session.Handle(event)
		e.collect(8 * len(event.Values))
	}
	reply := e.session.Reply()
	if e.ballast == nil && len(reply.Pictures) > 0 {
		e.ballast = make([]byte, 12<<20)
	}
	shapes := make([]any, len(reply.Pictures))
	for i, picture := range reply.Pictures {
		shapes[i] = bridge.ToJS(picture.Shapes)
	}
	outcome, err := bridge.JSON(reply, nil)
	outcome["shapes"] = shapes
	return outcome, err
}

func (e *engine) run(args []js.Value) (bridge.Outcome, error) {
	values, err := e.runner.Run(task.Name(args[0].String()), args[1].Int())
	e.collect(8 * len(values))
	return bridge.Outcome{"bytes": bridge.ToJS(bridge.BytesOf(values))}, err
}

// collect frees the parts that have passed through, well before the collector
// would. WebAssembly memory never shrinks, so a long job would otherwise leave
// a worker larger than a short one does.
func (e *engine) collect(bytes int) {
	if e.garbage += bytes; e.garbage > 64<<10 {
		e.garbage = 0
		runtime.GC()
	}
}

func repeat(args []js.Value) (bridge.Outcome, error) {
	return bridge.JSON(nil, task.Name(args[0].String()).Repeat(args[1].Int()))
}
