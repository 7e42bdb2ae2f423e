// Package notation reads one cell or name: a number, a unit, a level, or what its words say.
package notation

import (
	"math"
	"strconv"
	"strings"
)

// Number is a cell such as "1.234,5 ms".
type Number struct {
	Value float64
	Unit  Unit
	Mark  DecimalMark // the decimal mark that value assumes
	// Doubtful says that the mark could as well separate thousands, as in
	// "1,234", which would make the value 1000 times as large.
	Doubtful bool
	// Clock says that it is written as a time of day is.
	Clock bool
}

// Whole is the value of a count, in which a mark can only separate thousands.
func (n Number) Whole() float64 {
	if n.Doubtful {
		return math.Round(1000 * n.Value)
	}
	return n.Value
}

// IsDigit holds for 0 to 9. A lower byte wraps around to a large one.
func IsDigit(b byte) bool { return b-'0' < 10 }

// IsLetter holds for ASCII letters, whose two cases differ only in the bit 0x20.
func IsLetter(b byte) bool { return b|0x20-'a' < 26 }

// ParseNumber reads a decimal number, perhaps with a unit, or a duration.
func ParseNumber(cell string) (Number, bool) {
	n, ok := parseDecimal(cell)
	if !ok && isShortDuration(cell) {
		return ParseDuration(cell)
	}
	return n, ok
}

// ParseScaled also reads "1204.6k" and "1.2M", as reports shorten their largest
// values. Elsewhere such a cell is more likely a size or a rate.
func ParseScaled(cell string) (Number, bool) {
	n, ok := ParseNumber(cell)
	if ok || cell == "" {
		return n, ok
	}
	n, ok = parseDecimal(cell[:len(cell)-1])
	switch cell[len(cell)-1] {
	case 'k', 'K':
		n.Value *= 1e3
	case 'M':
		n.Value *= 1e6
	default:
		return n, false
	}
	return n, ok && n.Unit == NoUnit
}

// parseDecimal reads a finite number with either decimal mark, any thousands
// separator, and perhaps a unit of time.
func parseDecimal(cell string) (n Number, ok bool) {
	sign := 1.0
	if cell != "" && (cell[0] == '-' || cell[0] == '+') {
		if cell[0] == '-' {
			sign = -1
		}
		cell = cell[1:]
	}
	end, digits, separators, last := 0, 0, 0, 0
	mantissa := 0.0
	for ; end < len(cell); end++ {
		b := cell[end]
		if IsDigit(b) {
			mantissa = 10*mantissa + float64(b-'0')
			digits++
			continue
		}
		grouping := (b == ' ' || b == '\'' || b == '_') && end+1 < len(cell) && IsDigit(cell[end+1])
		if b != '.' && b != ',' && !grouping {
			break
		}
		separators++
		last = end
	}
	if digits == 0 || digits > 40 {
		return n, false
	}
	body, rest := cell[:end], cell[end:]
	decimals := 0
	if separators > 0 {
		n.Mark, decimals, ok = readSeparators(body, last, separators)
		if !ok {
			return n, false
		}
		n.Doubtful = separators == 1 && decimals == 3 && last >= 1 && last <= 3 && body[0] != '0'
	}
	n.Value = sign * mantissa / powersOfTen[decimals]
	if len(rest) > 1 && rest[0]|0x20 == 'e' {
		size := len(rest) - len(strings.TrimLeft(rest[2:], "0123456789"))
		scale, err := strconv.ParseFloat("1"+rest[:size], 64)
		if err != nil || scale > 1e200 {
			return n, false
		}
		n.Value, n.Doubtful, rest = n.Value*scale, false, rest[size:]
	}
	if len(rest) > 2 && (rest[0] == 'm' || rest[0] == 'h') && IsDigit(rest[1]) && len(rest) < 30 { // Go's "1m2.5s"
		tail, ok := parseDecimal(rest[1:])
		n.Value, n.Unit = (n.Value*Units[UnitOf(rest[:1])].Ms+tail.Value*Units[tail.Unit].Ms)/1000, Second
		return n, ok && tail.Unit != NoUnit
	}
	if rest != "" {
		n.Unit = UnitOf(strings.TrimLeft(rest, " "))
	}
	return n, rest == "" || n.Unit != NoUnit
}

var powersOfTen = func() (powers [41]float64) {
	powers[0] = 1
	for i := 1; i < len(powers); i++ {
		powers[i] = 10 * powers[i-1]
	}
	return powers
}()

// readSeparators finds which decimal mark the separators in body imply and how
// many digits follow it. last is the place of the last separator.
func readSeparators(body string, last, separators int) (m DecimalMark, decimals int, ok bool) {
	final := body[last]
	if (final == '.' || final == ',') && (separators == 1 || strings.IndexByte(body, final) == last) {
		m, decimals = Point, len(body)-last-1
		if final == ',' {
			m = Comma
		}
		return m, decimals, (decimals > 0 || m == Point) && (separators == 1 || isGrouped(body[:last]))
	}
	switch final {
	case ',':
		m = Point
	case '.':
		m = Comma
	}
	const dotsInAddress = 3
	return m, 0, isGrouped(body) && (final != '.' || separators < dotsInAddress)
}

// isGrouped holds for whole numbers such as "1,234,567" and "12,34,567".
func isGrouped(whole string) bool {
	first := strings.IndexAny(whole, "., '_")
	if first < 1 || first > 3 || whole[0] == '0' {
		return false
	}
	separator := whole[first]
	for rest := whole[first:]; rest != ""; {
		size := len(rest) - len(strings.TrimLeft(rest[1:], "0123456789")) - 1
		if rest[0] != separator || size != 3 && (size != 2 || separator != ',' || len(rest) == 3) {
			return false
		}
		rest = rest[size+1:]
	}
	return true
}

// IsMissing holds for the ways of writing that a cell has no value.
func IsMissing(cell string) bool {
	const spellings = " - -- --- nan na n/a #n/a null nil none inf +inf infinity timeout error "
	return cell == "" || len(cell) < 9 && strings.Contains(spellings, " "+strings.ToLower(cell)+" ")
}

// IsValue holds for a number, or for a cell that says that it has none.
func IsValue(text string) bool { return IsNumber(text) || IsMissing(text) }

// IsNumber reports whether ParseNumber reads cell.
//
//go:noinline
func IsNumber(cell string) bool {
	_, ok := ParseNumber(cell)
	return ok
}

// IsClock holds for "09:12:30" and "2025-03-04".
func IsClock(text string) bool {
	return len(text) > 4 && IsDigit(text[0]) && strings.Count(text, ".") < 2 &&
		(strings.Contains(text, ":") || strings.Count(text, "-") > 1 || strings.Count(text, "/") == 2)
}
