package table

import (
	"encoding/json"
	"io"

	"quorumage/core/internal/latency/text"
)

// decoder is a source of JSON's tokens that knows the line of the latest.
type decoder interface {
	Token() (json.Token, error)
	More() bool
	InputOffset() int64
	line() *text.Cursor
}

// standardDecoder reads JSON proper.
type standardDecoder struct {
	*json.Decoder
	at     *text.Cursor
	passed int64 // bytes before that line
}

func newStandardDecoder(start text.Cursor) *standardDecoder {
	ahead := start
	d := &standardDecoder{Decoder: json.NewDecoder(&lineReader{&ahead, ahead.Line}), at: &start}
	d.UseNumber()
	return d
}

func (d *standardDecoder) line() *text.Cursor {
	for d.InputOffset() > d.passed+int64(len(d.at.Line)) && d.at.Rest != "" {
		d.passed += int64(len(d.at.Line))
		d.at.Next()
	}
	return d.at
}

// lineReader reads a cursor's lines, which lack the marks of a quoted reply.
type lineReader struct {
	c    *text.Cursor
	rest string
}

func (u *lineReader) Read(into []byte) (int, error) {
	if u.rest == "" {
		if !u.c.Next() {
			return 0, io.EOF
		}
		u.rest = u.c.Line
	}
	n := copy(into, u.rest)
	u.rest = u.rest[n:]
	return n, nil
}
