package table

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/text"
	"quorumage/core/model"
)

// Layout is how a file of samples is cut into cells.
type Layout struct {
	separator byte
	Width     int    // cells in a usual row
	numeric   []bool // by column: it mostly holds numbers

	Rows   [][]string // the usual rows among the first lines
	header []string   // the line of text before them, if any

	start      text.Cursor // on the first row of data
	names      []string    // of the columns, if they have any
	kindColumn int         // the column that tells reads from writes, or -1
	keepsEnds  bool        // rows such as "max" are data
	flag       string      // the role of the rows in which that column is true
}

// tryLayout cuts the first lines at separator and keeps those of the commonest
// width among the lines that hold a number.
func tryLayout(lines []string, separator byte) Layout {
	l := Layout{separator: separator}
	var byWidth [maxColumns + 2][][]string
	var headers [maxColumns + 2][]string
	var text []string
	for _, line := range lines {
		cells := split(line, separator, nil)
		width := len(cells)
		if !slices.ContainsFunc(cells, notation.IsNumber) {
			if strings.Count(line, `"`)%2 == 1 && namesTime(text) {
				continue // a cell that runs over several lines
			}
			if len(l.Rows) > 0 || len(cells) != len(text) || len(cells) == 1 || !namesTime(text) || namesTime(cells) {
				text = cells
			}
			continue
		}
		if byWidth[width] == nil {
			headers[width] = text
		}
		byWidth[width] = append(byWidth[width], cells)
		if len(byWidth[width]) >= len(l.Rows) && (width > 1 || separator == whole) {
			l.Width, l.Rows, l.header = width, byWidth[width], headers[width]
		}
	}
	l.numeric = make([]bool, l.Width)
	for i := range l.numeric {
		lead := 0
		for _, row := range l.Rows {
			if notation.IsNumber(row[i]) {
				lead += 2
			} else if !notation.IsMissing(row[i]) {
				lead--
			}
		}
		l.numeric[i] = lead > 0
	}
	return l
}

// namesTime reports whether cells could be a header with a column of latencies.
func namesTime(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool { return notation.QuantityOf(cell) == notation.IsTime })
}

// junk counts the cells of the last usual row that look like cut-up numbers.
func (l *Layout) junk() int {
	n := 0
	for _, cell := range l.Rows[len(l.Rows)-1] {
		if cell != "" && notation.IsDigit(cell[0]) && !notation.IsNumber(strings.TrimSuffix(cell, ",")) {
			n++
		}
	}
	return n
}

// findLayout picks the separator that makes the most lines into like rows.
func (r *File) findLayout() (Layout, error) {
	var lines []string
	for _, line := range r.Head {
		if !text.IsRemark(line) {
			lines = append(lines, line)
		}
	}
	single := tryLayout(lines, whole)
	var best Layout
	for _, separator := range []byte{'\t', ';', '|', ',', spaces} {
		l := tryLayout(lines, separator)
		if len(l.Rows) > len(best.Rows) ||
			separator == spaces && best.separator == ',' && len(l.Rows) == len(best.Rows) && l.junk() < best.junk() {
			best = l
		}
	}
	switch {
	case len(best.Rows)+len(single.Rows) == 0 && len(lines) == 1 && r.Tool.Only == "" && separatorOf(lines[0]) != spaces && namesTime(split(lines[0], separatorOf(lines[0]), nil)):
		return best, errors.New("the table is empty: no row follows its header")
	case len(best.Rows)+len(single.Rows) == 0:
		return best, NoLatenciesError(r.Head[0])
	case len(single.Rows) > len(best.Rows):
		return single, nil
	case 2*len(single.Rows) <= len(best.Rows) || best.separator != ',' && best.separator != spaces:
		return best, nil
	}
	return r.settleLayout(single, best)
}

// settleLayout decides whether lines such as "12,5" or "1 234" are one number
// or several.
func (r *File) settleLayout(single, several Layout) (Layout, error) {
	const longIndex = 10
	first := Column{}
	example := ""
	hasUnit, leadingZero := false, false
	for _, row := range several.Rows {
		if n, ok := notation.ParseNumber(row[0]); ok {
			first.follow(n.Value)
		}
		row = row[:filled(row)]
		last := row[len(row)-1]
		n, _ := notation.ParseNumber(last)
		hasUnit = hasUnit || n.Unit != notation.NoUnit
		leadingZero = leadingZero || len(last) > 1 && last[0] == '0' && notation.IsDigit(last[1])
		if joined := strings.Join(row, string(several.separator)); example == "" && notation.IsNumber(joined) {
			example = joined
		}
	}
	switch {
	case filled(several.Rows[0]) == 1, example == "":
		return single, nil
	case (len(several.header) == several.Width || filled(several.header) == filled(several.Rows[0])) && !leadingZero:
		return several, nil
	case len(several.header) == 1, leadingZero && len(single.Rows) == len(several.Rows):
		return single, nil
	case len(single.Rows) < len(several.Rows), first.IsTimestamp(), first.IsIndex() && (first.Count >= longIndex || strings.Contains(example, ".")):
		return several, nil
	case several.separator == spaces && first.IsIndex():
		return several, nil
	case several.separator == spaces && several.header == nil && !hasUnit:
		return single, errors.New(sentence.Quote(example) + " could be one number or two: add a header line, or remove the spaces between thousands")
	case hasUnit, several.separator == spaces:
		return single, nil
	}
	thousands := !first.IsIndex()
	for _, row := range single.Rows {
		n, _ := notation.ParseNumber(row[0])
		thousands = thousands && (n.Doubtful || n.Mark != notation.Comma)
	}
	switch {
	case thousands && strings.Contains(example, "."):
		r.Note("The comma in numbers such as " + sentence.Quote(example) + " is taken to separate thousands. If it separates columns, add a header line.")
		return single, nil
	case thousands, r.Decimal == "comma":
		return single, nil
	case r.Decimal == "point":
		return several, nil
	}
	line := 1 + strings.Count(r.Text[:max(0, strings.Index(r.Text, example))], "\n")
	return single, DecimalQuestion(example, line, "two columns")
}

// isRow tells the first row of data from the titles and headers above it.
func (l *Layout) isRow(cells []string) bool {
	numbers := 0
	for i, cell := range cells[:min(len(cells), l.Width)] {
		switch {
		case !l.numeric[i]:
		case notation.IsNumber(cell):
			numbers++
		case !notation.IsMissing(cell) && !notation.IsDigit(cell[0]):
			return false
		}
	}
	return numbers > 0 && l.fits(cells)
}

// fits reports whether a row has every numeric column. It may have more cells than
// is usual only if they are words that the header has room for, such as a rare error.
func (l *Layout) fits(cells []string) bool {
	switch {
	case len(cells) == l.Width:
		return true
	case filled(cells) <= l.Width:
		return !slices.Contains(l.numeric[min(len(cells), l.Width):], true)
	}
	return len(cells) <= len(l.names) && !slices.ContainsFunc(cells[l.Width:], notation.IsNumber)
}

// DecimalQuestion asks about cell, whose one separator is either a decimal
// mark or separates what other names.
func DecimalQuestion(cell string, line int, other string) *model.LatencyQuestion {
	name, opposite := "comma", "point"
	if !strings.Contains(cell, ",") {
		name, opposite = opposite, name
	}
	return &model.LatencyQuestion{
		Option: "decimal",
		Text:   "Line " + strconv.Itoa(line) + " has " + sentence.Quote(cell) + ". Is the " + name + " a decimal mark, or does it separate " + other + "?",
		Choices: []model.LatencyChoice{
			{Value: name, Label: "It is a decimal " + name},
			{Value: opposite, Label: "It separates " + other},
		},
	}
}
