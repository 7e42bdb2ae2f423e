package mesh

import (
	"math"

	"quorumage/wasm/internal/shape"
)

func (m *Mesh) line(points []shape.Point, width, dash, gap float64, color shape.Color) {
	if len(points) == 2 { // an upright or level line lands on whole pixels at any scale
		snap := func(x float64) float64 { return math.Round(x-width/2) + width/2 }
		switch a, b := &points[0], &points[1]; {
		case a.Y == b.Y:
			width = max(1, math.Round(width))
			a.Y, b.Y = snap(a.Y), snap(a.Y)
		case a.X == b.X && dash > 0:
			width = max(1, math.Round(width))
			a.X, b.X = snap(a.X), snap(a.X)
		}
	}
	b := strokeBand(width, color)
	if dash == 0 {
		m.stroke(points, b)
		return
	}
	period, travelled := dash+gap, 0.0
	for i := 1; i < len(points); i++ {
		from := points[i-1]
		direction, length := heading(from, points[i])
		at := func(d float64) shape.Point {
			return shape.Point{X: from.X + d*direction.X, Y: from.Y + d*direction.Y}
		}
		for start := -math.Mod(travelled, period); start < length; start += period {
			if lo, hi := max(start, 0), min(start+dash, length); hi > lo {
				m.stroke([]shape.Point{at(lo), at(hi)}, b)
			}
		}
		travelled += length
	}
}

func heading(from, to shape.Point) (direction shape.Point, length float64) {
	dx, dy := to.X-from.X, to.Y-from.Y
	if length = math.Sqrt(dx*dx + dy*dy); length == 0 {
		return shape.Point{}, 0
	}
	return shape.Point{X: dx / length, Y: dy / length}, length
}

// stroke mitres gentle corners, and starts afresh at sharp ones.
func (m *Mesh) stroke(points []shape.Point, b band) {
	section := func(at, direction shape.Point, joined bool) {
		if joined {
			m.join(m.next()-4, m.next(), 3)
		}
		for i, offset := range b.offsets {
			m.vertex(at.X-offset*direction.Y, at.Y+offset*direction.X, b.tints[i])
		}
	}
	var before shape.Point
	started := false
	for i, at := range points[:len(points)-1] {
		after, length := heading(at, points[i+1])
		turn := 1 + before.X*after.X + before.Y*after.Y
		switch {
		case length == 0:
			continue
		case !started:
			section(at, after, false)
		case turn > 0.9:
			section(at, shape.Point{X: (before.X + after.X) / turn, Y: (before.Y + after.Y) / turn}, true)
		default:
			section(at, before, true)
			section(at, after, false)
		}
		before, started = after, true
	}
	if started {
		section(points[len(points)-1], before, true)
	}
}
