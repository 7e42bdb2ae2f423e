// Command first draws the bare address with the engine's own session, so that
// the page has something to show before the engine arrives. The site's builder
// runs it: it reads a list of stages as JSON, and writes a drawing for each.
package main

import (
	"encoding/json"
	"log"
	"os"
	"slices"

	"quorumage/wasm/internal/module"
	"quorumage/wasm/internal/session"
	"quorumage/wasm/internal/wire"
)

// drawing is mirrored in web/src/engine/first.ts.
type drawing struct {
	View    *session.View
	Rooms   []session.Room
	Playing []session.Picture
	Paused  []session.Picture // those that differ when the page starts paused
}

func main() {
	var stages []session.Stage
	if err := json.NewDecoder(os.Stdin).Decode(&stages); err != nil {
		log.Fatal(err)
	}
	var drawings []drawing
	for _, stage := range stages {
		drawings = append(drawings, draw(stage))
	}
	if module.WholeNeeded() {
		log.Fatal("the bare address needs the whole module, so its first answer would wait for both")
	}
	if _, err := os.Stdout.Write(wire.JSON(drawings)); err != nil {
		log.Fatal(err)
	}
}

func draw(stage session.Stage) drawing {
	var s session.Session
	send := func(events ...session.Event) session.Reply {
		for _, e := range events {
			s.Handle(e)
		}
		return s.Reply()
	}
	offered := send(session.Event{Type: "open"}).View.Panels
	stage.Vector = true
	stage.Panels = slices.DeleteFunc(stage.Panels, func(room session.Room) bool {
		return !slices.ContainsFunc(offered, func(p session.Panel) bool { return p.ID == room.ID })
	})
	playing := send(session.Event{Type: "play", Playing: true, Speed: 1}, session.Event{Type: "stage", Stage: stage})
	paused := send(session.Event{Type: "play", Speed: 1})
	return drawing{playing.View, stage.Panels, playing.Pictures, paused.Pictures}
}
