package latency

import (
	"fmt"
	"slices"
	"strings"
	"unsafe"

	"quorumage/core/format"
	"quorumage/core/internal/latency/law"
)

const (
	headLines    = 300      // lines from which the format is told
	headLineSize = 16 << 10 // bytes looked at in each of them
	decodeShare  = 0.1      // of the work is done once the text is decoded
	linesShare   = 0.8      // and once its lines are gone through
	tick         = 18       // progress is told every 2^tick bytes: the page gives up on a reader that is long silent
)

// reader is the state of one call of Read.
type reader struct {
	Options
	text      string   // with "\n" line ends and plain spaces
	head      []string // the first lines that are not blank
	quoted    bool     // lines that start with ">" are those of a quoted reply
	separator string   // what parts the numbers of a list on one line
	tool      *tool
	wary      bool // the text also holds a report, so samples need more evidence
	piles     int

	format, formatName string
	notes              []string
	skips              skipLog
	done               float64
}

func newReader(data []byte, opts Options) (*reader, error) {
	r := &reader{Options: opts}
	if opts.Unit != "" {
		if unit := unitOf(opts.Unit); unit == noUnit || unit > second {
			return nil, fmt.Errorf("the unit is %s: choose ns, us, ms or s", quote(opts.Unit))
		}
	}
	if r.Decimal != "" && r.Decimal != "point" && r.Decimal != "comma" {
		return nil, fmt.Errorf("the decimal mark is %s: choose point or comma", quote(r.Decimal))
	}
	if r.Meaning != "" && !slices.ContainsFunc(meanings, func(c Choice) bool { return c.Value == r.Meaning }) {
		return nil, fmt.Errorf("the meaning is %s: choose samples, counts, cumulative or percentiles", quote(r.Meaning))
	}
	// The text shares the memory of data, so whatever outlives Read is cloned.
	text, err := decode(unsafe.String(unsafe.SliceData(data), len(data)), r.progress)
	if err != nil {
		return nil, err
	}
	r.setText(text)
	quotes := 0
	for _, line := range r.head {
		if line = strings.TrimLeft(line, " "); line[0] == '>' && !strings.HasPrefix(line, ">=") {
			quotes++
		}
	}
	if r.quoted = (quotes > 2 || quotes == len(r.head)) && !isSharesAbove(r.head); r.quoted {
		r.setText(text)
	}
	const seen = 32 << 10
	r.tool = toolOf(text[:min(len(text), seen)] + " " + text[max(len(text)-seen, min(len(text), seen)):])
	return r, nil
}

func (r *reader) setText(text string) {
	r.text, r.head = text, nil
	for c := r.cursor(); len(r.head) < headLines && c.next(); {
		r.head = append(r.head, c.line[:min(len(c.line), headLineSize)])
	}
}

// headHas reports whether a line near the top holds one of the lower-case
// phrases.
//
//go:noinline
func (r *reader) headHas(phrases ...string) bool {
	return slices.ContainsFunc(r.head, func(line string) bool {
		return hasAny(strings.ToLower(line), phrases...)
	})
}

// note records a sentence for the person, once.
//
//go:noinline
func (r *reader) note(sentence string) { r.notes = withSentence(r.notes, sentence) }

func withSentence(sentences []string, sentence string) []string {
	const most = 30
	if sentence == "" || len(sentences) >= most || slices.Contains(sentences, sentence) {
		return sentences
	}
	return append(slices.Clip(sentences), sentence)
}

func (r *reader) progress(done float64) {
	if r.Progress != nil && done > r.done {
		r.done = done
		r.Progress(done)
	}
}

// cursor goes through the lines that are not blank.
type cursor struct {
	line   string
	number int
	rest   string
	owner  *reader
	tells  bool // its owner of its progress
}

//go:noinline
func (r *reader) cursor() *cursor { return &cursor{rest: r.text, owner: r} }

// lines is a cursor that reports progress.
//
//go:noinline
func (r *reader) lines() *cursor { return &cursor{rest: r.text, owner: r, tells: true} }

func (c *cursor) next() bool {
	for c.rest != "" {
		before := len(c.rest)
		if c.owner.separator == "" {
			c.line, c.rest, _ = strings.Cut(c.rest, "\n")
		} else {
			c.line, c.rest = cutItem(c.rest, c.owner.separator)
		}
		if c.number++; c.tells && before>>tick != len(c.rest)>>tick {
			c.owner.progress(linesShare * (1 - float64(len(c.rest))/float64(len(c.owner.text))))
		}
		for c.owner.quoted && strings.HasPrefix(strings.TrimLeft(c.line, " "), ">") {
			c.line = strings.TrimPrefix(strings.TrimLeft(c.line, " ")[1:], " ")
		}
		if !isBlank(c.line) {
			return true
		}
	}
	return false
}

// isBlank holds for empty lines, a spreadsheet's empty rows and drawn rules.
func isBlank(line string) bool {
	marks := 0
	for i := range len(line) {
		switch line[i] {
		case ' ', '\t', ',', ';', '|', '"':
		case '-', '=', '+', ':', '`':
			marks++
		default:
			return false
		}
	}
	return marks == 0 || marks >= 3
}

// isRemark holds for comments and for commands typed at a shell prompt.
func isRemark(line string) bool {
	line = strings.TrimLeft(line, ` "`)
	first, _, _ := strings.Cut(line, " ")
	return strings.HasPrefix(line, "//") || first == "#" || first == "%" || first == ">" || first == "PS" ||
		strings.HasSuffix(first, "$") || strings.Contains(first, "@") && hasAny(line, "$ ", "# ", " % ") ||
		len(first) > 3 && first[1:3] == `:\` && strings.Contains(line, ">")
}

//go:noinline
func hasAny(text string, phrases ...string) bool {
	for _, phrase := range phrases {
		if strings.Contains(text, phrase) {
			return true
		}
	}
	return false
}

//go:noinline
func quote(text string) string { return "“" + clip(text, 60) + "”" }

// counted is "1 row" or "2 rows".
//
//go:noinline
func counted(n int, noun string) string { return format.Counted(n, noun, noun+"s") }

//go:noinline
func milliseconds(x float64) string { return law.Milliseconds(x) }
