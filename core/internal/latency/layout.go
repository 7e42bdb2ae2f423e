package latency

import (
	"errors"
	"slices"
	"strings"
)

// layout is how a file of samples is cut into cells.
type layout struct {
	separator byte
	width     int    // cells in a usual row
	numeric   []bool // by column: it mostly holds numbers

	rows   [][]string // the usual rows among the first lines
	header []string   // the line of text before them, if any

	start      cursor // on the first row of data
	kindColumn int    // the column that tells reads from writes, or -1
	keepsEnds  bool   // rows such as "max" are data
	flag       string // the role of the rows in which that column is true
}

// tryLayout cuts the first lines at separator and keeps those of the commonest
// width among the lines that hold a number.
func tryLayout(lines []string, separator byte) layout {
	l := layout{separator: separator}
	var byWidth [maxColumns + 2][][]string
	var headers [maxColumns + 2][]string
	var text []string
	for _, line := range lines {
		cells := split(line, separator, nil)
		width := len(cells)
		if !slices.ContainsFunc(cells, isNumber) {
			if namesTime(text) && strings.Count(line, `"`)%2 == 1 {
				continue // a cell that runs over several lines
			}
			if len(l.rows) > 0 || len(cells) != len(text) || len(cells) == 1 || !namesTime(text) || namesTime(cells) {
				text = cells
			}
			continue
		}
		if byWidth[width] == nil {
			headers[width] = text
		}
		byWidth[width] = append(byWidth[width], cells)
		if len(byWidth[width]) >= len(l.rows) && (width > 1 || separator == whole) {
			l.width, l.rows, l.header = width, byWidth[width], headers[width]
		}
	}
	l.numeric = make([]bool, l.width)
	for i := range l.numeric {
		lead := 0
		for _, row := range l.rows {
			if isNumber(row[i]) {
				lead += 2
			} else if !isMissing(row[i]) {
				lead--
			}
		}
		l.numeric[i] = lead > 0
	}
	return l
}

// namesTime reports whether cells could be a header with a column of latencies.
func namesTime(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool { return quantityOf(cell) == isTime })
}

//go:noinline
func isNumber(cell string) bool {
	_, ok := parseNumber(cell)
	return ok
}

// junk counts the cells of the last usual row that look like cut-up numbers.
func (l *layout) junk() int {
	n := 0
	for _, cell := range l.rows[len(l.rows)-1] {
		if cell != "" && isDigit(cell[0]) && !isNumber(cell) {
			n++
		}
	}
	return n
}

// findLayout picks the separator that makes the most lines into like rows.
func (r *reader) findLayout() (layout, error) {
	var lines []string
	for _, line := range r.head {
		if !isRemark(line) {
			lines = append(lines, line)
		}
	}
	single := tryLayout(lines, whole)
	var best layout
	for _, separator := range []byte{'\t', ';', '|', ',', spaces} {
		l := tryLayout(lines, separator)
		if len(l.rows) > len(best.rows) ||
			separator == spaces && best.separator == ',' && len(l.rows) == len(best.rows) && l.junk() < best.junk() {
			best = l
		}
	}
	switch {
	case len(best.rows)+len(single.rows) == 0:
		return best, errNoLatencies(r.head[0])
	case len(single.rows) > len(best.rows):
		return single, nil
	case 2*len(single.rows) <= len(best.rows) || best.separator != ',' && best.separator != spaces:
		return best, nil
	}
	return r.settleLayout(single, best)
}

// settleLayout decides whether lines such as "12,5" or "1 234" are one number
// or several.
func (r *reader) settleLayout(single, several layout) (layout, error) {
	const longIndex = 10
	first := column{}
	example := ""
	hasUnit, leadingZero := false, false
	for _, row := range several.rows {
		if n, ok := parseNumber(row[0]); ok {
			first.follow(n.value)
		}
		row = row[:filled(row)]
		last := row[len(row)-1]
		n, _ := parseNumber(last)
		hasUnit = hasUnit || n.unit != noUnit
		leadingZero = leadingZero || len(last) > 1 && last[0] == '0' && isDigit(last[1])
		if joined := strings.Join(row, string(several.separator)); example == "" && isNumber(joined) {
			example = joined
		}
	}
	switch {
	case filled(several.rows[0]) == 1, example == "":
		return single, nil
	case (len(several.header) == several.width || filled(several.header) == filled(several.rows[0])) && !leadingZero:
		return several, nil
	case len(several.header) == 1, leadingZero && len(single.rows) == len(several.rows):
		return single, nil
	case len(single.rows) < len(several.rows), first.isTimestamp(), first.isIndex() && (first.Count >= longIndex || strings.Contains(example, ".")):
		return several, nil
	case several.separator == spaces && first.isIndex():
		return several, nil
	case several.separator == spaces && several.header == nil && !hasUnit:
		return single, errors.New(quote(example) + " could be one number or two: add a header line, or remove the spaces between thousands")
	case hasUnit, several.separator == spaces:
		return single, nil
	}
	thousands := !first.isIndex()
	for _, row := range single.rows {
		n, _ := parseNumber(row[0])
		thousands = thousands && (n.doubtful || n.mark != comma)
	}
	switch {
	case thousands && strings.Contains(example, "."):
		r.note("The comma in numbers such as " + quote(example) + " is taken to separate thousands. If it separates columns, add a header line.")
		return single, nil
	case thousands, r.Decimal == "comma":
		return single, nil
	case r.Decimal == "point":
		return several, nil
	}
	line := 1 + strings.Count(r.text[:max(0, strings.Index(r.text, example))], "\n")
	return single, decimalQuestion(example, line, "two columns")
}

// isRow tells the first row of data from the titles and headers above it.
func (l *layout) isRow(cells []string) bool {
	numbers := 0
	for i, cell := range cells[:min(len(cells), l.width)] {
		switch {
		case !l.numeric[i]:
		case isNumber(cell):
			numbers++
		case !isMissing(cell) && !isDigit(cell[0]):
			return false
		}
	}
	return numbers > 0 && l.fits(cells)
}

// fits reports whether a row has every numeric column and no extra cell.
func (l *layout) fits(cells []string) bool {
	return len(cells) == l.width ||
		filled(cells) <= l.width && !slices.Contains(l.numeric[min(len(cells), l.width):], true)
}
