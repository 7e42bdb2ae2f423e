package latency

import (
	"errors"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

const (
	saveAsCSV  = ": save the sheet as CSV, or copy the column and paste it"
	unpack     = ": unpack it and choose the file inside"
	pasteText  = ": paste the numbers as text"
	sniffBytes = 4096
)

// binaryKinds are told by how a file starts.
var binaryKinds = []struct{ magic, what string }{
	{"PK\x03\x04", "a zip archive" + unpack},
	{"PK\x05\x06", "a zip archive" + unpack},
	{"\x1f\x8b", "a gzip archive" + unpack},
	{"\xfd7zXZ", "an xz archive" + unpack},
	{"\x28\xb5\x2f\xfd", "a zstd archive" + unpack},
	{"7z\xbc\xaf", "a 7z archive" + unpack},
	{"\xd0\xcf\x11\xe0", "an Excel workbook (xls) or another Office file" + saveAsCSV},
	{"PAR1", "a Parquet file: export the column as CSV"},
	{"SQLite format", "an SQLite database: export the column as CSV"},
	{"\x89PNG", "a PNG image" + pasteText},
	{"\xff\xd8\xff", "a JPEG image" + pasteText},
	{"GIF8", "a GIF image" + pasteText},
	{"RIFF", "a WebP image or another media file" + pasteText},
	{"%PDF", "a PDF document" + pasteText},
	{`{\rtf`, "a rich text (RTF) document: save it as plain text"},
}

// decode gives the text of a file in any common encoding, tidied.
func decode(data string) (string, error) {
	if what := binaryKind(data); what != "" {
		return "", errors.New("this is " + what)
	}
	text := data
	if width, bigEndian := wideEncoding(data); width > 1 {
		text = decodeWide(data, width, bigEndian)
	} else if !utf8.ValidString(data) {
		text = decodeCodePage(data)
	}
	text = strings.TrimRight(text, "\x00\x1a")
	start := text[:min(len(text), sniffBytes)]
	controls := 0
	for _, char := range start {
		if char < '\a' || char > '\r' && char < '\x1a' || char == utf8.RuneError {
			controls++
		}
	}
	if controls > 2+len(start)/50 {
		return "", errors.New("this is a binary file, not text" + pasteText)
	}
	return tidy(text), nil
}

func binaryKind(data string) string {
	if strings.HasPrefix(data, "PK\x03\x04") {
		if strings.Contains(data, "xl/workbook") {
			return "an Excel workbook (xlsx)" + saveAsCSV
		}
		if strings.Contains(data, "opendocument.spreadsheet") {
			return "an OpenDocument spreadsheet (ods)" + saveAsCSV
		}
	}
	for _, kind := range binaryKinds {
		if strings.HasPrefix(data, kind.magic) {
			return kind.what
		}
	}
	return ""
}

// wideEncoding is the size of a code unit: 2 for UTF-16, 4 for UTF-32, else 1.
// Without a byte-order mark, the zero bytes of digits and line ends tell.
func wideEncoding(data string) (width int, bigEndian bool) {
	start := data[:min(len(data), sniffBytes)]
	var zeros [2]int
	for i := range len(start) {
		if start[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case strings.HasPrefix(start, "\xff\xfe\x00\x00"):
		return 4, false
	case strings.HasPrefix(start, "\x00\x00\xfe\xff"):
		return 4, true
	case strings.HasPrefix(start, "\xff\xfe"), zeros[1] > len(start)/8+4*zeros[0]:
		return 2, false
	case strings.HasPrefix(start, "\xfe\xff"), zeros[0] > len(start)/8+4*zeros[1]:
		return 2, true
	}
	return 1, false
}

func decodeWide(data string, width int, bigEndian bool) string {
	var text strings.Builder
	text.Grow(len(data) / width)
	var previous rune
	for ; len(data) >= width; data = data[width:] {
		var unit rune
		for i := range width {
			if bigEndian {
				unit = unit<<8 | rune(data[i])
			} else {
				unit |= rune(data[i]) << (8 * i)
			}
		}
		if !utf16.IsSurrogate(unit) {
			text.WriteRune(unit)
		} else if pair := utf16.DecodeRune(previous, unit); pair != utf8.RuneError {
			text.WriteRune(pair)
		}
		previous = unit
	}
	return text.String()
}

// decodeCodePage reads bytes as Latin-1. Digits are the same in every code
// page, so a wrong guess can only garble names. The exception is the micro
// sign, which is recognised in the DOS, Shift JIS and GBK pages too.
func decodeCodePage(data string) string {
	data = strings.TrimPrefix(data, "\ufeff")
	for _, micro := range []string{"\xe6s", "\x83\xcas", "\xa6\xccs", "\xce\xbcs"} {
		data = strings.ReplaceAll(data, micro, "\xb5s")
	}
	var text strings.Builder
	text.Grow(len(data))
	for i := range len(data) {
		text.WriteRune(rune(data[i]))
	}
	return text.String()
}

// tidy gives each line end, space, quote, minus and digit one spelling, and
// drops invisible characters and terminal colours.
func tidy(text string) string {
	plain := 0
	for plain < len(text) && (text[plain]-' ' < 0x5f || text[plain] == '\n' || text[plain] == '\t') {
		plain++
	}
	if plain == len(text) {
		return text
	}
	out := append(make([]byte, 0, len(text)), text[:plain]...)
	var previous rune
	escaped := false
	for _, char := range strings.ReplaceAll(text[plain:], "Âµ", "µ") {
		switch {
		case char == '\x1b':
			escaped = true
		case escaped && char >= ' ':
			escaped = char == '[' || char < '@'
		case previous == '\r' && char == '\n':
		default:
			escaped = false
			if char := plainForm(char); char != 0 {
				out = utf8.AppendRune(out, char)
			}
		}
		previous = char
	}
	return string(out)
}

// plainForm is the usual spelling of char, or 0 if it is invisible.
func plainForm(char rune) rune {
	switch char {
	case '\t':
		return char
	case '\n', '\r', '\f', '\u2028':
		return '\n'
	case '\u00a0', '\u2007', '\u2009', '\u202f', '\u3000':
		return ' '
	case '\ufeff', '\u200b', '\u200e', '\u200f', '\u2060':
		return 0
	case '“', '”':
		return '"'
	case '‘', '’':
		return '\''
	case '−', '–':
		return '-'
	case '│':
		return '|'
	case '\u03bc', '\u039c': // Greek mu, which is also the capital of the micro sign
		return 'µ'
	}
	switch {
	case char < ' ':
		return 0
	case char >= '！' && char <= '～': // full-width forms
		return char - '！' + '!'
	}
	return char
}
