package text

import (
	"errors"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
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
func decode(data string, progress func(done float64)) (string, error) {
	if what := binaryKind(data); what != "" {
		return "", errors.New("this is " + what)
	}
	text := data
	if wide := wideEncoding(data); wide != nil {
		text = tidy(decodeWide(data, wide), len(data)*3/2, progress)
	} else if data = strings.TrimRight(data, "\x00\x1a"); !utf8.ValidString(data) {
		text = tidy(decodeCodePage(data), len(data)+countOutside(data, 0, 0x7f), progress)
	} else if text = data; countOutside(data, ' ', '~') > strings.Count(data, "\n")+strings.Count(data, "\t") {
		text = tidy(decodeUTF8(data), len(data), progress)
	}
	start := text[:min(len(text), sniffBytes)]
	if strings.Count(start, "\ufffd") > 2+len(start)/50 {
		return "", errors.New("this is a binary file, not text" + pasteText)
	}
	return text, nil
}

func countOutside(data string, least, most byte) (n int) {
	for i := range len(data) {
		if data[i] < least || data[i] > most {
			n++
		}
	}
	return n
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

// wideEncoding is that of UTF-16 or UTF-32 text, or nil. Without a byte-order
// mark, the zero bytes of digits and line ends tell.
func wideEncoding(data string) encoding.Encoding {
	little := utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM) // tidy drops the mark
	big := utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	start := data[:min(len(data), sniffBytes)]
	var zeros [2]int
	for i := range len(start) {
		if start[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case strings.HasPrefix(start, "\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(start, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(start, "\xff\xfe"), zeros[1] > len(start)/8+4*zeros[0]:
		return little
	case strings.HasPrefix(start, "\xfe\xff"), zeros[0] > len(start)/8+4*zeros[1]:
		return big
	}
	// The lines of a drawn table have zero bytes on the other side, so its line end tells.
	end := strings.IndexByte(start, '\n')
	switch {
	case end <= 0 || end^1 >= len(start) || start[end^1] != 0 || zeros[0]+zeros[1] <= len(start)/4:
		return nil
	case end%2 == 1:
		return big
	}
	return little
}

func decodeUTF8(data string) iter.Seq[rune] {
	return func(yield func(rune) bool) {
		for _, char := range data {
			yield(char)
		}
	}
}

// decodeWide goes a piece at a time, so that a large file is not held a third time.
func decodeWide(data string, wide encoding.Encoding) iter.Seq[rune] {
	return func(yield func(rune) bool) {
		decoder, piece := wide.NewDecoder(), make([]byte, sniffBytes)
		for rest := unsafe.Slice(unsafe.StringData(data), len(data)); ; {
			// The only errors are a full piece, and a last character that is cut short.
			written, read, _ := decoder.Transform(piece, rest, false)
			if read == 0 {
				return
			}
			for _, char := range string(piece[:written]) {
				yield(char)
			}
			rest = rest[read:]
		}
	}
}

// decodeCodePage reads bytes as Latin-1. Digits are the same in every code
// page, so a wrong guess can only garble names. The exception is the micro
// sign, which is recognised in the DOS, Shift JIS and GBK pages too.
func decodeCodePage(data string) iter.Seq[rune] {
	return func(yield func(rune) bool) {
		for data = strings.TrimPrefix(data, "\ufeff"); data != ""; data = data[1:] {
			char := rune(data[0])
			switch {
			case char == 0xe6 && len(data) > 1 && data[1] == 's':
				char = 'µ'
			case char > 0x7f && len(data) > 2 && data[2] == 's' && slices.Contains([]string{"\x83\xca", "\xa6\xcc", "\xce\xbc"}, data[:2]):
				char, data = 'µ', data[1:]
			}
			yield(char)
		}
	}
}

// tidy gives each line end, space, quote, minus and digit one spelling, and
// drops invisible characters and terminal colours. size is room for the result.
func tidy(chars iter.Seq[rune], size int, progress func(done float64)) string {
	out := make([]byte, 0, size+3*sniffBytes)
	var previous rune
	escaped, count := false, 0
	for char := range chars {
		count++
		if count%(1<<tick) == 0 {
			progress(decodeShare * float64(len(out)) / float64(cap(out)))
		}
		switch {
		case !escaped && char >= ' ' && char <= '~':
			out = append(out, byte(char))
		case char == '\x1b':
			escaped = true
		case escaped && char >= ' ':
			escaped = char == '[' || char < '@'
		case previous == '\r' && char == '\n':
		case previous == 'Â' && char == 'µ' && len(out) > 1: // UTF-8 that was read as Latin-1
			out = append(out[:len(out)-2], "µ"...)
		case char == 0 && previous >= ' ': // as ends a text in a fixed-width export
		case len(out) < sniffBytes && (char < '\a' || char > '\r' && char < '\x1a'):
			out = utf8.AppendRune(out, utf8.RuneError)
		default:
			escaped = false
			if char := plainForm(char); char != 0 {
				out = utf8.AppendRune(out, char)
			}
		}
		previous = char
	}
	text := unsafe.String(unsafe.SliceData(out), len(out))
	if trimmed := strings.TrimRight(text, "\ufffd"); strings.HasSuffix(trimmed, "\n") {
		return trimmed
	}
	return text
}

// plainForm is the usual spelling of char, or 0 if it is invisible.
func plainForm(char rune) rune {
	switch char {
	case '\t':
		return char
	case '\n', '\r', '\f', '\u2028':
		return '\n'
	case '\ufeff', '\u200b', '\u200e', '\u200f', '\u2060':
		return 0
	case '“', '”':
		return '"'
	case '‘', '’':
		return '\''
	case '−', '–':
		return '-'
	case '│', '┃', '║', '┆':
		return '|'
	case '\u03bc', '\u039c': // Greek mu, which is also the capital of the micro sign
		return 'µ'
	}
	switch {
	case char < ' ':
		return 0
	case unicode.IsSpace(char):
		return ' '
	case char >= '─' && char <= '╿': // the other lines of a drawn table
		return '-'
	case char >= '！' && char <= '～': // full-width forms
		return char - '！' + '!'
	}
	return char
}
