package mesh_test

import (
	"math"
	"testing"

	"quorumage/wasm/internal/mesh"
	"quorumage/wasm/internal/shape"
)

// ink is the opacity integrated over all triangles, in CSS pixels.
func ink(s shape.Shape, scale float64) (total float64) {
	var m mesh.Mesh
	m.Reset(shape.Point{X: 7, Y: 3}, scale)
	shape.Decode(shape.Encode(nil, []shape.Shape{s}), m.Add)
	for i := 0; i < len(m.Indices); i += 3 {
		a, b, c := m.Vertices[m.Indices[i]], m.Vertices[m.Indices[i+1]], m.Vertices[m.Indices[i+2]]
		total += math.Abs(float64((b.X-a.X)*(c.Y-a.Y)-(c.X-a.X)*(b.Y-a.Y))) / 2 * float64(a.A+b.A+c.A) / 3
	}
	return total / scale / scale
}

func TestShapesCoverTheirAreaAtAnyPixelRatio(t *testing.T) {
	black, half := shape.RGB(0), shape.RGB(0).Fade(0.5)
	corners := []shape.Point{{X: 10, Y: 10}, {X: 70, Y: 90}}
	for name, c := range map[string]struct {
		shape shape.Shape
		area  float64
	}{
		"line":    {shape.Shape{Kind: shape.Line, Points: corners, Stroke: black, Width: 2}, 200},
		"dashes":  {shape.Shape{Kind: shape.Line, Points: corners, Stroke: black, Width: 2, Dash: 6}, 120},
		"tooth":   {shape.Shape{Kind: shape.Line, Points: append(corners, shape.Point{X: 70, Y: 10}), Stroke: black, Width: 1}, 180},
		"area":    {shape.Shape{Kind: shape.Area, Points: corners, Fill: half, Size: 90}, 1200},
		"box":     {shape.Shape{Kind: shape.Box, Points: corners, Fill: black}, 4800},
		"rounded": {shape.Shape{Kind: shape.Box, Points: corners, Fill: black, Size: 20}, 4800 - 400*(4-math.Pi)},
		"dot":     {shape.Shape{Kind: shape.Dot, Points: corners[:1], Fill: black, Size: 10}, 100 * math.Pi},
		"ring":    {shape.Shape{Kind: shape.Dot, Points: corners[:1], Stroke: black, Width: 2, Size: 10}, 40 * math.Pi},
	} {
		for _, scale := range []float64{1, 1.5, 3} {
			if got := ink(c.shape, scale); math.Abs(got/c.area-1) > 0.03 {
				t.Errorf("%s at %v covers %v, want %v", name, scale, got, c.area)
			}
		}
	}
}
