package chart

import "quorumage/wasm/internal/shape"

// No chart knows of the hall. Each is laid out as usual in a smaller room, and
// then magnified, with its handles, to fill the real one.

// hallWeight thickens lines beyond their magnification.
const hallWeight = 1.3

func layOutForHall(c Chart, f Frame) Picture {
	zoom := f.TextSize / fontSize
	f.Width, f.Height = f.Width/zoom, f.Height/zoom
	if f.Probe != nil {
		probe := scaled(*f.Probe, 1/zoom)
		f.Probe = &probe
	}
	s := newSheet(f)
	s.palette = s.stark()
	picture := s.picture(c)
	picture.Wanted *= zoom
	for i, mark := range picture.Shapes {
		picture.Shapes[i] = magnified(mark, zoom)
	}
	for i, h := range picture.Handles {
		picture.Handles[i] = h.magnified(zoom)
	}
	for i, spot := range picture.Spots {
		picture.Spots[i].corners = allScaled(spot.corners, zoom)
	}
	return picture
}

// stark moves the greys towards the ink, as a projector washes them out.
func (p palette) stark() palette {
	p.muted, p.faint, p.rule = mix(p.muted, p.ink, 0.7), mix(p.faint, p.ink, 0.35), mix(p.rule, p.ink, 0.14)
	return p
}

func scaled(p Point, by float64) Point { return pt(p.X*by, p.Y*by) }

// allScaled makes a copy, as two shapes may share their points.
func allScaled(points []Point, by float64) []Point {
	moved := make([]Point, len(points))
	for i, p := range points {
		moved[i] = scaled(p, by)
	}
	return moved
}

func magnified(mark shape.Shape, zoom float64) shape.Shape {
	mark.Points = allScaled(mark.Points, zoom)
	mark.Size *= zoom
	mark.Dash *= zoom
	mark.Width *= zoom * hallWeight
	return mark
}

func (h Handle) magnified(zoom float64) Handle {
	h.Box = Rect{h.Box.Left * zoom, h.Box.Top * zoom, h.Box.Right * zoom, h.Box.Bottom * zoom}
	if move := h.Move; move != nil {
		h.Move = func(to Point) []Edit { return move(scaled(to, 1/zoom)) }
	}
	return h
}
