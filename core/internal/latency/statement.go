package latency

import (
	"slices"
	"strings"

	"quorumage/core/format"
)

// statement is a percentile with its values, one for each series.
type statement struct {
	subject string // the words before the label
	level   float64
	values  []string
}

// percentileParser reads one line at a time, remembering the latest header.
type percentileParser struct {
	names       []string // of the values, from a header
	heading     string   // the latest other text
	separator   byte     // of the header
	levelColumn int      // where a header promised bare levels
	full        float64  // the bare level that means all: 1 or 100; 0 if there are none
	across      []string // a header of labels
	aboveOne    [8]bool  // by column: it holds percentages, if it holds levels
}

func newPercentileParser(r *reader) *percentileParser {
	p := &percentileParser{}
	// Without a header, the first column tells by holding the usual levels.
	var levels []float64
	for _, line := range r.head {
		cells := splitReport(line)
		for i, cell := range cells[:min(len(cells), len(p.aboveOne))] {
			if n, ok := parseNumber(cell); ok && len(cells) > 1 {
				p.aboveOne[i] = p.aboveOne[i] || n.value > 1
				if i == 0 {
					levels = append(levels, n.value)
				}
			}
		}
	}
	for _, full := range []float64{1, 100} {
		usual := len(levels) > 1
		for i, level := range levels {
			level = format.Round(level/full, levelDigits)
			usual = usual && (i == 0 || levels[i] > levels[i-1]) && (slices.Contains(usualLevels, level) || level == 0 || level == 1)
		}
		if usual && slices.Contains(levels, full/2) && levels[len(levels)-1] > 0.9*full {
			p.full = full
		}
	}
	return p
}

// parse gives the percentiles on line.
func (p *percentileParser) parse(line string) []statement {
	if isRemark(line) || len(line) > headLineSize {
		return nil
	}
	cells := splitReport(line)
	if cut := split(line, p.separator, nil); len(cut) > 1 {
		cells = cut[:filled(cut)]
	}
	if found := p.underHeader(cells); found != nil {
		return found
	}
	if found := labelled(line); found != nil {
		return found
	}
	if !slices.ContainsFunc(cells, isNumber) {
		p.readHeader(line)
	}
	return nil
}

// underHeader reads a row whose levels the header gives or places.
func (p *percentileParser) underHeader(cells []string) (found []statement) {
	if p.across != nil && len(cells) >= len(p.across) {
		extra := max(0, len(cells)-len(p.across))
		subject := ""
		if _, isLevel := parseLabel(p.across[0]); !isLevel && !isNumber(cells[0]) || extra > 0 {
			subject = cells[0]
		}
		for i, cell := range cells[extra:] {
			if l, ok := parseLabel(p.across[i]); ok && isNumber(cell) {
				found = append(found, statement{subject + l.subject, l.level, []string{l.apply(cell)}})
			}
		}
		return found
	}
	if p.full == 0 || p.levelColumn >= len(cells) || len(cells) < 2 {
		return nil
	}
	level, ok := parseLevel(cells[p.levelColumn])
	if !ok {
		level, ok = percentLevel(cells[p.levelColumn], p.full)
	}
	if !ok {
		return nil
	}
	return []statement{{level: level, values: slices.Delete(cells, p.levelColumn, p.levelColumn+1)}}
}

func (p *percentileParser) readHeader(line string) {
	cells, separator := splitHeader(line)
	if p.names != nil && isUnitRow(cells) && len(cells) >= len(p.names) {
		if len(cells) > len(p.names) {
			cells = slices.Delete(cells, p.levelColumn, p.levelColumn+1)
		}
		for i := range p.names {
			if unitIn(p.names[i]) == noUnit {
				p.names[i] += " " + cells[i]
			}
		}
		return
	}
	p.heading, p.names, p.across, p.separator = strings.Trim(line, ` :,;"`+"\t"), nil, nil, whole
	if len(cells) < 2 {
		return
	}
	labels := 0
	p.names, p.separator, p.levelColumn = cells, separator, 0
	for i, cell := range cells {
		if l, ok := parseLabel(cell); ok && l.level > 0 && l.level < 1 {
			labels++
		} else if hasWord(cell, " percentile percentiles quantile perzentil pct ") && len(cell) < 16 && len(p.names) == len(cells) {
			p.names, p.levelColumn, p.full = slices.Delete(slices.Clone(cells), i, i+1), i, 1
			if i >= len(p.aboveOne) || p.aboveOne[i] {
				p.full = 100
			}
		}
	}
	if labels > 1 {
		p.across, p.names = cells, nil
	} else if len(p.names) == len(cells) {
		// It may be a title with a comma, so rows find their own separator.
		p.separator = whole
	}
}

// splitHeader cuts a header into names, and gives its separator unless it is
// aligned with spaces. Names of several words then stand two spaces apart.
func splitHeader(line string) ([]string, byte) {
	line = trimSeparators(line)
	for _, separator := range []byte{'\t', ';', '|', ','} {
		if cells := split(line, separator, nil); len(cells) > 1 {
			return cells, separator
		}
	}
	var cells []string
	for _, name := range strings.Split(line, "  ") {
		if name = unquote(name); name != "" {
			cells = append(cells, name)
		}
	}
	if len(cells) < 2 {
		cells = split(line, spaces, nil)
	}
	return cells, whole
}

// labelled finds each label on line that numbers follow.
func labelled(line string) (found []statement) {
	cells := splitReport(line)
	if !isDelimited(cells, line) {
		cells = split(labelPunctuation.Replace(line), spaces, nil)
	}
	var latest label
	subject, open := "", false
	for i, cell := range cells {
		l, isLabel := parseLabel(cell)
		isValue := isNumber(cell) || isMissing(cell)
		switch {
		case open && cell == "min" && i == len(cells)-1 && isNumber(cells[i-1]):
			values := found[len(found)-1].values
			values[len(values)-1] += cell
		case isLabel && (i == 0 || !strings.HasSuffix(cell, "%") || len(found) > 0 || !hasAny(line, ",", ";", "\t")):
			found, latest, open = append(found, statement{subject: subject + l.subject, level: l.level}), l, true
		case open && isValue && (cell != "-" || len(found[len(found)-1].values) > 0):
			found[len(found)-1].values = append(found[len(found)-1].values, latest.apply(cell))
		case open && len(found[len(found)-1].values) == 0 && (isValue || hasWord(cell, " in is of percentile latency requests within under ")):
		case isSummary(cell), i > 0 && isSummary(cells[i-1]):
			open = false
		case len(found) == 0 && isNumber(cell):
			return nil
		case len(found) == 0 && !isValue:
			subject = strings.TrimSpace(subject + " " + strings.Trim(cell, ".*•"))
		default:
			open = false
		}
	}
	found = slices.DeleteFunc(found, func(s statement) bool { return !slices.ContainsFunc(s.values, isNumber) })
	if len(found) == 0 {
		return nil
	}
	return found
}

var labelPunctuation = strings.NewReplacer(":", " ", "=", " ", "<", " ", "≤", " ", "[ms]", "(ms)", "[us]", "(us)", "[µs]", "(us)", "[s]", "(s)", "[", " ", "]", " ", "|", " ", `"`, " ", ", ", " ", ";", " ")

// isDelimited reports whether cells are those of a table: a whole label, and
// after it only values.
func isDelimited(cells []string, line string) bool {
	for i, cell := range cells {
		if _, ok := parseLabel(cell); ok {
			rest := cells[i+1:]
			return len(rest) > 0 && !strings.Contains(line, ", ") && !slices.ContainsFunc(rest, func(cell string) bool { return !isNumber(cell) && !isMissing(cell) })
		}
	}
	return false
}
