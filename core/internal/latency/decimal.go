package latency

import (
	"strconv"
	"strings"
)

// marks gathers what some numbers show about their decimal mark.
type marks struct {
	sure     [3]bool   // by mark
	doubtful [3]string // by mark: the first doubtful cell
	line     [3]int
	unit     [3]timeUnit
	// hundreds says in which units whole numbers from 100 to 999 occur, beside
	// which "1.234" may well be the next thousand.
	hundreds [hour + 1]bool
}

func (m *marks) see(n number, cell string, line int) {
	switch {
	case !n.doubtful:
		m.sure[n.mark] = true
		m.hundreds[n.unit] = m.hundreds[n.unit] || n.mark == noMark && n.value >= 100 && n.value < 1000
	case m.doubtful[n.mark] == "":
		m.doubtful[n.mark], m.line[n.mark], m.unit[n.mark] = cell, line, n.unit
	}
}

// join takes in what other proves.
func (m *marks) join(other *marks) {
	for i, sure := range other.sure {
		m.sure[i] = m.sure[i] || sure
	}
}

// shown is the one decimal mark that the numbers prove, if they do.
func (m *marks) shown() mark {
	switch {
	case m.sure[point] == m.sure[comma]:
		return noMark
	case m.sure[point]:
		return point
	}
	return comma
}

// decimalMark settles how the doubtful numbers of a series are read: by the
// series itself, by the rest of the file, or by asking.
func (r *reader) decimalMark(own, file *marks) (mark, error) {
	doubt := comma
	if own.doubtful[comma] == "" {
		doubt = point
	}
	cell := own.doubtful[doubt]
	switch {
	case cell == "":
		return point, nil
	case own.shown() != noMark:
		return own.shown(), nil
	case r.Decimal == "point":
		return point, nil
	case r.Decimal == "comma":
		return comma, nil
	case file.shown() != noMark:
		return file.shown(), nil
	case doubt == point && !own.hundreds[own.unit[point]] && !own.sure[comma] && !r.semicolons():
		r.note("The point in numbers such as " + quote(cell) + " is read as a decimal point.")
		return point, nil
	}
	return noMark, decimalQuestion(cell, own.line[doubt], "thousands")
}

// semicolons holds for the tables that spreadsheets write where the decimal
// mark is a comma.
func (r *reader) semicolons() bool { return strings.Contains(r.head[len(r.head)/2], ";") }

// decimalQuestion asks about cell, whose one separator is either a decimal
// mark or separates what other names.
func decimalQuestion(cell string, line int, other string) *Question {
	name, opposite := "comma", "point"
	if !strings.Contains(cell, ",") {
		name, opposite = opposite, name
	}
	return &Question{
		Option: "decimal",
		Text:   "Line " + strconv.Itoa(line) + " has " + quote(cell) + ". Is the " + name + " a decimal mark, or does it separate " + other + "?",
		Choices: []Choice{
			{Value: name, Label: "It is a decimal " + name},
			{Value: opposite, Label: "It separates " + other},
		},
	}
}
