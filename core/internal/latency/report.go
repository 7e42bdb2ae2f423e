package latency

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

// report goes through text that states a distribution: percentiles in phrases
// (phrase.go) or under a header (grid.go), and rows of buckets (buckets.go).
type report struct {
	*reader
	c *cursor
	context
	header *header // the latest line without numbers

	lastingUnit timeUnit // of a title above other titles
	afterText   bool     // the line before had no numbers
	part        int      // how many lines have announced a summary

	tables  []*table
	open    map[string]*table // those that may still grow, by key
	buckets *table            // the histogram that the line before belongs to
	labels  map[string]label  // parseLabel, remembered
	values  int
	unused  skipLog

	plainLines, bareLines, statedLines int
	intervalLine, meanLine, crookedRow int // the first of each kind
}

// context is what the text above a number says about it.
type context struct {
	section string // a banner, or a line that opens with a kind of request
	heading string
	title   string // the heading's line
	unit    timeUnit
}

// scanReport reads up to limit lines. The error says that there are more.
func (r *reader) scanReport(limit int) (*report, error) {
	p := &report{reader: r, c: r.lines(), open: map[string]*table{}, labels: map[string]label{}, header: r.impliedHeader()}
	for lines := 0; p.c.next(); lines++ {
		if lines == limit || p.values > maxTableRows || len(p.tables) > maxTables {
			return p, errTooManyRows
		}
		if len(p.c.line) <= headLineSize {
			p.scanLine(p.c.line)
		}
	}
	return p, nil
}

func (p *report) scanLine(line string) {
	tokens := p.tokens(unzip(line))
	hasNumber := slices.ContainsFunc(tokens, func(t token) bool { return t.isNumber })
	if n := len(tokens); n > 1 && (tokens[n-2].isKey && strings.HasSuffix(tokens[n-1].text, "%") || tokens[0].statistic != noStatistic && isMissing(tokens[n-1].text)) {
		hasNumber = true // such as a rate of success, or "p99 n/a"
	}
	lower, trimmed := strings.ToLower(line), strings.TrimSpace(line)
	if hasAny(lower, "run finished", "results", "summary", "final") {
		p.part++
	}
	switch {
	case trimmed[0] == '#' && hasNumber, isRemark(line) && trimmed[0] != '#' && trimmed[0] != '>':
		return
	case hasNumber && p.readBucket(line):
	case !hasNumber, isBanner(trimmed), strings.HasSuffix(trimmed, ":") && p.header.cellsOf(line) == nil, isNumericHeader(line):
		p.readText(line)
		return
	case shows(lower, p.tool.progress), p.header != nil && p.header.progress && p.header.cellsOf(line) != nil:
		p.intervalLine = firstOf(p.intervalLine, p.c.number)
		p.statedLines++
	case p.readRow(line, tokens), p.readPhrases(tokens):
		p.statedLines++
	default:
		if p.plainLines++; !slices.ContainsFunc(tokens, func(t token) bool { return !t.isNumber }) {
			p.bareLines++
		}
		p.unused.add(p.c, "no percentile with a value")
		if len(tokens) > 2 && among(strings.ToLower(tokens[0].text), " operation op report mode test ") {
			tokens = tokens[1:]
		}
		if op := operationIn(tokens[0].text); op == tokens[0].text && len(tokens) > 1 && !tokens[1].isNumber {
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
func (p *report) readText(line string) {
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
	if stacked && p.unit != noUnit {
		p.lastingUnit = p.unit
	}
	if p.unit = titleUnit(line); p.unit == noUnit && quantityOf(line) != notTime {
		p.unit = p.lastingUnit
	}
	name := headingName(line)
	switch specific := distinctive(name) != ""; {
	case specific && isBanner(strings.TrimSpace(line)):
		p.section, p.heading = name, ""
	case specific && p.section != "" && roleIn(name) != "":
		p.section, p.heading = "", name
	case specific && stacked && roleIn(p.heading) != "" && roleIn(name) == "":
		p.section, p.heading = p.heading, name
	case specific:
		p.heading = name
	case (quantityOf(p.heading) != isTime || name == "") && roleIn(p.heading) == "":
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
	if line = strings.Trim(line, " \t=~-*#:,;\")]."); len(words(line)) <= longest {
		return line
	}
	if roleIn(line) == "" {
		return ""
	}
	return operationIn(line)
}

// tableFor is the open table of subject, or a new one if level begins another.
func (p *report) tableFor(above context, subject string, level float64) *table {
	subject = strings.TrimSpace(subject)
	key := distinctive(subject)
	if t := p.open[key]; t != nil && !t.restarts(level, p.c.number) {
		return t
	}
	name := subject
	if key == "" && above.heading != "" {
		name = above.heading
	} else if roleIn(name) == "" && roleIn(above.heading) != "" && operationIn(name) == "" {
		name = above.heading + " " + name
	}
	if roleIn(name) == "" && operationIn(name) == "" {
		name = strings.TrimSpace(above.section + " " + name)
	}
	t := newTable(name, p.tool)
	t.view, t.part, t.titleUnit = withoutDigits(above.title), p.part, above.unit
	if t.quantity = quantityOf(subject); t.quantity == unsaid && (key == "" || roleIn(subject) != "" || quantityOf(above.title) == isTime) {
		t.quantity = quantityOf(above.title)
	}
	p.open[key], p.tables = t, append(p.tables, t)
	return t
}

func withoutDigits(text string) string {
	return strings.Map(func(char rune) rune {
		if char >= '0' && char <= '9' {
			return -1
		}
		return char
	}, text)
}

// state records that cell is the latency of t at level. unit is that of a bare number.
func (p *report) state(t *table, level float64, cell string, unit timeUnit) {
	if p.values++; !t.add(p.c, level, cell, unit) && !isMissing(cell) && t.quantity != notTime {
		p.unused.stray(p.c, "not a latency")
	}
}

func (p *report) holdsSeries() bool { return slices.ContainsFunc(p.tables, (*table).isUsable) }

func (p *report) drafts() ([]draft, error) {
	p.format, p.formatName = "percentiles", "Percentile table"
	for _, skip := range p.unused.first {
		if p.tool == noTool || !strings.HasPrefix(skip.Reason, "no percentile") {
			p.skips.first = append(p.skips.first, skip)
		}
	}
	if p.skips.count = p.unused.count; p.tool != noTool {
		p.skips.count = len(p.skips.first) // the rest is the tool's usual text
	}
	if p.intervalLine > 0 {
		p.note("The lines that each cover one interval are left out, and the summary is read.")
	}
	drafts, err := p.tableDrafts(p.tables)
	if err == nil && p.crookedRow > 0 {
		if drafts[0].Role != "write" && slices.ContainsFunc(p.skips.first, func(skip Line) bool { return roleIn(skip.Text) == "write" }) {
			return nil, p.refusal()
		}
		drafts[0].warn("Line " + strconv.Itoa(p.crookedRow) + " is left out, because its cells do not match the header.")
	}
	return drafts, err
}

// refusal says why a report holds no series, or is nil if it is no report.
func (p *report) refusal() error {
	line := strconv.Itoa
	switch {
	case p.crookedRow > 0:
		return errors.New("the cells of line " + line(p.crookedRow) + " do not match the header above it: paste the table with its spacing, " +
			"and if numbers hold commas, put them in quotes or separate the columns with semicolons")
	case p.intervalLine > 0:
		return p.intervalsError("line " + line(p.intervalLine) + " and those like it")
	case p.tool.name == "an old nodetool":
		return errors.New("these are the bucket counts of an old nodetool: " + p.tool.instead)
	}
	if err := p.unusable(p.tables); err != nil {
		return err
	}
	switch {
	case p.meanLine > 0, p.tool.name == "nodetool tablestats", slices.ContainsFunc(p.tables, func(t *table) bool { return t.quantity == isTime && t.hasLevel(1, 1) }):
		return p.meansError()
	case p.tool.instead != "":
		return errors.New("this output of " + p.tool.name + " holds no distribution of latencies: " + p.tool.instead)
	case p.header.isSure() && p.header.levelColumn >= 0 && p.afterText:
		return errors.New("the table is empty: no row follows its header")
	}
	return nil
}

func (r *reader) advice() string {
	if r.tool.instead != "" {
		return r.tool.instead
	}
	return "give the percentiles of a whole run (as from nodetool proxyhistograms, redis-benchmark or wrk --latency), a histogram, or a line for each request"
}

func (r *reader) intervalsError(what string) error {
	return errors.New(what + " each sum up one interval, and the means or percentiles of intervals do not add up to a distribution: " + r.advice())
}

func (r *reader) meansError() error {
	return errors.New("this has only means or extremes, which do not say how latencies are spread: " + r.advice())
}
