package chart

import "quorumage/wasm/internal/shape"

// palette gives each colour one meaning. paper, ink, muted, accent, lost and the
// colours of the proof are also in the page's style sheet.
type palette struct {
	paper, ink, muted, faint, rule shape.Color

	accent shape.Color // the state on screen, and what can be dragged
	lost   shape.Color // cancelled copies and missed writes
	pins   [6]shape.Color
	ramp   [2]shape.Color // a heatmap, from best to worst

	delivery, interval, large shape.Color // in the proof: D, Y and the large triangle
}

var rgb = shape.RGB

var light = palette{
	paper: rgb(0xfdfcf9), ink: rgb(0x1f242b), muted: rgb(0x59616c), faint: rgb(0xa9aeb5), rule: rgb(0xe9e7e1),
	accent: rgb(0x1660c4), lost: rgb(0xb4490f),
	pins: [6]shape.Color{rgb(0x2b7a62), rgb(0x86549f), rgb(0x8c6d1f), rgb(0xb5326e), rgb(0x4d5560), rgb(0x5c7f12)},
	ramp: [2]shape.Color{rgb(0x1d6b62), rgb(0xeff1e8)},

	delivery: rgb(0x13755c), interval: rgb(0x7a48b0), large: rgb(0x84650a),
}

var dark = palette{
	paper: rgb(0x15181d), ink: rgb(0xe8e9ec), muted: rgb(0xa3abb7), faint: rgb(0x5d6571), rule: rgb(0x272c34),
	accent: rgb(0x74b0ff), lost: rgb(0xf29a62),
	pins: [6]shape.Color{rgb(0x6cc7a8), rgb(0xc79fe0), rgb(0xd8bb6a), rgb(0xf28fb8), rgb(0xb4bcc8), rgb(0xa9d154)},
	ramp: [2]shape.Color{rgb(0x9adbc8), rgb(0x212a2e)},

	delivery: rgb(0x5fcfab), interval: rgb(0xc3a0f2), large: rgb(0xe0c062),
}

func paletteFor(isDark bool) palette {
	if isDark {
		return dark
	}
	return light
}

func mix(a, b shape.Color, t float64) shape.Color {
	blend := func(x, y uint8) uint8 { return uint8(float64(x) + t*(float64(y)-float64(x)) + 0.5) }
	return shape.Color{R: blend(a.R, b.R), G: blend(a.G, b.G), B: blend(a.B, b.B), A: 255}
}
