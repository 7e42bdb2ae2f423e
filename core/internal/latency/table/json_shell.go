package table

import (
	"encoding/json"
	"errors"
	"io"
	"strings"
	"unicode"

	"quorumage/core/internal/latency/text"
)

// shellDecoder reads documents as MongoDB's shells, Node and Python print them:
// keys without quotes, strings in single ones, numbers such as NumberLong(64),
// and commas that may be left out or left over. encoding/json takes none of these.
//
// A paste may hold several documents with prompts between them, or some fields
// of one. So the whole text is read as if it stood in a list, or in an object.
type shellDecoder struct {
	at      *text.Cursor
	rest    string // of that line
	size    int    // of the text from the first line on
	open    []byte // the brackets that are open, the imagined one first
	started bool
	ended   bool
	wantKey bool
}

var errShellSyntax = errors.New("neither JSON nor a shell's notation")

func newShellDecoder(start text.Cursor) *shellDecoder {
	d := &shellDecoder{at: &start, rest: start.Line, size: len(start.Line) + len(start.Rest), open: []byte{'['}}
	if !isOpening(start.Line) {
		d.open[0], d.wantKey = '{', true
	}
	return d
}

func (d *shellDecoder) line() *text.Cursor { return d.at }

func (d *shellDecoder) InputOffset() int64 { return int64(d.size - len(d.rest) - len(d.at.Rest)) }

// isOpening holds for a line that starts an object or a list of them, unlike a prompt in brackets.
func isOpening(line string) bool {
	line = strings.TrimSpace(line)
	inner := strings.TrimLeft(line, "[ ")
	return strings.HasPrefix(inner, "{") || inner == "" && line != ""
}

// cutKey cuts `name:` or `"a name":` from the start of line.
func cutKey(line string) (key, rest string, ok bool) {
	key, rest, isQuoted := cutString(strings.TrimLeft(line, " \t"))
	if !isQuoted {
		end := strings.IndexFunc(rest, func(char rune) bool {
			return char != '_' && char != '$' && char != '.' && !unicode.IsLetter(char) && !unicode.IsDigit(char)
		})
		if end <= 0 {
			return "", line, false
		}
		key, rest = rest[:end], rest[end:]
	}
	rest, ok = strings.CutPrefix(strings.TrimLeft(rest, " \t"), ":")
	return key, rest, ok
}

// cutString cuts text in either kind of quotes from the start of line. Its escapes stay as they are.
func cutString(line string) (content, rest string, ok bool) {
	if line == "" || line[0] != '"' && line[0] != '\'' {
		return "", line, false
	}
	for i := 1; i < len(line); i++ {
		switch line[i] {
		case '\\':
			i++
		case line[0]:
			return line[1:i], line[i+1:], true
		}
	}
	return "", line, false
}

// seek moves to the next token. Outside every bracket, it passes over what starts no value.
func (d *shellDecoder) seek() {
	for !d.ended {
		d.rest = strings.TrimLeft(d.rest, " \t,")
		if d.rest != "" && (len(d.open) > 1 || d.goesOn()) {
			return
		}
		d.rest, d.ended = "", !d.at.Next()
		if !d.ended {
			d.rest = d.at.Line
		}
	}
}

// goesOn reports whether the rest of the line continues the imagined list or object.
func (d *shellDecoder) goesOn() bool {
	if d.open[0] == '[' {
		return isOpening(d.rest)
	}
	_, _, isKey := cutKey(d.rest)
	return !d.wantKey || isKey && !text.IsRemark(d.rest)
}

func (d *shellDecoder) More() bool {
	d.seek()
	return !d.ended && d.rest[0] != '}' && d.rest[0] != ']'
}

func (d *shellDecoder) Token() (json.Token, error) {
	if !d.started {
		d.started = true
		return json.Delim(d.open[0]), nil
	}
	d.seek()
	switch {
	case d.ended && len(d.open) == 1:
		return nil, nil // in place of the imagined bracket's end
	case d.ended:
		return nil, io.ErrUnexpectedEOF
	case d.rest[0] == '}' || d.rest[0] == ']':
		return d.bracket()
	case d.wantKey:
		key, rest, ok := cutKey(d.rest)
		if !ok {
			return nil, errShellSyntax
		}
		d.rest, d.wantKey = rest, false
		return key, nil
	case d.rest[0] == '{' || d.rest[0] == '[':
		return d.bracket()
	}
	d.wantKey = d.open[len(d.open)-1] == '{'
	return d.plainValue()
}

func (d *shellDecoder) bracket() (json.Token, error) {
	bracket := d.rest[0]
	switch {
	case bracket == '{' || bracket == '[':
		d.open = append(d.open, bracket)
	case len(d.open) == 1:
		return nil, errShellSyntax
	default:
		d.open = d.open[:len(d.open)-1]
	}
	d.rest, d.wantKey = d.rest[1:], d.open[len(d.open)-1] == '{'
	return json.Delim(bracket), nil
}

// plainValue is a string, a bare word or number, or the argument of a wrapper such as Long('64').
func (d *shellDecoder) plainValue() (json.Token, error) {
	if content, rest, ok := cutString(d.rest); ok {
		d.rest = rest
		return content, nil
	}
	end := strings.IndexAny(d.rest, ",}](")
	if end < 0 {
		end = len(d.rest)
	}
	value := strings.TrimSpace(d.rest[:end])
	d.rest = d.rest[end:]
	if strings.ContainsAny(value, `"'`) || strings.HasPrefix(value, "...") { // "... 12 more items"
		return nil, errShellSyntax
	}
	if arguments, isWrapper := strings.CutPrefix(d.rest, "("); isWrapper {
		inner, rest, closed := strings.Cut(arguments, ")")
		if !closed {
			return nil, errShellSyntax
		}
		value, d.rest = strings.Trim(inner, `"' `), strings.TrimLeft(rest, ")")
	}
	return value, nil
}
