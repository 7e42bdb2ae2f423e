//go:build js && wasm

// Command engine is the core and the charts, for a Web Worker. One worker holds
// the page's session, and others run the parts of its jobs. It is built twice:
// see package module.
package main

import (
	"syscall/js"

	"quorumage/wasm/internal/bridge"
	"quorumage/wasm/internal/module"
	"quorumage/wasm/internal/session"
	"quorumage/wasm/internal/task"
)

type engine struct {
	session session.Session
	runner  task.Runner
	memory  collector
}

// methods are what the page can call. extras.go adds those of the whole module.
var methods = map[string]bridge.Method{}

func main() {
	var e engine
	methods["step"] = e.step
	methods["run"] = e.run
	bridge.Serve(methods)
}

func (e *engine) step(args []js.Value) (bridge.Outcome, error) {
	for i := range args[0].Length() { // one at a time, as each may carry megabytes
		var event session.Event
		bridge.Decode(args[0].Index(i), &event)
		e.session.Handle(event)
		e.memory.passed(len(event.Values))
	}
	reply := e.session.Reply()
	if module.WholeNeeded() {
		return bridge.JSON("needs whole", nil)
	}
	if len(reply.Pictures) > 0 {
		e.memory.pace()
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
	values, err := e.runner.Run(args[0].String(), args[1].Int())
	e.memory.passed(len(values))
	return bridge.Outcome{"bytes": bridge.ToJS(values)}, err
}
