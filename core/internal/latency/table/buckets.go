package table

import (
	"math"
	"slices"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/text"
)

// A histogram is a table whose rows hold a limit, and a count in place of a level.

// parseLimit reads a name such as "%>8ms" or "<=1ms".
func parseLimit(name string) (limit notation.Number, above, ok bool) {
	name = strings.TrimPrefix(name, "%")
	rest := strings.TrimLeft(name, "<>=≤≥ ")
	limit, ok = notation.ParseNumber(rest)
	return limit, notation.HasAny(name, ">", "≥"), ok && notation.HasAny(name, "<", ">", "≤", "≥") && limit.Unit != notation.NoUnit && limit.Value >= 0
}

// addShare takes the percentage of requests above a limit, or up to it.
func (t *Table) addShare(c *text.Cursor, limit notation.Number, above bool, percent float64, cell string) {
	if above {
		percent = 100 - percent
	}
	t.Shape, t.Total, t.Shares = cumulative, 100, true
	t.addNumber(c, percent, limit, cell)
}

// bucketShape spells a line as its numbers ("n") and brackets, up to any word.
func bucketShape(line string, commaSeparates bool) (shape string, cells []string) {
	depth := 0
	for i := 0; i < len(line) && len(cells) < 5; i++ {
		switch b := line[i]; {
		case notation.IsDigit(b) || b == '.' && i+1 < len(line) && notation.IsDigit(line[i+1]):
			end := i
			for end < len(line) && (notation.IsDigit(line[end]) || line[end] == '.' ||
				line[end] == ',' && !commaSeparates && depth == 0 && end+1 < len(line) && notation.IsDigit(line[end+1])) {
				end++
			}
			rest := strings.TrimLeft(line[end:], " ")
			word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, func(char rune) bool {
				return char == 'µ' || char == '%' || char < 0x80 && notation.IsLetter(byte(char))
			}))]
			if notation.UnitOf(word) != notation.NoUnit || word == "%" || word == "K" || word == "M" {
				end = len(line) - len(rest) + len(word)
			}
			shape, cells, i = shape+"n", append(cells, line[i:end]), end-1
		case strings.HasPrefix(strings.ToLower(strings.TrimPrefix(line[i:min(i+4, len(line))], "+")), "inf"):
			shape, cells, i = shape+"n", append(cells, "inf"), i+3
			if b != '+' {
				i--
			}
		case strings.HasPrefix(line[i:], "≤"), b == '<':
			shape += "<"
		case strings.HasPrefix(line[i:], "≥"), b == '>' && !strings.HasSuffix(shape, "-"):
			shape += ">"
		case b == '[' || b == '(':
			shape, depth = shape+"[", 1
		case b == ']' || b == ')':
			shape, depth = shape+"]", 0
		case b == '-' || b == '~' || strings.HasPrefix(line[i:], "to "):
			shape += "-"
			if b == 't' {
				i++
			}
		case b == '+':
			shape += "+"
		case notation.IsLetter(b):
			return shape, cells
		}
	}
	return shape, cells
}

// bucketLimit also reads the "4K" of bpftrace, and "inf".
func bucketLimit(cell string) (n notation.Number, ok bool) {
	if cell == "inf" {
		return notation.Number{Value: math.Inf(1)}, true
	}
	n, ok = notation.ParseNumber(strings.TrimRight(cell, "KM"))
	n.Value *= math.Pow(1024, float64(1+strings.IndexByte("KM", cell[len(cell)-1])))
	return n, ok
}

// readBucket takes a row such as "32 -> 63 : 140", "[4, 8) 12", "0.009 [77]",
// "<= 2ms 45%" or "100+ 3".
func (p *Report) readBucket(line string) bool {
	shape, cells := bucketShape(line, p.header != nil && p.header.separator == ',' || !strings.Contains(strings.TrimSpace(line), " "))
	is := func(shapes ...string) bool {
		return slices.ContainsFunc(shapes, func(s string) bool { return strings.HasPrefix(shape, s) })
	}
	ranged, limits := is("[nn]n", "n-nn", "[n-n]n"), 1
	if ranged {
		limits = 2
	}
	var lower, upper, count notation.Number
	// sysbench draws a bar between a value and its count.
	isTally := shape == "nn" && strings.Contains(cells[0], ".") && strings.Contains(line, " |") && p.header != nil && notation.HasWord(p.header.line, " distribution ")
	ok := ranged || isTally || is("[n]n", "n[n]", "<nn", ">nn", "n+n")
	if ok {
		var lowerOK, upperOK, countOK bool
		lower, lowerOK = bucketLimit(cells[0])
		upper, upperOK = bucketLimit(cells[limits-1])
		count, countOK = notation.ParseNumber(strings.TrimRight(cells[limits], "% "))
		ok = lowerOK && upperOK && countOK && count.Unit == notation.NoUnit && (lower.Unit != upper.Unit || lower.Value <= upper.Value)
	}
	t := p.buckets
	if !ok {
		if t != nil && shape != "" && strings.IndexByte("<>[n", shape[0]) >= 0 && len(cells) > 1 {
			t.Broken = true // a row of the histogram that was not understood
		}
		p.buckets = nil
		return false
	}
	if t == nil {
		t = p.newHistogram()
	}
	p.values, p.StatedLines = p.values+1, p.StatedLines+1
	t.Shares = strings.HasSuffix(cells[limits], "%")
	if !t.Shares {
		count.Value = count.Whole()
	}
	t.Broken = t.Broken || !t.Shares && count.Value != math.Round(count.Value)
	switch {
	case isTally:
		t.Shape = Tallies
	case is(">nn") && (len(t.Rows) == 0 || t.Shape == cumulative && t.Total > 0):
		t.addShare(p.c, upper, true, count.Value, cells[0])
		t.Broken = t.Broken || !strings.HasSuffix(cells[1], "%")
		return true
	case is(">nn", "n+n"):
		upper.Value, t.Broken = math.Inf(1), t.Broken || len(t.Rows) > 0 && math.IsInf(t.Rows[len(t.Rows)-1].Value, 1)
	case is("<nn", "n[n]"):
		if len(t.Rows) == 0 && is("<nn") {
			t.Shape = CountsOrCumulative
		}
	default:
		if is("[n]n") || strings.Contains(line, "->") && upper.Mark == notation.NoMark && upper.Unit == notation.NoUnit {
			upper.Value++ // both ends are whole numbers inside the bucket
		}
		if lower.Unit == notation.NoUnit {
			lower.Unit = upper.Unit
		}
		t.Shape = Counts
		t.addNumber(p.c, 0, lower, cells[0])
	}
	t.addNumber(p.c, count.Value, upper, cells[limits-1])
	return true
}

func (p *Report) newHistogram() *Table {
	clear(p.open)
	above, names := p.context, ""
	if h := p.header; h != nil && notation.HasWord(h.line, notation.CountWords+"bucket ") {
		above, names = h.context, h.line
	}
	t := p.tableFor(above, "", 0)
	clear(p.open)
	t.Shape, p.buckets = Counts, t
	if first := strings.FieldsFunc(names, func(char rune) bool { return strings.ContainsRune(":,;|\t", char) }); len(first) > 0 {
		first[0], _, _ = strings.Cut(strings.TrimSpace(first[0]), "  ")
		if own := notation.QuantityOf(first[0]); own != notation.Unsaid && !notation.HasWord(first[0], " count buckets ") {
			t.Quantity = own
		}
		t.TitleUnit = max(t.TitleUnit, notation.UnitIn(first[0]))
	}
	// Only the first count is read, so it must be clear whose it is.
	t.Broken = p.header != nil && notation.HasWord(p.header.line, " read reads get ") && notation.HasWord(p.header.line, " write writes put set ")
	return t
}

// isSharesAbove holds for rows such as "> 8ms 0.4%", which are no quoted reply.
func isSharesAbove(lines []string) bool {
	return !slices.ContainsFunc(lines, func(line string) bool {
		shape, cells := bucketShape(line, false)
		return strings.HasPrefix(shape, ">") && (shape != ">nn" || !strings.HasSuffix(cells[1], "%") || strings.HasSuffix(cells[0], "%"))
	})
}
