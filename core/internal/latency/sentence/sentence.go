// Package sentence puts a file's own text into messages, cut short and quoted.
package sentence

import (
	"slices"
	"strings"

	"quorumage/core/format"
)

// Shorten is a copy of the start of text, which does not keep the file alive.
func Shorten(text string, size int) string {
	if len(text) > size {
		text = text[:size] + "…"
	}
	return strings.Clone(strings.ToValidUTF8(text, ""))
}

// Clip is Shorten without the space around text.
func Clip(text string, size int) string { return Shorten(strings.TrimSpace(text), size) }

// Add appends a sentence unless it is empty, is there already, or is one too many.
func Add(sentences []string, sentence string) []string {
	const most = 30
	if sentence == "" || len(sentences) >= most || slices.Contains(sentences, sentence) {
		return sentences
	}
	return append(slices.Clip(sentences), sentence)
}

// Quote is the start of text in quotation marks.
//
//go:noinline
func Quote(text string) string { return "“" + Clip(text, 60) + "”" }

// Counted is "1 row" or "2 rows".
//
//go:noinline
func Counted(n int, noun string) string { return format.Counted(n, noun, noun+"s") }

// Listed joins quoted names, of which it shows a few.
func Listed(names []string) string {
	const most = 6
	var shown []string
	for _, name := range names[:min(len(names), most)] {
		shown = append(shown, Quote(name))
	}
	if len(names) > most {
		shown = append(shown, "and "+format.Count(len(names)-most)+" more")
	}
	return strings.Join(shown, ", ")
}
