package latency

import (
	"slices"
	"strings"
)

// A phrase is a label beside its value, either way round: "p99=12ms", "99% in
// 0.012 secs", "12 ms 99th". The words before the labels name the series.

type token struct {
	text string
	label
	isNumber bool
	isClock  bool // a date or a time of day
	isKey    bool // "=" or ":" follows
	endsPart bool // a comma or a semicolon follows
}

func (p *report) labelOf(name string) label {
	l, known := p.labels[name]
	if !known {
		if l = parseLabel(name); len(p.labels) < 10_000 {
			p.labels[name] = l
		}
	}
	return l
}

// tokens cuts a line at spaces and punctuation. A number keeps its unit, its
// percent sign and any comma inside it.
func (p *report) tokens(line string) (all []token) {
	delimited := separatorOf(line) == ','
	for start, end := 0, 0; start < len(line); start = end + 1 {
		for end = start; end < len(line); end++ {
			inNumber := end > start && end+1 < len(line) && isDigit(line[end-1]) && isDigit(line[end+1])
			if b := line[end]; strings.IndexByte(" \t;=<|[]{}\"", b) >= 0 || b == ',' && (delimited || !inNumber) || b == ':' && (!inNumber || !isDigit(line[start])) {
				break
			}
		}
		text := trimToken(line[start:end])
		if text == "" {
			continue
		}
		if n := len(all) - 1; n >= 0 && all[n].isNumber && !all[n].endsPart && !all[n].isKey && isDigit(all[n].text[len(all[n].text)-1]) &&
			(text == "%" || unitOf(text) != noUnit && (!strings.EqualFold(text, "min") || isBlank(line[end:]))) {
			text, all = all[n].text+" "+text, all[:n]
		}
		after := strings.TrimLeft(line[end:], " \t\"]") + " "
		t := token{text: text, isNumber: isNumber(text), isKey: after[0] == '=' || after[0] == ':', endsPart: after[0] == ',' || after[0] == ';'}
		if t.isClock = isClock(text); !t.isNumber && !t.isClock {
			t.label = p.labelOf(text)
		}
		all = append(all, t)
	}
	// A bare level stands beside a word that says so, or is a key among other labels.
	for i := range all {
		t := &all[i]
		named := t.isNumber && i+1 < len(all) && (among(strings.ToLower(all[i+1].text), " percentile ") && (i == 0 || all[i-1].statistic == noStatistic) ||
			i > 0 && all[i+1].isNumber && !all[i-1].isKey && among(strings.ToLower(all[i-1].text), " percentile ") && (i == 1 || all[i-2].statistic == noStatistic) ||
			t.isKey && all[i+1].isNumber && among(t.text, " 50 75 90 95 99 99.9 99.99 ") && slices.ContainsFunc(all[:i], func(t token) bool { return t.statistic == mean }))
		if level, ok := percentLevel(t.text); named && ok {
			t.isNumber, t.label = false, label{statistic: percentile, level: level}
		}
	}
	return all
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

// isClock holds for "09:12:30" and "2025-03-04".
func isClock(text string) bool {
	return len(text) > 4 && isDigit(text[0]) && strings.Count(text, ".") < 2 &&
		(strings.Contains(text, ":") || strings.Count(text, "-") > 1 || strings.Count(text, "/") == 2)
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
		if n, _ := parseNumber(values[len(values)-1]); n.unit != noUnit {
			unit = " (" + units[n.unit].key + ")"
		} else if j+1 < len(fields) && unitOf(fields[j+1]) != noUnit {
			unit = " (" + fields[j+1] + ")"
		}
	}
	isStatistic := func(name string) bool { return parseLabel(name).statistic != noStatistic }
	if len(names) < 2 || len(names) != len(values) || !slices.ContainsFunc(names, isStatistic) {
		return line
	}
	before += unit
	for i, name := range names {
		if name = strings.TrimSpace(name); isNumber(name) {
			name = "p" + name
		}
		before += " " + name + "=" + strings.TrimSpace(values[i])
	}
	return before
}

// valueBeside is the place of the number that belongs to the label at i, going
// in the direction of step, or -1. unit is one that stands between them.
func valueBeside(tokens []token, i, step int) (at int, unit timeUnit) {
	for at = i + step; at >= 0 && at < len(tokens); at += step {
		word := strings.ToLower(strings.Trim(tokens[at].text, "()"))
		switch {
		case tokens[at].isNumber:
			return at, unit
		case unitOf(word) != noUnit && unitOf(word) <= second && step > 0:
			unit = unitOf(word)
		case step < 0 || !among(word, fillerWords+latencyWords+" served took completed below than less was were ") && operationIn(word) != word:
			return -1, noUnit
		}
	}
	return -1, noUnit
}

// direction is 1 if values follow their labels, -1 if they lead, and 0 if the
// line could be read both ways.
func direction(tokens []token) int {
	first := slices.IndexFunc(tokens, func(t token) bool { return t.statistic != noStatistic })
	last := first
	for i, t := range tokens {
		if t.statistic != noStatistic {
			last = i
		}
	}
	before, _ := valueBeside(tokens, first, -1)
	after, _ := valueBeside(tokens, last, 1)
	switch {
	case before < 0, tokens[first].isKey, after >= 0 && (tokens[before].endsPart || before > 0 && tokens[before-1].isKey):
		return 1
	case tokens[before].isKey && isDigit(tokens[before].text[len(tokens[before].text)-1]):
		return 0 // a bucket with its share
	case after < 0, slices.ContainsFunc(tokens[last:after], func(t token) bool { return t.endsPart }):
		return -1
	case tokens[first].level >= 0.5 && !strings.HasSuffix(tokens[first].text, "%") && !isLetter(tokens[before].text[len(tokens[before].text)-1]):
		return 1
	}
	return 0
}

// readPhrases reports whether the line states any statistic.
func (p *report) readPhrases(tokens []token) (stated bool) {
	if !slices.ContainsFunc(tokens, func(t token) bool { return t.statistic != noStatistic }) {
		return false
	}
	step, subject, timed, labelled := direction(tokens), "", false, false
	for i, t := range tokens {
		keyed := i+1 < len(tokens) && tokens[i+1].isNumber
		timed = timed || !labelled && (t.isClock || keyed && hasWord(t.text, " t ts time elapsed takes second interval timestamp ") && t.statistic == noStatistic ||
			i == 0 && t.isNumber && step > 0)
		switch {
		case t.statistic != noStatistic && step != 0:
			if at, unit := valueBeside(tokens, i, step); at >= 0 {
				stated, labelled = true, true
				p.readPhrase(tokens, i, at, subject, max(unit, t.unit), timed)
			}
		case t.isNumber, t.isClock, step < 0 && i > 0 && slices.ContainsFunc(tokens[:i], func(t token) bool { return t.isNumber }):
		case keyed && (labelled || i > 0 || t.isKey && operationIn(t.text) != t.text), !labelled && describesNumber(tokens, i):
		case labelled && i > 0 && (tokens[i-1].isNumber || strings.HasSuffix(tokens[i-1].text, "%")) && distinctive(t.text) != "":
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
	for end < len(tokens)-1 && !tokens[end].endsPart && tokens[end].statistic == noStatistic {
		end++
	}
	return tokens[start].isNumber && tokens[end].endsPart && operationIn(tokens[i].text) == ""
}

// readPhrase takes the label at i with its value, and the values of single kinds
// of request that follow it, as in "median 2 ms [READ: 1 ms, WRITE: 3 ms]".
func (p *report) readPhrase(tokens []token, i, at int, subject string, unit timeUnit, timed bool) {
	l := tokens[i]
	if l.statistic == mean {
		p.meanLine = firstOf(p.meanLine, p.c.number)
	}
	if l.statistic != percentile {
		return
	}
	if unit == noUnit {
		unit = titleUnit(subject)
	}
	subject += " " + l.subject
	for next := at; next < len(tokens) && tokens[next].isNumber; next += 2 {
		name := subject
		if op := tokens[max(next-1, 0)].text; next > i+1 && operationIn(op) == op {
			name = op + subject
		} else if next > at {
			break
		}
		t := p.tableFor(p.context, name, l.level)
		t.timed, t.byPercent = t.timed || timed, t.byPercent || strings.HasSuffix(l.text, "%")
		p.state(t, l.level, tokens[next].text, unit)
	}
}
