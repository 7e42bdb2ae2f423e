//go:build js && wasm

package main

import (
	"github.com/hajimehoshi/ebiten/v2"

	"quorumage/wasm/internal/mesh"
	"quorumage/wasm/internal/shape"
)

// panel is a chart: its place in CSS pixels, its encoded shapes, and the
// triangles last made of them.
type panel struct {
	left, top float64
	shapes    []byte
	stale     bool

	vertices []ebiten.Vertex
	indices  []uint32
}

// painter draws each panel as one batch of triangles.
type painter struct {
	glyphs *atlas
	mesh   mesh.Mesh
}

// paint makes triangles afresh only for the panels that changed.
func (p *painter) paint(screen ebiten.FinalScreen, panels []panel) {
	moved := p.glyphs.makeRoom()
	for i := range panels {
		chart := &panels[i]
		if chart.stale || moved {
			p.triangulate(chart)
		}
		screen.DrawTriangles32(chart.vertices, chart.indices, p.glyphs.texture,
			&ebiten.DrawTrianglesOptions{ColorScaleMode: ebiten.ColorScaleModePremultipliedAlpha})
	}
}

func (p *painter) triangulate(chart *panel) {
	p.mesh.Reset(shape.Point{X: chart.left, Y: chart.top}, ebiten.Monitor().DeviceScaleFactor())
	shape.Decode(chart.shapes, func(s *shape.Shape) {
		if s.Kind == shape.Text {
			p.glyphs.write(&p.mesh, s)
		} else {
			p.mesh.Add(s)
		}
	})
	chart.stale, chart.vertices, chart.indices = false, chart.vertices[:0], append(chart.indices[:0], p.mesh.Indices...)
	for _, v := range p.mesh.Vertices {
		chart.vertices = append(chart.vertices, ebiten.Vertex{DstX: v.X, DstY: v.Y, SrcX: v.U, SrcY: v.V, ColorR: v.R, ColorG: v.G, ColorB: v.B, ColorA: v.A})
	}
}
