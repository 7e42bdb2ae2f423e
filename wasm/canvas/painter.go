//go:build js && wasm

package main

import (
	"image"
	"image/color"

	"github.com/hajimehoshi/ebiten/v2"

	"quorumage/wasm/internal/mesh"
	"quorumage/wasm/internal/shape"
)

// painter draws each panel as one batch of triangles.
type painter struct {
	glyphs   *atlas
	mesh     mesh.Mesh
	vertices []ebiten.Vertex
}

func newPainter() *painter { return &painter{glyphs: newAtlas()} }

func (p *painter) paint(screen *ebiten.Image, box image.Rectangle, scale float64, paper color.RGBA, shapes []byte) {
	target, ok := screen.SubImage(box).(*ebiten.Image)
	if !ok || target.Bounds().Empty() {
		return
	}
	p.glyphs.makeRoom()
	p.mesh.Reset(shape.Point{X: float64(box.Min.X), Y: float64(box.Min.Y)}, scale)
	shape.Decode(shapes, func(s *shape.Shape) {
		if s.Kind == shape.Text {
			p.glyphs.write(&p.mesh, s)
		} else {
			p.mesh.Add(s)
		}
	})
	p.vertices = p.vertices[:0]
	for _, v := range p.mesh.Vertices {
		p.vertices = append(p.vertices, ebiten.Vertex{DstX: v.X, DstY: v.Y, SrcX: v.U, SrcY: v.V, ColorR: v.R, ColorG: v.G, ColorB: v.B, ColorA: v.A})
	}
	target.Fill(paper)
	target.DrawTriangles32(p.vertices, p.mesh.Indices, p.glyphs.texture,
		&ebiten.DrawTrianglesOptions{ColorScaleMode: ebiten.ColorScaleModePremultipliedAlpha})
}
