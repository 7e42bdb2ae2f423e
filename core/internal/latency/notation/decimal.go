package notation

// Decimals gathers what some numbers show about their decimal mark.
type Decimals struct {
	Sure     [3]bool   // by mark
	Doubtful [3]string // by mark: the first doubtful cell
	Line     [3]int
	Unit     [3]Unit
	// Hundreds says in which units whole numbers from 100 to 999 occur, beside
	// which "1.234" may well be the next thousand.
	Hundreds [Hour + 1]bool
}

// See takes in a number, with its cell and line for a question about it.
func (m *Decimals) See(n Number, cell string, line int) {
	switch {
	case !n.Doubtful:
		m.Sure[n.Mark] = true
		m.Hundreds[n.Unit] = m.Hundreds[n.Unit] || n.Mark == NoMark && n.Value >= 100 && n.Value < 1000
	case m.Doubtful[n.Mark] == "":
		m.Doubtful[n.Mark], m.Line[n.Mark], m.Unit[n.Mark] = cell, line, n.Unit
	}
}

// Join takes in what other proves.
func (m *Decimals) Join(other *Decimals) {
	for i, sure := range other.Sure {
		m.Sure[i] = m.Sure[i] || sure
	}
}

// Shown is the one decimal mark that the numbers prove, if they do.
func (m *Decimals) Shown() DecimalMark {
	switch {
	case m.Sure[Point] == m.Sure[Comma]:
		return NoMark
	case m.Sure[Point]:
		return Point
	}
	return Comma
}

// DecimalMark is a decimal mark.
type DecimalMark uint8

// The marks. NoMark is that of a whole number.
const (
	NoMark DecimalMark = iota
	Point
	Comma
)
