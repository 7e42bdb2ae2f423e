package latency

import (
	"fmt"
	"slices"
	"strings"

	"quorumage/core/format"
)

const (
	headLines    = 300      // lines from which the format is told
	headLineSize = 16 << 10 // bytes looked at in each of them
	shownSkips   = 20
	linesShare   = 0.8 // of the work is in going through the lines
)

// reader is the state of one call of Read.
type reader struct {
	Options
	text string   // with "\n" line ends and plain spaces
	head []string // the first lines that are not blank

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
	text, err := decode(string(data))
	if err != nil {
		return nil, err
	}
	r.setText(text)
	return r, nil
}

func (r *reader) setText(text string) {
	r.text, r.head = text, nil
	for c := (cursor{rest: text}); len(r.head) < headLines && c.next(); {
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
func (r *reader) note(sentence string) {
	const most = 30
	if len(r.notes) < most && !slices.Contains(r.notes, sentence) {
		r.notes = append(r.notes, sentence)
	}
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
	owner  *reader // told of progress, if not nil
}

//go:noinline
func (r *reader) lines() *cursor { return &cursor{rest: r.text, owner: r} }

func (c *cursor) next() bool {
	for c.rest != "" {
		end := strings.IndexByte(c.rest, '\n')
		if end < 0 {
			c.line, c.rest = c.rest, ""
		} else {
			c.line, c.rest = c.rest[:end], c.rest[end+1:]
		}
		if c.number++; c.number%(1<<14) == 0 && c.owner != nil {
			c.owner.progress(linesShare * (1 - float64(len(c.rest))/float64(len(c.owner.text))))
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

// skipLog counts the lines that gave no latency and keeps the first ones.
type skipLog struct {
	count int
	first []Skip
}

func (l *skipLog) add(c *cursor, reason string) {
	if l.count++; len(l.first) < shownSkips {
		l.first = append(l.first, Skip{Line: c.number, Text: clip(c.line, 120), Reason: reason})
	}
}

// merge takes in the skips of other, keeping the order of the lines.
func (l *skipLog) merge(other skipLog) {
	l.count += other.count
	l.first = append(l.first, other.first...)
	slices.SortStableFunc(l.first, func(a, b Skip) int { return a.Line - b.Line })
	l.first = l.first[:min(len(l.first), shownSkips)]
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

// clip is a short copy of text, which does not keep the whole file alive.
func clip(text string, size int) string {
	if text = strings.TrimSpace(text); len(text) > size {
		text = text[:size] + "…"
	}
	return strings.Clone(strings.ToValidUTF8(text, ""))
}

//go:noinline
func quote(text string) string { return "“" + clip(text, 60) + "”" }

// counted is "1 row" or "2 rows".
//
//go:noinline
func counted(n int, noun string) string { return format.Counted(n, noun, noun+"s") }

//go:noinline
func milliseconds(x float64) string { return format.Short(x, 4) + " ms" }
