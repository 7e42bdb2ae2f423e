package text

import (
	"slices"
	"strings"
	"unsafe"

	"quorumage/core/internal/latency/notation"
)

const (
	HeadLines    = 300      // lines from which the format is told
	HeadLineSize = 16 << 10 // bytes looked at in each of them
	decodeShare  = 0.1      // of the work is done once the text is decoded
	LinesShare   = 0.8      // and once its lines are gone through
	tick         = 18       // progress is told every 2^tick bytes: the page gives up on a reader that is long silent
)

// Source is a decoded file, with a record of how far it has been read.
type Source struct {
	Text      string   // with "\n" line ends and plain spaces
	Head      []string // the first lines that are not blank
	quoted    bool     // lines that start with ">" are those of a quoted reply
	Separator string   // what parts the numbers of a list on one line
	Skips     SkipLog

	onProgress func(done float64)
	Done       float64
}

// Decode decodes data. The text may share its memory, so whatever outlives the
// reading is cloned. onProgress, if not nil, is told shares that rise to 1.
func Decode(data []byte, onProgress func(done float64)) (*Source, error) {
	r := &Source{onProgress: onProgress}
	decoded, err := decode(unsafe.String(unsafe.SliceData(data), len(data)), r.Progress)
	if err != nil {
		return nil, err
	}
	r.SetText(decoded)
	return r, nil
}

// DropQuoting reads the lines without their marks, if they are a quoted reply.
func (r *Source) DropQuoting() {
	quotes := 0
	for _, line := range r.Head {
		line = strings.TrimLeft(line, " ")
		if line[0] == '>' && !strings.HasPrefix(line, ">=") {
			quotes++
		}
	}
	if quotes > 2 || quotes == len(r.Head) {
		r.quoted = true
		r.SetText(r.Text)
	}
}

// Ends is the start and the end of the text, where a program says what it is.
func (r *Source) Ends() string {
	const seen = 32 << 10
	if len(r.Text) <= 2*seen {
		return r.Text
	}
	return r.Text[:seen] + "\n" + r.Text[len(r.Text)-seen:]
}

func (r *Source) SetText(text string) {
	r.Text, r.Head = text, nil
	for c := r.Cursor(); len(r.Head) < HeadLines && c.Next(); {
		r.Head = append(r.Head, c.Line[:min(len(c.Line), HeadLineSize)])
	}
}

// HeadHas reports whether a line near the top holds one of the lower-case
// phrases.
//
//go:noinline
func (r *Source) HeadHas(phrases ...string) bool {
	return slices.ContainsFunc(r.Head, func(line string) bool {
		return notation.HasAny(strings.ToLower(line), phrases...)
	})
}

func (r *Source) Progress(done float64) {
	if r.onProgress != nil && done > r.Done {
		r.Done = done
		r.onProgress(done)
	}
}
