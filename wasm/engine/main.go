//go:build js && wasm

// Command engine is the core and the charts, for a Web Worker. The same module
// serves as the page's session, as a worker that runs parts of jobs, and as the
// reader of latency files.
package main

import (
	"syscall/js"

	"quorumage/internal/measured"
	"quorumage/wasm/internal/importer"
	"quorumage/wasm/internal/session"
	"quorumage/wasm/internal/task"
	"quorumage/wasm/internal/wire"
)

type engine struct {
	session  session.Session
	runner   task.Runner
	importer importer.Importer
}

func main() {
	var e engine
	methods := map[string]any{}
	for name, method := range map[string]func(args []js.Value) (any, error){
		"step": e.step, "run": e.run, "read": e.read, "plan": e.plan, "checkSize": checkSize,
	} {
		methods[name] = js.FuncOf(func(_ js.Value, args []js.Value) any {
			value, err := method(args)
			if err != nil {
				return map[string]any{"error": err.Error()}
			}
			return value
		})
	}
	js.Global().Set("quorumEngine", methods)
	select {}
}

// asJSON is a result that the worker's script will parse.
func asJSON(value any, err error) (map[string]any, error) {
	return map[string]any{"json": string(wire.JSON(value))}, err
}

func (e *engine) step(args []js.Value) (any, error) {
	var events []session.Event
	decode(args[0], &events)
	for _, event := range events {
		e.session.Handle(event)
	}
	reply := e.session.Reply()
	shapes := make([]any, len(reply.Pictures))
	for i, picture := range reply.Pictures {
		shapes[i] = toBytes(picture.Shapes)
	}
	result, err := asJSON(reply, nil)
	result["shapes"] = shapes
	return result, err
}

func (e *engine) run(args []js.Value) (any, error) {
	values, err := e.runner.Run(task.Name(args[0].String()), args[1].Int())
	return map[string]any{"bytes": toBytes(bytesOf(values))}, err
}

func (e *engine) read(args []js.Value) (any, error) {
	if err := measured.CheckSize(args[0].Length()); err != nil {
		return nil, err
	}
	options := measured.Options{Unit: args[1].String(), Decimal: args[2].String(), Progress: func(done float64) { args[3].Invoke(done) }}
	return asJSON(e.importer.Read(fromBytes(args[0]), options))
}

func (e *engine) plan(args []js.Value) (any, error) {
	var choice importer.Choice
	decode(args[0], &choice)
	return asJSON(e.importer.Plan(choice))
}

func checkSize(args []js.Value) (any, error) { return asJSON(nil, measured.CheckSize(args[0].Int())) }
