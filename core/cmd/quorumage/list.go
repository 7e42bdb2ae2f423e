package main

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const longestLine = 1 << 20

// linksOf gives the links among the arguments, or else those in the input. The argument
// "-" stands for the input too.
func linksOf(o options, input io.Reader) iter.Seq2[string, error] {
	arguments := o.links
	if len(arguments) == 0 {
		arguments = []string{"-"}
	}
	return func(yield func(string, error) bool) {
		for _, argument := range arguments {
			if argument != "-" && !yield(argument, nil) || argument == "-" && !readList(input, yield) {
				return
			}
		}
	}
}

// readList yields the link on each line, and reports whether to go on.
func readList(input io.Reader, yield func(string, error) bool) bool {
	// Windows marks UTF-8 and UTF-16 at the start of a file, and this takes the mark off.
	lines := bufio.NewScanner(transform.NewReader(input, unicode.BOMOverride(transform.Nop)))
	lines.Buffer(nil, longestLine)
	lines.Split(scanLines)
	var s sheet
	for lines.Scan() {
		if link, ok := s.linkIn(lines.Text()); ok && !yield(link, nil) {
			return false
		}
	}
	switch err := lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return yield("", errors.New("a line of the input is over 1 MB long, so it is no list of links"))
	case err != nil:
		return yield("", fmt.Errorf("reading the links: %w", err))
	}
	return true
}

// scanLines ends a line at "\n" or "\r". The empty one between the two is passed over later.
func scanLines(data []byte, atEnd bool) (advance int, line []byte, err error) {
	if i := bytes.IndexAny(data, "\r\n"); i >= 0 {
		return i + 1, data[:i], nil
	}
	if atEnd && len(data) > 0 {
		return len(data), data, nil
	}
	return 0, nil, nil
}

// delimiters are those of spreadsheets. The last two are also found within links.
const delimiters = "\t;,"

var headings = []string{"link", "links", "url", "urls", "address"}

// sheet is what is known of a list that a spreadsheet may have saved.
type sheet struct {
	delimiter       rune // 0 unless a header of several columns has shown it
	column, columns int
	begun           bool // a link has been seen, so no header can follow
}

// linkIn finds a line's link. An empty row, a comment and a header have none.
func (s *sheet) linkIn(line string) (link string, ok bool) {
	trimmed := strings.TrimSpace(line)
	blank := strings.Trim(trimmed, delimiters+`" `) == ""
	comment := strings.HasPrefix(trimmed, "# ")
	excelsNote := strings.HasPrefix(strings.TrimPrefix(trimmed, `"`), "sep=") && !s.begun
	if blank || comment || excelsNote || !s.begun && s.readHeader(line) {
		return "", false
	}
	s.begun = s.begun || strings.Contains(line, "=")
	if s.delimiter == 0 {
		return linkAmongCells(trimmed), true
	}
	if cells := cellsOf(line, s.delimiter); s.column < len(cells) && cells[s.column] != "" && len(cells) <= s.columns {
		return cells[s.column], true
	}
	return linkAmongCells(trimmed), true
}

func (s *sheet) readHeader(line string) bool {
	for _, delimiter := range delimiters {
		cells := cellsOf(line, delimiter)
		column := slices.IndexFunc(cells, func(cell string) bool { return slices.Contains(headings, strings.ToLower(cell)) })
		if column < 0 {
			continue
		}
		if len(cells) > 1 {
			s.delimiter, s.column, s.columns = delimiter, column, len(cells)
		}
		return true
	}
	return false
}

// linkAmongCells is for a line without a header. A comma or a semicolon after the first
// "=" may be the link's own, so only a tab or a closing quote ends the link. What a note
// adds to it then makes it a bad link, and never another store.
func linkAmongCells(line string) string {
	equals := strings.Index(line, "=")
	if equals < 0 {
		return strings.Trim(line, delimiters+`"`)
	}
	begin := strings.LastIndexAny(line[:equals], delimiters+`"`) + 1
	link := line[begin:]
	if end := strings.IndexAny(link, "\t\""); end >= 0 {
		link = link[:end]
	}
	return strings.TrimSpace(strings.TrimRight(link, delimiters))
}

func cellsOf(line string, delimiter rune) []string {
	reader := csv.NewReader(strings.NewReader(line))
	reader.Comma, reader.LazyQuotes = delimiter, true
	cells, _ := reader.Read() // with lazy quotes, any line can be read
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	return cells
}
