//go:build js && wasm

// Command canvas paints the engine's shapes with Ebiten. It runs in a frame of
// its own and holds no state that the page could lose.
package main

import (
	"image/color"
	"log"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"
)

type game struct {
	painter painter
	panels  []panel

	owed int // frames to paint before sleeping
	wake chan struct{}
}

func main() {
	g := &game{painter: painter{glyphs: newAtlas()}, owed: 1, wake: make(chan struct{}, 1)}
	js.Global().Set("quorumCanvas", map[string]any{"arrange": g.listener(1, g.arrange), "show": g.listener(1, g.show)})

	canvas := js.Global().Get("document").Call("querySelector", "canvas")
	// The first request fixes a context's options, and Ebiten's would bring
	// multisampling, which costs much and adds nothing to the mesh's soft edges.
	canvas.Call("getContext", "webgl2", map[string]any{"antialias": false, "depth": false})
	// Ebiten clears the canvas on each resize, and forces frames of its own then.
	js.Global().Get("ResizeObserver").New(g.listener(4, func([]js.Value) {})).Call("observe", canvas)

	ebiten.SetTPS(ebiten.SyncWithFPS)
	ebiten.SetScreenClearedEveryFrame(false)
	if err := ebiten.RunGameWithOptions(g, &ebiten.RunGameOptions{InitUnfocused: true, ScreenTransparent: true}); err != nil {
		log.Fatal(err)
	}
}

// listener is a function for the page to call, after which frames are painted.
func (g *game) listener(frames int, handle func(args []js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		handle(args)
		g.owed = max(g.owed, frames)
		select {
		case g.wake <- struct{}{}:
		default:
		}
		return nil
	})
}

// arrange takes the panels' boxes.
func (g *game) arrange(boxes []js.Value) {
	g.panels = make([]panel, len(boxes))
	for i, box := range boxes {
		g.panels[i] = panel{left: box.Get("left").Float(), top: box.Get("top").Float()}
	}
}

// show takes a panel's index and its shapes, by turns.
func (g *game) show(args []js.Value) {
	for i := 0; i < len(args); i += 2 {
		p := &g.panels[args[i].Int()]
		// Go copies only from an array of this frame's own making.
		array := js.Global().Get("Uint8Array").New(args[i+1].Get("buffer"))
		p.shapes, p.stale = append(p.shapes[:0], make([]byte, array.Length())...), true
		js.CopyBytesToGo(p.shapes, array)
	}
}

// Update sleeps until there is something to paint, which leaves the main thread idle.
func (g *game) Update() error {
	for g.owed == 0 {
		<-g.wake
	}
	g.owed--
	return nil
}

// Layout keeps the offscreen image to one pixel. The charts go straight to the
// screen, which saves copying every pixel in every frame.
func (*game) Layout(int, int) (int, int) { return 1, 1 }

// Draw touches that pixel, or Ebiten would skip the frame.
func (*game) Draw(offscreen *ebiten.Image) { offscreen.Fill(color.Black) }

// DrawFinalScreen paints the charts.
func (g *game) DrawFinalScreen(screen ebiten.FinalScreen, _ *ebiten.Image, _ ebiten.GeoM) {
	g.painter.paint(screen, g.panels)
	js.Global().Call("quorumPainted", len(g.panels))
}
