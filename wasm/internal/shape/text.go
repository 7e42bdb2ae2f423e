package shape

//go:generate go run ./widths

import "strings"

// advances holds, for each character of the canvas fonts, its width in
// hundredths of the font size: regular, then bold. The table spares the engine
// the fonts themselves.
var advances = func() map[rune][2]uint8 {
	table := map[rune][2]uint8{}
	for i, c := range []rune(glyphs) {
		table[c] = [2]uint8{regularWidths[i], boldWidths[i]}
	}
	return table
}()

// TextWidth is how wide the canvas draws text. A character that the fonts lack
// counts as a square.
func TextWidth(text string, size float64, bold bool) float64 {
	total := 0
	for _, c := range text {
		switch advance, ok := advances[c]; {
		case !ok:
			total += 100
		case bold:
			total += int(advance[1])
		default:
			total += int(advance[0])
		}
	}
	return float64(total) * size / 100
}

// Drawable reports whether the canvas fonts have every character of text.
func Drawable(text string) bool {
	return !strings.ContainsFunc(text, func(c rune) bool { _, ok := advances[c]; return !ok })
}
