package table

import (
	"cmp"
	"slices"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/text"
	"quorumage/core/internal/latency/tool"
)

// Report goes through text that states a distribution: percentiles in phrases
// (phrase.go) or under a header (grid.go), and rows of buckets (buckets.go).
type Report struct {
	*File
	c *text.Cursor
	context
	header *header // the latest line without numbers

	lastingUnit  notation.Unit // of a title above other titles
	afterText    bool          // the line before had no numbers
	belowMinimum bool          // the lines before list levels, from the minimum on
	part         int           // how many lines have announced a summary

	Tables  []*Table
	open    map[string]*Table         // those that may still grow, by key
	buckets *Table                    // the histogram that the line before belongs to
	labels  map[string]notation.Label // parseLabel, remembered
	values  int
	unused  text.SkipLog

	PlainLines, BareLines, StatedLines int
	IntervalLine, meanLine, CrookedRow int // the first of each kind
	crookedCause                       string
}

// context is what the text above a number says about it.
type context struct {
	section string // a banner, or a line that opens with a kind of request
	heading string
	title   string // the heading's line
	unit    notation.Unit
}

// ScanReport reads up to limit lines. The error says that there are more.
func (r *File) ScanReport(limit int) (*Report, error) {
	p := &Report{File: r, c: r.Lines(), open: map[string]*Table{}, labels: map[string]notation.Label{}, header: r.impliedHeader()}
	for lines := 0; p.c.Next(); lines++ {
		if lines == limit || p.values > MaxRows || len(p.Tables) > maxTables {
			return p, ErrTooManyRows
		}
		if len(p.c.Line) <= text.HeadLineSize {
			p.scanLine(p.c.Line)
		}
	}
	return p, nil
}

func (p *Report) scanLine(line string) {
	tokens := p.tokens(unzip(line))
	p.readBareLevel(tokens)
	hasNumber := slices.ContainsFunc(tokens, func(t token) bool { return t.isNumber })
	if n := len(tokens); n > 1 && (tokens[n-2].isKey && strings.HasSuffix(tokens[n-1].text, "%") || tokens[0].Statistic != notation.NoStatistic && notation.IsMissing(tokens[n-1].text)) {
		hasNumber = true // such as a rate of success, or "p99 n/a"
	}
	lower, trimmed := strings.ToLower(line), strings.TrimSpace(line)
	if notation.HasAny(lower, "run finished", "results", "summary", "final") {
		p.part++
	}
	switch {
	case trimmed[0] == '#' && hasNumber, text.IsRemark(line) && trimmed[0] != '#' && trimmed[0] != '>':
		return
	case hasNumber && p.readBucket(line):
	case !hasNumber, isBanner(trimmed), strings.HasSuffix(trimmed, ":") && p.header.cellsOf(line) == nil, isNumericHeader(line):
		p.readText(line)
		return
	case tool.Shows(lower, p.Tool.Progress), p.header != nil && p.header.progress && p.header.cellsOf(line) != nil:
		p.IntervalLine = firstOf(p.IntervalLine, p.c.Number)
		p.StatedLines++
	case p.readRow(line, tokens), p.readPhrases(tokens):
		p.StatedLines++
	default:
		p.PlainLines++
		if !slices.ContainsFunc(tokens, func(t token) bool { return !t.isNumber }) {
			p.BareLines++
		}
		p.unused.Add(p.c, "no percentile with a value")
		if len(tokens) > 2 && notation.Among(strings.ToLower(tokens[0].text), " operation op report mode test ") {
			tokens = tokens[1:]
		}
		if op := notation.OperationIn(tokens[0].text); op == tokens[0].text && len(tokens) > 1 && !tokens[1].isNumber {
			p.section, p.heading = op, ""
			clear(p.open)
		}
	}
	p.afterText = false
}

func firstOf(earlier, line int) int {
	if earlier > 0 {
		return earlier
	}
	return line
}

func isBanner(line string) bool {
	return len(line) > 6 && strings.IndexByte("=~-*#", line[0]) >= 0 && line[0] == line[1] && line[0] == line[len(line)-1]
}

// readText takes a line without numbers, which may be a heading, a header, or both.
func (p *Report) readText(line string) {
	if unit, isSetting := notation.UnitSetting(line); isSetting {
		p.unit = cmp.Or(unit, p.unit)
		return
	}
	next := p.newHeader(line)
	if p.afterText && p.header.continues(next) {
		return
	}
	stacked := p.afterText
	p.header, p.afterText, p.buckets = next, true, nil
	clear(p.open)
	if next.isSure() {
		return
	}
	if stacked && p.unit != notation.NoUnit {
		p.lastingUnit = p.unit
	}
	p.unit = notation.TitleUnit(line)
	if p.unit == notation.NoUnit && notation.QuantityOf(line) != notation.NotTime {
		p.unit = p.lastingUnit
	}
	name := headingName(line)
	switch specific := notation.Distinctive(name) != ""; {
	case specific && isBanner(strings.TrimSpace(line)):
		p.section, p.heading = name, ""
	case specific && p.section != "" && notation.RoleIn(name) != "":
		p.section, p.heading = "", name
	case specific && stacked && notation.RoleIn(p.heading) != "" && notation.RoleIn(name) == "":
		p.section, p.heading = p.heading, name
	case specific:
		p.heading = name
	case (notation.QuantityOf(p.heading) != notation.IsTime || name == "") && notation.RoleIn(p.heading) == "":
		p.heading = ""
	}
	p.title = strings.TrimSpace(line)
}

// headingName is the part of a heading that can name a series. Prose gives only
// the kind of request that it speaks of.
func headingName(line string) string {
	const longest = 6
	if _, after, found := strings.Cut(line, " - "); found && strings.Contains(line, "(") {
		line = after
	}
	line, _, _ = strings.Cut(strings.TrimLeft(line, " \t=~-*#@\"["), "(")
	line, _, _ = strings.Cut(line, " [")
	line = strings.Trim(line, " \t=~-*#:,;\")].")
	if len(notation.Words(line)) <= longest {
		return line
	}
	if notation.RoleIn(line) == "" {
		return ""
	}
	return notation.OperationIn(line)
}

// tableFor is the open table of subject, or a new one if level begins another.
func (p *Report) tableFor(above context, subject string, level float64) *Table {
	subject = strings.TrimSpace(subject)
	key := notation.Distinctive(subject)
	if t := p.open[key]; t != nil && !t.restarts(level, p.c.Number) {
		return t
	}
	name := subject
	if key == "" && above.heading != "" {
		name = above.heading
	} else if notation.RoleIn(name) == "" && notation.RoleIn(above.heading) != "" && notation.OperationIn(name) == "" {
		name = above.heading + " " + name
	}
	if notation.RoleIn(name) == "" && notation.OperationIn(name) == "" {
		name = strings.TrimSpace(above.section + " " + name)
	}
	t := newTable(name, p.Tool)
	t.View, t.Part, t.TitleUnit = notation.WithoutDigits(above.title), p.part, above.unit
	t.Quantity = notation.QuantityOf(subject)
	if t.Quantity == notation.Unsaid && (key == "" || notation.RoleIn(subject) != "" || notation.QuantityOf(above.title) == notation.IsTime) {
		t.Quantity = notation.QuantityOf(above.title)
	}
	t.Internal = notation.HasWord(above.title, " queue ")
	p.open[key], p.Tables = t, append(p.Tables, t)
	return t
}

// state records that cell is the latency of t at level. unit is that of a bare number.
func (p *Report) state(t *Table, level float64, cell string, unit notation.Unit) {
	p.values++
	if !t.add(p.c, level, cell, unit) && t.Quantity != notation.NotTime {
		p.unused.Stray(p.c, "not a latency")
	}
}

// HoldsSeries reports whether any table is a distribution of times.
func (p *Report) HoldsSeries() bool { return slices.ContainsFunc(p.Tables, (*Table).IsUsable) }

// Accept takes the report for the reading of the file, with the lines that it skipped.
func (p *Report) Accept() {
	p.Format, p.FormatName = "percentiles", "Percentile table"
	for _, skip := range p.unused.First {
		if p.Tool == tool.None || !strings.HasPrefix(skip.Reason, "no percentile") {
			p.Skips.First = append(p.Skips.First, skip)
		}
	}
	p.Skips.Count = p.unused.Count
	if p.Tool != tool.None {
		p.Skips.Count = len(p.Skips.First) // the rest is the tool's usual text
	}
	if p.IntervalLine > 0 {
		p.Note("The lines that each cover one interval are left out, and the summary is read.")
	}
}
