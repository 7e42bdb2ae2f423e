package shape_test

import (
	"math"
	"testing"

	"github.com/golang/freetype/truetype"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"

	"quorumage/wasm/internal/shape"
)

func TestWidthsAreThoseOfTheFont(t *testing.T) {
	parsed, err := truetype.Parse(goregular.TTF)
	if err != nil {
		t.Fatal(err)
	}
	const text = "best w = 62, λ ≤ 0.5 µs ± ∞"
	want := float64(font.MeasureString(truetype.NewFace(parsed, &truetype.Options{Size: 12}), text)) / 64
	if got := shape.TextWidth(text, 12, false); math.Abs(got-want) > 1 {
		t.Errorf("got %v, want %v", got, want)
	}
	if !shape.Drawable(text) || shape.Drawable("⌊x⌋") {
		t.Error("Drawable does not follow the font")
	}
}
