//go:build js && wasm

package main

import (
	"image"
	"image/color"
	"image/draw"
	"log"
	"math"

	"github.com/golang/freetype/truetype"
	"github.com/hajimehoshi/ebiten/v2"
	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"

	"quorumage/wasm/internal/mesh"
	"quorumage/wasm/internal/shape"
	"quorumage/wasm/internal/typeface"
)

const (
	atlasSide = 1024
	phases    = 4  // positions within a pixel at which a glyph is rasterised
	largeText = 32 // device pixels, from which one phase will do; all four would fill the atlas
	whiteSide = 4  // of the solid block that the mesh takes plain colour from
)

// atlas holds glyphs rasterised at the device's resolution, packed in rows.
type atlas struct {
	texture *ebiten.Image
	faces   map[faceKey]*face
	cursor  image.Point
	rowEnd  int
}

type faceKey struct {
	size float64
	bold bool
}

type face struct {
	font.Face
	glyphs map[int]glyph // by character and phase
}

type glyph struct {
	texel   image.Point
	bounds  image.Rectangle // relative to the pen
	advance float64
}

func newAtlas() *atlas {
	a := &atlas{texture: ebiten.NewImageWithOptions(image.Rect(0, 0, atlasSide, atlasSide), &ebiten.NewImageOptions{Unmanaged: true})}
	a.texture.Fill(color.White)
	a.clear()
	return a
}

func (a *atlas) clear() {
	a.faces, a.cursor, a.rowEnd = map[faceKey]*face{}, image.Pt(whiteSide, 0), whiteSide
}

// makeRoom starts afresh, between frames, before the texture can overflow. It
// reports whether the glyphs have moved.
func (a *atlas) makeRoom() bool {
	full := a.rowEnd > atlasSide*3/4
	if full {
		a.clear()
	}
	return full
}

func (a *atlas) face(key faceKey) *face {
	if a.faces[key] == nil {
		data := typeface.Regular
		if key.bold {
			data = typeface.Medium
		}
		parsed, err := truetype.Parse(data)
		if err != nil {
			log.Fatal(err)
		}
		options := truetype.Options{Size: key.size, SubPixelsX: phases, GlyphCacheEntries: 1}
		a.faces[key] = &face{truetype.NewFace(parsed, &options), map[int]glyph{}}
	}
	return a.faces[key]
}

func (a *atlas) glyph(f *face, c rune, phase int) glyph {
	key := int(c)*phases + phase
	if g, ok := f.glyphs[key]; ok {
		return g
	}
	bounds, mask, corner, advance, _ := f.Glyph(fixed.Point26_6{X: fixed.Int26_6(phase * 64 / phases)}, c)
	if a.cursor.X+bounds.Dx() > atlasSide {
		a.cursor = image.Pt(0, a.rowEnd+1)
	}
	g := glyph{a.cursor, bounds, float64(advance) / 64}
	place := image.Rectangle{Min: a.cursor, Max: a.cursor.Add(bounds.Size())}
	if slot, ok := a.texture.SubImage(place).(*ebiten.Image); ok && !place.Empty() && place.Max.Y <= atlasSide {
		pixels := image.NewRGBA(image.Rectangle{Max: bounds.Size()})
		draw.DrawMask(pixels, pixels.Rect, image.White, image.Point{}, mask, corner, draw.Src)
		slot.WritePixels(pixels.Pix)
		a.cursor.X, a.rowEnd = place.Max.X+1, max(a.rowEnd, place.Max.Y)
	}
	f.glyphs[key] = g
	return g
}

func (a *atlas) write(m *mesh.Mesh, s *shape.Shape) {
	f := a.face(faceKey{s.Size * m.Scale, s.Bold})
	pen := m.Place(s.Points[0])
	for _, c := range s.Text {
		pen.X -= a.glyph(f, c, 0).advance * float64(s.Anchor) / 2
	}
	y := int(math.Round(pen.Y))
	for _, c := range s.Text {
		step := int(math.Round(max(pen.X, 0) * phases))
		if s.Size*m.Scale >= largeText {
			step = int(math.Round(max(pen.X, 0))) * phases
		}
		g := a.glyph(f, c, step%phases)
		m.Sprite(step/phases+g.bounds.Min.X, y+g.bounds.Min.Y, g.texel.X, g.texel.Y, g.bounds.Dx(), g.bounds.Dy(), s.Fill)
		pen.X += g.advance
	}
}
