package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/tool"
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
	tool        *tool.Tool
	progress    bool // its rows each cover an interval
}

func (p *Report) newHeader(line string) *header {
	line = strings.TrimLeft(line, "#")
	if strings.HasPrefix(strings.TrimSpace(line), "_") {
		line = strings.ReplaceAll(line, "_", " ")
	}
	h := &header{context: p.context, line: line, separator: separatorOf(line), levelColumn: -1, tool: p.Tool}
	if commas := strings.Count(line, ","); (commas > 2 || commas > strings.Count(line, ", ")) && h.separator == spaces {
		h.separator = ','
	}
	h.cuts = cutsOf(line, h.separator)
	names := h.cuts[len(h.cuts)-1]
	for i, name := range names {
		if _, _, isLimit := parseLimit(name); isLimit || p.nameLabel(name).Statistic != notation.NoStatistic {
			h.labels++
		} else if isLevelName(name) && h.levelColumn < 0 && len(names) > 1 && !strings.HasSuffix(strings.TrimSpace(line), ":") &&
			(h.separator != spaces || strings.Contains(strings.TrimSpace(line), "  ") || i == 0 && notation.Among(strings.ToLower(name), " percentile quantile ") || notation.HasWord(line, " total totalcount ")) {
			h.levelColumn = i
		}
	}
	if h.isSure() {
		if own := tool.Of(line); own.Sample > 0 {
			h.tool = own // one paste may hold both of nodetool's tables
		}
		h.progress = tool.Shows(strings.ToLower(line), p.Tool.Progress)
	}
	return h
}

// nameLabel is labelOf for a header, where ".99" is a level too.
func (p *Report) nameLabel(name string) notation.Label {
	if n, ok := notation.ParseNumber(name); ok && name[0] == '.' {
		return notation.Label{Statistic: notation.Percentile, Level: n.Value}
	}
	return p.labelOf(name)
}

func isLevelName(name string) bool {
	all := notation.Words(name)
	return len(all) == 1 && notation.Among(all[0], notation.LevelWords) || len(all) == 2 && all[0] == "percentage" && all[1] == "served"
}

// isSure reports whether h cannot be a mere title.
func (h *header) isSure() bool { return h != nil && (h.labels > 1 || h.levelColumn >= 0) }

// isNumericHeader holds for headers whose names look like numbers: ".99", ">8ms".
func isNumericHeader(line string) bool {
	names := 0
	for _, cell := range strings.FieldsFunc(line, func(char rune) bool { return strings.ContainsRune(" \t,;|", char) }) {
		if _, _, isLimit := parseLimit(cell); isLimit || cell[0] == '.' && notation.IsNumber(cell) {
			names++
		} else if notation.IsNumber(cell) {
			return false
		}
	}
	return names > 1 && len(notation.Words(notation.WithoutDigits(line))) > 0 && !strings.Contains(line, "% ")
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
	if isUnitRow(cells) && (h.isSure() || len(h.cuts[0]) > 1) && notation.Distinctive(strings.ReplaceAll(next.line, "bytes", "")) == "" {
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
		name = unquote(name)
		if name != "" {
			wide = append(wide, name)
		}
	}
	single := split(line, spaces, nil)
	for i, word := range single {
		lower, _, _ := strings.Cut(strings.ToLower(word), " ")
		if n := len(joined) - 1; i > 0 && (notation.Among(strings.ToLower(single[i-1]), " cas view +/- # ") ||
			notation.Among(lower, " latency time size count stats response ") && !isLevelName(single[i-1]) ||
			lower == "percentile" && notation.IsDigit(single[i-1][0])) {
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
	for loose && len(row) > len(names) && !notation.IsValue(row[len(row)-1]) && notation.IsLetter(row[len(row)-1][0]) {
		cells, row = append(cells, cell{"", row[len(row)-1]}), row[:len(row)-1]
	}
	for loose && len(row) > len(names) && h.levelColumn < 0 && !notation.IsNumber(row[0]) {
		cells, row = append(cells, cell{"", row[0]}), row[1:]
	}
	// A row may stop short where its cells are delimited, or before a last
	// column that is not a latency.
	short := len(names) - len(row)
	if len(row) < 2 || short < 0 || short > 0 && (!loose || !delimited && (short > 1 || !strings.Contains(names[len(row)], "1/(") && !notation.Among(names[len(row)], " result "))) {
		return nil
	}
	for i, text := range row {
		if l := notation.ParseLabel(names[i]); l.Statistic != notation.NoStatistic && !notation.IsValue(text) && !strings.HasSuffix(text, "%") && (!delimited || notation.IsLetter(text[0]) && len(text) > 3) {
			return nil
		}
		first, rest, _ := strings.Cut(text, " ")
		if !delimited && notation.IsNumber(first) && !notation.IsNumber(text) && strings.ContainsAny(rest, "0123456789") || !delimited && notation.IsNumber(text) && strings.Contains(text, " ") && notation.IsDigit(rest[0]) ||
			len(cells) > i && notation.IsNumber(text) && notation.Among(strings.ToLower(names[i]), " op operation type name label test command stat metric ") {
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
		if name == "" && notation.IsNumber(text) {
			return nil
		}
		cells = append(cells, cell{name, text})
	}
	return cells
}

// readRow reports whether line is a row of a grid.
func (p *Report) readRow(line string, tokens []token) bool {
	h := p.header
	labels := 0
	for _, t := range tokens {
		if t.Statistic == notation.Percentile && (h == nil || h.labels < 2 || !strings.HasSuffix(t.text, "%")) {
			labels++
		}
	}
	several := labels == 1 && len(tokens) > 2 && tokens[0].Statistic == notation.Percentile && notation.IsValue(tokens[1].text) && notation.IsValue(tokens[2].text)
	cells := h.cellsOf(line)
	switch {
	case cells != nil && h.labels > 1 && labels == 0:
		p.readAcross(cells)
		return true
	case cells != nil && labels <= 1 && (h.levelColumn >= 0 || several || labels == 1 && h.separator != spaces && h.separator == separatorOf(line)):
		return p.readDown(h, cells)
	case h.isSure() && (several || labels == 0 && p.afterText || labels == 0 && len(tokens) > 2 && !slices.ContainsFunc(tokens[1:], func(t token) bool { return !notation.IsValue(t.text) })):
		if h.levelColumn >= 0 || slices.ContainsFunc(h.cuts[len(h.cuts)-1], func(name string) bool { return math.Mod(p.nameLabel(name).Level, 1) > 0 }) {
			p.CrookedRow = firstOf(p.CrookedRow, p.c.Number)
			p.unused.Stray(p.c, "its cells do not match the header")
		}
	case several:
		for i := 1; i < len(tokens) && notation.IsValue(tokens[i].text); i++ {
			t := p.tableFor(p.context, "Column "+strconv.Itoa(i), tokens[0].Level)
			t.Vague, t.byPercent = h != nil && notation.OperationIn(h.line) != "" || !notation.IsLetter(tokens[i].text[len(tokens[i].text)-1]), true
			p.state(t, tokens[0].Level, tokens[i].text, tokens[0].Unit)
		}
	default:
		return false
	}
	return true
}

// subjectOf is the text in a row that names it, and whether the row is dated.
func (p *Report) subjectOf(cells []cell) (subject string, timed bool) {
	for _, c := range cells {
		isStatistic := p.nameLabel(c.name).Statistic != notation.NoStatistic
		switch {
		case notation.IsClock(c.text) || !isStatistic && notation.IsNumber(c.text) && notation.HasWord(c.name, " t ts time timestamp elapsed second seconds sec interval date epoch ") && notation.RoleIn(c.name) == "" &&
			len(cells) > 2 && (notation.UnitIn(c.name) == notation.NoUnit || notation.UnitIn(c.name) >= notation.Second || notation.HasWord(c.name, " timestamp epoch ")):
			timed = true
		case notation.HasWord(c.name, " unit units "):
			subject += " (" + c.text + ")"
		case !notation.IsValue(c.text) && !isStatistic && p.labelOf(c.text).Statistic == notation.NoStatistic && !strings.HasSuffix(c.text, "%"):
			subject += " " + strings.TrimRight(c.text, ":")
		}
	}
	return strings.TrimSpace(subject), timed
}

func (p *Report) readAcross(cells []cell) {
	h := p.header
	subject, timed := p.subjectOf(cells)
	clear(p.open)
	for i, c := range cells {
		l := p.nameLabel(c.name)
		limit, above, isLimit := parseLimit(c.name)
		if l.Statistic == notation.Mean {
			p.meanLine = firstOf(p.meanLine, p.c.Number)
		}
		if l.Statistic != notation.Percentile && !isLimit {
			continue
		}
		if l.Unit == notation.NoUnit && len(h.units) == len(cells) {
			l.Unit = notation.UnitIn(h.units[i])
		}
		if l.Unit == notation.NoUnit {
			l.Unit = cmp.Or(notation.TitleUnit(subject), notation.TitleUnit(cells[0].name))
		}
		if isLimit {
			l.Subject, l.Level = "", -1
		}
		t := p.tableFor(h.context, subject+" "+l.Subject, l.Level)
		t.Timed, t.View = timed, h.line
		if share, ok := notation.ParseNumber(strings.TrimSuffix(c.text, "%")); isLimit && ok {
			p.values++
			t.addShare(p.c, limit, above, share.Value, c.text)
			t.Broken = t.Broken || !above && !strings.Contains(c.name+c.text, "%") || share.Value > 100
		} else if !isLimit {
			p.state(t, l.Level, c.text, l.Unit)
		}
	}
	clear(p.open)
}

func (p *Report) readDown(h *header, cells []cell) bool {
	at := slices.IndexFunc(cells, func(c cell) bool { return isLevelName(c.name) })
	if at < 0 {
		at = slices.IndexFunc(cells, func(c cell) bool { return p.labelOf(c.text).Statistic == notation.Percentile })
	}
	if at < 0 || notation.QuantityOf(cells[at].name) == notation.NotTime && !isLevelName(cells[at].name) {
		return at >= 0 // such as a column of processor loads
	}
	l := p.labelOf(cells[at].text)
	bare, isBare := notation.ParseNumber(cells[at].text)
	isBare = isBare && bare.Unit == notation.NoUnit && bare.Value >= 0 && bare.Value <= 100
	if isBare {
		l.Level = bare.Value
	} else if l.Statistic != notation.Percentile {
		return l.Statistic != notation.NoStatistic
	}
	subject, timed := p.subjectOf(cells)
	var row []*Table
	for i, c := range cells {
		if i == at || !notation.IsValue(c.text) && notation.QuantityOf(c.name) != notation.IsTime || strings.Contains(c.name, "1/(") || timed && notation.HasWord(c.name, notation.LabelWords+" time ") && notation.RoleIn(c.name) == "" {
			continue
		}
		if n, ok := notation.ParseNumber(c.text); ok && l.Level >= 1 && strings.Join(notation.Words(c.name), "") == "totalcount" {
			for _, t := range row {
				t.Count = int(min(max(n.Whole(), 0), 1e15))
			}
		}
		name := c.name
		if strings.EqualFold(name, "value") {
			name = ""
		}
		t := p.tableFor(h.context, subject+" "+l.Subject+" "+name, l.Level)
		t.Tool, t.View, t.Timed, t.Source = h.tool, h.line, timed, h.title
		t.byPercent = h.levelColumn < 0 && strings.HasSuffix(cells[at].text, "%")
		if isBare && (bare.Value <= 1 || !bare.Doubtful) {
			t.Decimals.Sure[bare.Mark] = true
		}
		rows := len(t.Rows)
		p.state(t, l.Level, c.text, cmp.Or(l.Unit, h.unitOf(c.name, len(cells)-i), notation.TitleUnit(subject+" "+l.Subject)))
		if len(t.Rows) > rows {
			t.Rows[rows].Bare = isBare
		}
		row = append(row, t)
	}
	return true
}

// unitOf is the unit of the column called name, the fromEnd-th from the right.
func (h *header) unitOf(name string, fromEnd int) notation.Unit {
	if unit := notation.UnitIn(name); unit != notation.NoUnit || notation.QuantityOf(name) == notation.NotTime {
		return unit
	}
	var named []notation.Unit
	for _, text := range h.units {
		if unit := notation.UnitIn(text); unit != notation.NoUnit && !slices.Contains(named, unit) {
			named = append(named, unit)
		}
	}
	switch {
	case len(named) == 1:
		return named[0]
	case fromEnd <= len(h.units) && slices.ContainsFunc(h.cuts, func(names []string) bool { return len(names)-len(h.units) <= 1 }):
		return notation.UnitIn(h.units[len(h.units)-fromEnd])
	}
	return notation.NoUnit
}

// impliedHeader is that of HdrHistogram's rows, if they come without it. Their
// fourth cell gives them away: it is 1/(1 − level).
func (r *File) impliedHeader() *header {
	const line, enough = "Value  Percentile  TotalCount  1/(1-Percentile)", 4
	rows := 0
	for _, text := range r.Head {
		if cells := cutsOf(text, separatorOf(text))[0]; len(cells) == 4 || len(strings.Fields(text)) == 4 {
			if len(cells) != 4 {
				cells = strings.Fields(text)
			}
			level, _ := notation.ParseNumber(cells[1])
			if inverse, _ := notation.ParseNumber(cells[3]); level.Value > 0 && math.Abs(inverse.Value*(1-level.Value)-1) < 0.01 {
				rows++
			}
		}
	}
	if rows < enough || 2*rows < len(r.Head) {
		return nil
	}
	return &header{line: line, separator: spaces, cuts: cutsOf(line, spaces), levelColumn: 1, tool: tool.Of(line)}
}
