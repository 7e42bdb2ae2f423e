package shape

import (
	"encoding/binary"
	"math"
)

// Encode appends the form in which shapes travel from the engine to the canvas.
// Both are built together, so the form has no version.
func Encode(out []byte, shapes []Shape) []byte {
	number := func(x float64) { out = binary.LittleEndian.AppendUint32(out, math.Float32bits(float32(x))) }
	for _, s := range shapes {
		var bold byte
		if s.Bold {
			bold = 1
		}
		out = append(out, byte(s.Kind), byte(s.Anchor), bold,
			s.Fill.R, s.Fill.G, s.Fill.B, s.Fill.A, s.Stroke.R, s.Stroke.G, s.Stroke.B, s.Stroke.A)
		for _, x := range [...]float64{s.Width, s.Dash, s.Size, float64(len(s.Points)), float64(len(s.Text))} {
			number(x)
		}
		for _, p := range s.Points {
			number(p.X)
			number(p.Y)
		}
		out = append(out, s.Text...)
	}
	return out
}

// Decode visits each shape of what Encode wrote. The shape and its points are
// valid during the visit only.
func Decode(data []byte, visit func(*Shape)) {
	number := func() float64 {
		x := math.Float32frombits(binary.LittleEndian.Uint32(data))
		data = data[4:]
		return float64(x)
	}
	var s Shape
	for len(data) > 0 {
		s.Kind, s.Anchor, s.Bold = Kind(data[0]), Anchor(data[1]), data[2] == 1
		s.Fill, s.Stroke = Color{data[3], data[4], data[5], data[6]}, Color{data[7], data[8], data[9], data[10]}
		data = data[11:]
		s.Width, s.Dash, s.Size = number(), number(), number()
		points, length := int(number()), int(number())
		s.Points = s.Points[:0]
		for range points {
			s.Points = append(s.Points, Point{number(), number()})
		}
		s.Text, data = string(data[:length]), data[length:]
		visit(&s)
	}
}
