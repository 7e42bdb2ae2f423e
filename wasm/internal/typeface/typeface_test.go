package typeface_test

import (
	"slices"
	"testing"

	"github.com/golang/freetype/truetype"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/goregular"

	"quorumage/wasm/internal/typeface"
)

func outline(t *testing.T, f *truetype.Font, c rune) truetype.GlyphBuf {
	var glyph truetype.GlyphBuf
	if err := glyph.Load(f, 2048, f.Index(c), font.HintingNone); err != nil {
		t.Fatal(err)
	}
	return glyph
}

func TestEveryCharacterHasTheOutlineOfTheGoFont(t *testing.T) {
	samePlace := func(a, b truetype.Point) bool { return a.X == b.X && a.Y == b.Y }
	for _, pair := range [][2][]byte{{typeface.Regular, goregular.TTF}, {typeface.Medium, gomedium.TTF}} {
		ours, err := truetype.Parse(pair[0])
		if err != nil {
			t.Fatal(err)
		}
		original, _ := truetype.Parse(pair[1])
		for c := ' '; c < 0xfffe; c++ {
			got, want := outline(t, ours, c), outline(t, original, c)
			if got.AdvanceWidth != want.AdvanceWidth || !slices.EqualFunc(got.Points, want.Points, samePlace) {
				t.Fatalf("%q differs", c)
			}
		}
	}
}
