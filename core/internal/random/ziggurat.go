package random

import "math"

// ziggurat covers a decreasing density with 256 layers of equal area (Marsaglia
// and Tsang's method). A word's low byte picks a layer and its top 53 bits a
// point along it; about 98% of points lie under the layer above, and are
// accepted with no further work. Layer 0 is the base, and includes the tail.
type ziggurat struct {
	inner  [256]int64   // points before this are under the layer above
	step   [256]float64 // the layer's width over 2^53
	height [257]float64 // the density at the layer's outer edge
}

// Where each tail starts: the values at which 256 layers end exactly at the mode.
const (
	expTail    = 7.69711747013104972
	normalTail = 3.6541528853610088
)

var expLayers, normalLayers ziggurat

func init() {
	expLayers.build(expTail, math.Exp(-expTail),
		func(x float64) float64 { return math.Exp(-x) },
		func(y float64) float64 { return -math.Log(y) })
	normalLayers.build(normalTail, math.Sqrt(math.Pi/2)*math.Erfc(normalTail/math.Sqrt2),
		func(x float64) float64 { return math.Exp(-x * x / 2) },
		func(y float64) float64 { return math.Sqrt(-2 * math.Log(y)) })
}

// build stacks the layers under a density scaled to be 1 at zero.
func (z *ziggurat) build(tail, tailArea float64, density, inverse func(float64) float64) {
	area := tail*density(tail) + tailArea
	width, above := area/density(tail), tail
	for i := range z.inner {
		z.inner[i] = int64(above / width * 0x1p53)
		z.step[i] = width * 0x1p-53
		z.height[i+1] = density(above)
		width, above = above, 0
		if i < 254 {
			above = inverse(z.height[i+1] + area/width)
		}
	}
}

// level is a uniform height within a layer.
func (z *ziggurat) level(layer uint8, s *Source) float64 {
	low, high := z.height[layer], z.height[int(layer)+1]
	return low + (high-low)*s.Float64()
}

// Exp is exponential with rate 1.
func (s *Source) Exp() float64 { return s.expFrom(s.Uint64()) }

func (s *Source) expFrom(word uint64) float64 {
	for shift := 0.0; ; word = s.Uint64() {
		layer, point := uint8(word), int64(word>>11)
		x := float64(point) * expLayers.step[layer]
		switch {
		case point < expLayers.inner[layer]:
			return shift + x
		case layer == 0:
			shift += expTail // the tail is the same law again, further out
		case underExp(layer, x, expLayers.level(layer, s)):
			return shift + x
		}
	}
}

// underExp reports whether y < exp(-x) within a layer. The curve lies between its
// tangent at the layer's outer corner and its chord, which settles nearly all.
func underExp(layer uint8, x, y float64) bool {
	z := &expLayers
	low, high := z.height[layer], z.height[int(layer)+1]
	outer, inner := z.step[layer]*0x1p53, z.step[layer]*float64(z.inner[layer])
	if y < low*(1+outer-x) {
		return true
	}
	return (y-low)*(outer-inner) < (high-low)*(outer-x) && y < math.Exp(-x)
}

// FillExp fills out with what successive calls of Exp would give.
func (s *Source) FillExp(out []float64) { s.FillShiftedExp(out, 0, 1) }

// FillShiftedExp fills out with shift + mean*Exp(), in one pass.
func (s *Source) FillShiftedExp(out []float64, shift, mean float64) {
	for len(out) >= 4 {
		filled, word := s.fillInnerExp(out, shift, mean)
		if out = out[filled:]; word != 0 {
			out[0], out = shift+mean*s.expFrom(word), out[1:]
		}
	}
	for i := range out {
		out[i] = shift + mean*s.Exp()
	}
}

// fillInnerExp draws until fewer than four places are left, or until a word
// needs more work, which it returns; such a word is never 0. The loop is unrolled
// because Go compiles each jump to WebAssembly as a search of a table.
func (s *Source) fillInnerExp(out []float64, shift, mean float64) (filled int, word uint64) {
	a, b, c, count := s.a, s.b, s.c, s.count
	z := &expLayers
	for ; filled+4 <= len(out); filled += 4 {
		four := (*[4]float64)(out[filled : filled+4])
		word, a, b, c = step(a, b, c, count)
		if four[0] = shift + mean*z.along(word); !z.isInner(word) {
			*s = Source{a, b, c, count + 1}
			return filled, word
		}
		word, a, b, c = step(a, b, c, count+1)
		if four[1] = shift + mean*z.along(word); !z.isInner(word) {
			*s = Source{a, b, c, count + 2}
			return filled + 1, word
		}
		word, a, b, c = step(a, b, c, count+2)
		if four[2] = shift + mean*z.along(word); !z.isInner(word) {
			*s = Source{a, b, c, count + 3}
			return filled + 2, word
		}
		word, a, b, c = step(a, b, c, count+3)
		if four[3] = shift + mean*z.along(word); !z.isInner(word) {
			*s = Source{a, b, c, count + 4}
			return filled + 3, word
		}
		count += 4
	}
	*s = Source{a, b, c, count}
	return filled, 0
}

// along is the point that a word picks in its layer.
func (z *ziggurat) along(word uint64) float64 { return float64(int64(word>>11)) * z.step[uint8(word)] }

// isInner reports whether that point is under the layer above.
func (z *ziggurat) isInner(word uint64) bool { return int64(word>>11) < z.inner[uint8(word)] }

// sign is +1 or -1, from a bit that neither the layer nor the point uses.
func sign(word uint64) float64 { return float64(1 - int64(word>>7&2)) }

// Normal is normal with mean 0 and variance 1.
func (s *Source) Normal() float64 { return s.normalFrom(s.Uint64()) }

func (s *Source) normalFrom(word uint64) float64 {
	for ; ; word = s.Uint64() {
		layer, point := uint8(word), int64(word>>11)
		x := float64(point) * normalLayers.step[layer]
		switch {
		case point < normalLayers.inner[layer]:
			return sign(word) * x
		case layer == 0:
			return sign(word) * s.beyondNormalTail()
		case normalLayers.level(layer, s) < math.Exp(-x*x/2):
			return sign(word) * x
		}
	}
}

// beyondNormalTail draws from the normal's tail by rejection from an exponential.
func (s *Source) beyondNormalTail() float64 {
	for {
		if x := s.Exp() / normalTail; x*x < 2*s.Exp() {
			return normalTail + x
		}
	}
}

// FillNormal fills out with what successive calls of Normal would give.
func (s *Source) FillNormal(out []float64) {
	a, b, c, count := s.a, s.b, s.c, s.count
	for i := range out {
		var word uint64
		word, a, b, c = step(a, b, c, count)
		count++
		layer, point := uint8(word), int64(word>>11)
		out[i] = sign(word) * float64(point) * normalLayers.step[layer]
		if point >= normalLayers.inner[layer] {
			*s = Source{a, b, c, count}
			out[i] = s.normalFrom(word)
			a, b, c, count = s.a, s.b, s.c, s.count
		}
	}
	*s = Source{a, b, c, count}
}
