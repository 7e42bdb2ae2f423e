//go:build js && wasm

// Command canvas paints the engine's shapes with Ebiten. It runs in a frame of
// its own and holds no state that the page could lose.
package main

import (
	"image"
	"image/color"
	"log"
	"math"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"

	"quorumage/wasm/internal/shape"
)

// panel is a chart's place, in CSS pixels, and its encoded shapes.
type panel struct {
	left, top, width, height float64
	shapes                   []byte
	stale                    bool
}

type game struct {
	painter *painter
	panels  []panel
	paper   color.RGBA

	size     image.Point
	repaints int // frames that must still repaint everything
	wake     chan struct{}
}

func main() {
	g := &game{painter: newPainter(), wake: make(chan struct{}, 1)}
	listen := func(handle func(args []js.Value)) js.Func {
		return js.FuncOf(func(_ js.Value, args []js.Value) any {
			handle(args)
			select {
			case g.wake <- struct{}{}:
			default:
			}
			return nil
		})
	}
	js.Global().Set("quorumCanvas", map[string]any{"arrange": listen(g.arrange), "show": listen(g.show)})
	canvas := js.Global().Get("document").Call("querySelector", "canvas")
	// The first request fixes a context's options, and Ebiten's would bring
	// multisampling and blending with the page, which cost much and add nothing.
	canvas.Call("getContext", "webgl2", map[string]any{"antialias": false, "alpha": false, "depth": false})
	// Ebiten clears the canvas on each resize, and then needs frames to refill it.
	js.Global().Get("ResizeObserver").New(listen(func([]js.Value) { g.repaints = 3 })).Call("observe", canvas)

	ebiten.SetTPS(ebiten.SyncWithFPS)
	ebiten.SetScreenClearedEveryFrame(false)
	if err := ebiten.RunGameWithOptions(g, &ebiten.RunGameOptions{InitUnfocused: true}); err != nil {
		log.Fatal(err)
	}
}

// arrange takes the paper colour and the panels' boxes.
func (g *game) arrange(args []js.Value) {
	paper := shape.RGB(uint32(args[0].Int()))
	g.paper = color.RGBA{paper.R, paper.G, paper.B, 255}
	g.panels = make([]panel, args[1].Length())
	for i := range g.panels {
		box := args[1].Index(i)
		g.panels[i] = panel{left: box.Get("left").Float(), top: box.Get("top").Float(), width: box.Get("width").Float(), height: box.Get("height").Float()}
	}
	g.repaints = max(g.repaints, 1)
}

// show takes pairs of a panel's index and its shapes.
func (g *game) show(args []js.Value) {
	for i := 0; i < len(args); i += 2 {
		p := &g.panels[args[i].Int()]
		// Go copies only from an array of this frame's own making.
		array := js.Global().Get("Uint8Array").New(args[i+1].Get("buffer"))
		p.shapes = append(p.shapes[:0], make([]byte, array.Length())...)
		js.CopyBytesToGo(p.shapes, array)
		p.stale = true
	}
}

// Update sleeps until there is something to paint, which leaves the main thread idle.
func (g *game) Update() error {
	for {
		for _, p := range g.panels {
			if p.stale {
				return nil
			}
		}
		if g.repaints > 0 {
			return nil
		}
		<-g.wake
	}
}

// Draw repaints the panels that changed. The others stay on the screen image.
func (g *game) Draw(screen *ebiten.Image) {
	everything := g.repaints > 0
	if everything {
		g.repaints--
		screen.Fill(g.paper)
	}
	scale := ebiten.Monitor().DeviceScaleFactor()
	for i := range g.panels {
		if p := &g.panels[i]; p.stale || everything {
			pixel := func(x float64) int { return int(math.Round(x * scale)) }
			box := image.Rect(pixel(p.left), pixel(p.top), pixel(p.left+p.width), pixel(p.top+p.height))
			g.painter.paint(screen, box, scale, g.paper, p.shapes)
			p.stale = false
		}
	}
	js.Global().Call("quorumPainted", len(g.panels))
}

// DrawFinalScreen copies pixel for pixel, where Ebiten would filter.
func (g *game) DrawFinalScreen(screen ebiten.FinalScreen, offscreen *ebiten.Image, _ ebiten.GeoM) {
	screen.DrawImage(offscreen, &ebiten.DrawImageOptions{Blend: ebiten.BlendCopy})
}

// Layout asks for one pixel of the screen image to each device pixel.
func (g *game) Layout(width, height int) (int, int) {
	scale := ebiten.Monitor().DeviceScaleFactor()
	size := image.Pt(max(1, int(float64(width)*scale)), max(1, int(float64(height)*scale)))
	if size != g.size {
		g.size, g.repaints = size, max(g.repaints, 2)
	}
	return size.X, size.Y
}
