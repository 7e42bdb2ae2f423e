package latency

import (
	"errors"
	"math"
	"slices"
	"strings"

	"quorumage/core/format"
)

// A histogram is a table whose rows hold a limit, and a count in place of a level.

// parseLimit reads a name such as "%>8ms" or "<=1ms".
func parseLimit(name string) (limit number, above, ok bool) {
	name = strings.TrimPrefix(name, "%")
	rest := strings.TrimLeft(name, "<>=≤≥ ")
	limit, ok = parseNumber(rest)
	return limit, hasAny(name, ">", "≥"), ok && hasAny(name, "<", ">", "≤", "≥") && limit.unit != noUnit && limit.value >= 0
}

// addShare takes the percentage of requests above a limit, or up to it.
func (t *table) addShare(c *cursor, limit number, above bool, percent float64, cell string) {
	if above {
		percent = 100 - percent
	}
	t.shape, t.total, t.shares = cumulative, 100, true
	t.addNumber(c, percent, limit, cell)
}

// bucketShape spells a line as its numbers ("n") and brackets, up to any word.
func bucketShape(line string, commaSeparates bool) (shape string, cells []string) {
	depth := 0
	for i := 0; i < len(line) && len(cells) < 5; i++ {
		switch b := line[i]; {
		case isDigit(b) || b == '.' && i+1 < len(line) && isDigit(line[i+1]):
			end := i
			for end < len(line) && (isDigit(line[end]) || line[end] == '.' ||
				line[end] == ',' && !commaSeparates && depth == 0 && end+1 < len(line) && isDigit(line[end+1])) {
				end++
			}
			rest := strings.TrimLeft(line[end:], " ")
			word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, func(char rune) bool { return char == 'µ' || char == '%' || char < 0x80 && isLetter(byte(char)) }))]
			if unitOf(word) != noUnit || word == "%" || word == "K" || word == "M" {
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
		case isLetter(b):
			return shape, cells
		}
	}
	return shape, cells
}

// bucketLimit also reads the "4K" of bpftrace, and "inf".
func bucketLimit(cell string) (n number, ok bool) {
	if cell == "inf" {
		return number{value: math.Inf(1)}, true
	}
	n, ok = parseNumber(strings.TrimRight(cell, "KM"))
	n.value *= math.Pow(1024, float64(1+strings.IndexByte("KM", cell[len(cell)-1])))
	return n, ok
}

// readBucket takes a row such as "32 -> 63 : 140", "[4, 8) 12", "0.009 [77]",
// "<= 2ms 45%" or "100+ 3".
func (p *report) readBucket(line string) bool {
	shape, cells := bucketShape(line, p.header != nil && p.header.separator == ',' || !strings.Contains(strings.TrimSpace(line), " "))
	is := func(shapes ...string) bool {
		return slices.ContainsFunc(shapes, func(s string) bool { return strings.HasPrefix(shape, s) })
	}
	ranged, limits := is("[nn]n", "n-nn", "[n-n]n"), 1
	if ranged {
		limits = 2
	}
	var lower, upper, count number
	ok := ranged || is("[n]n", "n[n]", "<nn", ">nn", "n+n")
	if ok {
		var lowerOK, upperOK, countOK bool
		lower, lowerOK = bucketLimit(cells[0])
		upper, upperOK = bucketLimit(cells[limits-1])
		count, countOK = parseNumber(strings.TrimRight(cells[limits], "% "))
		ok = lowerOK && upperOK && countOK && count.unit == noUnit && (lower.unit != upper.unit || lower.value <= upper.value)
	}
	t := p.buckets
	if !ok {
		if t != nil && shape != "" && strings.IndexByte("<>[n", shape[0]) >= 0 && len(cells) > 1 {
			t.broken = true // a row of the histogram that was not understood
		}
		p.buckets = nil
		return false
	}
	if t == nil {
		t = p.newHistogram()
	}
	p.values, p.statedLines = p.values+1, p.statedLines+1
	if t.shares = strings.HasSuffix(cells[limits], "%"); !t.shares {
		count.value = count.whole()
	}
	t.broken = t.broken || !t.shares && count.value != math.Round(count.value)
	switch {
	case is(">nn") && (len(t.rows) == 0 || t.shape == cumulative && t.total > 0):
		t.addShare(p.c, upper, true, count.value, cells[0])
		t.broken = t.broken || !strings.HasSuffix(cells[1], "%")
		return true
	case is(">nn", "n+n"):
		upper.value, t.broken = math.Inf(1), t.broken || len(t.rows) > 0 && math.IsInf(t.rows[len(t.rows)-1].value, 1)
	case is("<nn", "n[n]"):
		if len(t.rows) == 0 && is("<nn") {
			t.shape = countsOrCumulative
		}
	default:
		if is("[n]n") || strings.Contains(line, "->") && upper.mark == noMark && upper.unit == noUnit {
			upper.value++ // both ends are whole numbers inside the bucket
		}
		if lower.unit == noUnit {
			lower.unit = upper.unit
		}
		t.shape = counts
		t.addNumber(p.c, 0, lower, cells[0])
	}
	t.addNumber(p.c, count.value, upper, cells[limits-1])
	return true
}

func (p *report) newHistogram() *table {
	clear(p.open)
	above, names := p.context, ""
	if h := p.header; h != nil && hasWord(h.line, countWords+"bucket ") {
		above, names = h.context, h.line
	}
	t := p.tableFor(above, "", 0)
	clear(p.open)
	t.shape, p.buckets = counts, t
	if first := strings.FieldsFunc(names, func(char rune) bool { return strings.ContainsRune(":,;|\t", char) }); len(first) > 0 {
		first[0], _, _ = strings.Cut(strings.TrimSpace(first[0]), "  ")
		if own := quantityOf(first[0]); own != unsaid && !hasWord(first[0], " count buckets ") {
			t.quantity = own
		}
		t.titleUnit = max(t.titleUnit, unitIn(first[0]))
	}
	// Only the first count is read, so it must be clear whose it is.
	t.broken = p.header != nil && hasWord(p.header.line, " read reads get ") && hasWord(p.header.line, " write writes put set ")
	return t
}

// bucketKnots turns the counts of a histogram into levels. limits are in ms.
func (t *table) bucketKnots(d *draft, limits []Knot) error {
	rising := slices.IsSortedFunc(limits, func(a, b Knot) int { return int(math.Copysign(1, a.Level-b.Level+1e-9)) })
	added := t.shape == counts || t.shape == tallies || t.shape == countsOrCumulative && !rising
	total := 0.0
	for i := range limits {
		if added {
			limits[i].Level += total
		}
		if total = limits[i].Level; i > 0 && total < limits[i-1].Level {
			return errors.New("the counts of " + quote(t.Name) + " fall from one bucket to the next, but should be cumulative: copy them from a single scrape")
		} else if i > 0 && limits[i].Value < limits[i-1].Value {
			return errors.New("the buckets of " + quote(t.Name) + " overlap or are out of order: check their limits and units")
		}
	}
	if t.shares && added && math.Abs(total-100) > 2 {
		return errors.New("the shares of " + quote(t.Name) + " add up to " + format.Short(total, 3) + "%: paste the whole histogram")
	}
	if last := limits[len(limits)-1]; math.IsInf(last.Value, 1) {
		limits = limits[:len(limits)-1]
	} else if t.shares && !added {
		total = 100
	} else if total = max(total, t.total); !added && t.total == 0 {
		d.note("There is no +Inf bucket, so nothing is taken to be slower than the last bucket.")
	}
	if len(limits) == 0 || limits[len(limits)-1].Level == 0 || math.IsInf(limits[len(limits)-1].Value, 1) {
		return errors.New("every observation of " + quote(t.Name) + " is above its highest bucket: give the histogram higher buckets")
	}
	if d.Count = 0; !t.shares && total == math.Trunc(total) && total < 1e15 {
		d.Count = int(total)
	}
	d.buckets, d.stated = true, []Knot{{}}
	for _, limit := range limits {
		knot, last := Knot{Level: format.Round(limit.Level/total, levelDigits), Value: limit.Value}, d.stated[len(d.stated)-1]
		switch {
		case knot.Level == 0:
			d.stated[0] = knot
		case last.Level == 1, knot == last:
		case t.shape == tallies && last.Level == 0:
			d.stated = []Knot{{Level: 0, Value: knot.Value}, knot}
		case t.shape == tallies:
			d.stated = append(d.stated, Knot{Level: last.Level, Value: knot.Value}, knot)
		default:
			d.stated = append(d.stated, knot)
		}
	}
	if t.shape == tallies {
		d.note("Each row is read as a latency and how many requests had it. If they are the upper limits of buckets, the law is too slow.")
		return nil
	}
	d.note("Within each bucket the latencies are taken to be spread evenly.")
	if first := d.stated[1]; d.stated[0].Value == 0 && first.Level >= 0.5 {
		d.warn("The first bucket holds " + format.Percent(format.Round(first.Level, 3)) + " of the requests, so the file says only that the median is under " +
			milliseconds(first.Value) + ".")
	}
	return nil
}

// isSharesAbove holds for rows such as "> 8ms 0.4%", which are no quoted reply.
func isSharesAbove(lines []string) bool {
	return !slices.ContainsFunc(lines, func(line string) bool {
		shape, cells := bucketShape(line, false)
		return strings.HasPrefix(shape, ">") && (shape != ">nn" || !strings.HasSuffix(cells[1], "%") || strings.HasSuffix(cells[0], "%"))
	})
}
