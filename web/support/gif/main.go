// Command gif joins PNG frames into a small looping GIF: gif OUTPUT FRAME...
package main

import (
	"bytes"
	"cmp"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"log"
	"maps"
	"os"
	"slices"
)

const (
	colours    = 96
	frameDelay = 9 // hundredths of a second
)

func main() {
	var frames []image.Image
	for _, path := range os.Args[2:] {
		data, err := os.ReadFile(path)
		check(err)
		frame, err := png.Decode(bytes.NewReader(data))
		check(err)
		frames = append(frames, frame)
	}
	var out bytes.Buffer
	check(gif.EncodeAll(&out, animate(frames)))
	check(os.WriteFile(os.Args[1], out.Bytes(), 0o644))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// paletteOf is transparent, and then the commonest colours that differ enough to tell.
func paletteOf(frame image.Image) color.Palette {
	counts := map[color.RGBA]int{}
	for y := range frame.Bounds().Dy() {
		for x := range frame.Bounds().Dx() {
			r, g, b, _ := frame.At(x, y).RGBA()
			counts[color.RGBA{uint8(r >> 8), uint8(g >> 8), uint8(b >> 8), 255}]++
		}
	}
	palette, used := color.Palette{color.Transparent}, map[[3]uint8]bool{}
	commonest := func(a, b color.RGBA) int {
		return cmp.Or(counts[b]-counts[a], bytes.Compare([]byte{a.R, a.G, a.B}, []byte{b.R, b.G, b.B}))
	}
	for _, c := range slices.SortedFunc(maps.Keys(counts), commonest) {
		if cell := [3]uint8{c.R / 16, c.G / 16, c.B / 16}; !used[cell] && len(palette) < colours {
			palette, used[cell] = append(palette, c), true
		}
	}
	return palette
}

// animate leaves transparent what has not changed since the frame before.
func animate(frames []image.Image) *gif.GIF {
	var out gif.GIF
	palette := paletteOf(frames[0])
	for i, frame := range frames {
		changes := image.NewPaletted(frame.Bounds(), palette)
		for y := range frame.Bounds().Dy() {
			for x := range frame.Bounds().Dx() {
				if i == 0 || frame.At(x, y) != frames[i-1].At(x, y) {
					changes.Set(x, y, frame.At(x, y))
				}
			}
		}
		out.Image, out.Delay = append(out.Image, changes), append(out.Delay, frameDelay)
		out.Disposal = append(out.Disposal, gif.DisposalNone)
	}
	return &out
}
