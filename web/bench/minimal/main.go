//go:build js && wasm

// Command minimal is the frame-rate baseline: an Ebiten program that moves one dot.
package main

import (
	"image/color"
	"log"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/vector"
)

type game struct{ frames int }

func (*game) Update() error { return nil }

func (g *game) Draw(screen *ebiten.Image) {
	g.frames++
	vector.FillCircle(screen, float32(g.frames%200), 50, 10, color.White, false)
	js.Global().Set("framesPainted", g.frames)
}

func (*game) Layout(width, height int) (int, int) { return width, height }

func main() {
	if err := ebiten.RunGame(&game{}); err != nil {
		log.Fatal(err)
	}
}
