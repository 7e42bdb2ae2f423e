package latency

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A grid has its levels across the header and a series in each row, or its
// levels down a column and a series in each other column. A row is read only if
// each of its cells finds its name.

type header struct {
	context     // from the text above it
	line        string
	separator   byte
	cuts        [][]string // the ways to cut it into names, the likeliest first
	units       []string   // a second line
	labels      int        // how many names hold a percentile or a limit
	levelColumn int        // of a name such as "Percentile", or -1
	tool        *tool
	progress    bool // its rows each cover an interval
}

func (p *report) newHeader(line string) *header {
	if line = strings.TrimLeft(line, "#"); strings.HasPrefix(strings.TrimSpace(line), "_") {
		line = strings.ReplaceAll(line, "_", " ")
	}
	h := &header{context: p.context, line: line, separator: separatorOf(line), levelColumn: -1, tool: p.tool}
	if commas := strings.Count(line, ","); (commas > 2 || commas > strings.Count(line, ", ")) && h.separator == spaces {
		h.separator = ','
	}
	h.cuts = cutsOf(line, h.separator)
	names := h.cuts[len(h.cuts)-1]
	for i, name := range names {
		if _, _, isLimit := parseLimit(name); isLimit || p.nameLabel(name).statistic != noStatistic {
			h.labels++
		} else if isLevelName(name) && h.levelColumn < 0 && len(names) > 1 && !strings.HasSuffix(strings.TrimSpace(line), ":") &&
			(h.separator != spaces || strings.Contains(strings.TrimSpace(line), "  ") || i == 0 && among(strings.ToLower(name), " percentile quantile ") || hasWord(line, " total totalcount ")) {
			h.levelColumn = i
		}
	}
	if h.isSure() {
		if own := toolOf(line); own.sample > 0 {
			h.tool = own // one paste may hold both of nodetool's tables
		}
		h.progress = shows(strings.ToLower(line), p.tool.progress)
	}
	return h
}

// nameLabel is labelOf for a header, where ".99" is a level too.
func (p *report) nameLabel(name string) label {
	if n, ok := parseNumber(name); ok && name[0] == '.' {
		return label{statistic: percentile, level: n.value}
	}
	return p.labelOf(name)
}

func isLevelName(name string) bool {
	all := words(name)
	return len(all) == 1 && among(all[0], levelWords) || len(all) == 2 && all[0] == "percentage" && all[1] == "served"
}

// isSure reports whether h cannot be a mere title.
func (h *header) isSure() bool { return h != nil && (h.labels > 1 || h.levelColumn >= 0) }

// isNumericHeader holds for headers whose names look like numbers: ".99", ">8ms".
func isNumericHeader(line string) bool {
	names := 0
	for _, cell := range strings.FieldsFunc(line, func(char rune) bool { return strings.ContainsRune(" \t,;|", char) }) {
		if _, _, isLimit := parseLimit(cell); isLimit || cell[0] == '.' && isNumber(cell) {
			names++
		} else if isNumber(cell) {
			return false
		}
	}
	return names > 1 && len(words(withoutDigits(line))) > 0 && !strings.Contains(line, "% ")
}

// continues takes next as the second line of h, if it is one.
func (h *header) continues(next *header) bool {
	if h == nil || next.isSure() {
		return false
	}
	cells := next.cuts[len(next.cuts)-1]
	if next.separator == spaces {
		cells = strings.Fields(next.line)
	}
	if h.isSure() && !strings.ContainsFunc(next.line, unicode.IsLetter) {
		return true
	}
	if isUnitRow(cells) && (h.isSure() || len(h.cuts[0]) > 1) && distinctive(strings.ReplaceAll(next.line, "bytes", "")) == "" {
		h.units = cells
		return true
	}
	return h.labels > 1 && slices.Contains(cells, ".")
}

// cutsOf lists the ways to cut a line. Names of several words stand two spaces
// apart, or, once a paste has lost the spacing, end in a noun.
func cutsOf(line string, separator byte) [][]string {
	if separator != spaces {
		cells := split(line, separator, nil)
		return [][]string{cells[:max(1, filled(cells))]}
	}
	var wide, joined []string
	for name := range strings.SplitSeq(line, "  ") {
		if name = unquote(name); name != "" {
			wide = append(wide, name)
		}
	}
	single := split(line, spaces, nil)
	for i, word := range single {
		lower, _, _ := strings.Cut(strings.ToLower(word), " ")
		if n := len(joined) - 1; i > 0 && (among(strings.ToLower(single[i-1]), " cas view +/- # ") ||
			among(lower, " latency time size count stats response ") && !isLevelName(single[i-1]) ||
			lower == "percentile" && isDigit(single[i-1][0])) {
			joined[n] += " " + word
		} else if word != "" {
			joined = append(joined, word)
		} else {
			single[i] = "-"
			joined = append(joined, "-")
		}
	}
	return [][]string{wide, single, joined}
}

// cell is a value under its name.
type cell struct{ name, text string }

func isValue(text string) bool { return isNumber(text) || isMissing(text) }

// cellsOf gives each cell of a row its name, or is nil if they do not line up.
// Text beyond either end of the header gets none.
func (h *header) cellsOf(line string) []cell {
	if h == nil {
		return nil
	}
	separator := separatorOf(line)
	if h.separator != spaces && strings.IndexByte(line, h.separator) >= 0 {
		separator = h.separator
	}
	rows := cutsOf(line, separator)
	for _, loose := range []bool{false, true} {
		for _, names := range h.cuts {
			for _, row := range rows[:min(len(rows), 2)] {
				if cells := h.pair(names, row, loose, separator != spaces); cells != nil {
					return cells
				}
			}
		}
	}
	return h.cellsByPlace(line)
}

func (h *header) pair(names, row []string, loose, delimited bool) (cells []cell) {
	for loose && len(row) > len(names) && !isValue(row[len(row)-1]) && isLetter(row[len(row)-1][0]) {
		cells, row = append(cells, cell{"", row[len(row)-1]}), row[:len(row)-1]
	}
	for loose && len(row) > len(names) && h.levelColumn < 0 && !isNumber(row[0]) {
		cells, row = append(cells, cell{"", row[0]}), row[1:]
	}
	// A row may stop short where its cells are delimited, or before a last
	// column that is not a latency.
	short := len(names) - len(row)
	if len(row) < 2 || short < 0 || short > 0 && (!loose || !delimited && (short > 1 || !strings.Contains(names[len(row)], "1/(") && !among(names[len(row)], " result "))) {
		return nil
	}
	for i, text := range row {
		if l := parseLabel(names[i]); l.statistic != noStatistic && !isValue(text) && !strings.HasSuffix(text, "%") && (!delimited || isLetter(text[0]) && len(text) > 3) {
			return nil
		}
		first, rest, _ := strings.Cut(text, " ")
		if !delimited && isNumber(first) && !isNumber(text) && strings.ContainsAny(rest, "0123456789") || !delimited && isNumber(text) && strings.Contains(text, " ") && isDigit(rest[0]) ||
			len(cells) > i && isNumber(text) && among(strings.ToLower(names[i]), " op operation type name label test command stat metric ") {
			return nil
		}
		cells = append(cells, cell{names[i], text})
	}
	return cells
}

// cellsByPlace serves rows with gaps, if every number ends where a name does,
// or starts where one does.
func (h *header) cellsByPlace(line string) (cells []cell) {
	if !h.isSure() || h.separator != spaces || !strings.Contains(line, "  ") {
		return nil
	}
	from := 0
	for _, text := range split(line, spaces, nil) {
		start := from + strings.Index(line[from:], text)
		from = start + len(text)
		name, at := "", 0
		for _, candidate := range h.cuts[0] {
			at += strings.Index(h.line[at:], candidate)
			if at == start || at+len(candidate) == from {
				name = candidate
			}
			at += len(candidate)
		}
		if name == "" && isNumber(text) {
			return nil
		}
		cells = append(cells, cell{name, text})
	}
	return cells
}

// readRow reports whether line is a row of a grid.
func (p *report) readRow(line string, tokens []token) bool {
	h := p.header
	labels := 0
	for _, t := range tokens {
		if t.statistic == percentile && (h == nil || h.labels < 2 || !strings.HasSuffix(t.text, "%")) {
			labels++
		}
	}
	several := labels == 1 && len(tokens) > 2 && tokens[0].statistic == percentile && isValue(tokens[1].text) && isValue(tokens[2].text)
	cells := h.cellsOf(line)
	switch {
	case cells != nil && h.labels > 1 && labels == 0:
		p.readAcross(cells)
		return true
	case cells != nil && labels <= 1 && (h.levelColumn >= 0 || several || labels == 1 && h.separator != spaces && h.separator == separatorOf(line)):
		return p.readDown(h, cells)
	case h.isSure() && (several || labels == 0 && p.afterText || labels == 0 && len(tokens) > 2 && !slices.ContainsFunc(tokens[1:], func(t token) bool { return !isValue(t.text) })):
		if h.levelColumn >= 0 || slices.ContainsFunc(h.cuts[len(h.cuts)-1], func(name string) bool { return math.Mod(p.nameLabel(name).level, 1) > 0 }) {
			p.crookedRow = firstOf(p.crookedRow, p.c.number)
			p.unused.stray(p.c, "its cells do not match the header")
		}
	case several:
		for i := 1; i < len(tokens) && isValue(tokens[i].text); i++ {
			t := p.tableFor(p.context, "Column "+strconv.Itoa(i), tokens[0].level)
			t.vague, t.byPercent = h != nil && operationIn(h.line) != "" || !isLetter(tokens[i].text[len(tokens[i].text)-1]), true
			p.state(t, tokens[0].level, tokens[i].text, tokens[0].unit)
		}
	default:
		return false
	}
	return true
}

// subjectOf is the text in a row that names it, and whether the row is dated.
func (p *report) subjectOf(cells []cell) (subject string, timed bool) {
	for _, c := range cells {
		isStatistic := p.nameLabel(c.name).statistic != noStatistic
		switch {
		case isClock(c.text) || !isStatistic && isNumber(c.text) && hasWord(c.name, " t ts time timestamp elapsed second seconds sec interval date epoch ") && roleIn(c.name) == "" &&
			len(cells) > 2 && (unitIn(c.name) == noUnit || unitIn(c.name) >= second || hasWord(c.name, " timestamp epoch ")):
			timed = true
		case hasWord(c.name, " unit units "):
			subject += " (" + c.text + ")"
		case !isValue(c.text) && !isStatistic && p.labelOf(c.text).statistic == noStatistic && !strings.HasSuffix(c.text, "%"):
			subject += " " + strings.TrimRight(c.text, ":")
		}
	}
	return strings.TrimSpace(subject), timed
}

func (p *report) readAcross(cells []cell) {
	h := p.header
	subject, timed := p.subjectOf(cells)
	clear(p.open)
	for i, c := range cells {
		l := p.nameLabel(c.name)
		limit, above, isLimit := parseLimit(c.name)
		if l.statistic == mean {
			p.meanLine = firstOf(p.meanLine, p.c.number)
		}
		if l.statistic != percentile && !isLimit {
			continue
		}
		if l.unit == noUnit && len(h.units) == len(cells) {
			l.unit = unitIn(h.units[i])
		}
		if l.unit == noUnit {
			l.unit = cmp.Or(titleUnit(subject), titleUnit(cells[0].name))
		}
		if isLimit {
			l.subject, l.level = "", -1
		}
		t := p.tableFor(h.context, subject+" "+l.subject, l.level)
		t.timed, t.view = timed, h.line
		if share, ok := parseNumber(strings.TrimSuffix(c.text, "%")); isLimit && ok {
			p.values++
			t.addShare(p.c, limit, above, share.value, c.text)
			t.broken = t.broken || !above && !strings.Contains(c.name+c.text, "%") || share.value > 100
		} else if !isLimit {
			p.state(t, l.level, c.text, l.unit)
		}
	}
	clear(p.open)
}

func (p *report) readDown(h *header, cells []cell) bool {
	at := slices.IndexFunc(cells, func(c cell) bool { return isLevelName(c.name) })
	if at < 0 {
		at = slices.IndexFunc(cells, func(c cell) bool { return p.labelOf(c.text).statistic == percentile })
	}
	if at < 0 || quantityOf(cells[at].name) == notTime && !isLevelName(cells[at].name) {
		return at >= 0 // such as a column of processor loads
	}
	l := p.labelOf(cells[at].text)
	bare, isBare := parseNumber(cells[at].text)
	if isBare = isBare && bare.unit == noUnit && bare.value >= 0 && bare.value <= 100; isBare {
		l.level = bare.value
	} else if l.statistic != percentile {
		return l.statistic != noStatistic
	}
	subject, timed := p.subjectOf(cells)
	var row []*table
	for i, c := range cells {
		if i == at || !isValue(c.text) && quantityOf(c.name) != isTime || strings.Contains(c.name, "1/(") || timed && hasWord(c.name, labelWords+" time ") && roleIn(c.name) == "" {
			continue
		}
		if n, ok := parseNumber(c.text); ok && l.level >= 1 && strings.Join(words(c.name), "") == "totalcount" {
			for _, t := range row {
				t.Count = int(min(max(n.whole(), 0), 1e15))
			}
		}
		name := c.name
		if strings.EqualFold(name, "value") {
			name = ""
		}
		t := p.tableFor(h.context, subject+" "+l.subject+" "+name, l.level)
		t.tool, t.view, t.timed, t.source = h.tool, h.line, timed, h.title
		t.byPercent = h.levelColumn < 0 && strings.HasSuffix(cells[at].text, "%")
		if isBare && (bare.value <= 1 || !bare.doubtful) {
			t.marks.sure[bare.mark] = true
		}
		rows := len(t.rows)
		if p.state(t, l.level, c.text, cmp.Or(l.unit, h.unitOf(c.name, len(cells)-i), titleUnit(subject+" "+l.subject))); len(t.rows) > rows {
			t.rows[rows].bare = isBare
		}
		row = append(row, t)
	}
	return true
}

// unitOf is the unit of the column called name, the fromEnd-th from the right.
func (h *header) unitOf(name string, fromEnd int) timeUnit {
	if unit := unitIn(name); unit != noUnit || quantityOf(name) == notTime {
		return unit
	}
	var named []timeUnit
	for _, text := range h.units {
		if unit := unitIn(text); unit != noUnit && !slices.Contains(named, unit) {
			named = append(named, unit)
		}
	}
	switch {
	case len(named) == 1:
		return named[0]
	case fromEnd <= len(h.units) && slices.ContainsFunc(h.cuts, func(names []string) bool { return len(names)-len(h.units) <= 1 }):
		return unitIn(h.units[len(h.units)-fromEnd])
	}
	return noUnit
}

// impliedHeader is that of HdrHistogram's rows, if they come without it. Their
// fourth cell gives them away: it is 1/(1 − level).
func (r *reader) impliedHeader() *header {
	const line, enough = "Value  Percentile  TotalCount  1/(1-Percentile)", 4
	rows := 0
	for _, text := range r.head {
		if cells := cutsOf(text, separatorOf(text))[0]; len(cells) == 4 || len(strings.Fields(text)) == 4 {
			if len(cells) != 4 {
				cells = strings.Fields(text)
			}
			level, _ := parseNumber(cells[1])
			if inverse, _ := parseNumber(cells[3]); level.value > 0 && math.Abs(inverse.value*(1-level.value)-1) < 0.01 {
				rows++
			}
		}
	}
	if rows < enough || 2*rows < len(r.head) {
		return nil
	}
	return &header{line: line, separator: spaces, cuts: cutsOf(line, spaces), levelColumn: 1, tool: toolOf(line)}
}
