package table

import (
	"cmp"
	"slices"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/text"
)

// A phrase is a label beside its value, either way round: "p99=12ms", "99% in
// 0.012 secs", "12 ms 99th". The words before the labels name the series.

type token struct {
	text string
	notation.Label
	isNumber bool
	isClock  bool // a date or a time of day
	isKey    bool // "=" or ":" follows
	endsPart bool // a comma or a semicolon follows
}

func (p *Report) labelOf(name string) notation.Label {
	l, known := p.labels[name]
	if !known {
		l = notation.ParseLabel(name)
		if len(p.labels) < 10_000 {
			p.labels[name] = l
		}
	}
	return l
}

// tokens cuts a line at spaces and punctuation. A number keeps its unit, its
// percent sign and any comma inside it.
func (p *Report) tokens(line string) (all []token) {
	delimited := separatorOf(line) == ',' && !spellsOutLevels(line)
	for start, end := 0, 0; start < len(line); start = end + 1 {
		for end = start; end < len(line); end++ {
			inNumber := end > start && end+1 < len(line) && notation.IsDigit(line[end-1]) && notation.IsDigit(line[end+1])
			if b := line[end]; strings.IndexByte(" \t;=<|[]{}\"", b) >= 0 || b == ',' && (delimited || !inNumber) || b == ':' && (!inNumber || !notation.IsDigit(line[start])) {
				break
			}
		}
		word := trimToken(line[start:end])
		if word == "" {
			continue
		}
		if n := len(all) - 1; n >= 0 && all[n].isNumber && !all[n].endsPart && !all[n].isKey && notation.IsDigit(all[n].text[len(all[n].text)-1]) &&
			(word == "%" || notation.UnitOf(word) != notation.NoUnit && (!strings.EqualFold(word, "min") || text.IsBlank(line[end:]))) {
			word, all = all[n].text+" "+word, all[:n]
		}
		after := strings.TrimLeft(line[end:], " \t\"]") + " "
		t := token{text: word, isNumber: notation.IsNumber(word), isKey: after[0] == '=' || after[0] == ':', endsPart: after[0] == ',' || after[0] == ';'}
		t.isClock = notation.IsClock(word)
		if !t.isNumber && !t.isClock {
			t.Label = p.labelOf(word)
		}
		all = append(all, t)
	}
	// A bare level stands beside a word that says so, or is a key among other labels.
	for i := range all {
		t := &all[i]
		named := t.isNumber && i+1 < len(all) && (notation.Among(strings.ToLower(all[i+1].text), " percentile ") && (i == 0 || all[i-1].Statistic == notation.NoStatistic) ||
			i > 0 && all[i+1].isNumber && !all[i-1].isKey && notation.Among(strings.ToLower(all[i-1].text), " percentile ") && (i == 1 || all[i-2].Statistic == notation.NoStatistic) ||
			t.isKey && all[i+1].isNumber && notation.Among(t.text, " 50 75 90 95 99 99.9 99.99 ") && slices.ContainsFunc(all[:i], func(t token) bool { return t.Statistic == notation.Mean }))
		if level, ok := notation.PercentLevel(t.text); named && ok {
			t.isNumber, t.Label = false, notation.Label{Statistic: notation.Percentile, Level: level}
		}
	}
	return all
}

// spellsOutLevels holds for "p50=1,410 p99=2,376", whose commas are inside its numbers.
func spellsOutLevels(line string) bool {
	levels := 0
	for word := range strings.FieldsFuncSeq(line, func(char rune) bool { return char == ' ' || char == '=' || char == ':' }) {
		if _, ok := notation.ParseLevel(word); ok {
			levels++
		}
	}
	return levels > 1
}

// readBareLevel labels the first token, if it goes on with a list such as "Min 0.3", "50 2.1", "99 9.1".
func (p *Report) readBareLevel(tokens []token) {
	if len(tokens) < 2 || !tokens[1].isNumber {
		p.belowMinimum = false
		return
	}
	first := &tokens[0]
	if p.belowMinimum && notation.Among(first.text, " 25 50 75 90 95 98 99 99.9 99.99 ") {
		level, _ := notation.PercentLevel(first.text)
		first.isNumber, first.Label = false, notation.Label{Statistic: notation.Percentile, Level: level}
		return
	}
	p.belowMinimum = strings.EqualFold(first.text, "min")
}

func trimToken(text string) string {
	text = strings.TrimSuffix(strings.TrimRight(strings.TrimLeft(text, "*`•≤✓✗"), ".*`>"), "/op")
	if strings.Count(text, "(") != strings.Count(text, ")") {
		text = strings.Trim(text, "()")
	}
	if len(text) > 2 && text[0] == '\'' && text[len(text)-1] == '\'' {
		return text[1 : len(text)-1]
	}
	if strings.Trim(text, "-") == "" {
		return ""
	}
	return text
}

// unzip rewrites "[min, 50, 99] 1ms, 2ms, 3ms" and "min/p50/p99 = 1/2/3 ms" as
// phrases, if there are as many values as labels.
func unzip(line string) string {
	var before, unit string
	var names, values []string
	if open, end := strings.Index(line, "["), strings.Index(line, "]"); open >= 0 && end > open {
		before, names, values = line[:open], strings.Split(line[open+1:end], ","), strings.Split(line[end+1:], ", ")
	} else if strings.Count(line, "/") > 1 {
		fields := strings.Fields(strings.NewReplacer("=", " ", ": ", " ", " / ", "/").Replace(line))
		i := slices.IndexFunc(fields, func(field string) bool { return strings.Contains(field, "/") })
		j := i + 1
		for ; j < len(fields) && !strings.Contains(fields[j], "/"); j++ {
			unit += " " + fields[j]
		}
		if j == len(fields) {
			return line
		}
		before, names, values = strings.Join(fields[:i], " "), strings.Split(strings.Trim(fields[i], "()"), "/"), strings.Split(fields[j], "/")
		if n, _ := notation.ParseNumber(values[len(values)-1]); n.Unit != notation.NoUnit {
			unit = " (" + notation.Units[n.Unit].Key + ")"
		} else if j+1 < len(fields) && notation.UnitOf(fields[j+1]) != notation.NoUnit {
			unit = " (" + fields[j+1] + ")"
		}
	}
	isStatistic := func(name string) bool { return notation.ParseLabel(name).Statistic != notation.NoStatistic }
	if len(names) < 2 || len(names) != len(values) || !slices.ContainsFunc(names, isStatistic) {
		return line
	}
	before += unit
	for i, name := range names {
		name = strings.TrimSpace(name)
		if notation.IsNumber(name) {
			name = "p" + name
		}
		before += " " + name + "=" + strings.TrimSpace(values[i])
	}
	return before
}

// valueBeside is the place of the number that belongs to the label at i, going
// in the direction of step, or -1. unit is one that stands between them.
func valueBeside(tokens []token, i, step int) (at int, unit notation.Unit) {
	for at = i + step; at >= 0 && at < len(tokens); at += step {
		word := strings.ToLower(strings.Trim(tokens[at].text, "()"))
		switch {
		case tokens[at].isNumber:
			return at, unit
		case notation.UnitOf(word) != notation.NoUnit && notation.UnitOf(word) <= notation.Second && step > 0:
			unit = notation.UnitOf(word)
		case step < 0 || !notation.Among(word, notation.FillerWords+notation.LatencyWords+" sample served took completed below than less was were ") && notation.OperationIn(word) != word:
			return -1, notation.NoUnit
		}
	}
	return -1, notation.NoUnit
}

// direction is 1 if values follow their labels, -1 if they lead, and 0 if the
// line could be read both ways.
func direction(tokens []token) int {
	first := slices.IndexFunc(tokens, func(t token) bool { return t.Statistic != notation.NoStatistic })
	last := first
	for i, t := range tokens {
		if t.Statistic != notation.NoStatistic {
			last = i
		}
	}
	before, _ := valueBeside(tokens, first, -1)
	after, _ := valueBeside(tokens, last, 1)
	switch {
	case before < 0, tokens[first].isKey, after >= 0 && (tokens[before].endsPart || before > 0 && tokens[before-1].isKey):
		return 1
	case tokens[before].isKey && notation.IsDigit(tokens[before].text[len(tokens[before].text)-1]):
		return 0 // a bucket with its share
	case after < 0, slices.ContainsFunc(tokens[last:after], func(t token) bool { return t.endsPart }):
		return -1
	case tokens[first].Level >= 0.5 && !strings.HasSuffix(tokens[first].text, "%") && !notation.IsLetter(tokens[before].text[len(tokens[before].text)-1]):
		return 1
	}
	return 0
}

// readPhrases reports whether the line states any statistic.
func (p *Report) readPhrases(tokens []token) (stated bool) {
	if !slices.ContainsFunc(tokens, func(t token) bool { return t.Statistic != notation.NoStatistic }) {
		return false
	}
	lineUnit, _ := notation.UnitSetting(p.c.Line)
	step, subject, timed, labelled := direction(tokens), "", false, false
	for i, t := range tokens {
		keyed := i+1 < len(tokens) && tokens[i+1].isNumber
		isTimeKey := keyed && t.Statistic == notation.NoStatistic && notation.HasWord(t.text, " t ts time elapsed takes second interval timestamp ")
		if !labelled && (t.isClock || isTimeKey || i == 0 && t.isNumber && step > 0) {
			timed = true
		}
		switch {
		case t.Statistic != notation.NoStatistic && step != 0:
			at, unit := valueBeside(tokens, i, step)
			if at < 0 && step > 0 && i+1 < len(tokens) && tokens[i+1].Statistic == notation.NoStatistic && looksStated(tokens[i+1].text) {
				at = i + 1
			}
			if at >= 0 {
				stated, labelled = true, true
				p.readPhrase(tokens, i, at, subject, cmp.Or(max(unit, t.Unit), lineUnit), timed)
			}
		case !labelled && i > 0 && tokens[i-1].isKey && tokens[i-1].text == "name":
			subject = t.text // what came before is the log's own preamble
		case t.isNumber, t.isClock, labelled && looksStated(t.text), step < 0 && slices.ContainsFunc(tokens[:i], func(t token) bool { return t.isNumber }):
		case keyed && (labelled || i > 0 || t.isKey && notation.OperationIn(t.text) != t.text), !labelled && describesNumber(tokens, i):
		case labelled && i > 0 && (tokens[i-1].isNumber || strings.HasSuffix(tokens[i-1].text, "%")) && notation.Distinctive(t.text) != "":
			subject, labelled = t.text, false
		case !labelled:
			subject += " " + t.text
		}
	}
	return stated
}

// describesNumber reports whether the word at i is in a part of the line such
// as "4100 requests per second,".
func describesNumber(tokens []token, i int) bool {
	start, end := i, i
	for start > 0 && !tokens[start-1].endsPart && !tokens[start].isNumber {
		start--
	}
	for end < len(tokens)-1 && !tokens[end].endsPart && tokens[end].Statistic == notation.NoStatistic {
		end++
	}
	return tokens[start].isNumber && tokens[end].endsPart && notation.OperationIn(tokens[i].text) == ""
}

// readPhrase takes the label at i with its value, and the values of single kinds
// of request that follow it, as in "median 2 ms [READ: 1 ms, WRITE: 3 ms]".
func (p *Report) readPhrase(tokens []token, i, at int, subject string, unit notation.Unit, timed bool) {
	l := tokens[i]
	if l.Statistic == notation.Mean {
		p.meanLine = firstOf(p.meanLine, p.c.Number)
	}
	if l.Statistic == notation.Mean || l.Statistic == notation.Percentile && l.Level == 1 {
		p.summarise(tokens[at].text, unit)
	}
	if l.Statistic != notation.Percentile {
		return
	}
	if unit == notation.NoUnit {
		unit = notation.TitleUnit(subject)
	}
	subject += " " + l.Subject
	for next := at; next == at || next < len(tokens) && tokens[next].isNumber; next += 2 {
		name := subject
		if op := tokens[max(next-1, 0)].text; next > i+1 && notation.OperationIn(op) == op {
			name = op + subject
		} else if next > at {
			break
		}
		t := p.tableFor(p.context, name, l.Level)
		t.Timed, t.byPercent = t.Timed || timed, t.byPercent || strings.HasSuffix(l.text, "%")
		p.state(t, l.Level, tokens[next].text, unit)
	}
}
