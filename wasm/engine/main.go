//go:build js && wasm

// Command engine is the core and the charts, for a Web Worker. One worker holds
// the page's session, and others run the parts of its jobs.
package main

import (
	"syscall/js"

	"quorumage/wasm/internal/bridge"
	"quorumage/wasm/internal/session"
	"quorumage/wasm/internal/task"
)

type engine struct {
	session session.Session
	runner  task.Runner
	memory  collector
}

func main() {
	var e engine
	bridge.Serve(map[string]bridge.Method{"step": e.step, "run": e.run, "repeat": repeat})
}

func (e *engine) step(args []js.Value) (bridge.Outcome, error) {
	for i := range args[0].Length() { // one at a time, as each may carry megabytes
		var event session.Event
		bridge.Decode(args[0].Index(i), &event)
		e.session.Handle(event)
		e.memory.passed(len(event.Values))
	}
	reply := e.session.Reply()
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

func repeat(args []js.Value) (bridge.Outcome, error) {
	return bridge.JSON(nil, task.Repeat(args[0].String(), args[1].String(), args[2].Int()))
}
