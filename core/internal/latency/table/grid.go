package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"quorumage/core/internal/latency/notation"
)

// A grid has its levels across the header and a series in each row, or its
// levels down a column and a series in each other column. A row is read only if
// each of its cells finds its name.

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
	case cells != nil && h.labels > 1 && h.levelColumn < 0 && notation.HasWord(h.line, notation.MeanWords) && p.labelOf(cells[0].text).Level >= 0.5:
		// A dashboard's legend gives the least, mean and greatest of each interval's percentile.
		p.IntervalLine = firstOf(p.IntervalLine, p.c.Number)
	case cells != nil && labels <= 1 && (h.levelColumn >= 0 || several || labels == 1 && h.separator != spaces && h.separator == separatorOf(line)):
		return p.readDown(h, cells)
	case h.isSure() && (several || labels == 0 && p.afterText || labels == 0 && len(tokens) > 2 && !slices.ContainsFunc(tokens[1:], func(t token) bool { return !notation.IsValue(t.text) })):
		if h.levelColumn >= 0 || slices.ContainsFunc(h.cuts[len(h.cuts)-1], func(name string) bool { return math.Mod(p.nameLabel(name).Level, 1) > 0 }) {
			if p.CrookedRow == 0 {
				p.CrookedRow, p.crookedCause = p.c.Number, h.mismatch(line)
			}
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
		isDuration := notation.IsNumber(c.text) && (isStatistic || notation.HasWord(c.name, notation.LatencyWords))
		switch {
		case notation.IsClock(c.text) && !isDuration || !isStatistic && notation.IsNumber(c.text) && notation.HasWord(c.name, " t ts time timestamp elapsed second seconds sec interval date epoch ") && notation.RoleIn(c.name) == "" &&
			len(cells) > 2 && (notation.UnitIn(c.name) == notation.NoUnit || notation.UnitIn(c.name) >= notation.Second || notation.HasWord(c.name, " timestamp epoch ")):
			timed = true
		case notation.HasWord(c.name, " unit units "):
			if !notation.HasWord(c.name, notation.RateWords) {
				subject += " (" + c.text + ")"
			}
		case !isStated(c.text) && !isStatistic && p.labelOf(c.text).Statistic == notation.NoStatistic && !strings.HasSuffix(c.text, "%"):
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
			p.summarise(c.text, l.Unit)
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
	at := slices.IndexFunc(cells, func(c cell) bool { return isLevelName(c.name) || isCumulativeShare(c.name, h.line) })
	if at < 0 {
		at = slices.IndexFunc(cells, func(c cell) bool { return p.labelOf(c.text).Statistic == notation.Percentile })
	}
	if at < 0 || notation.QuantityOf(cells[at].name) == notation.NotTime && !isLevelName(cells[at].name) && !isCumulativeShare(cells[at].name, h.line) {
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
		if i == at || !isStated(c.text) && notation.QuantityOf(c.name) != notation.IsTime || strings.Contains(c.name, "1/(") || timed && notation.HasWord(c.name, notation.LabelWords+" time ") && notation.RoleIn(c.name) == "" {
			continue
		}
		if n, ok := notation.ParseNumber(c.text); ok && l.Level >= 1 && strings.Join(notation.Words(c.name), "") == "totalcount" {
			for _, t := range row {
				t.Count = int(min(max(n.Whole(), 0), 1e15))
			}
		}
		name := c.name
		if strings.EqualFold(name, "value") || strings.HasPrefix(name, "<=") {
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
