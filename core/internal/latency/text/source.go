// Package text is the importer's first stage, from bytes to lines of plain text.
package text

import (
	"slices"
	"strings"
	"unsafe"

	"quorumage/core/internal/latency/notation"
)

// How much of a file tells its format, and how progress is told.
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
	timed     bool     // lines that start with "Time:" are those of psql's \timing
	Separator string   // what parts the numbers of a list on one line
	Skips     SkipLog

	onProgress func(done float64)
	Done       float64
}

// Decode decodes data. The text may share its memory, so whatever outlives the
// reading is cloned. onProgress, if not nil, is told shares that rise to 1.
func Decode(data []byte, onProgress func(done float64)) (*Source, error) {
	s := &Source{onProgress: onProgress}
	decoded, err := decode(unsafe.String(unsafe.SliceData(data), len(data)), s.Progress)
	if err != nil {
		return nil, err
	}
	s.SetText(decoded)
	return s, nil
}

// DropQuoting reads the lines without their marks, if they are a quoted reply.
func (s *Source) DropQuoting() {
	quotes := 0
	for _, line := range s.Head {
		line = strings.TrimLeft(line, " ")
		if line[0] == '>' && !strings.HasPrefix(line, ">=") {
			quotes++
		}
	}
	if quotes > 2 || quotes == len(s.Head) {
		s.quoted = true
		s.SetText(s.Text)
	}
}

// Ends is the start and the end of the text, where a program says what it is.
func (s *Source) Ends() string {
	const seen = 32 << 10
	if len(s.Text) <= 2*seen {
		return s.Text
	}
	return s.Text[:seen] + "\n" + s.Text[len(s.Text)-seen:]
}

// SetText replaces the text, and finds its first lines anew.
func (s *Source) SetText(text string) {
	s.Text, s.Head = text, nil
	for c := s.Cursor(); len(s.Head) < HeadLines && c.Next(); {
		s.Head = append(s.Head, c.Line[:min(len(c.Line), HeadLineSize)])
	}
}

// HeadHas reports whether a line near the top holds one of the lower-case
// phrases.
//
//go:noinline
func (s *Source) HeadHas(phrases ...string) bool {
	return slices.ContainsFunc(s.Head, func(line string) bool {
		return notation.HasAny(strings.ToLower(line), phrases...)
	})
}

// Progress tells the share of the work that is done, if it has risen.
func (s *Source) Progress(done float64) {
	if s.onProgress != nil && done > s.Done {
		s.Done = done
		s.onProgress(done)
	}
}

// stillWorking tells the share that is done, even if it has not risen. A later pass over
// the text is behind an earlier one, and must not seem to have hung.
func (s *Source) stillWorking(done float64) {
	if s.onProgress != nil {
		s.Done = max(s.Done, done)
		s.onProgress(s.Done)
	}
}

// Start is a source of the whole lines in the first size bytes, which tells no progress.
func (s *Source) Start(size int) *Source {
	start := s.Text
	if len(start) > size {
		start = start[:size]
		if end := strings.LastIndexByte(start, '\n'); end > 0 {
			start = start[:end]
		}
	}
	short := &Source{}
	short.SetText(start)
	return short
}
